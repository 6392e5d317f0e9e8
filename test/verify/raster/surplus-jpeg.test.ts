import sharp from 'sharp';
import { compare } from '../../../src';
import { randomFrom } from '../../fuzz/campaign';
import { segment } from '../../support/bitmaps';
import { extract, valuesOf } from '../../support/extract';
import { imagePdf } from '../../support/pdf';
import { bytes, photoshopResource, u16, u32, xmpPacket } from '../../support/picture-metadata';
import { imageOf, tiffOf } from '../../support/tiff';
import { verifyUnder } from '../../support/verify';

const random = randomFrom('surplus in JPEG');
/** Without a byte that would make a marker. */
const NOISE = Buffer.from(random.bytes(600)).map((byte) => byte & 0x7f);
const END = [0xff, 0xd9];
const verdictOf = async (source, target) => (await verifyUnder('raster', source, target)).verdict;
const pngOf = (jpeg) => sharp(jpeg).png().toBuffer();

function jpegOf(width, height, options = {}, channels = 3) {
  const raw = { width, height, channels };
  return sharp(Buffer.from(random.bytes(width * height * channels)), { raw })
    .toColourspace(channels === 1 ? 'b-w' : 'srgb')
    .jpeg(options)
    .toBuffer();
}

const atStart = (jpeg, ...more) => bytes(jpeg.subarray(0, 2), ...more, jpeg.subarray(2));
const atEnd = (jpeg, ...more) => bytes(jpeg.subarray(0, -2), ...more, END);

function withHeight(jpeg, height) {
  const copy = Buffer.from(jpeg);
  copy.writeUInt16BE(height, copy.indexOf('ffc0', 0, 'hex') + 5);
  return copy;
}

describe.each([
  ['4:2:0', 3, {}],
  ['4:4:4', 3, { chromaSubsampling: '4:4:4', quality: 100 }],
  ['the standard tables', 3, { optimiseCoding: false }],
  ['grey', 1, {}],
])('a JPEG in %s', (_, channels, options) => {
  let jpeg;
  beforeAll(async () => (jpeg = await jpegOf(91, 67, options, channels)));

  test('may have padding after its last block', async () => {
    const png = await pngOf(jpeg);
    expect(await verdictOf(jpeg, png)).toBe('preserved');
    expect(await verdictOf(atEnd(jpeg, Buffer.alloc(600)), png)).toBe('preserved');
    expect(await verdictOf(atEnd(jpeg, NOISE.subarray(0, 200)), png)).toBe('preserved');
  });

  test.each([
    ['data after its last block', () => atEnd(jpeg, NOISE.subarray(0, 270))],
    ['rows below the height that it states', () => withHeight(jpeg, 32)],
    ['a segment after its scan', () => atEnd(jpeg, segment(0xf1, NOISE))],
    ['a second scan', () => atEnd(jpeg, jpeg.subarray(jpeg.indexOf('ffda', 0, 'hex'), -2))],
    [
      'tables that others replace',
      () =>
        atStart(
          jpeg,
          ...[1, 2, 3, 4, 5].map((n) => segment(0xdb, [0], NOISE.subarray(64 * n, 64 * n + 64))),
        ),
    ],
    [
      'data in its list of pictures',
      () => atStart(jpeg, segment(0xe2, 'MPF\0', tiffOf([{ 45056: 1 }]), NOISE)),
    ],
  ])('may not lose %s', async (_, make) => {
    const file = make();
    expect(await verdictOf(file, await pngOf(file))).toBe('undetermined');
    expect(await verdictOf(file, file)).toBe('preserved');
  });
});

test('a frame of Motion JPEG, which leaves out the standard tables, is followed to its end', async () => {
  const jpeg = await jpegOf(64, 64, { optimiseCoding: false });
  const [tables, scan] = ['ffc4', 'ffda'].map((marker) => jpeg.indexOf(marker, 0, 'hex'));
  const frame = bytes(jpeg.subarray(0, tables), jpeg.subarray(scan));
  expect(await verdictOf(frame, jpeg)).toBe('preserved');
  expect(await verdictOf(atEnd(frame, NOISE), jpeg)).toBe('undetermined');
});

test('a target may have a surplus', async () => {
  const jpeg = await jpegOf(32, 32);
  expect(await verdictOf(jpeg, atEnd(jpeg, NOISE))).toBe('preserved');
});

test('extract and compare give a surplus as other data', async () => {
  const jpeg = await jpegOf(32, 32);
  const [object] = (await extract(atEnd(jpeg, NOISE))).objects;
  expect(valuesOf(object).otherData).toMatch(/^image data that is not shown=sha256:/);
  const similarity = async (source) => (await compare(source, jpeg)).sets[0].similarity;
  expect(await similarity(jpeg)).toBe(1);
  expect(await similarity(atEnd(jpeg, NOISE))).toBeLessThan(1);
});

describe.each([
  ['new', 7],
  ['old', 6],
])('the second strip of a TIFF in %s-style JPEG', (_, code) => {
  let strip;
  beforeAll(async () => (strip = await jpegOf(64, 48, {}, 1)));
  const file = (second, height = 96) =>
    tiffOf([
      imageOf(64, height, [], {
        259: code,
        273: { pieces: [strip, second] },
        278: 48,
        279: [strip.length, second.length],
      }),
    ]);

  test.each([
    ['padding', 'preserved', () => bytes(strip, Buffer.alloc(600))],
    ["an encoder's remark", 'preserved', () => atStart(strip, segment(0xfe, 'Lavc59.37.100'))],
    ['data after its end', 'undetermined', () => bytes(strip, NOISE)],
    ['data after its last block', 'undetermined', () => atEnd(strip, NOISE)],
    ['a comment', 'undetermined', () => atStart(strip, segment(0xfe, 'Box 9'))],
    ['application data', 'undetermined', () => atStart(strip, segment(0xe5, 'Box 9'))],
  ])('that loses %s is %s', async (_, verdict, make) => {
    expect(await verdictOf(file(make()), file(strip))).toBe(verdict);
  });

  test('may reach below the image with rows of the first, and not with its own', async () => {
    const shown = async (tiff) => {
      const [{ bytes: samples }] = (await extract(tiff)).objects[0].normData;
      return tiffOf([imageOf(64, 56, samples)]);
    };
    const [stale, cut] = [file(strip, 56), file(await jpegOf(64, 48, {}, 1), 56)];
    expect(await verdictOf(stale, await shown(stale))).toBe('preserved');
    expect(await verdictOf(cut, await shown(cut))).toBe('undetermined');
  });
});

describe('a thumbnail that is dropped', () => {
  const picture = (side) =>
    sharp(Buffer.of(0, 90, 160, 255), { raw: { width: 2, height: 2, channels: 1 } })
      .resize(side)
      .jpeg()
      .toBuffer();
  const inExif = (data, more = {}) =>
    segment(
      0xe1,
      'Exif\0\0',
      tiffOf([{ 274: 1 }, { 513: { pieces: [data] }, 514: data.length, ...more }]),
    );
  const inXmp = (data) =>
    segment(
      0xe1,
      'http://ns.adobe.com/xap/1.0/\0',
      xmpPacket(
        `<a:Thumbnails><r:Alt><r:li g:image="${data.toString('base64')}"/></r:Alt></a:Thumbnails>`,
        'xmlns:a="http://ns.adobe.com/xap/1.0/" xmlns:g="http://ns.adobe.com/xap/1.0/g/img/"',
      ),
    );
  const inResources = (data) =>
    segment(0xed, 'Photoshop 3.0\0', photoshopResource(1036, bytes(Buffer.alloc(28), data)));

  test.each([
    ['Exif', inExif],
    ['XMP', inXmp],
    ["Photoshop's resources", inResources],
  ])('from %s must hold its picture and no more', async (_, wrap) => {
    const [image, small] = [await picture(128), await picture(48)];
    const verdictFor = (data) => verdictOf(atStart(image, wrap(data)), image);
    expect(await verdictFor(small)).toBe('preserved');
    expect(await verdictFor(small.subarray(0, -2))).toBe('preserved');
    expect(await verdictFor(await jpegOf(48, 48))).toBe('changed');
    expect(await verdictFor(bytes(small, NOISE))).toBe('undetermined');
    expect(await verdictFor(atStart(small, segment(0xe5, NOISE)))).toBe('undetermined');
    expect(await verdictFor(bytes(u16(0), small.subarray(2)))).toBe('undetermined');
  });

  test.each([
    ['its resolution', 'preserved', { 296: 2 }],
    ['rights of its own', 'undetermined', { 33432: 'CC BY 4.0' }],
    ['a large field', 'undetermined', { 65000: NOISE }],
  ])('with %s is %s', async (_, verdict, fields) => {
    const [image, small] = [await picture(128), await picture(48)];
    expect(await verdictOf(atStart(image, inExif(small, fields)), image)).toBe(verdict);
  });
});

test("a PDF's picture may not lose data after its last block", async () => {
  const jpeg = await jpegOf(32, 32);
  const entries =
    '/Width 32 /Height 32 /ColorSpace /DeviceRGB /BitsPerComponent 8 /Filter /DCTDecode';
  const verdictFor = async (source) =>
    (await verifyUnder('text', imagePdf(source, entries), imagePdf(jpeg, entries))).verdict;
  expect(await verdictFor(atEnd(jpeg, Buffer.alloc(600)))).toBe('preserved');
  expect(await verdictFor(atEnd(jpeg, NOISE))).toBe('undetermined');
});

test('an MPO that counts too few pictures no longer shows its second', async () => {
  const jpeg = await jpegOf(16, 16);
  function mpo(count, offset = 0) {
    const list = bytes(Buffer.alloc(24), u32(offset), u32(0));
    const first = atStart(jpeg, segment(0xe2, 'MPF\0', tiffOf([{ 45057: count, 45058: list }])));
    // The list counts from its own TIFF header, which is 10 bytes into the file.
    return offset ? bytes(first, jpeg) : mpo(count, first.length - 10);
  }
  expect(await verdictOf(mpo(2), mpo(2))).toBe('preserved');
  expect(await verdictOf(mpo(2), mpo(1))).toBe('changed');
});
