import { DEFAULT_LIMITS } from '../../src/limits';
import { CHECKS } from '../../src/verify/metadata/checks';
import { extract } from './extract';

/** What the metadata checks say of two paths or byte arrays, and how much they found kept. */
export async function metadataFindings(source, target) {
  const pair = {
    source: await extract(source),
    target: await extract(target),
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
