import { deflateSync } from 'node:zlib';
import sharp from 'sharp';
import { randomFrom } from '../../fuzz/campaign';
import { bmp, segment, shorts } from '../../support/bitmaps';
import { box, codestream, jp2 } from '../../support/jp2';
import { bytes, u32, xmpPacket } from '../../support/picture-metadata';
import { chunk, pngOf } from '../../support/png';
import { matrixProfile } from '../../support/srgb';
import { imageOf, tiffOf } from '../../support/tiff';
import { verifyUnder } from '../../support/verify';
import { apngOf, frameControl, riffChunk, webpOf } from '../../support/web-images';

const NOISE = Buffer.from(randomFrom('surplus').bytes(600));
const NOTHING = Buffer.alloc(0);
const verdictOf = async (source, target) => (await verifyUnder('raster', source, target)).verdict;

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

const png = (...chunks) =>
  pngOf(
    chunk('IHDR', u32(1), u32(1), [8, 2, 0, 0, 0]),
    ...chunks,
    chunk('IDAT', deflateSync(bytes([0, 1, 2, 3]))),
  );
const grey = (more) => jp2(codestream([8]), [box('colr', [1, 0, 0], u32(17), more)]);

function pcx(more) {
  const head = Buffer.alloc(128);
  head.set([10, 5, 0, 8]);
  head.set([1, ...shorts(4 + more.length)], 65);
  return bytes(head, [0, 0, 0, 0], more, [12], Buffer.alloc(768, 9));
}

function withinTile(more) {
  const stream = codestream([8]);
  stream.writeUInt32BE(15 + more.length, stream.indexOf('ff90', 0, 'hex') + 6);
  return bytes(stream.subarray(0, -2), more, stream.subarray(-2));
}

function srgbWith(more) {
  const profile = bytes(matrixProfile('sRGB'), more);
  profile.writeUInt32BE(profile.length);
  return png(chunk('iCCP', 'sRGB\0\0', deflateSync(profile)));
}

const asWords = (more) => (more.some(Boolean) ? more.toString('hex') : ' '.repeat(more.length));

test.each([
  [
    "after a PNG's compressed text",
    (more) => png(chunk('zTXt', 'Title\0\0', deflateSync('Quay'), more)),
  ],
  ["beyond a PNG's 256 colours", (more) => png(chunk('PLTE', Buffer.alloc(768), more))],
  [
    "beyond a BMP's 256 colours",
    (more) => bmp(1, 1, 24, 0, bytes(Buffer.alloc(1024), more), [1, 2, 3, 0]),
  ],
  [
    "beyond a TGA's 256 colours",
    (more) =>
      bytes(
        [0, 1, 1],
        shorts(0, 256 + more.length / 3),
        [24],
        shorts(0, 0, 1, 1),
        [8, 0],
        Buffer.alloc(768),
        more,
        [0],
      ),
  ],
  ["beyond a PCX's width", pcx],
  [
    "in an XBM's code",
    (more) =>
      bytes(`#define a_width 1\n#define a_height 1\nstatic char a_bits[] ${asWords(more)} = {1};`),
  ],
  ['between the tags of an sRGB profile', srgbWith],
  [
    'in a comment of XMP',
    (more) => tiffOf([imageOf(1, 1, [7], { 700: xmpPacket(`<!--${asWords(more)}-->`) })]),
  ],
  [
    "in Exif's padding",
    (more) => tiffOf([imageOf(1, 1, [7], { 59932: bytes([0x1c, 0xea], more) })]),
  ],
  [
    'after the one value of a TIFF field',
    (more) => tiffOf([imageOf(1, 1, [7], { 284: { type: 1, values: [1, ...more] } })]),
  ],
  [
    "after the length of a TIFF's last strip",
    (more) => tiffOf([imageOf(1, 1, [7], { 279: { type: 1, values: [1, ...more] } })]),
  ],
  ["after a JP2's colour space", grey],
  ["after a tile's last packet", withinTile],
])('there may be padding %s, and no more', async (_, file) => {
  expect(await verdictOf(file(Buffer.alloc(600)), file(NOTHING))).toBe('preserved');
  expect(await verdictOf(file(NOISE), file(NOTHING))).toBe('undetermined');
  expect(await verdictOf(file(NOISE), file(NOISE))).toBe('preserved');
});

test.each([
  ['main', 0],
  ['tile', 12],
])('an unknown segment in the %s header of a codestream may not be lost', async (_, after) => {
  const stream = codestream([8]);
  const [at, unknown] = [
    stream.indexOf('ff90', 0, 'hex'),
    segment(
      0x6f,
      NOISE.map((byte) => byte & 0x7f),
    ),
  ];
  const file = bytes(stream.subarray(0, at + after), unknown, stream.subarray(at + after));
  if (after) file.writeUInt32BE(15 + unknown.length, at + 6);
  expect(await verdictOf(file, stream)).toBe('undetermined');
});
