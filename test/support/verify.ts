import { DEFAULT_LIMITS } from '../../src/limits';
import { policyOf } from '../../src/verify/policy';
import { verifyPair } from '../../src/verify/verify';
import { inputDocument } from '../../src/xml/input';

/** Verifies two paths or byte arrays under a shipped profile's name or a profile's text. */
export async function verifyUnder(profile, source, target, community = undefined) {
  const chosen = profile.startsWith('<')
    ? inputDocument({ name: 'profile', content: profile }, 'profile')
    : profile;
  const candidate = (name, input) => ({ name, open: () => inputDocument(input, name).bytes });
  const result = await verifyPair(candidate('source', source), candidate('target', target), {
    policy: await policyOf([chosen], community, DEFAULT_LIMITS),
    limits: DEFAULT_LIMITS,
    // The checks are to run even where the bytes are identical.
    oneFile: true,
  });
  const losses = result.findings.filter(({ outcome }) => outcome !== 'tolerated');
  return { ...result, losses: losses.map(({ message }) => message) };
}
