import { text as textOf } from 'node:stream/consumers';
import { compare, extract, toCpr } from '../../src';
import { example, planets } from '../support/command';
import { all, attr, compSet, normData, pcr, property, valid, xcdl } from '../support/xml';

const named = (content) => ({ name: 'file', content });
async function run(source, target, properties = undefined) {
  const config = properties && named(pcr(compSet(properties)));
  const [set] = (await compare(named(source), named(target), { config })).sets;
  const by = Object.fromEntries(set.properties.map((each) => [each.name, each]));
  const values = (name) => by[name].metrics.map(({ value, error }) => value ?? error.code);
  return { similarity: set.similarity, by, values };
}
const int = (name, value) => property(name, 'int', value);
const label = (name, value) => property(name, 'XCLLabel', value);
const inUnit = (name, value, unit) =>
  property(name, 'rational', value).replace('<val>', `<val unit="${unit}">`);
const base = int('imageWidth', 3);

describe('a resolution', () => {
  const at = (x, unit, y = x) =>
    xcdl(
      base +
        property('resolutionX', 'rational', x) +
        property('resolutionY', 'rational', y) +
        label('resolutionUnit', unit),
    );

  // An inch is 0.0254 metres.
  test.each([
    [300, 'inch', 11811, 'metre', true],
    [11811, 'metre', 300, 'inch', true],
    [72, 'inch', 2834, 'metre', true],
    [300, 'inch', 118, 'centimeter', true],
    ['1500000/127', 'metre', 11811, 'metre', true],
    [300, 'inch', '299.9994', 'inch', true],
    [300, 'inch', 11850, 'metre', false],
    [300, 'inch', 301, 'inch', false],
    [300, 'inch', '300.4', 'inch', false],
    [300, 'inch', 300, 'centimeter', false],
    [300, 'inch', 300, 'unspecified', false],
    [1, 'inch', 50, 'metre', false],
  ])('of %s per %s against %s per %s: equal is %s', async (a, unitA, b, unitB, equal) => {
    const { similarity, by } = await run(at(a, unitA), at(b, unitB));
    expect([by.resolutionX.equal, similarity === 1]).toEqual([equal, equal]);
  });

  test("is measured in the source's unit", async () => {
    const asked = { resolutionX: ['ratDiff', 'percDeviation'] };
    const measured = async (target) =>
      (await run(at(254, 'inch'), target, asked)).values('resolutionX');
    expect(await measured(at(5000, 'metre'))).toEqual([127, -50]);
    expect(await measured(at(10001, 'metre'))).toEqual([0, 0]);
  });

  test('counts by the shape of a pixel where the source gives no size', async () => {
    const similarity = async (a, b) => (await run(a, b)).similarity;
    expect(await similarity(xcdl(base), at(72, 'inch'))).toBe(1);
    expect(await similarity(at(2, 'unspecified', 1), at(144, 'inch', 72))).toBe(1);
    expect(await similarity(xcdl(base), at(144, 'inch', 72))).toBeLessThan(1);
    expect(await similarity(at(2, 'unspecified', 1), xcdl(base))).toBeLessThan(1);
  });
});

test.each([
  ['fontSize', 12, 'point', 240, 'twip', true],
  ['fontSize', 12, 'point', 260, 'twip', false],
  ['marginTop', '8.5', 'inch', '0.216', 'meter', true],
  ['marginTop', 1, 'inch', 100, 'point', false],
  ['marginTop', 72, 'pixel', 1, 'inch', false],
  ['customPageSize', '612 792', 'point', '8.5 11', 'inch', true],
  ['customPageSize', '612 792', 'point', '11 8.5', 'inch', false],
  ['fileSize', 2, 'byte', 16, 'bit', true],
])('%s of %s %s against %s %s: equal is %s', async (name, a, unitA, b, unitB, equal) => {
  const { values } = await run(xcdl(inUnit(name, a, unitA)), xcdl(inUnit(name, b, unitB)), {
    [name]: ['equal'],
  });
  expect(values(name)).toEqual([equal]);
});

test("PNG's hundred thousandths are a fraction of one", async () => {
  const gamma = async (value) =>
    (await run(xcdl(int('gamma', 55556)), xcdl(property('gamma', 'rational', value)))).similarity;
  expect(await gamma('5/9')).toBe(1);
  expect(await gamma('0.56666')).toBeLessThan(1);
});

test.each([
  ['8 8 8', '8', [true, 0n, 0n]],
  ['16 16 16', '8 8 8 8', [false, 8n, 4n]],
  ['5 6 5', '5', [false, 'code_B_30', 1n]],
])('a depth of %s against %s', async (a, b, expected) => {
  const { values } = await run(xcdl(int('bitsPerSample', a)), xcdl(int('bitsPerSample', b)), {
    bitsPerSample: ['equal', 'intDiff', 'hammingDistance'],
  });
  expect(values('bitsPerSample')).toEqual(expected);
});

describe('without a config', () => {
  const [lzw, none] = ['LZW', 'uncompressed'].map((each) => label('compression', each));

  test.each([
    ['another compression', lzw, none, 'compression', 'storage'],
    ['a lost byte order', label('byteOrder', 'bigEndian'), '', 'byteOrder', 'storage'],
    ['an added artist', '', label('artist', 'A'), 'artist', 'added'],
    [
      'one more keyword',
      label('keywords', 'a'),
      property('keywords', 'string', 'b', 'a'),
      'keywords',
      'added',
    ],
    ["sRGB's gamma, said aloud", '', int('gammaValueRGB', 45455), 'gammaValueRGB', 'added'],
    ['upright, no longer said', label('orientation', 'topLeft'), '', 'orientation', 'storage'],
  ])('%s is listed, and counts only when asked for', async (_, a, b, name, uncounted) => {
    const [source, target] = [xcdl(base + a), xcdl(base + b)];
    const { similarity, by } = await run(source, target);
    expect([similarity, by[name].uncounted]).toEqual([1, uncounted]);
    const asked = await run(source, target, { imageWidth: ['equal'], [name]: ['valueSetMatch_2'] });
    expect(asked.similarity).toBeLessThan(1);
    expect(asked.by[name].uncounted).toBeUndefined();
  });

  test.each([
    ['a gained turn', '', label('imageOrientation', 'rightTop')],
    ['a gained gamma of 1', '', int('gammaValueRGB', 100000)],
    ['a gained profile', '', label('ICCProfileDigest', 'ab') + label('ICCProfileName', 'Adobe')],
    ['gained hidden text', '', property('hidden', 'bool', 'true')],
    ['a replaced keyword', label('keywords', 'a'), property('keywords', 'string', 'b', 'c')],
    ...[['blackIsZero', 'whiteIsZero']].map(([a, b]) => [
      'the same bytes under another polarity',
      ...[a, b].map((each) => label('colourSpaceName', each)),
    ]),
  ])('%s counts', async (_, a, b) => {
    const [source, target] = [a, b].map((more) => xcdl(normData('00') + base + more));
    expect((await run(source, target)).similarity).toBeLessThan(1);
  });

  test('storage counts where there is nothing else', async () =>
    expect((await run(xcdl(lzw), xcdl(none))).similarity).toBe(0));
});

describe('content', () => {
  const image = (header, ...bytes) =>
    Buffer.concat([Buffer.from(`${header}\n`), Buffer.from(bytes)]);
  const grey = image('P5 2 1 255', 1, 2);
  const asked = { normData: ['equal', 'hammingDistance'] };

  describe.each([
    ['files', (file) => file],
    ['their XCDL', async (file) => textOf(await extract(named(file)))],
  ])('of %s', (_, given) => {
    test.each([
      ['widened', image('P5 2 1 65535', 1, 1, 2, 2), true, 0n],
      ['as RGB', image('P6 2 1 255', 1, 1, 1, 2, 2, 2), true, 0n],
      ['widened, and one step off', image('P5 2 1 65535', 1, 1, 2, 3), false, 1n],
      ['as RGB, and tinted', image('P6 2 1 255', 1, 1, 1, 2, 2, 9), false, 1n],
      ['the same bytes in another shape', image('P5 1 2 255', 1, 2), false, 'ERRORCODE_110'],
    ])('%s', async (_, target, equal, distance) => {
      const sides = [await given(grey), await given(target)];
      expect((await run(...sides, asked)).values('normData')).toEqual([equal, distance]);
      expect((await run(...sides)).similarity === 1).toBe(equal);
    });
  });
});

test('a truth value of the released XCDL equals its label', async () => {
  const bold = (type, value) => xcdl(property('bold', type, value));
  expect((await run(bold('bool', 'true'), bold('XCLLabel', 'true'))).similarity).toBe(1);
  expect((await run(bold('XCLLabel', 'false'), bold('bool', 'true'))).by.bold.equal).toBe(false);
});

test("a unit that XCDL 1.0 cannot write is the catalogue's", async () => {
  const [old, now] = [inUnit('samplesPerPixel', 3, 'sample'), int('samplesPerPixel', 3)];
  expect((await run(xcdl(old), xcdl(now), { samplesPerPixel: ['equal'] })).similarity).toBe(1);
});

test('the example scan and its PNG have similarity 1, with storage apart', async () => {
  const files = [example('scan.tif'), example('scan.png')];
  const [counted, storage] = (await planets(['compare', ...files])).stdout.split(/^Storage.*/m);
  expect(counted).toMatch(/Similarity: 1\.000000[^]*resolutionX +equal/);
  expect(counted).not.toMatch(/different|missing/);
  expect(storage).toMatch(/formatPuid +different/);
  const rows = all(valid(toCpr(await compare(...files)), 'cpr.xsd'), 'property');
  expect(
    attr(
      rows.find((each) => attr(each, 'name') === 'formatPuid'),
      'uncounted',
    ),
  ).toBe('storage');
});
