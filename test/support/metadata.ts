import { readRealFile } from '../../src/extractor/extract';
import { sourceFile } from '../../src/extractor/identify';
import { DEFAULT_LIMITS } from '../../src/limits';
import { examine } from '../../src/verify/examine';
import { CHECKS } from '../../src/verify/metadata/checks';
import { inputDocument } from '../../src/xml/input';

/** A path or bytes as the checks see it. */
export async function examined(input) {
  const file = sourceFile(inputDocument(input, 'file'), DEFAULT_LIMITS);
  return examine(await readRealFile(file));
}

/** What the metadata checks say of two paths or byte arrays, and how much they found kept. */
export async function metadataFindings(source, target) {
  const pair = {
    source: await examined(source),
    target: await examined(target),
    limits: DEFAULT_LIMITS,
  };
  const all = [
    ...(await CHECKS.sameMetadata(pair, [])),
    ...(await CHECKS.sameOtherData(pair, ['otherData', 'attachment'])),
  ];
  const messages = (outcome) =>
    all.filter((each) => each.outcome === outcome).map(({ message }) => message);
  return { kept: messages('same').length, lost: messages('changed'), unknown: messages('unknown') };
}
