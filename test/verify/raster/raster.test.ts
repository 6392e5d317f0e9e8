import { readFileSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import { DESCRIPTIVE, NAMED } from '../../../src/xcl/crosswalk';
import { shippedProfile, shippedProfilePath } from '../../../src/verify/profile';
import { bytes, iccProfile, u32 } from '../../support/picture-metadata';
import { chunk, pngOf } from '../../support/png';
import { matrixProfile } from '../../support/srgb';
import { imageOf, tiffOf } from '../../support/tiff';
import { verifyUnder } from '../../support/verify';

const lossesOf = async (source, target, community = undefined) =>
  (await verifyUnder('raster', source, target, community)).losses;

const png = (...chunks) =>
  pngOf(
    chunk('IHDR', u32(2), u32(1), [8, 0, 0, 0, 0]),
    ...chunks,
    chunk('IDAT', deflateSync(bytes([0, 7, 9]))),
  );
const tiff = (fields = {}) => tiffOf([imageOf(2, 1, [7, 9], fields)]);
const ratios = (...numbers) => ({
  type: 5,
  values: numbers.flatMap((n) => [Math.round(n * 1e5), 1e5]),
});
const dots = (x, unit = 2, y = x) => tiff({ 282: ratios(x), 283: ratios(y), 296: unit });
const physical = (x, unit = 1, y = x) => png(chunk('pHYs', u32(x), u32(y), [unit]));
const gamma = (value) => chunk('gAMA', u32(value));
const primaries = (...numbers) =>
  chunk(
    'cHRM',
    numbers.flatMap((n) => u32(Math.round(n * 1e5))),
  );
const SRGB = [0.3127, 0.329, 0.64, 0.33, 0.3, 0.6, 0.15, 0.06];
const ADOBE = SRGB.with(4, 0.21).with(5, 0.71);
const profiled = (name) => tiff({ 34675: iccProfile(name) });

/** A PDF of one page that draws the usual two pixels by a matrix. */
function pdf(matrix, page = '', image = '') {
  const stream = (entries, data) =>
    `<<${entries}/Length ${data.length}>>stream\n${data}\nendstream`;
  const objects = [
    '<</Type/Catalog/Pages 2 0 R>>',
    '<</Type/Pages/Kids[3 0 R]/Count 1>>',
    `<</Type/Page/Parent 2 0 R/MediaBox[0 0 9 9]${page}/Contents 4 0 R/Resources<</XObject<</I 5 0 R>>>>>>`,
    stream('', matrix && `${matrix} cm /I Do`),
    stream(
      `/Subtype/Image/Width 2/Height 1/BitsPerComponent 8/ColorSpace/DeviceGray${image}`,
      '\x07\x09',
    ),
  ];
  let [file, table] = ['%PDF-1.4\n', 'xref\n0 6\n0000000000 65535 f \n'];
  for (const [n, object] of objects.entries()) {
    table += `${String(file.length).padStart(10, '0')} 00000 n \n`;
    file += `${n + 1} 0 obj\n${object}\nendobj\n`;
  }
  return bytes(file, table, `trailer\n<</Size 6/Root 1 0 R>>\nstartxref\n${file.length}\n%%EOF\n`);
}

test.each([
  ['300 per inch as 11811 per metre', dots(300), physical(11811)],
  ['72 per inch cut to 2834 per metre', dots(72), physical(2834)],
  ['300 per inch as 118.11 per centimetre', dots(300), dots(118.11, 3)],
  ['square pixels left unsaid', physical(1, 0), tiff()],
  ['an aspect ratio in other numbers', physical(2, 0, 1), dots(144, 1, 72)],
  ['a resolution added', tiff(), dots(72)],
  ['upright left unsaid', tiff({ 274: 1 }), png()],
  ["sRGB's gamma and primaries added", tiff(), png(gamma(45455), primaries(...SRGB))],
  ['sRGB left unsaid', png(chunk('sRGB', [0]), gamma(45455)), tiff()],
  ['an sRGB profile added', tiff(), tiff({ 34675: matrixProfile('sRGB') })],
  [
    'primaries in another format',
    png(primaries(...ADOBE)),
    tiff({ 318: ratios(...ADOBE.slice(0, 2)), 319: ratios(...ADOBE.slice(2)) }),
  ],
  ['gamma in Exif', png(gamma(50000)), tiff({ 42240: ratios(2) })],
  ['a page of a PDF', dots(36), pdf('4 0 0 2 0 0')],
  ['a turn made by the page', tiff({ 274: 6 }), pdf('4 0 0 2 0 0', '/Rotate 90')],
  ['a turn made by the matrix', tiff({ 274: 8 }), pdf('0 4 -2 0 2 0')],
  ['a mirror made by the matrix', tiff({ 274: 5 }), pdf('0 -4 -2 0 2 4')],
])('%s is no loss', async (_, source, target) =>
  expect(await lossesOf(source, target)).toEqual([]),
);

test.each([
  ['resolution: 300 per inch became 299', dots(300), dots(299)],
  ['resolution: 300 per inch became 301', dots(300), dots(301)],
  ['resolution: 300 per inch became 300 by 150', dots(300), dots(300, 2, 150)],
  ['resolution: 300 per inch became 300 per centimetre', dots(300), dots(300, 3)],
  ['resolution: 300 per inch became 299.72', dots(300), physical(11800)],
  ['resolution: 300 per inch became an aspect ratio of 300 to 300', dots(300), dots(300, 1)],
  ['resolution: an aspect ratio of 2 to 1 was lost', physical(2, 0, 1), png()],
  ['resolution: none became 200 by 100 per inch', tiff(), dots(200, 2, 100)],
  ['resolution: 36 per inch became 18', dots(36), pdf('8 0 0 4 0 0')],
  ['orientation: upright became turned by 180 degrees', png(), tiff({ 274: 3 })],
  ['orientation: upright became mirrored left to right', png(), pdf('-4 0 0 2 4 0')],
  ['orientation: upright became turned left', png(), pdf('4 0 0 2 0 0', '/Rotate 270')],
  ['gamma lost: it was 1', png(gamma(100000)), tiff()],
  ['gamma lost: it was 1', png(gamma(100000)), png(gamma(100000), chunk('sRGB', [0]))],
  ['gamma: none became 1', tiff(), png(gamma(100000))],
  ['gamma: 0.45455 became 0.55556', png(gamma(45455)), png(gamma(55556))],
  ['gamma (transfer function) added', tiff(), tiff({ 301: [0, 9] })],
  ['gamma (grey response curve) lost', tiff({ 291: [0, 9] }), tiff()],
  ['colour profile lost: it was Scanner', profiled('Scanner'), png()],
  ['colour profile: Scanner became Screen', profiled('Scanner'), profiled('Screen')],
  ['colour profile: none became sRGB linear', tiff(), profiled('sRGB linear')],
  [
    'colour profile (primaries) lost: it was 0.64 0.33 0.21 0.71 0.15 0.06',
    png(primaries(...ADOBE)),
    png(),
  ],
  ['colour profile (rendering intent) lost: it was saturation', png(chunk('sRGB', [2])), png()],
  [
    'colour profile (encoding) lost: it was Adobe RGB',
    tiff({ 34665: { directory: { 40965: { directory: { 1: 'R03' } } } } }),
    png(),
  ],
  [
    'colour profile (YCbCr coefficients): none became 0.2126 0.7152 0.0722',
    tiff(),
    tiff({ 529: ratios(0.2126, 0.7152, 0.0722) }),
  ],
  [
    'colour profile: the target has colour data that is not interpreted (cICP)',
    png(),
    png(chunk('cICP', [9, 16, 9, 0])),
  ],
  ['transparency: alpha channel removed', png(chunk('tRNS', [0, 7])), png()],
  ['transparency: alpha added to an opaque image', png(), png(chunk('tRNS', [0, 7]))],
  [
    'transparency: the target has a mask that is not interpreted',
    png(),
    pdf('4 0 0 2 0 0', '', '/Mask[7 7]'),
  ],
  ['pixels: the target has no image', png(), pdf('')],
  ['pixels: the target has no image', png(), bytes('A note in place of the picture.')],
])('%s', async (finding, source, target) =>
  expect(await lossesOf(source, target)).toContain(finding),
);

test('a lost background colour or sBIT is reported and tolerated', async () => {
  const source = png(chunk('sBIT', [5]), chunk('bKGD', [0, 9]));
  const { verdict, findings } = await verifyUnder('raster', source, png());
  expect([verdict, ...findings.map(({ message }) => message)]).toEqual([
    'preserved',
    'background colour lost: it was 9 9 9',
    'significant bits lost: it was 5',
  ]);
});

describe('pages', () => {
  /** A page for each capital, a thumbnail for `t`, and for `M` a page that is marked as one. */
  const book = (letters) =>
    tiffOf(
      [...letters].map((letter) =>
        letter === 't'
          ? imageOf(1, 1, [33], { 254: 1 })
          : imageOf(2, 1, [0, letter.charCodeAt(0)], { 254: letter === 'M' ? 1 : 2 }),
      ),
    );

  test.each([
    ['ABC', 'AC', ['pages: page 2 of 3 is missing']],
    ['ABC', 'BC', ['pages: page 1 of 3 is missing']],
    ['AAA', 'AA', ['pages: page 3 of 3 is missing']],
    ['AB', 'AXB', ['pages: page 2 of the target was added']],
    [
      'ABC',
      'ACB',
      ['pages: reordered, page 2 became page 3', 'pages: reordered, page 3 became page 2'],
    ],
    ['ABC', 'AXC', ['page 2: 1 of 2 samples differs']],
    ['ABA', 'AAA', ['page 2: 1 of 2 samples differs']],
    ['ABCD', 'XCD', ['page 1: 1 of 2 samples differs', 'pages: page 2 of 4 is missing']],
    ['AtBt', 'AB', []],
    ['tA', 'A', []],
    ['A', 'At', []],
    ['AM', 'A', ['pages: page 2 of 2 is missing']],
  ])('%s to %s', async (from, to, losses) =>
    expect(await lossesOf(book(from), book(to))).toEqual(losses),
  );

  const frame = (delay) => [
    0x21,
    0xf9,
    4,
    0,
    delay,
    0,
    0,
    0,
    0x2c,
    0,
    0,
    0,
    0,
    1,
    0,
    1,
    0,
    0,
    2,
    2,
    0x44,
    1,
    0,
  ];
  const gif = (repeats, ...delays) =>
    bytes(
      'GIF89a',
      [1, 0, 1, 0, 0x80, 0, 0, 0, 0, 0, 9, 9, 9],
      '!',
      [255, 11],
      'NETSCAPE2.0',
      [3, 1, repeats, 0, 0],
      ...delays.map(frame),
      ';',
    );

  test.each([
    [gif(0, 10, 20), []],
    [gif(0, 10, 30), ['frame 2: frame delay: 0.2 seconds became 0.3 seconds']],
    [gif(2, 10, 20), ['loop count: for ever became 3 times']],
    [gif(0, 10), ['frames: frame 2 of 2 is missing']],
  ])('of an animation %#', async (target, losses) =>
    expect(await lossesOf(gif(0, 10, 20), target)).toEqual(losses),
  );
});

describe('a copy for dissemination', () => {
  const SIDE = 256;
  const scan = (change) =>
    tiffOf([
      imageOf(
        SIDE,
        SIDE,
        Array.from({ length: SIDE ** 2 }, (_, n) =>
          change(40 + ((n * 7) % 100), n % SIDE, Math.floor(n / SIDE)),
        ),
      ),
    ]);
  const source = scan((value) => value);

  test('may have a little noise, which the archive does not allow', async () => {
    const noisy = scan((value, x) => value + (x % 3));
    expect(await lossesOf(source, noisy, 'dissemination')).toEqual([]);
    expect(await lossesOf(source, noisy)).toEqual(['pixels: 43,520 of 65,536 samples differ']);
  });

  test('may not have a small area destroyed', async () => {
    const blotted = scan((value, x, y) => (x >= 248 && y >= 248 ? value + 102 : value));
    // A quarter of a block is off by 0.4 of the range: 10 log(1 / 0.04).
    expect(await lossesOf(source, blotted, 'dissemination')).toEqual([
      'PSNR of the worst block: 13.98 dB; allowed: at least 20 dB',
    ]);
  });

  test('is not passed when its error cannot be measured', async () => {
    const { verdict } = await verifyUnder('raster', tiff(), tiff({ 339: 2 }), 'dissemination');
    expect(verdict).toBe('undetermined');
  });
});

test('the shipped profile is valid as a user would pass it back', async () => {
  const profile = readFileSync(shippedProfilePath('raster'), 'utf8');
  const { verdict, properties } = await verifyUnder(profile, png(), tiff());
  expect(verdict).toBe('preserved');
  expect(properties.filter(({ outcome }) => outcome === 'unmeasured')).toEqual([]);
});

test('every property of an image is judged, or is known to be storage', async () => {
  const { properties } = await shippedProfile('raster');
  const named = properties.flatMap(({ measures }) => measures.flatMap((each) => each.properties));
  const metadata = [...DESCRIPTIVE.keys(), ...NAMED.keys(), 'textualAnnotation', 'textData'];
  const inSamples = `normDataLayout exactSamplesDigest bitsPerSample bitsPerSampleRed
    bitsPerSampleGreen bitsPerSampleBlue samplesPerPixel colourSpaceName colourPalette numberOfInks
    minSampleValue maxSampleValue paletteHistogram`;
  const storage = `formatPuid formatVersion compressionAlgorithm filter interlace byteOrder fillOrder
    planarConfiguration rowsPerStrip stripByteCount tileWidth tileLength tileByteCounts
    reversibleWavelet creationSoftware documentModificationDate thresholding cellWidth cellHeight
    suggestedPaletteRGB suggestedPaletteSampleDepth suggestedPaletteAlpha suggestedPaletteFrequency`;
  const known = new Set([...named, ...metadata, ...`${inSamples} ${storage}`.split(/\s+/)]);
  const emitted = 'bmp gif j2c jp2 jpeg pbm pcx png ppm psd tga tiff xbm xpm'
    .split(' ')
    .flatMap((name) => JSON.parse(readFileSync(`data/formats/${name}.json`, 'utf8')).properties);
  expect(emitted.filter((name) => !known.has(name))).toEqual([]);
});
