import { deflateSync } from 'node:zlib';
import sharp from 'sharp';
import { randomFrom } from '../../fuzz/campaign';
import { gradient } from '../../support/documents';
import { bytes, u16 } from '../../support/picture-metadata';
import { imageOf, tiffOf } from '../../support/tiff';
import { verifyUnder } from '../../support/verify';

const NOISE = Buffer.from(randomFrom('surplus').bytes(600));
const NOTHING = Buffer.alloc(0);
const verdictOf = async (source, target) => (await verifyUnder('raster', source, target)).verdict;

/** A frame of one raw block, which does not state its size (RFC 8878). */
function zstandard(data) {
  const block = Buffer.alloc(3);
  block.writeUIntLE(8 * data.length + 1, 0, 3);
  return bytes([0x28, 0xb5, 0x2f, 0xfd, 0, 0x38], block, data);
}

/** LZW of literals alone, cleared before the codes would widen. */
function lzw(rows) {
  const codes = [...rows.flatMap((row) => [256, ...row]), 257];
  const bits = codes.map((code) => code.toString(2).padStart(9, '0')).join('');
  return Buffer.from(bits.match(/.{1,8}/g).map((byte) => parseInt(byte.padEnd(8, '0'), 2)));
}

describe.each([2, 64])('a TIFF strip of %d rows', (height) => {
  const rows = Array.from({ length: height }, () => [...NOISE.subarray(0, 16)]);
  const pixels = Buffer.from(rows.flat());
  test.each([
    ['LZW', 5, (more) => bytes(lzw(rows), more)],
    ['PackBits', 32773, (more) => bytes(...rows.map((row) => [15, ...row]), more)],
    ['Deflate', 8, (more) => bytes(deflateSync(pixels), more)],
    ['Deflate, within the stream,', 8, (more) => deflateSync(bytes(pixels, more))],
    ['Zstandard', 50000, (more) => bytes(zstandard(pixels), more)],
    [
      'Zstandard, in a frame to skip,',
      50000,
      (more) => bytes(zstandard(pixels), 'P*M\x18', u16(more.length).reverse(), [0, 0], more),
    ],
  ])('in %s may hide padding and no more', async (_, code, strip) => {
    const file = (more) => tiffOf([imageOf(16, height, strip(more), { 259: code })]);
    expect(await verdictOf(file(Buffer.alloc(600)), file(NOTHING))).toBe('preserved');
    expect(await verdictOf(file(NOISE), file(NOTHING))).toBe('undetermined');
    expect(await verdictOf(file(NOISE), file(NOISE))).toBe('preserved');
    expect(await verdictOf(file(NOTHING), file(NOISE))).toBe('preserved');
  });
});

describe.each([
  ['no compression', 1, (rows) => bytes(...rows)],
  ['LZW', 5, (rows) => lzw(rows.map((row) => [...row]))],
  ['PackBits', 32773, (rows) => bytes(...rows.map((row) => [row.length - 1, ...row]))],
  ['Deflate', 8, (rows) => deflateSync(bytes(...rows))],
  ['Zstandard', 50000, (rows) => zstandard(bytes(...rows))],
])('with %s', (_, code, encode) => {
  const random = randomFrom('beyond the edges');
  const [first, second] = [0, 1].map(() =>
    Array.from({ length: 32 }, () => Buffer.from(random.bytes(32))),
  );
  const plain = (rows) => tiffOf([imageOf(rows[0].length, rows.length, bytes(...rows))]);
  function pieces(width, height, all, fields) {
    const coded = all.map(encode);
    const counts = coded.map(({ length }) => length);
    return tiffOf([
      imageOf(width, height, [], { 259: code, 273: { pieces: coded }, 279: counts, ...fields }),
    ]);
  }
  const FILLINGS = [
    ['zeros', 'preserved', () => 0],
    ['one grey', 'preserved', () => 77],
    ['its edge', 'preserved', (x, y, edge) => edge],
    ['what the piece before had', 'preserved', (x, y) => first[y][x]],
    ['more of the picture', 'undetermined', (x, y) => second[y][x]],
  ];

  describe.each([
    ['strip', { 278: 32 }],
    ['tile', { 322: 32, 323: 32 }],
  ])('a %s that reaches below the image', (_, fields) => {
    test.each(FILLINGS)('with %s is %s', async (_, verdict, fill) => {
      const last = second.map((row, y) =>
        y < 8 ? row : row.map((_, x) => fill(x, y, second[7][x])),
      );
      const shown = plain([...first, ...second.slice(0, 8)]);
      expect(await verdictOf(pieces(32, 40, [first, last], fields), shown)).toBe(verdict);
    });
  });

  test.each(FILLINGS)(
    'a tile that reaches beyond the width with %s is %s',
    async (_, verdict, fill) => {
      const last = second.map((row, y) => row.map((own, x) => (x < 8 ? own : fill(x, y, row[7]))));
      const shown = plain(first.map((row, y) => bytes(row, second[y].subarray(0, 8))));
      expect(await verdictOf(pieces(40, 32, [first, last], { 322: 32, 323: 32 }), shown)).toBe(
        verdict,
      );
    },
  );

  test('an only strip of any number of rows may not have more than the image', async () => {
    const file = (rows) => pieces(32, 8, [rows], { 278: 2 ** 32 - 1 });
    expect(await verdictOf(file(first.slice(0, 8)), plain(first.slice(0, 8)))).toBe('preserved');
    expect(await verdictOf(file(first), plain(first.slice(0, 8)))).toBe('undetermined');
  });
});

test.each(['lzw', 'jpeg'])('a pyramid by libvips in %s has only filling', async (compression) => {
  const raw = { width: 14, height: 14, channels: 3 };
  const image = () => sharp(NOISE.subarray(0, 588), { raw }).resize(333, 277);
  const tiles = { compression, tile: true, tileWidth: 128, tileHeight: 128 };
  const [pyramid, flat] = await Promise.all(
    [true, false].map((pyramid) =>
      image()
        .tiff({ ...tiles, pyramid })
        .toBuffer(),
    ),
  );
  expect(await verdictOf(pyramid, flat)).toBe('preserved');
});

test('what a Cloud Optimized GeoTIFF puts around its tiles is storage', async () => {
  const layout =
    'LAYOUT=IFDS_BEFORE_DATA\nBLOCK_LEADER=SIZE_AS_UINT4\nBLOCK_TRAILER=LAST_4_BYTES_REPEATED\n';
  const rows = Array.from({ length: 60 }, (_, y) => NOISE.subarray(8 * y, 8 * y + 8));
  function file(word) {
    const head = `GDAL_STRUCTURAL_${word}_SIZE=0000${layout.length} bytes\n${layout}`;
    const data = bytes(head, ...rows.map((row) => bytes([0, 0, 0, 8], row, row.subarray(4))));
    const offsets = rows.map((_, y) => 8 + head.length + 16 * y + 4);
    // The first field puts the data straight after the header.
    const tiff = tiffOf([
      {
        0: { pieces: [data] },
        ...imageOf(8, 60, [], { 273: offsets, 278: 1, 279: rows.map(() => 8) }),
      },
    ]);
    return [tiff, tiffOf([{ 0: 8, ...imageOf(8, 60, bytes(...rows)) }])];
  }
  expect(await verdictOf(...file('METADATA'))).toBe('preserved');
  expect(await verdictOf(...file('ANYTHING'))).toBe('undetermined');
});

test.each([0xfe, 0xe1])('nor a segment %d in the header of an old-style JPEG', async (marker) => {
  const jpeg = await sharp(...gradient(16))
    .toColourspace('b-w')
    .jpeg()
    .toBuffer();
  const file = (more) =>
    tiffOf([imageOf(16, 16, bytes([0xff, 0xd8], more, jpeg.subarray(2)), { 259: 6, 512: 1 })]);
  expect(await verdictOf(file(NOTHING), file(NOTHING))).toBe('preserved');
  expect(await verdictOf(file(bytes([0xff, marker], u16(7), 'Box 9')), file(NOTHING))).toBe(
    'undetermined',
  );
});

test('a long fax strip is no surplus, and what follows its rows is', async () => {
  // In Group 4 one set bit repeats the row above.
  const fax = (more) =>
    tiffOf([imageOf(8, 4800, bytes(Buffer.alloc(600, 0b11111111), more), { 258: 1, 259: 4 })]);
  // In Group 3, the codes for 2 white and 6 black pixels.
  const runs = tiffOf([imageOf(8, 600, Buffer.alloc(600, 0b01110010), { 258: 1, 259: 2 })]);
  expect(await verdictOf(runs, runs)).toBe('preserved');
  expect(await verdictOf(fax(NOTHING), fax(NOTHING))).toBe('preserved');
  expect(await verdictOf(fax(NOISE), fax(NOTHING))).toBe('undetermined');
});
