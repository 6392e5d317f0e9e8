import fc from 'fast-check';
import { editDistance, worstEditSteps } from '../../src/metrics/edit-distance';
import { measure } from '../../src/metrics/measure';
import { image, int, pair, rational, string, text } from './operands';

const RUNS = { seed: 2008, numRuns: 150 };
const sum = (numbers) => numbers.reduce((total, x) => total + x, 0);
const mean = (numbers) => sum(numbers) / numbers.length;
const groups = (items, n) =>
  Array.from({ length: Math.ceil(items.length / n) }, (_, i) =>
    items.slice(i * n, i * n + n).join(),
  );
const differing = (a, b) => a.filter((x, i) => x !== b[i]).length;
const squares = (a, b) => a.map((x, i) => (x - b[i]) ** 2);
const deviation = (a) => mean(a.map((x) => Math.abs(x - mean(a))));
const paired = (naive) => (a, b, n) => (a.length === b.length ? naive(a, b, n) : NaN);
const overSets = (naive) => (a, b, n) => {
  const [inA, inB] = [new Set(groups(a, n)), new Set(groups(b, n))];
  return naive(inA.size, inB.size, [...inA].filter((group) => inB.has(group)).length);
};

function levenshtein(a, b) {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + (a[i] === b[j] ? 0 : 1)));
    }
    row = next;
  }
  return row[b.length];
}

// A naive version gives NaN or Infinity where the metric must be an error.
const ON_ANY = {
  equal: (a, b) => Number(a.join() === b.join()),
  hammingDistance: paired(differing),
  simpleMatchCoefficient: paired((a, b) => differing(a, b) / a.length),
  simpleMatchCoefficientN: paired(
    (a, b, n) => differing(groups(a, n), groups(b, n)) / groups(a, n).length,
  ),
  simpleMatchCoefficientExtN: paired((a, b, n) => {
    const left = groups(a, n);
    for (const group of groups(b, n)) if (left.includes(group)) left.splice(left.indexOf(group), 1);
    return left.length / groups(a, n).length;
  }),
  JaccardDistance: overSets((a, b, both) => 1 - both / (a + b - both)),
  diceCoefficient: overSets((a, b, both) => (2 * both) / (a + b)),
};
const ON_NUMBERS = {
  ...ON_ANY,
  blockDistance: paired((a, b) => sum(a.map((x, i) => Math.abs(x - b[i])))),
  euclidDistance: paired((a, b) => Math.sqrt(sum(squares(a, b)))),
  RMSE: paired((a, b) => Math.sqrt(mean(squares(a, b)))),
  meanAbsoluteDeviation: deviation,
  meanAbsoluteDeviationRat: (a, b) => deviation(a) / deviation(b),
  standardDeviation: (a) => Math.sqrt(mean(a.map((x) => (x - mean(a)) ** 2))),
};
const words = (characters) => characters.join('').split(/\s+/).filter(Boolean);
const ON_TEXT = {
  ...ON_ANY,
  levenshteinDistance: levenshtein,
  hammingDistanceString: (a, b) => paired(differing)(words(a), words(b)),
};

function twoLists(items, maxLength) {
  const item = fc.constantFrom(...items);
  const list = (of) => fc.array(of, { minLength: 1, maxLength, size: 'max' });
  return fc.oneof(
    fc.tuple(list(item), list(item)),
    list(fc.tuple(item, item)).map((rows) => [0, 1].map((side) => rows.map((row) => row[side]))),
  );
}

const LETTERS = [...'ab \nü€😀'];
test.each([
  ['bytes', ON_NUMBERS, [0, 1, 128, 255], image],
  ['ints', ON_NUMBERS, [-7, 0, 3, 300], (items) => int(items.join(' '))],
  ['rationals', ON_NUMBERS, [-1.5, 0, 0.25, 2], (items) => rational(items.join(' '))],
  ['strings', ON_TEXT, LETTERS, (items) => string(items.join(''))],
  ['text', ON_TEXT, LETTERS, (items) => text(items.join(''))],
  ['ASCII text', ON_TEXT, [...'ab '], (items) => text(items.join(''))],
])('each metric agrees with a naive version on %s', (_, naives, items, operand) => {
  const holds = ([a, b], n) => {
    const both = pair(operand(a), operand(b));
    for (const [name, naive] of Object.entries(naives)) {
      const expected = naive(a, b, n);
      const outcome = measure(both, name, String(n));
      expect([name, outcome.error ? 'error' : Number(outcome.value)]).toEqual([
        name,
        Number.isFinite(expected) ? expect.closeTo(expected, 9) : 'error',
      ]);
    }
  };
  fc.assert(fc.property(twoLists(items, 50), fc.integer({ min: 1, max: 5 }), holds), RUNS);
});

test('the edit distance is right, or withheld, at any limit', () => {
  const edits = fc.array(fc.tuple(fc.nat(150), fc.nat(2), fc.array(fc.nat(2), { maxLength: 2 })));
  const holds = ([a, unlike], changes, maxSteps) => {
    const like = changes.reduce((b, [at, cut, put]) => b.toSpliced(at, cut, ...put), a);
    for (const b of [like, unlike]) {
      const found = (steps) => editDistance(Uint8Array.from(a), Uint8Array.from(b), steps);
      const expected = levenshtein(a, b);
      expect(found(worstEditSteps(a.length, b.length))).toBe(expected);
      expect(found(Infinity)).toBe(expected);
      expect([expected, undefined]).toContain(found(maxSteps));
    }
  };
  fc.assert(fc.property(twoLists([0, 1, 2], 150), edits, fc.nat(4000), holds), {
    ...RUNS,
    numRuns: 500,
  });
});

test('like texts of a million characters take few steps', () => {
  const source = Buffer.alloc(1e6, 'The quick brown fox jumps over the lazy dog. ');
  // Each # must be inserted or substituted, so no fewer than 100 edits can do.
  const pieces = Array.from({ length: 100 }, (_, i) =>
    source.subarray(i * 1e4, (i + 1) * 1e4 - (i % 2)),
  );
  const target = text(`${pieces.join('#')}#`);
  const like = pair(text(source), target, { maxEditSteps: 1e7 });
  expect(measure(like, 'levenshteinDistance').value).toBe(100n);
});
