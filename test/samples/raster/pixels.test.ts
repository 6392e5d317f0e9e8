import fc from 'fast-check';
import { compareRasters } from '../../support/rasters-in-memory';
import { imageOf, tiffOf } from '../../support/tiff';
import { verifyUnder } from '../../support/verify';

const COLOURS = { grey: 1, RGB: 3, YCbCr: 3, Lab: 3, CMYK: 4 };
const channelsOf = ({ colour = 'grey', otherChannels = 0, alpha }) =>
  COLOURS[colour] + otherChannels + (alpha ? 1 : 0);
const bytesFor = (depth) => 2 ** Math.ceil(Math.log2(Math.ceil(depth / 8)));
const scale = (code, from, to) => {
  const [a, b] = [from, to].map((bits) => 2n ** BigInt(bits) - 1n);
  return (2n * BigInt(code) * b + a) / (2n * a);
};
const replicate = (code, from, to) =>
  parseInt(code.toString(2).padStart(from, '0').repeat(to).slice(0, to), 2);
const packed = (codes, depth) => {
  const bits = codes.map((code) => code.toString(2).padStart(depth, '0')).join('');
  return Buffer.from(bits.match(/.{1,8}/g).map((byte) => parseInt(byte.padEnd(8, '0'), 2)));
};

/** An image from its samples' bit patterns, one row unless it has a width. */
function raster(codes, layout = {}) {
  const { depth = 8, coding = 'unsigned' } = layout;
  const [sampleBytes, pixels] = [bytesFor(depth), codes.length / channelsOf(layout)];
  const stored = codes.map((code) => scale(code, depth, sampleBytes * 8));
  const { width = pixels } = layout;
  const size = {
    width,
    height: pixels / width,
    sampleBytes,
    bytes: packed(stored, sampleBytes * 8),
  };
  return { kind: 'image', colour: 'grey', ...layout, depth, coding, ...size };
}

function floats(values, depth = 32) {
  const view = new DataView(new ArrayBuffer(8));
  const codes = values.map((value) => {
    view[`setFloat${depth}`](0, value);
    return depth === 32 ? view.getUint32(0) : view.getBigUint64(0);
  });
  return raster(codes, { depth, coding: 'float' });
}

const outcomes = (a, b) => [compareRasters(a, b).outcome, compareRasters(b, a).outcome];
const RGB = { colour: 'RGB' };
const STRAIGHT = { alpha: 'straight' };
const PREMULTIPLIED = { alpha: 'premultiplied' };

test.each([
  ['grey as RGB', raster([1, 2]), raster([1, 1, 1, 2, 2, 2], RGB)],
  ['an opaque alpha', raster([1, 2]), raster([1, 255, 2, 255], STRAIGHT)],
  ['16 bits', raster([1, 255]), raster([257, 65535], { depth: 16 })],
  ['32 bits', raster([1, 255]), raster([0x01010101, 0xffffffff], { depth: 32 })],
  ['floats', raster([0, 51, 255]), floats([0, 0.2, 1])],
  ['wider floats', floats([0.5, NaN, -3]), floats([0.5, NaN, -3], 64)],
  [
    'half floats',
    raster([0x3c00, 0xc100, 1], { depth: 16, coding: 'float' }),
    floats([1, -2.5, 2 ** -24]),
  ],
  [
    'a key',
    { ...raster([1, 2]), exact: () => raster([1, 0, 2, 255], STRAIGHT) },
    raster([1, 0, 2, 255], STRAIGHT),
  ],
  ['premultiplied black', raster([0, 9, 7, 255], STRAIGHT), raster([0, 9, 7, 255], PREMULTIPLIED)],
])('%s is no loss, either way', (_, a, b) => expect(outcomes(a, b)).toEqual(['same', 'same']));

test.each([
  ['a tint', raster([1]), raster([1, 1, 2], RGB)],
  ['alpha of 254', raster([1]), raster([1, 254], STRAIGHT)],
  ['colour under full transparency', raster([1, 0], STRAIGHT), raster([0, 0], STRAIGHT)],
  ['a lost key', { ...raster([1]), exact: () => raster([1, 0], STRAIGHT) }, raster([1])],
  ['a shift, after which white is grey', raster([255]), raster([0xff00], { depth: 16 })],
  ['a float that is only near', raster([51]), floats([0.2001])],
  ['a double cut to a float', floats([0.1], 64), floats([0.1])],
  ['32 bits in a float', raster([0x12345679], { depth: 32 }), floats([0x12345679 / 0xffffffff])],
  ['another colour model', raster([1, 2, 3], RGB), raster([1, 2, 3], { colour: 'YCbCr' })],
  ['another kind of alpha', raster([5, 9], STRAIGHT), raster([5, 9], PREMULTIPLIED)],
  ['an extra channel', raster([1]), raster([1, 255], { otherChannels: 1 })],
  ['alpha that lost its meaning', raster([1, 9], STRAIGHT), raster([1, 9], { otherChannels: 1 })],
  ['another shape', raster([0, 0]), raster([0, 0], { width: 1 })],
])('%s is a change, either way', (_, a, b) =>
  expect(outcomes(a, b)).toEqual(['changed', 'changed']),
);

test('signed samples do not compare with unsigned ones', () => {
  expect(outcomes(raster([1]), raster([1], { coding: 'signed' }))).toEqual(['unknown', 'unknown']);
});

test.each([
  [3, 8],
  [5, 8],
  [8, 10],
  [8, 12],
  [10, 12],
  [10, 16],
  [12, 16],
  [14, 16],
])('%i bits widen to %i in one way or the other, but not in both at once', (from, depth) => {
  const codes = Array.from({ length: Math.min(2 ** from, 2000) }, (_, n) => (n * 37) % 2 ** from);
  const scaled = codes.map((code) => Number(scale(code, from, depth)));
  const replicated = codes.map((code) => replicate(code, from, depth));
  const narrow = raster(codes, { depth: from });
  expect(outcomes(narrow, raster(scaled, { depth }))).toEqual(['same', 'same']);
  expect(outcomes(narrow, raster(replicated, { depth }))).toEqual(['same', 'same']);
  const twice = raster([...codes, ...codes], { depth: from });
  const mixed = compareRasters(twice, raster([...scaled, ...replicated], { depth }));
  expect(mixed.outcome).toBe(scaled.join() === replicated.join() ? 'same' : 'changed');
});

test('errors are on the scale of the deeper image', () => {
  const wide = raster([0, 260, 514, 767], { depth: 16 });
  expect(compareRasters(raster([0, 1, 2, 3]), wide).differences).toEqual({
    samples: 4,
    differingSamples: 2,
    peak: 65535,
    largestError: 4,
    rmse: 2.5,
    psnr: expect.closeTo(20 * Math.log10(65535 / 2.5), 9),
  });
});

test('a sample that became no number is as wrong as can be', () => {
  const { differences } = compareRasters(floats([0.5, NaN]), floats([NaN, NaN]));
  expect(differences).toMatchObject({ differingSamples: 1, largestError: 1 });
});

describe('a change to any one sample', () => {
  const storage = fc.constantFrom(
    ...[1, 2, 3, 4, 5, 7, 8, 10, 12, 14, 16, 32, 64].map((depth) => ({
      depth,
      coding: 'unsigned',
    })),
    ...[8, 16, 32, 64].map((depth) => ({ depth, coding: 'signed' })),
    ...[16, 32, 64].map((depth) => ({ depth, coding: 'float' })),
  );
  const cases = fc
    .record({
      storage,
      colour: fc.constantFrom(...Object.keys(COLOURS)),
      otherChannels: fc.constantFrom(0, 0, 1, 2),
      alpha: fc.constantFrom(undefined, 'straight', 'premultiplied'),
      width: fc.integer({ min: 1, max: 9 }),
      height: fc.integer({ min: 1, max: 9 }),
      restate: fc.subarray(['RGB', 'alpha', 'widen']),
      seeds: fc.array(fc.bigInt(0n, 2n ** 64n - 1n), { minLength: 7, maxLength: 23 }),
      place: fc.nat(),
      bit: fc.oneof(fc.constant(0), fc.nat()),
    })
    .map(({ storage, height, restate, seeds, place, bit, ...rest }) => {
      const from = { ...rest, ...storage };
      const to = { ...from };
      const white = 2n ** BigInt(from.depth) - 1n;
      const channels = channelsOf(from);
      let pixels = Array.from({ length: from.width * height }, (_, n) =>
        Array.from(
          { length: channels },
          (_, k) => seeds[(n * channels + k) % seeds.length] & white,
        ),
      );
      const source = pixels.flat();
      if (restate.includes('RGB') && from.colour === 'grey') {
        to.colour = 'RGB';
        pixels = pixels.map((pixel) => [pixel[0], pixel[0], ...pixel]);
      }
      if (restate.includes('alpha') && !from.alpha && from.coding === 'unsigned') {
        to.alpha = 'straight';
        pixels = pixels.map((pixel) => [...pixel, white]);
      }
      if (restate.includes('widen') && from.coding === 'unsigned' && 16 % from.depth === 0)
        to.depth = 16;
      const faithful = pixels.flat().map((code) => scale(code, from.depth, to.depth));
      const at = place % faithful.length;
      const damaged = faithful.with(at, faithful[at] ^ (1n << BigInt(bit % to.depth)));
      return { from, to, source, faithful, damaged };
    });

  test('of an image is found and counted', () => {
    const property = fc.property(cases, ({ from, to, source, faithful, damaged }) => {
      const [a, b] = [raster(source, from), raster(damaged, to)];
      expect(outcomes(a, raster(faithful, to))).toEqual(['same', 'same']);
      expect(outcomes(a, b)).toEqual(['changed', 'changed']);
      expect(compareRasters(a, b).differences.differingSamples).toBe(1);
    });
    fc.assert(property, { seed: 5, numRuns: 1000 });
  });

  function tiff(codes, layout) {
    const { width, depth, colour, coding, otherChannels, alpha } = layout;
    const step = width * channelsOf(layout);
    const rows = Array.from({ length: codes.length / step }, (_, y) =>
      packed(codes.slice(y * step, (y + 1) * step), depth),
    );
    const extras = [
      ...Array(otherChannels).fill(0),
      ...(alpha ? [alpha === 'straight' ? 2 : 1] : []),
    ];
    const fields = {
      258: Array(channelsOf(layout)).fill(depth),
      262: { grey: 1, RGB: 2, CMYK: 5, YCbCr: 6, Lab: 8 }[colour],
      277: channelsOf(layout),
      338: extras.length > 0 ? extras : undefined,
      339: { unsigned: 1, signed: 2, float: 3 }[coding],
      530: colour === 'YCbCr' ? [1, 1] : undefined,
    };
    return tiffOf([imageOf(width, rows.length, Buffer.concat(rows), fields)]);
  }

  test('of a file is never preserved', async () => {
    // TIFF defines Lab and YCbCr for these samples only.
    const defined = cases.filter(({ from, to }) =>
      [from, to].every(
        ({ colour, coding, depth }) =>
          !['Lab', 'YCbCr'].includes(colour) || (coding === 'unsigned' && depth === 8),
      ),
    );
    const property = fc.asyncProperty(defined, async ({ from, to, source, faithful, damaged }) => {
      const lossesOf = async (codes) =>
        (await verifyUnder('raster', tiff(source, from), tiff(codes, to))).losses;
      expect(await lossesOf(faithful)).toEqual([]);
      expect((await lossesOf(damaged))[0]).toMatch(
        /^pixels: 1 of \d+ samples differs(, only in fully transparent pixels)?$/,
      );
    });
    await fc.assert(property, { seed: 5, numRuns: 200 });
  }, 60_000);
});

test('passing over equal rows leaves the measures as their definitions give them', () => {
  const [width, height] = [9, 50];
  const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
  const source = Array.from({ length: width * height }, (_, at) => (at * at * 7) % 256);
  function ssimAt(target, corner) {
    const places = Array.from(
      { length: 49 },
      (_, n) => corner + Math.floor(n / 7) * width + (n % 7),
    );
    const [a, b] = [source, target].map((image) => places.map((at) => image[at]));
    const [meanA, meanB, c1, c2] = [mean(a), mean(b), 2.55 ** 2, 7.65 ** 2];
    const covariance = (x, y) => ((mean(x.map((v, n) => v * y[n])) - mean(x) * mean(y)) * 49) / 48;
    return (
      ((2 * meanA * meanB + c1) * (2 * covariance(a, b) + c2)) /
      ((meanA ** 2 + meanB ** 2 + c1) * (covariance(a, a) + covariance(b, b) + c2))
    );
  }
  const corners = [...source.keys()].filter(
    (at) => at % width <= width - 7 && at < (height - 6) * width,
  );
  const changes = fc.uniqueArray(fc.nat(source.length - 1), { minLength: 1, maxLength: 4 });
  const property = fc.property(changes, (places) => {
    const target = source.map((value, at) => (places.includes(at) ? value ^ 128 : value));
    const { differences } = compareRasters(raster(source, { width }), raster(target, { width }));
    expect(differences.differingSamples).toBe(places.length);
    expect(differences.rmse).toBeCloseTo(128 * Math.sqrt(places.length / source.length), 10);
    expect(differences.ssim).toBeCloseTo(mean(corners.map((at) => ssimAt(target, at))), 10);
  });
  fc.assert(property, { seed: 6, numRuns: 60 });
});
