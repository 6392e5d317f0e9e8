import { assessImpact } from '../../../src/planning/impact/assess-impact';
import { branch, buildPlan, leaf } from '../../support/plans';

const [X, Y, Z] = ['outcome://format/x', 'outcome://object/y', 'action://z'];
const STRICT = { Yes: 5, No: 0 };
const MILD = { Yes: 5, No: 1 };
const SPLIT = { A: 'Yes', B: 'No' };
const BOTH = { A: 'Yes', B: 'Yes' };

const yesNo = (criterion, weight, targets, values = SPLIT) =>
  leaf('leaf', weight, values, { criterion, targets });
const assess = async (plans, options?) =>
  assessImpact(await Promise.all(plans.map(buildPlan)), options);
const near = (factors, digits = 9) =>
  Object.fromEntries(
    Object.entries(factors).map(([name, value]) => [name, expect.closeTo(value, digits)]),
  );
const alone = async (values, options, weight = 1) =>
  (await assess([{ tree: [leaf('leaf', weight, values, { criterion: X, ...options })] }])).criteria[
    X
  ];
const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));

describe("the thesis's numbers", () => {
  test('a total weight of 0.25 with Yes 5 and No 1 has a potential of 1', async () => {
    const { criteria } = await assess([{ tree: [branch('half', 0.5, yesNo(X, 0.5, MILD))] }]);
    expect(criteria[X]).toMatchObject({ IF3: 0.25, IF5: 1 });
  });

  test('1 of 5 and 5 of 10 rejecting leaves pool to 0.4', async () => {
    const tree = [
      ...many(5, (at) => yesNo(X, 0.05, STRICT, at < 1 ? SPLIT : BOTH)),
      ...many(10, (at) => yesNo(Y, 0.05, STRICT, at < 5 ? SPLIT : BOTH)),
    ];
    const { sets } = await assess([{ tree }]);
    expect(sets[0]).toMatchObject({ SIF13: 0.4, SIF15: 1, SIF16: 0.5, SIF15byThesis: 6 });
  });

  test("format standardization's counts: 6 leaves, 31 evaluations, 2 can reject and 1 does", async () => {
    const plans = many(6, (at) => {
      const alternatives = many(at === 0 ? 6 : 5, (index) => `a${index}`);
      const values = Object.fromEntries(
        alternatives.map((name) => [name, name === 'a5' ? 'No' : 'Yes']),
      );
      return { alternatives, tree: [yesNo(X, 0.04, at < 2 ? STRICT : MILD, values)] };
    });
    expect((await assess(plans)).criteria[X]).toMatchObject(
      near(
        {
          IF1: 6,
          IF2: 1,
          IF9: 0.2,
          IF10: 0.2,
          IF12: 1,
          IF13: 2,
          IF14: 0.3333,
          IF15: 1,
          IF16: 0.1667,
          IF17: 1,
          IF18: 0.0323,
        },
        4,
      ),
    );
  });
});

describe("Plato's rules", () => {
  test.each([
    ['positiveFloat', '', [1, 2, 3, 4, 5], 5, 1],
    ['positiveFloat', '', [0, 2, 3, 4, 5], 4, 0],
    ['positiveFloat', '', [5, 4, 3, 2, 1], 5, 1],
    ['positiveInteger', '4', [5, 4, 3, 2, 1], 3, 0],
    ['intRange', '1/5', [1, 2, 3, 4, 5], 4, 0],
    ['floatRange', '-1/2.5', [1, 2, 3, 4, 5], 2, 1],
    ['float', '', [1, 2, 3, 4, 5], 5, 1],
    ['positiveFloat', '', [2, 2, 2, 2, 2], 5, 0],
    ['positiveFloat', '', [0, 0, 0, 0, 0], 0, 0],
  ])(
    '%s %s with %j: potential %d, can reject %d',
    async (scale, restriction, thresholds, IF5, IF13) => {
      expect(await alone({ A: 2, B: 2 }, { scale, restriction, thresholds })).toMatchObject({
        IF5,
        IF13,
        IF11: 0,
      });
    },
  );

  test('a linear range can exceed the potential', async () => {
    const options = { scale: 'floatRange', restriction: '1/2.5' };
    expect(await alone({ A: 1, B: 2.5 }, options)).toMatchObject({ IF5: 1, IF6: 1.5, IF11: 1.5 });
  });

  test('a leaf without weight rejects', async () => {
    expect(await alone(SPLIT, { targets: STRICT }, 0)).toMatchObject({ IF11: 0, IF17: 1 });
  });

  test("a value without a utility is skipped with a warning, but counts in IF18's denominator", async () => {
    const tree = [yesNo(X, 1, STRICT, { A: 'Perhaps', B: 'No' })];
    const { criteria, warnings } = await assess([{ tree }]);
    expect(criteria[X]).toMatchObject({ IF6: 0, IF18: 0.5 });
    expect(warnings).toEqual([expect.stringMatching(/line \d+.*"Perhaps", so "A" is skipped/)]);
  });

  test('an alternative with fewer values than samples is skipped with a warning', async () => {
    const tree = [yesNo(X, 1, STRICT, { A: ['Yes'], B: ['No', 'No'] })];
    const { criteria, warnings } = await assess([{ tree, samples: ['x', 'y'] }]);
    expect(criteria[X]).toMatchObject({ IF6: 0 });
    expect(warnings).toEqual([expect.stringMatching(/too few values, so "A" is skipped/)]);
  });

  test('discarded alternatives and unfinished plans do not count, and unmapped plans do', async () => {
    const impact = await assess([
      { alternatives: ['A'], discarded: ['B'], tree: [yesNo(X, 1, STRICT)] },
      { name: 'Draft', state: 10, tree: [yesNo(X, 1, STRICT)] },
      { tree: [yesNo(undefined, 1, STRICT)] },
    ]);
    expect(impact).toMatchObject({
      N: 2,
      leftOut: [{ name: 'Draft', document: 'plan.xml', state: 10 }],
      leaves: { total: 2, mapped: 1, unmapped: 1 },
      criteria: {
        [X]: { IF2: 0.5, IF6: 0, IF17: 0, values: { ordinal: [{ value: 'Yes', count: 1 }] } },
      },
    });
  });

  test('no plans give zeros', async () => {
    expect(
      new Set(Object.values((await assess([])).sets[0]).filter((each) => !Array.isArray(each))),
    ).toEqual(new Set([0]));
  });
});

test('values, utilities and transformers are gathered over the plans', async () => {
  const numbers = (values) => ({ tree: [leaf('leaf', 1, values, { criterion: X })] });
  const { criteria } = await assess([
    numbers({ A: 0.5, B: 1 }),
    numbers({ A: 1.5, B: 5 }),
    { tree: [yesNo(X, 1, MILD)] },
  ]);
  expect(criteria[X]).toMatchObject({
    values: {
      numeric: [
        {
          count: 4,
          minimum: 0.5,
          lowerQuartile: 0.875,
          median: 1.25,
          upperQuartile: 2.375,
          maximum: 5,
          mean: 2,
        },
      ],
      ordinal: [
        { value: 'No', count: 1 },
        { value: 'Yes', count: 1 },
      ],
    },
    utilities: [1, 2, 1, 0, 0, 2],
    transformers: [
      { kind: 'numeric', linear: true, thresholds: [1, 2, 3, 4, 5], leaves: 2 },
      {
        kind: 'ordinal',
        targets: [
          { value: 'Yes', utility: 5 },
          { value: 'No', utility: 1 },
        ],
        leaves: 1,
      },
    ],
  });
});

describe('sets and rankings', () => {
  const plans = [{ tree: [yesNo(X, 0.96, MILD), yesNo(Y, 0.03, MILD), yesNo(Z, 0.01, STRICT)] }];

  test('the taxonomy has a set for each level', async () => {
    expect(
      (await assess(plans)).sets.map(({ path, members }) => [path.join('/'), members]),
    ).toEqual([
      ['all', [Z, X, Y]],
      ['all/action', [Z]],
      ['all/outcome', [X, Y]],
      ['all/outcome/format', [X]],
      ['all/outcome/object', [Y]],
    ]);
  });

  test.each([
    ['ALTERNATIVE_ACTION', 'Format sustainability', ['outcome', 'format']],
    ['ALTERNATIVE_ACTION', 'Action costs', ['action']],
    ['OBJECT', 'Functional correctness: Information Property', ['outcome', 'object']],
  ])("Plato 4's %s category %s lies under %j", async (scope, name, above) => {
    const extra = `<measure ID="a://b"><attribute><category scope="${scope}"><name>${name}</name></category></attribute></measure>`;
    const { sets } = await assess([{ tree: [leaf('leaf', 1, { A: 1, B: 2 }, { extra })] }]);
    expect(sets.at(-1).path).toEqual(['all', ...above, name]);
  });

  test('a member listed twice counts once, and an unused one as 0', async () => {
    const sets = [{ name: 'inner', criteria: [X], sets: [] }];
    const impact = await assess(plans, {
      hierarchy: { name: 'own', criteria: [X, 'a://b'], sets },
    });
    expect(impact.sets[0]).toMatchObject({ members: [X, 'a://b'], SIF1: 0.5, SIF3: 0.96 });
    expect(impact.warnings).toEqual(['the hierarchy has criteria that no plan uses: a://b']);
  });

  test('the representative set keeps a light criterion that has rejected', async () => {
    expect((await assess(plans)).rankings.representative).toEqual([
      { uri: X, inSet: true, ...near({ cumulativeShare: 3.84 / 4.01 }) },
      { uri: Y, inSet: false, ...near({ cumulativeShare: 3.96 / 4.01 }) },
      { uri: Z, inSet: true, ...near({ cumulativeShare: 1 }) },
    ]);
  });

  test('critical and cheap comes first, and what costs nothing is done already', async () => {
    const { rankings } = await assess(plans, {
      costs: new Map([
        [X, 2],
        [Y, 0],
      ]),
    });
    expect(rankings.criticality).toEqual([
      { uri: Z, ...near({ criticality: (0.05 / 3.84 + 1 + 0.5) / 3 }) },
      { uri: X, ...near({ criticality: 1 / 3 }) },
      { uri: Y, ...near({ criticality: 0.12 / 3.84 / 3 }) },
    ]);
    expect(rankings.automation.map(({ uri, priority }) => [uri, priority])).toEqual([
      [X, 1 / 6],
      [Z, undefined],
    ]);
  });
});
