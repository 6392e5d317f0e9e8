import { deflateSync } from 'node:zlib';
import sharp from 'sharp';
import { randomFrom } from '../../fuzz/campaign';
import { gradient } from '../../support/documents';
import { bytes, u16 } from '../../support/picture-metadata';
import { chunk } from '../../support/png';
import { imageOf, tiffOf } from '../../support/tiff';
import { verifyUnder } from '../../support/verify';
import { apngOf, frameControl, riffChunk, webpOf } from '../../support/web-images';

const NOISE = Buffer.from(randomFrom('surplus').bytes(600));
const NOTHING = Buffer.alloc(0);
const verdictOf = async (source, target) => (await verifyUnder('raster', source, target)).verdict;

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
  ])('in %s may hide padding and no more', async (_, code, strip) => {
    const file = (more) => tiffOf([imageOf(16, height, strip(more), { 259: code })]);
    expect(await verdictOf(file(Buffer.alloc(600)), file(NOTHING))).toBe('preserved');
    expect(await verdictOf(file(NOISE), file(NOTHING))).toBe('undetermined');
  });
});

test.each([true, false])('the image chunk of a WebP (lossless: %s) may not', async (lossless) => {
  const raw = { width: 14, height: 14, channels: 3 };
  const coded = await sharp(NOISE.subarray(0, 588), { raw })
    .resize(64)
    .webp({ lossless })
    .toBuffer();
  const data = coded.subarray(20, 20 + coded.readUInt32LE(16));
  const file = (more) => webpOf(riffChunk(coded.toString('latin1', 12, 16), bytes(data, more)));
  const png = await sharp(coded).png().toBuffer();
  expect(await verdictOf(file(NOTHING), png)).toBe('preserved');
  expect(await verdictOf(file(NOISE), png)).toBe('undetermined');
});

test('nor may a frame of an APNG', async () => {
  const data = deflateSync(bytes([0, 255, 0, 0, 255]));
  const file = (more) =>
    apngOf(
      2,
      frameControl(0),
      chunk('IDAT', data),
      frameControl(1),
      chunk('fdAT', [0, 0, 0, 2], data, more),
    );
  expect(await verdictOf(file(NOTHING), file(NOTHING))).toBe('preserved');
  expect(await verdictOf(file(NOISE), file(NOTHING))).toBe('undetermined');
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
