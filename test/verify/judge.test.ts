import { hex, riff, wav } from '../support/audio';
import { CONTENT, measure, profileWith, property, range } from '../support/profile';
import { verifyUnder } from '../support/verify';

const titled = (title) => wav({}, hex('0001'), riff('LIST', 'INFO', riff('INAM', title)));
const [plain, wide, other] = [
  wav({}, hex('0001')),
  wav({ bits: 24 }, hex('000001')),
  wav({}, hex('0002')),
];

/** The outcome of one property beside the content, and the verdict. */
async function judged(own, source, target, community = undefined) {
  const result = await verifyUnder(profileWith(CONTENT, own), source, target, community);
  return `${result.properties[1]?.outcome} ${result.verdict}`;
}

test.each([
  ['Identify', 'preserved preserved'],
  ['Populated', 'preserved preserved'],
  ['Validate', 'changed changed'],
  ['Measure', 'changed changed'],
])('%s on a title', async (method, retitled) => {
  const title = property('title', method, measure('documentTitle'));
  expect(await judged(title, titled('Dawn'), titled('Dawn'))).toBe('preserved preserved');
  expect(await judged(title, titled('Dawn'), titled('Dusk'))).toBe(retitled);
  expect(await judged(title, titled('Dawn'), plain)).toBe('changed changed');
  expect(await judged(title, plain, titled('Dawn'))).toBe('absent preserved');
});

const equality = (...values) =>
  `<constraint>${values.map((value) => `<equality>${value}</equality>`).join('')}</constraint>`;
const depth = (constraint, levels = undefined) =>
  property('depth', 'Measure', measure('bitsPerSample') + constraint, levels);

test.each([
  [equality(16, 24), 'preserved preserved', 'tolerated preserved'],
  [equality('24.0'), 'changed changed', 'tolerated preserved'],
  [range(16, 23), 'preserved preserved', 'changed changed'],
  [range(24, 'INF'), 'changed changed', 'tolerated preserved'],
  [range(32, 64, 'orUnchanged="true"'), 'preserved preserved', 'changed changed'],
  [range('-INF', 24) + range(20, 32), 'changed changed', 'tolerated preserved'],
])('%s on 16 bits kept, and made 24', async (constraint, kept, widened) => {
  expect(await judged(depth(constraint), plain, plain)).toBe(kept);
  expect(await judged(depth(constraint), plain, wide)).toBe(widened);
});

test.each([
  [range(24, 'INF', 'unit="bits"'), 'at least 24 bits'],
  [range('-INF', 8), 'at most 8'],
  [equality(8, 24), '8, 24'],
])('a broken %s says what is allowed', async (constraint, allowed) => {
  const { losses } = await verifyUnder(profileWith(CONTENT, depth(constraint)), plain, plain);
  expect(losses).toEqual([expect.stringMatching(`^depth: .*16.*; allowed: ${allowed}$`)]);
});

test("a constraint holds a metric's result", async () => {
  const title = property(
    'title',
    'Measure',
    measure('documentTitle', 'levenshteinDistance') + range(0, 1),
  );
  expect(await judged(title, titled('Dawn'), titled('Down'))).toBe('tolerated preserved');
  expect(await judged(title, titled('Dawn'), titled('Dusk'))).toBe('changed changed');
});

test('each community has its own levels and constraints', async () => {
  const bounded = depth(range(8, 32, 'community="web"'));
  expect(await judged(bounded, plain, wide)).toBe('changed changed');
  expect(await judged(bounded, plain, wide, 'web')).toBe('tolerated preserved');
  const lenient = depth('', '<significance level="9"/><significance level="0" community="web"/>');
  expect(await judged(lenient, plain, wide)).toBe('changed changed');
  expect(await judged(lenient, plain, wide, 'web')).toBe('tolerated preserved');
  const ignored = depth('', '<significance level="9" community="web"/>');
  expect(await judged(ignored, plain, wide)).toBe('undefined preserved');
});

test.each([
  ['no measure', 'Validate', ''],
  ['an unknown property', 'Validate', measure('warmth')],
  ['an unknown property for a check', 'Validate', measure('warmth', 'sameDuration')],
  ['an unknown property to identify', 'Identify', measure('warmth')],
  ['an unknown metric', 'Validate', measure('duration', 'sameWarmth')],
])('%s is unmeasured', async (_, method, rest) => {
  const at = (level) => property('warmth', method, rest, `<significance level="${level}"/>`);
  expect(await judged(at(1), plain, plain)).toBe('unmeasured undetermined');
  expect(await judged(at(1), plain, other)).toBe('unmeasured changed');
  expect(await judged(at(0), plain, plain)).toBe('unmeasured preserved');
});

test('a metric that does not fit its property is a doubt', async () => {
  const odd = property('title', 'Validate', measure('documentTitle', 'intDiff'));
  expect(await judged(odd, titled('Dawn'), titled('Dawn'))).toBe('undetermined undetermined');
});

test.each([
  ['no normData', depth('')],
  ['only its presence', property('samples', 'Identify', measure('normData'))],
  ['only its length', property('length', 'Validate', measure('normData', 'sameDuration'))],
  ['it at level 0', CONTENT.replace('level="8"', 'level="0"')],
  ['it for another community', CONTENT.replace('level="8"', 'level="8" community="web"')],
])('a profile that looks at %s cannot say preserved', async (_, only) => {
  expect(await verifyUnder(profileWith(only), plain, other)).toMatchObject({
    verdict: 'undetermined',
    losses: [expect.stringMatching(/did not compare the content/)],
  });
});

test('plain XCL comparison of normData sees a change', async () => {
  const profile = profileWith(property('bytes', 'Validate', measure('normData')));
  expect((await verifyUnder(profile, plain, plain)).verdict).toBe('preserved');
  expect((await verifyUnder(profile, plain, other)).verdict).toBe('changed');
});

test('a source of another kind is undetermined', async () => {
  const text = Buffer.from('Just words.\n');
  expect(await verifyUnder(profileWith(CONTENT), text, text)).toMatchObject({
    verdict: 'undetermined',
    losses: [expect.stringMatching(/needs a profile of the kind text/)],
  });
});
