import { deflateSync } from 'node:zlib';
import { bytes, u32 } from '../../support/picture-metadata';
import { chunk, pngOf } from '../../support/png';
import { matrixProfile } from '../../support/srgb';
import { imageOf, tiffOf } from '../../support/tiff';
import { verifyUnder } from '../../support/verify';

const png = (...chunks) =>
  pngOf(
    chunk('IHDR', u32(1), u32(1), [8, 2, 0, 0, 0]),
    ...chunks.flat(),
    chunk('IDAT', deflateSync(bytes([0, 7, 8, 9]))),
  );
const tiff = (fields) => tiffOf([imageOf(1, 1, [7, 8, 9], { 262: 2, 277: 3, ...fields })]);
const profile = (colours = {}) => chunk('iCCP', 'p\0\0', deflateSync(matrixProfile('p', colours)));
const codePoints = (...codes) => chunk('cICP', [...codes, 0, 1].slice(0, 4));
const gamma = (value) => chunk('gAMA', u32(value));
const primaries = (...numbers) => chunk('cHRM', ...[31270, 32900, ...numbers].map(u32));
const power = (exponent) => [exponent, 1, 0, 0, 0];

// The colorants under D50 are from Adobe's specification of its RGB, and the ICC's of Display P3.
const ADOBE = {
  curve: power(563 / 256),
  red: [0.60974, 0.31111, 0.01947],
  green: [0.20528, 0.62567, 0.06087],
  blue: [0.14919, 0.06322, 0.74457],
};
const P3 = {
  red: [0.5151, 0.2412, -0.0011],
  green: [0.292, 0.6922, 0.0419],
  blue: [0.1571, 0.0666, 0.7841],
};
const ADOBE_PRIMARIES = primaries(64000, 33000, 21000, 71000, 15000, 6000);
const P3_PRIMARIES = primaries(68000, 32000, 26500, 69000, 15000, 6000);
const ADOBE_CHUNKS = [ADOBE_PRIMARIES, gamma(45471)];
const ADOBE_IN_EXIF = tiff({ 34665: { directory: { 40961: 2 } } });

const verdictOf = async (source, target) => (await verifyUnder('raster', source, target)).verdict;

test.each([
  ['sRGB gained', png(), png(codePoints(1, 13)), 'preserved'],
  ['sRGB gained with its profile', png(), png(codePoints(1, 13), profile()), 'preserved'],
  ['sRGB with its usual gamma', png(), png(codePoints(1, 13), gamma(45455)), 'preserved'],
  ['sRGB in place of its profile', png(profile()), png(codePoints(1, 13)), 'preserved'],
  ['P3 as primaries', png(codePoints(12, 13)), png(P3_PRIMARIES), 'preserved'],
  ['P3 as a profile', png(codePoints(12, 13)), png(profile(P3)), 'preserved'],
  [
    'P3 dropped beside a profile',
    png(codePoints(12, 13), profile(P3)),
    png(profile(P3)),
    'preserved',
  ],
  ['P3 lost', png(codePoints(12, 13)), png(), 'changed'],
  ['P3 in place of sRGB', png(profile()), png(codePoints(12, 13)), 'changed'],
  ['linear light gained', png(), png(codePoints(1, 8)), 'changed'],
  ['PQ as HLG', png(codePoints(9, 16)), png(codePoints(9, 18)), 'changed'],
  [
    'sRGB against the profile',
    png(profile(P3)),
    png(codePoints(1, 13), profile(P3)),
    'undetermined',
  ],
  ['sRGB against the gamma', png(gamma(1e5)), png(codePoints(1, 13), gamma(1e5)), 'undetermined'],
  ['P3 against an sRGB chunk', png(), png(codePoints(12, 13), chunk('sRGB', [0])), 'undetermined'],
  ['a narrow range', png(), png(codePoints(1, 13, 0, 0)), 'undetermined'],
  ['unknown primaries lost', png(codePoints(22, 13)), png(), 'undetermined'],
])('cICP: %s', async (_, source, target, verdict) =>
  expect(await verdictOf(source, target)).toBe(verdict),
);

test.each([
  ['a gamma', png(gamma(45455)), png(profile({ curve: power(2.2) })), 'preserved'],
  ['primaries and a gamma', png(ADOBE_CHUNKS), png(profile(ADOBE)), 'preserved'],
  ['the same, the other way', png(profile(ADOBE)), png(ADOBE_CHUNKS), 'preserved'],
  ['the same, beside it', png(profile(ADOBE), ADOBE_CHUNKS), png(profile(ADOBE)), 'preserved'],
  ['Adobe RGB in Exif', ADOBE_IN_EXIF, png(profile(ADOBE)), 'preserved'],
  ['Exif alone, which few programs heed', png(profile(ADOBE)), ADOBE_IN_EXIF, 'changed'],
  ['primaries without the gamma', png(profile(ADOBE)), png(ADOBE_PRIMARIES), 'changed'],
  ['a gamma without the primaries', png(profile(ADOBE)), png(gamma(45471)), 'changed'],
  ['nothing', png(), png(profile({ curve: power(2.2) })), 'changed'],
  ['another gamma', png(gamma(45455)), png(profile({ curve: power(2.22) })), 'changed'],
  ['other primaries', png(P3_PRIMARIES, gamma(45471)), png(profile(ADOBE)), 'changed'],
  ['a contradiction beside it', png(ADOBE_CHUNKS), png(profile(ADOBE), gamma(1e5)), 'changed'],
])('a profile against %s', async (_, source, target, verdict) =>
  expect(await verdictOf(source, target)).toBe(verdict),
);

describe('a transfer function', () => {
  // The default of TIFF 6.0, section 20, has an exponent of 2.2.
  const table = (bits, exponent) =>
    Array.from({ length: 2 ** bits }, (_, n) =>
      Math.floor((n / (2 ** bits - 1)) ** exponent * 65535 + 0.5),
    );
  const image = (bits, values) =>
    tiffOf([
      imageOf(1, 1, Buffer.alloc(Math.ceil((3 * bits) / 8)), {
        258: [bits, bits, bits],
        262: 2,
        277: 3,
        301: values && { type: 3, values },
      }),
    ]);

  test.each([
    [4, [2.2], 'preserved'],
    [8, [2.2], 'preserved'],
    [8, [2.2, 2.2, 2.2], 'preserved'],
    [16, [2.2], 'preserved'],
    [8, [1.8], 'changed'],
    [8, [2.2, 2.2, 2.21], 'changed'],
  ])('of %d bits with exponents %j, added or dropped, is %s', async (bits, exponents, verdict) => {
    const tables = exponents.flatMap((exponent) => table(bits, exponent));
    expect(await verdictOf(image(bits), image(bits, tables))).toBe(verdict);
    expect(await verdictOf(image(bits, tables), image(bits))).toBe(verdict);
  });
});

describe('a relative rendering intent', () => {
  const RELATIVE = png(chunk('sRGB', [1]));
  const intents = async (source) =>
    (await verifyUnder('raster', source, RELATIVE)).losses.filter((each) => /intent/.test(each));

  test.each([
    ['nothing', png()],
    ["sRGB's gamma", png(gamma(45455))],
    ["sRGB's profile", png(profile())],
  ])('may be gained by a source that states %s', async (_, source) =>
    expect(await verdictOf(source, RELATIVE)).toBe('preserved'),
  );

  test.each([
    ['perceptual', png(chunk('sRGB', [0]))],
    ['none', png(P3_PRIMARIES)],
  ])('is otherwise a change from %s', async (before, source) =>
    expect(await intents(source)).toEqual([
      `colour profile (rendering intent): ${before} became relativeColorimetric`,
    ]),
  );
});

test('lossless YCbCr is changed even by the right RGB, which will do for dissemination', async () => {
  // TIFF 6.0, section 21: R = Y + 1.402 Cr, B = Y + 1.772 Cb, G = (Y - 0.114 B - 0.299 R) / 0.587.
  const pixel = (samples, more) => tiffOf([imageOf(1, 1, samples, { 277: 3, ...more })]);
  const studio = { type: 5, values: [16, 235, 128, 240, 128, 240].flatMap((code) => [code, 1]) };
  for (const [ycbcr, more, rgb] of [
    [[100, 148, 98], {}, [58, 115, 135]],
    [[235, 128, 128], { 532: studio }, [255, 255, 255]],
    [[89, 128, 184], { 532: studio }, [174, 40, 85]],
  ]) {
    const files = [pixel(ycbcr, { 262: 6, 530: [1, 1], ...more }), pixel(rgb, { 262: 2 })];
    expect((await verifyUnder('raster', ...files)).losses).toEqual([
      'pixels: YCbCr samples became RGB, which cannot be undone, and the source is not known to be lossy',
    ]);
    expect((await verifyUnder('raster', ...files, 'dissemination')).verdict).toBe('preserved');
  }
});

test.each([
  [[9, 0, 2, 255], 'pixels: 1 of 4 samples differs, only in fully transparent pixels'],
  [[9, 0, 3, 255], 'pixels: 2 of 4 samples differ'],
  [[9, 1, 2, 255], 'pixels: 2 of 4 samples differ'],
])('grey and alpha of 1 0 2 255 as %j', async (samples, finding) => {
  const image = (each) => tiffOf([imageOf(2, 1, each, { 277: 2, 338: 2 })]);
  const { losses } = await verifyUnder('raster', image([1, 0, 2, 255]), image(samples));
  expect(losses[0]).toBe(finding);
});
