import { deflateSync } from 'node:zlib';
import { extract, normDataOf, sha256, valuesOf } from '../../support/extract';
import { imageOf, tiffOf } from '../../support/tiff';

const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');
const bits = (text) =>
  text
    .replaceAll(' ', '')
    .match(/.{1,8}/g)
    .map((byte) => parseInt(byte.padEnd(8, '0'), 2));
const lzw = (...codes) => bits(codes.map((code) => code.toString(2).padStart(9, '0')).join(''));
const first = async (image, options) => (await extract(tiffOf([image], options))).objects[0];
const rgb = { 262: 2, 277: 3 };
const fax = (compression) => ({ 258: 1, 259: compression, 262: 0 });

describe('the normal form', () => {
  test.each([
    ['padded 2-bit rows', imageOf(3, 2, bits('00011000 111001'), { 258: 2 }), '0055aa ffaa55'],
    ['12 bits', imageOf(2, 1, hex('800fff'), { 258: 12 }), '8008 ffff'],
    [
      '5, 6 and 5 bits',
      imageOf(1, 1, bits('11111 100000 00001'), { ...rgb, 258: [5, 6, 5] }),
      'ff8208',
    ],
    ['the low bit first', imageOf(3, 1, [0b011], { 258: 1, 266: 2 }), 'ffff00'],
    ['white as zero, with alpha', imageOf(1, 1, [1, 2], { 262: 0, 277: 2, 338: 2 }), 'fe02'],
    ['alpha before another channel', imageOf(1, 1, [1, 2, 3], { 277: 3, 338: [2, 0] }), '010302'],
    ['signed a* and b*', imageOf(1, 1, [9, 0, 255], { 262: 8, 277: 3 }), '09807f'],
    [
      'subsampled chroma',
      imageOf(3, 1, hex('01020000 0a0b 03000000 0c0d'), { 262: 6, 277: 3 }),
      '010a0b 020a0b 030c0d',
    ],
    ['PackBits', imageOf(5, 1, hex('fe07 80 010809'), { 259: 32773 }), '0707070809'],
    ['LZW', imageOf(6, 1, lzw(256, 7, 258, 8, 258, 257), { 259: 5 }), '070707080707'],
    ['CCITT run lengths', imageOf(4, 2, bits('0111 11 00 1011'), fax(2)), 'ffff0000 ffffffff'],
    ['Group 4', imageOf(4, 2, bits('001 0111 11 010 1'), fax(4)), 'ffff0000 ff000000'],
    [
      'the floating-point predictor',
      imageOf(2, 1, deflateSync(hex('3f014080 00000000')), { 258: 32, 259: 8, 317: 3, 339: 3 }),
      '3f800000 40000000',
    ],
  ])('of %s', async (_, image, expected) => {
    expect(normDataOf(await first(image))).toEqual(hex(expected));
  });

  test('is big-endian, and the predictor carries between bytes', async () => {
    const image = imageOf(2, 1, deflateSync(hex('ff01 0200')), { 258: 16, 259: 8, 317: 2, 339: 2 });
    const object = await first(image, { littleEndian: true });
    expect(normDataOf(object)).toEqual(hex('01ff 0201'));
    expect(valuesOf(object).normDataLayout).toBe('grey_signed16');
  });

  test.each([
    [0x1212, undefined],
    [0x1200, undefined],
    [0x1234, sha256(hex('0000 0000 0000 1234 0000 0000'))],
  ])('of the palette entry %d loses nothing', async (red, digest) => {
    const object = await first(
      imageOf(2, 1, [0x40], { 258: 1, 262: 3, 320: [0, red, 0, 0, 0, 0] }),
    );
    expect(normDataOf(object)).toEqual(hex('000000 120000'));
    expect(valuesOf(object).exactSamplesDigest).toBe(digest);
  });
});

test('pages come first, then sub-images', async () => {
  const preview = { directory: imageOf(1, 1, [3], { 254: 1 }) };
  const pages = [imageOf(1, 1, [1], { 330: preview }), imageOf(1, 1, [2])];
  const { objects, format } = await extract(tiffOf(pages));
  expect(format.puid).toBe('fmt/353');
  expect(objects.map((object) => normDataOf(object)[0])).toEqual([1, 2, 3]);
  expect(valuesOf(objects[2])).toMatchObject({
    subImageOf: '.:o1',
    subfileType: 'reducedResolutionImage',
  });
  expect(valuesOf(objects[0])).not.toHaveProperty('otherData');
  expect(valuesOf(objects[0])).not.toHaveProperty('resolutionUnit');
});

test('metadata, private fields and stray bytes all show', async () => {
  const iptc = Buffer.from('\x1c\x02\x05\0\x03Map', 'latin1');
  const image = imageOf(1, 1, [0], {
    282: { type: 5, values: [11811, 100] },
    296: 3,
    33723: [iptc.readUInt32LE(0), iptc.readUInt32LE(4)],
    34735: [1, 1, 0, 0],
    65001: 'shelf 4',
  });
  const file = Buffer.concat([tiffOf([image], { littleEndian: true }), Buffer.from('more')]);
  expect(valuesOf((await extract(file)).objects[0])).toMatchObject({
    resolutionX: '11811/100',
    resolutionUnit: 'centimeter',
    IPTC_Metadata: expect.stringMatching(/=Map$/),
    exif: ['GeoKeyDirectory=1 1 0 0', 'Tag65001=shelf 4'],
    otherData: `unreferenced bytes=sha256:${sha256('more')}`,
  });
});

describe('refuses', () => {
  const badChecksum = deflateSync(Buffer.alloc(4));
  badChecksum[badChecksum.length - 1] ^= 1;

  test.each([
    [imageOf(2, 2, [1, 2, 3]), /image 1: strip 1: too little data: 3 of 4/],
    [imageOf(2, 2, [1, 2, 3, 4], { 273: 0 }), /too little data: 0 of 4/],
    [imageOf(2, 2, [1, 2, 3, 4], { 273: 9999 }), /ends early: strip 1/],
    [imageOf(2, 2, [1, 2], { 278: 1 }), /needs 2 strips/],
    [imageOf(2, 2, lzw(256, 1, 257), { 259: 5 }), /too little data: 1 of 4/],
    [imageOf(2, 2, lzw(256, 1, 259), { 259: 5 }), /LZW code 259/],
    [imageOf(2, 2, lzw(256, 258), { 259: 5 }), /LZW code 258/],
    [imageOf(2, 2, hex('030102'), { 259: 32773 }), /too little data: 2 of 4/],
    [imageOf(2, 2, deflateSync(Buffer.alloc(3)), { 259: 8 }), /too little data: 3 of 4/],
    [imageOf(2, 2, badChecksum, { 259: 8 }), /damaged Deflate/],
    [imageOf(4, 2, bits('1'), fax(4)), /too little data: 1 of 2/],
    [imageOf(4, 1, bits('1100'), fax(2)), /row 1 of the CCITT data is too long/],
    [imageOf(1, 1, [0], { 259: 6, 512: 14 }), /old-style JPEG that is lossless/],
    [imageOf(1, 1, [0], { 262: 32803 }), /camera raw/],
    [imageOf(1, 1, [0], { 262: undefined }), /PhotometricInterpretation is missing/],
    [imageOf(1, 1, [0], { 262: 3 }), /palette has 0 values/],
    [imageOf(1, 1, [0], { 262: 2 }), /do not fit truecolour/],
    [imageOf(1, 1, [0], { 258: 24 }), /24-bit unsigned/],
    [imageOf(0, 1, [0]), /cannot be 0 by 1/],
    [imageOf(4e9, 4e9, [0]), /--max-pixels/],
    [imageOf(1, 1, [0], { 322: 0, 323: 0 }), /tile cannot be empty/],
    [imageOf(1, 9, [0], { 259: 5, 322: 4e9, 323: 16 }), /--max-inflated-bytes/],
  ])('case %#', async (image, cause) => {
    await expect(first(image)).rejects.toThrow(cause);
  });

  test('directories that loop', async () => {
    await expect(first(imageOf(1, 1, [0]), { loop: true })).rejects.toThrow(/form a loop/);
  });

  test('a file cut off anywhere', async () => {
    const file = tiffOf([imageOf(2, 1, [1, 2]), imageOf(1, 1, [3])]);
    for (let length = 4; length < file.length; length++) {
      await expect(extract(file.subarray(0, length))).rejects.toThrow(/ends early/);
    }
  });
});
