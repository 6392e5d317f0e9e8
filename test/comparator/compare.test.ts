import { compare, toCpr } from '../../src';
import { comparisonJson } from '../../src/comparator/write-json';
import { all, attr, compSet, normData, pcr, property, valid, xcdl } from '../support/xml';

const named = (name, content) => ({ name, content });
const run = (source, target, properties, options = {}) =>
  compare(named('s', source), named('t', target), {
    config: properties && named('c', pcr(compSet(properties))),
    ...options,
  });
const similarity = async (...args) => (await run(...args)).sets[0].similarity;
const width = (value) => property('imageWidth', 'int', value);
const label = (value) => property('documentLanguage', 'XCLLabel', value);

describe('similarity', () => {
  const [a, b] = [xcdl(width(30) + label('x')), xcdl(width(10) + label('x'))];

  test('is 1 for equal sides', async () => expect(await similarity(a, a)).toBe(1));

  test('is the weighted mean', async () => {
    // The widths score 1 - 20/40, and the labels 1.
    expect(await similarity(a, b)).toBeCloseTo(0.75, 12);
    expect(
      await similarity(a, b, { 'imageWidth weight="3"': ['equal'], documentLanguage: ['equal'] }),
    ).toBeCloseTo(0.625, 12);
  });

  test.each([
    ['a difference that no requested metric shows', a, b, { imageWidth: ['intSum'] }],
    [
      'a difference of weight 0',
      a,
      b,
      { 'imageWidth weight="0"': ['equal'], documentLanguage: ['equal'] },
    ],
    ['a metric that cannot run', a, a, { imageWidth: ['equal', 'ratDiff'] }],
    ['a property that both lack', a, a, { imageWidth: ['equal'], gamma: ['equal'] }],
    ['a lost property', a, xcdl(width(30)), undefined],
    ['an added property that is asked for', xcdl(width(30)), a, { documentLanguage: ['equal'] }],
    ['a lost empty object', xcdl(width(1), ''), xcdl(width(1)), undefined],
    ['a change in a later object', xcdl(width(1), width(2)), xcdl(width(1), width(3)), undefined],
    ['nothing to compare', xcdl(''), xcdl(''), undefined],
    [
      'integers that doubles confuse',
      xcdl(width(2n ** 64n)),
      xcdl(width(2n ** 64n + 1n)),
      undefined,
    ],
    [
      'another data element',
      xcdl(`<data id="d">a</data>${width(1)}`),
      xcdl(`<data id="d">b</data>${width(1)}`),
      undefined,
    ],
    [
      'a change in a second normData',
      ...['01', '02'].map((hex) => xcdl(normData('00') + normData(hex, 'image', 'nd2'))),
      undefined,
    ],
    [
      'a property named normData',
      ...[1, 2].map((value) => xcdl(normData('00') + property('normData', 'int', value))),
      undefined,
    ],
    ['a repeated property', xcdl(width(1) + width(2)), xcdl(width(1) + width(3)), undefined],
    [
      'one byte in three million',
      ...['00', '01'].map((hex) => xcdl(normData('00 '.repeat(3e6) + hex))),
      undefined,
    ],
  ])('is printed below 1 for %s', async (_, source, target, properties) => {
    const document = valid(toCpr(await run(source, target, properties)), 'cpr.xsd');
    for (const set of all(document, 'compSet'))
      expect(Number(attr(set, 'similarity'))).toBeLessThan(1);
  });
});

test('names match trimmed, in any case and by alias, but the exact name comes first', async () => {
  const source = xcdl(property('bitDepth', 'int', 8) + property('bitsPerSample', 'int', 4));
  const { sets } = await run(source, xcdl(property('BITSPERSAMPLE', 'int', 2)), {
    bitDepth: [' INTDIFF '],
    bitspersample: ['intDiff'],
  });
  expect(sets[0].properties.map(({ metrics }) => metrics[0].value)).toEqual([6n, 2n]);
});

test('without a config, a property under two names is compared once', async () => {
  const { sets } = await run(
    xcdl(property('compression', 'fixedLabel', 'LZW')),
    xcdl(property('compressionAlgorithm', 'XCLLabel', 'LZW')),
  );
  expect(sets[0]).toMatchObject({
    similarity: 1,
    properties: [{ name: 'compression', equal: true }],
  });
});

test('objects pair by position, and one without a partner is reported', async () => {
  const { sets } = await run(xcdl(width(1), width(2), width(3)), xcdl(width(1), width(5)));
  expect(
    sets.map(({ object, missing, properties: [first] }) => [
      object,
      missing,
      first.status,
      first.equal,
    ]),
  ).toEqual([
    [1, undefined, 'complete', true],
    [2, undefined, 'complete', false],
    [3, 'target', 'failed', undefined],
  ]);
});

describe('compSets', () => {
  const asked = async (names, ...sets) => {
    const targets = names.map((name) => named(name, xcdl(width(1))));
    const result = await compare(named('s', xcdl(width(1))), targets, {
      config: named('c', pcr(...sets)),
    });
    return result.sets.map(({ properties }) => properties[0].metrics[0].name);
  };
  const sets = [
    compSet({ imageWidth: ['intSum'] }, 'a'),
    compSet({ imageWidth: ['intDiff'] }, 'b'),
  ];

  test('pair by name', async () =>
    expect(await asked(['x/b', 'x/a'], ...sets)).toEqual(['intDiff', 'intSum']));
  test('else by position', async () =>
    expect(await asked(['b', 'z'], ...sets)).toEqual(['intSum', 'intDiff']));
  test('one serves all', async () =>
    expect(await asked(['y', 'z'], sets[0])).toEqual(['intSum', 'intSum']));
  test('any other count is an error', () =>
    expect(asked(['a', 'b', 'c'], ...sets)).rejects.toThrow('c: has 2 compSets for 3 targets'));
});

test('normData is echoed up to 4 KiB, and whole on request', async () => {
  const large = xcdl(normData('ab '.repeat(5000)));
  const echo = async (options) =>
    all(valid(toCpr(await run(large, large, undefined, options)), 'cpr.xsd'), 'src')[0];
  const start = await echo({});
  expect([start.text().split(/\s/).length, attr(start, 'bytes'), attr(start, 'truncated')]).toEqual(
    [4096, '5000', 'true'],
  );
  expect((await echo({ echoNormData: true })).text().split(/\s/)).toHaveLength(5000);
});

test('JSON keeps a large integer exact', async () => {
  const comparison = await run(xcdl(width(10n ** 20n)), xcdl(width(1)), {
    imageWidth: ['intDiff'],
  });
  expect(JSON.parse(comparisonJson(comparison)).sets[0].properties[0].metrics[0].value).toBe(
    '99999999999999999999',
  );
});

test('without a config, types that do not compare are partial, with the reason', async () => {
  const { sets } = await run(xcdl(property('x', 'int', 1)), xcdl(property('x', 'XCLLabel', 'a')));
  const [{ status, equal, metrics }] = sets[0].properties;
  expect([status, equal, metrics.map(({ name }) => name)]).toEqual([
    'partial',
    undefined,
    ['equal'],
  ]);
  expect(metrics[0].error.reason).toMatch(/int/);
});
