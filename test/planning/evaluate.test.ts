import fc from 'fast-check';
import { evaluatePlan } from '../../src/planning/evaluate';
import { transform } from '../../src/planning/utility';
import { planets, scratchFolder } from '../support/command';
import { branch, buildPlan, idea, leaf, mapXml, plan, plansXml } from '../support/plans';

const evaluate = async (tree, options = {}) => evaluatePlan(await buildPlan({ tree, ...options }));
const YES_NO = { targets: { Yes: 5, No: 0 } };

test.each([
  [[10, 20, 30, 40, 50], false, { 9: 0, 10: 1, 29: 2, 50: 5, Infinity: 5 }],
  [[10, 20, 30, 40, 50], true, { 9.9: 0, 10: 1, 25: 2.5, '1.0E2': 5 }],
  [[50, 40, 30, 20, 10], true, { 51: 0, 50: 1, 35: 2.5, 10: 5, '-INF': 5 }],
  [[3, 3, 3, 3, 3], true, { 2: 5, 3: 5, 4: 0, NaN: undefined, '0x1': undefined, '': undefined }],
])('thresholds %j, linear %s', (thresholds, linear, utilities) => {
  for (const [value, utility] of Object.entries(utilities)) {
    expect(transform({ kind: 'numeric', thresholds, linear }, value)).toBe(utility);
  }
});

describe('the decision', () => {
  test('the highest sum loses if it is knocked out', async () => {
    const result = await evaluate(
      [
        branch('Content', 0.5, leaf('Pixels', 1, { A: 5, B: 4 })),
        leaf('Speed', 0.25, { A: 5, B: 1 }),
        leaf('Open', 0.25, { A: 'No', B: 'Yes', C: 'Yes' }, YES_NO),
      ],
      { discarded: ['C'] },
    );
    expect(result).toMatchObject({ winner: 'B', ranking: ['B'], discarded: ['C'], warnings: [] });
    expect(result.alternatives).toMatchObject([
      { weightedSum: 3.75, weightedMultiplication: 0, knockedOutBy: ['Root > Open'] },
      { weightedSum: 3.5, weightedMultiplication: expect.closeTo(2 * 5 ** 0.25, 12) },
    ]);
    expect(result.tree.children[0].scores[1]).toMatchObject({ utility: 4, weightedSum: 2 });
  });

  test('a zero without weight does not knock out', async () => {
    const result = await evaluate([
      branch('Idle', 0, leaf('Zero', 1, { A: 0, B: 1 })),
      leaf('Rest', 1, { A: 5, B: 1 }),
    ]);
    expect(result.alternatives[0]).toMatchObject({ knockedOut: false, zeroLeaves: ['Zero'] });
    expect(result.winner).toBe('A');
  });

  test('the worst sample knocks out, and a mean that hides it is warned of', async () => {
    const by = (aggregation) =>
      evaluate([leaf('L', 1, { A: [5, 0], B: [1, 2] }, { aggregation })], { samples: ['x', 'y'] });
    expect((await by('WORST')).winner).toBe('B');
    expect(await by('AVERAGE')).toMatchObject({
      winner: 'A',
      warnings: [expect.stringContaining('the mean hides')],
    });
  });

  test.each([
    [{ A: 2, B: 2 }, 1, 'tied', 'A'],
    [{ A: 0, B: 0 }, 1, 'allKnockedOut', null],
    [{ A: 2, B: 3 }, 0, 'incomplete', null],
  ])('%j at weight %d is %s', async (values, weight, outcome, winner) => {
    expect(await evaluate([leaf('L', weight, values)])).toMatchObject({ outcome, winner });
  });

  test('weights that do not add up are used as they are', async () => {
    const result = await evaluate([leaf('L', 0.5, { A: 4, B: 2 })]);
    expect(result.alternatives[0].weightedSum).toBe(2);
    expect(result.warnings).toEqual(['Root: the weights of its children add up to 0.5, not 1']);
  });

  test.each([
    [{ A: [5, 5] }, {}, { cause: 'missingValue' }],
    [{ A: [5, 5], B: [1] }, {}, { cause: 'missingValue', sample: 'y' }],
    [{ A: [5, 5], B: [null, 1] }, {}, { cause: 'missingValue', sample: 'x' }],
    [{ A: [5, 5], B: [1, 'NaN'] }, {}, { cause: 'unmappableValue', sample: 'y' }],
    [{ A: 'Yes', B: 'yes' }, YES_NO, { cause: 'unmappableValue', value: 'yes' }],
    [{ A: 1, B: 1 }, { thresholds: [1, 2] }, { cause: 'noTransformer' }],
    [{ A: 1, B: 1 }, { thresholds: [1, 3, 2, 4, 5] }, { cause: 'badTransformer' }],
    [{ A: 'a', B: 'a' }, { targets: { a: -1 } }, { cause: 'badTransformer' }],
  ])('%j with %j has no winner', async (values, options, gap) => {
    const result = await evaluate([leaf('L', 1, values, options)], { samples: ['x', 'y'] });
    expect(result).toMatchObject({ outcome: 'incomplete', winner: null, ranking: [] });
    expect(result.missing.at(-1)).toMatchObject({ leaf: 'Root > L', alternative: 'B', ...gap });
    expect(result.alternatives[1].weightedSum).toBeNull();
  });
});

describe('sensitivity', () => {
  test('agrees with rescoring the tree for every trial', async () => {
    const names = ['B', 'C', 'A'];
    const utilities = fc.array(fc.integer({ min: 1, max: 5 }), { minLength: 3, maxLength: 3 });
    const children = fc.array(fc.tuple(fc.integer({ min: 1, max: 9 }), utilities), {
      minLength: 1,
      maxLength: 7,
    });
    const shares = (weights) => weights.map((each) => each / weights.reduce((a, b) => a + b));
    const valuesOf = (list) => Object.fromEntries(names.map((name, at) => [name, list[at]]));
    const property = fc.asyncProperty(children, utilities, async (inner, outer) => {
      const weights = shares(inner.map(([weight]) => weight));
      const order = (tried) => {
        const sum = (at) =>
          0.2 * outer[at] + 0.8 * tried.reduce((all, w, child) => all + w * inner[child][1][at], 0);
        return names
          .map((name, at) => sum(at).toFixed(10) + name)
          .sort()
          .map((key) => key.at(-1))
          .join();
      };
      const trials = Array.from({ length: 2 ** inner.length }, (_, trial) =>
        shares(
          weights.map((w, at) => Math.min(1, Math.max(0, w + ((trial >> at) & 1 ? 0.05 : -0.05)))),
        ),
      );
      const leaves = inner.map(([, list], at) => leaf(`L${at}`, weights[at], valuesOf(list)));
      const { sensitivity } = await evaluate(
        [branch('N', 0.8, ...leaves), leaf('O', 0.2, valuesOf(outer))],
        { alternatives: names },
      );
      const changed = trials.filter((tried) => order(tried) !== order(weights));
      expect(sensitivity[1].changeRatio).toBe(changed.length / trials.length);
    });
    await fc.assert(property, { seed: 7, numRuns: 200 });
  });

  const wide = (values) =>
    Array.from({ length: 200 }, (_, at) => leaf(`L${at}`, 0.005, values(at)));

  test('a wide node that cannot matter needs no trials', async () => {
    const { sensitivity } = await evaluate(wide(() => ({ A: 4, B: 3 })));
    expect(sensitivity).toMatchObject([{ changeRatio: 0, method: 'stable', trials: 0 }]);
  });

  test('any other is sampled', async () => {
    const { sensitivity } = await evaluate(wide((at) => ({ A: 3, B: at % 2 ? 2 : 4 })));
    // B falls behind when more of its 100 bad leaves than of its 100 good ones go up: (1 - P(tie)) / 2.
    expect(sensitivity[0].method).toBe('sampled');
    expect(Math.abs(sensitivity[0].changeRatio - 0.4718)).toBeLessThan(0.012);
  });
});

describe('planets plan evaluate', () => {
  const { write } = scratchFolder();
  const run = (content, ...flags) =>
    planets(['plan', 'evaluate', write('plan.xml', content), ...flags]);
  const good = plan({ alternatives: ['=A', 'B'], tree: [leaf('L', 1, { '=A': 4, B: 0 })] });

  test('prints text, JSON, and CSV without formulas', async () => {
    const text = await run(plansXml(good));
    expect(text).toMatchObject({ status: 0, stdout: expect.stringContaining('Winner: =A') });
    expect(text.stdout).toContain('B: Root > L');
    expect(JSON.parse((await run(plansXml(good), '--format=json')).stdout).winner).toBe('=A');
    expect((await run(plansXml(good), '--format=csv')).stdout).toContain(
      "\r\nPlan,'=A,1,false,Root,root,1,1,4,4,4\r\n",
    );
  });

  test('reports every plan of a file, and fails if one lacks a value', async () => {
    const lacking = plan({ tree: [leaf('L', 1, { A: 4 })] });
    const { status, stdout, stderr } = await run(plansXml(good, lacking), '--format=json');
    expect(JSON.parse(stdout).map(({ winner }) => winner)).toEqual(['=A', null]);
    expect(stderr).toContain('Root > L, alternative "B": no value');
    expect(status).toBe(2);
  });

  test("prints a mind map's weighted tree", async () => {
    const map = mapXml(idea('Goals', idea('Colour 100%', idea('Y/N'))));
    const { status, stdout } = await run(map);
    expect(stdout).toMatch(/no alternatives[^]*Colour +100% +100% +boolean/);
    expect(status).toBe(0);
    expect((await run(map, '--no-units')).stdout).toMatch(/ {4}Y\/N +0%/);
  });
});
