// Images of several bands, stored so that strips, tiles, runs and codes cross the bands' edges.
import { createCipheriv } from 'node:crypto';
import { deflateSync } from 'node:zlib';
import { readFile, sourceFile } from '../../../src/extractor/identify';
import { memoryBytes } from '../../../src/io/bytes';
import { BAND_BYTES, collect } from '../../../src/io/flow';
import { limitsOf } from '../../../src/limits';
import { bmp, shorts } from '../../support/bitmaps';
import { sha256 } from '../../support/extract';
import { bytes, u16, u32 } from '../../support/picture-metadata';
import { chunk, pngOf } from '../../support/png';
import { imageOf, tiffOf } from '../../support/tiff';

const key = Buffer.alloc(16);
const noise = (size) => createCipheriv('aes-128-ctr', key, key).update(Buffer.alloc(size));
const times = (count, make) => Array.from({ length: count }, (_, n) => make(n));
const cut = (data, size) =>
  times(Math.ceil(data.length / size), (n) => data.subarray(n * size, (n + 1) * size));
const { concat } = Buffer;

async function flowsOf(data, prepare = (file) => file) {
  const file = sourceFile({ name: 'file', bytes: memoryBytes(data) }, limitsOf());
  prepare(file);
  return (await readFile(file)).parts.map(({ content }) => content);
}
const digestOf = async (flow) => sha256(await collect(flow, (size) => Buffer.alloc(size)));

/** A flow gives the same at each reading. */
async function expectSamples(data, samples, prepare) {
  const [flow] = await flowsOf(data, prepare);
  expect(flow.held).toBeUndefined();
  expect(flow.size).toBeGreaterThan(2 * BAND_BYTES);
  expect([await digestOf(flow), await digestOf(flow)]).toEqual(Array(2).fill(sha256(samples)));
}

/** Runs of 50 equal bytes, in PackBits. */
const packed = (data) => Buffer.from(cut(data, 50).flatMap((run) => [257 - run.length, run[0]]));
const inRuns = (size) => concat([...noise(size / 50)].map((byte) => Buffer.alloc(50, byte)));

/** The encoder of TIFF 6, section 13. Without `clears`, it goes on with a full table. */
function lzw(data, clears) {
  const out = Buffer.alloc(data.length * 2);
  const table = new Uint16Array(4096 * 256);
  let [next, width, held, bits, at] = [258, 9, 0, 0, 0];
  function put(code) {
    held = (held << width) | code;
    for (bits += width; bits >= 8; bits -= 8) out[at++] = held >> (bits - 8);
  }
  put(256);
  let prefix = data[0];
  for (let n = 1; n < data.length; n++) {
    const entry = prefix * 256 + data[n];
    if (table[entry]) {
      prefix = table[entry];
      continue;
    }
    put(prefix);
    prefix = data[n];
    if (next < 4096) table[entry] = next++;
    if (next === 1 << width && width < 12) width++;
    if (clears && next === 4094) {
      put(256);
      table.fill(0);
      [next, width] = [258, 9];
    }
  }
  put(prefix);
  put(0);
  return out.subarray(0, at);
}

const tiff = (width, height, pieces, more) =>
  tiffOf([
    imageOf(width, height, [], {
      273: { pieces },
      279: pieces.map((piece) => piece.length),
      ...more,
    }),
  ]);

describe('a TIFF in one strip of 8.4 MB', () => {
  const samples = inRuns(8_400_000);
  const strip = (compression, data) => tiff(1500, 5600, [data], { 259: compression });

  test.each([
    ['uncompressed', 1, () => samples],
    ['in LZW', 5, () => lzw(samples, true)],
    ['in LZW whose table stays full', 5, () => lzw(samples, false)],
    ['in Deflate', 8, () => deflateSync(samples, { level: 0 })],
    ['in PackBits', 32773, () => packed(samples)],
    [
      'in literal PackBits',
      32773,
      () => concat(cut(samples, 125).flatMap((run) => [Buffer.of(124), run])),
    ],
  ])('%s flows, and is refused when cut', async (_, compression, encode) => {
    const data = encode();
    await expectSamples(strip(compression, data), samples);
    const short = flowsOf(strip(compression, data.subarray(0, -8)));
    await expect(short.then(([flow]) => digestOf(flow))).rejects.toThrow(
      /image 1: strip 1: (too little data|damaged Deflate)/,
    );
  });

  test('has its checksum tested after the last row', async () => {
    const data = deflateSync(samples);
    data[data.length - 1] ^= 1;
    const [flow] = await flowsOf(strip(8, data));
    await expect(digestOf(flow)).rejects.toThrow('incorrect data check');
  });
});

test('one long strip of Group 4 flows', async () => {
  // T.6: horizontal mode with 2 white and 3 black, then straight down to the end of the row.
  const [width, height] = [89, 720_000];
  const first = '001' + '0111' + '10' + '1' + '111' + '111';
  // Each later row is three times straight down.
  const data = concat([Buffer.from(u16(parseInt(first, 2))), Buffer.alloc((height * 3) / 8, 255)]);
  const row = Buffer.alloc(width, 255).fill(0, 2, 5);
  const [flow] = await flowsOf(tiff(width, height, [data], { 258: 1, 259: 4, 262: 0 }));
  expect(await digestOf(flow)).toBe(sha256(Buffer.alloc(width * height, row)));
});

describe('an image of several bands', () => {
  const [width, height] = [500, 401];
  const rgb = inRuns(width * height * 3);
  const rows = cut(rgb, width * 3);
  const plane = (n) => rgb.filter((_, at) => at % 3 === n);
  const bgr = rows.map((row) => row.map((_, at) => row[at + 2 - 2 * (at % 3)]));
  const colour = { 262: 2, 277: 3 };
  const indices = inRuns(width * height);
  const palette = noise(768);
  const lookedUp = rgb.map((_, at) => palette[indices[Math.floor(at / 3)] * 3 + (at % 3)]);
  const literal = (row) => concat(cut(row, 100).flatMap((run) => [Buffer.of(99), run]));

  test.each([1, 7, 175, 400])('in TIFF strips of %i rows', async (count) => {
    const strips = cut(rgb, count * width * 3).map(packed);
    await expectSamples(tiff(width, height, strips, { ...colour, 259: 32773, 278: count }), rgb);
  });

  test.each([16, 208])('in TIFF planes and tiles of %i rows', async (down) => {
    const tiles = [0, 1, 2].flatMap((n) =>
      cut(plane(n), down * width).flatMap((part) =>
        [0, 256].map((left) =>
          deflateSync(concat(cut(part, width).map((row) => concat([row.subarray(left)], 256)))),
        ),
      ),
    );
    const fields = { ...colour, 259: 8, 284: 2, 322: 256, 323: down };
    await expectSamples(tiff(width, height, tiles, fields), rgb);
  });

  test('in a PNG that there is no room to keep', async () => {
    const data = deflateSync(concat(rows.flatMap((row) => [Buffer.of(0), row])));
    const png = (lines) =>
      pngOf(chunk('IHDR', u32(width), u32(lines), [8, 2, 0, 0, 0]), chunk('IDAT', data));
    const noRoom = (file) => jest.spyOn(file, 'mayKeep').mockReturnValue(false);
    await expectSamples(png(height), rgb, noRoom);
    await expect(flowsOf(png(height - 1), noRoom)).rejects.toThrow('more image data');
    await expect(flowsOf(png(height + 1), noRoom)).rejects.toThrow('ends before the last row');
  });

  test('in a PNG whose last pixel alone is transparent', async () => {
    const last = Buffer.alloc(width * height, 1).fill(0, width * height - 1);
    const png = (pixels) =>
      pngOf(
        chunk('IHDR', u32(width), u32(height), [8, 3, 0, 0, 0]),
        chunk('PLTE', [1, 2, 3, 4, 5, 6]),
        chunk('tRNS', [0]),
        chunk(
          'IDAT',
          deflateSync(concat(cut(pixels, width).flatMap((row) => [Buffer.of(0), row]))),
        ),
      );
    const [{ exact }] = await flowsOf(png(last));
    const opaque = Buffer.alloc((width * height - 1) * 4, Buffer.of(4, 5, 6, 255));
    expect(await digestOf(exact)).toBe(sha256(bytes(opaque, [1, 2, 3, 0])));
    expect((await flowsOf(png(last.fill(1))))[0].exact).toBeUndefined();
  });

  test.each([
    ['PPM', () => bytes(`P6 ${width} ${height} 255\n`, rgb), rgb],
    ['BMP', () => bmp(width, height, 24, 0, [], concat(bgr.toReversed())), rgb],
    [
      'BMP with runs',
      () => {
        const table = cut(palette, 3).flatMap(([r, g, b]) => [b, g, r, 0]);
        const lines = cut(indices, width).map((row) => [
          ...cut(row, 50).flatMap((run) => [50, run[0]]),
          0,
          0,
        ]);
        return bmp(width, height, 8, 1, table, [...lines.reverse().flat(), 0, 1]);
      },
      lookedUp,
    ],
    [
      'TGA with runs that cross rows',
      () => {
        const runs = cut(concat(bgr.toReversed()), 127 * 3);
        const data = concat(runs.flatMap((run) => [Buffer.of(run.length / 3 - 1), run]));
        return bytes([0, 0, 10], Buffer.alloc(9), shorts(width, height), [24, 0], data);
      },
      rgb,
    ],
    [
      'PCX',
      () => {
        const size = shorts(0, 0, width - 1, height - 1);
        const head = bytes(
          [10, 5, 1, 8],
          size,
          Buffer.alloc(53),
          [1],
          shorts(width),
          Buffer.alloc(60),
        );
        return bytes(
          head,
          cut(indices, 50).flatMap((run) => [0xc0 + 50, run[0]]),
          [12],
          palette,
        );
      },
      lookedUp,
    ],
    [
      'PSD',
      () => {
        const lines = [0, 1, 2].flatMap((n) => cut(plane(n), width)).map(literal);
        const head = bytes(
          '8BPS\0\x01',
          Buffer.alloc(6),
          u16(3),
          u32(height),
          u32(width),
          u16(8),
          u16(3),
        );
        return bytes(
          head,
          Buffer.alloc(12),
          u16(1),
          ...lines.map(({ length }) => u16(length)),
          ...lines,
        );
      },
      rgb,
    ],
  ])('in a %s', (_, file, samples) => expectSamples(file(), samples));
});

test.each([true, false])("a GIF's frames can be read in any order (room: %s)", async (room) => {
  // Frame n makes pixel n the second colour, and stays.
  const dots = times(6, (left) => bytes(',', shorts(left, 0, 1, 1), [0, 2, 2, 0x4c, 1, 0]));
  const gif = bytes('GIF89a', shorts(6, 1), [0x80, 0, 0, 1, 2, 3, 4, 5, 6], ...dots, ';');
  const frames = await flowsOf(gif, (file) => jest.spyOn(file, 'mayKeep').mockReturnValue(room));
  for (const n of [5, 2, 2, 0, 4, 3, 5, 1]) {
    const shown = times(6, (x) => (x <= n ? [4, 5, 6] : [1, 2, 3])).flat();
    expect(await digestOf(frames[n])).toBe(sha256(Buffer.from(shown)));
  }
});

test('a small file that declares an absurd size is refused from its header', async () => {
  const page = tiff(4_000_000, 4000, [Buffer.alloc(500, 255)], { 258: 1, 259: 4, 262: 0 });
  await expect(flowsOf(page)).rejects.toThrow('--max-pixels');
});
