import { compareSubjects, type Subject } from '../../comparator/compare';
import { historicCprNode } from '../../comparator/write-result';
import { openDescription } from '../../extractor/describe';
import { readXcdl } from '../../xcl/read-xcdl';
import { readRequest } from '../../xcl/request';
import type { ByteDocument } from '../../xml/element';
import { writeXml } from '../../xml/write';
import type { Call } from '../endpoint';
import { DEFAULT_REQUEST_2008 } from './defaults-2008';
import { withoutLeadingBlanks } from './rpc';

/** A source or target. Without a name, the result calls it what the config does. */
export function subjectOf(document: ByteDocument, call: Call, name?: string): Subject {
  // A string part cannot carry a file's bytes, so whatever is not XCDL there is a mistake.
  const read = document.charset === undefined ? openDescription : readXcdl;
  return { name, describe: () => read(document, call.settings) };
}

/** The cpResponse of the 2008 services, as UTF-8. An absent or empty config selects the default. */
export async function compare2008(
  [source, ...targets]: readonly [Subject, ...Subject[]],
  config: ByteDocument | undefined,
  { settings }: Call,
): Promise<Iterable<Uint8Array>> {
  const request =
    config && withoutLeadingBlanks(config.bytes).size > 0
      ? await readRequest(config, settings)
      : DEFAULT_REQUEST_2008;
  const comparison = await compareSubjects(source, targets, request, { limits: settings.limits });
  return writeXml(historicCprNode(comparison), { indent: true });
}
