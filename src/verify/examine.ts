import type { Reading } from '../extractor/reader';
import { toCompleteDescription } from '../extractor/to-description';
import { findFormat } from '../xcl/catalogue';
import type { Description } from '../xcl/description';
import type { Examined } from './check';

/** A reading as the checks see it. */
export function examine(reading: Reading): Examined {
  const { puid, version, kind, conventions, parts, guess } = reading;
  const format = findFormat(puid);
  if (!format) throw new Error(`no file in data/formats has the PUID ${puid}`);
  let description: Promise<Description> | undefined;
  return {
    format: { name: format.name, puid, version },
    kind,
    conventions,
    guess,
    objects: parts.map((part, index) => ({ ...part, index })),
    describe: () => (description ??= toCompleteDescription(reading)),
  };
}
