import { deflateSync } from 'node:zlib';
import { heldFlow, collect } from '../../../src/io/flow';
import { turned, TURNS } from '../../../src/samples/raster/turning';
import { corpus, describeWithCorpus } from '../../corpus';
import sharp from 'sharp';
import { randomFrom } from '../../fuzz/campaign';
import { fmt, riff, wav } from '../../support/audio';
import { bytes, u32 } from '../../support/picture-metadata';
import { chunk, pngOf } from '../../support/png';
import { matrixProfile } from '../../support/srgb';
import { imageOf, tiffOf } from '../../support/tiff';
import { verifyUnder } from '../../support/verify';

const verdictOf = async (source, target, profile = 'raster') =>
  (await verifyUnder(profile, source, target)).verdict;
const withExif = (photo, exif) =>
  bytes(
    [0xff, 0xd8, 0xff, 0xe1],
    u32(exif.length + 8).slice(2),
    'Exif\0\0',
    exif,
    photo.subarray(2),
  );
const noise = (length) => randomFrom('noise').bytes(length);

describe('orientation', () => {
  // How TIFF 6.0 stores the rows 1 2 3 and 4 5 6 under each orientation.
  const STORED = ['123456', '321654', '654321', '456123', '142536', '362514', '635241', '415263'];
  const stored = (rows, tag = rows, dots = rows > 4 ? [100, 200] : [200, 100]) =>
    tiffOf([
      imageOf(rows > 4 ? 2 : 3, rows > 4 ? 3 : 2, [...STORED[rows - 1]].map(Number), {
        274: tag,
        282: { type: 5, values: [dots[0], 1] },
        283: { type: 5, values: [dots[1], 1] },
      }),
    ]);
  const ALL = [1, 2, 3, 4, 5, 6, 7, 8];

  test.each(ALL)('%d may become any other that shows the same', async (from) => {
    for (const to of ALL) expect(await verdictOf(stored(from), stored(to))).toBe('preserved');
  });

  test.each(ALL.slice(1))('%d may be neither lost nor applied twice', async (n) => {
    const { losses } = await verifyUnder('raster', stored(n), stored(n, 1));
    expect(losses).toEqual([expect.stringMatching(/^orientation/)]);
    const twice = await verifyUnder('raster', stored(n), stored(1, n));
    expect(twice.losses).toEqual([expect.stringMatching(/^orientation applied twice/)]);
  });

  test('the resolution must turn with the rows', async () => {
    expect(await verdictOf(stored(6), stored(1, 1, [100, 200]))).toBe('changed');
  });

  test.each(TURNS)('%j gives the same in slabs of one row', async (turn) => {
    const shape = { kind: 'image', width: 5, height: 3, colour: 'RGB', sampleBytes: 1, depth: 8 };
    const flow = { ...shape, ...heldFlow(noise(45)) };
    const all = (most) => collect(turned(flow, turn, most), (length) => new Uint8Array(length));
    expect(await all(1)).toEqual(await all(Infinity));
  });
});

describe('sRGB', () => {
  const png = (...chunks) =>
    pngOf(
      chunk('IHDR', u32(1), u32(1), [8, 2, 0, 0, 0]),
      ...chunks,
      chunk('IDAT', deflateSync(bytes([0, 7, 8, 9]))),
    );
  const tagged = (...args) => png(chunk('iCCP', 'icc\0\0', deflateSync(matrixProfile(...args))));
  test.each([
    ['gained under any name', png(), tagged('Monitor'), 'preserved'],
    ['from another maker', tagged('sRGB'), tagged('c2'), 'preserved'],
    ['stated by a chunk', tagged('sRGB'), png(chunk('sRGB', [0])), 'preserved'],
    ['no longer stated', tagged('sRGB'), png(), 'changed'],
    ['in name, and linear', png(), tagged('sRGB', { curve: [1, 1, 0, 1, 0] }), 'changed'],
    ['in name, with a wider red', png(), tagged('sRGB', { red: [0.61, 0.31, 0.02] }), 'changed'],
  ])('%s', async (_, source, target, verdict) => {
    expect(await verdictOf(source, target)).toBe(verdict);
  });
});

describe('what a file hides', () => {
  const ramp = (side, more = {}, tone = (x) => x) =>
    imageOf(
      side,
      side,
      Array.from({ length: side * side }, (_, n) => tone(((n % side) * 256) / side)),
      more,
    );
  const plain = tiffOf([ramp(32)]);

  test('a reduced image may go only if it is a reduction', async () => {
    expect(await verdictOf(tiffOf([ramp(32), ramp(16, { 254: 1 })]), plain)).toBe('preserved');
    const other = ramp(16, { 254: 1 }, (x) => 255 - x);
    expect(await verdictOf(tiffOf([ramp(32), other]), plain)).toBe('changed');
  });

  test('so may a thumbnail', async () => {
    const jpeg = (input) => sharp(input).jpeg().toBuffer();
    const photo = await jpeg(plain);
    const withThumbnail = (small) =>
      bytes(
        [0xff, 0xd8, 0xff, 0xe0],
        u32(small.length + 8).slice(2),
        'JFXX\0\x10',
        small,
        photo.subarray(2),
      );
    const own = await jpeg(tiffOf([ramp(16)]));
    expect(await verdictOf(withThumbnail(own), photo)).toBe('preserved');
    const other = await jpeg(tiffOf([imageOf(16, 16, [...noise(256)])]));
    expect(await verdictOf(withThumbnail(other), photo)).toBe('changed');
  });

  test('another page of text is no reduction, though its lines lie alike', async () => {
    function page(seed) {
      const words = randomFrom(seed).bytes(128 * 128);
      const ink = (x, y) => y % 8 < 5 && x % 2 === 0 && words[(y >> 3) * 128 + (x >> 2)] > 60;
      const tones = Array.from({ length: 512 * 512 }, (_, n) => (ink(n % 512, n >> 9) ? 120 : 255));
      return imageOf(512, 512, tones);
    }
    const own = tiffOf([page('one')]);
    for (const [seed, verdict] of [
      ['one', 'preserved'],
      ['two', 'undetermined'],
    ]) {
      const small = sharp(tiffOf([page(seed)]))
        .resize(150)
        .toColourspace('b-w');
      const level = imageOf(150, 150, await small.clone().raw().toBuffer(), { 254: 1 });
      expect(await verdictOf(tiffOf([page('one'), level]), own)).toBe(verdict);
      const photo = await sharp(own).jpeg().toBuffer();
      const thumbnail = await small.jpeg().toBuffer();
      const exif = tiffOf([{ 274: 1 }, { 513: { pieces: [thumbnail] }, 514: thumbnail.length }]);
      expect(await verdictOf(withExif(photo, exif), photo)).toBe(verdict);
    }
  });

  test.each([
    ['made darker', 'preserved', (image) => image.linear(0.6, 0)],
    ['made grey', 'undetermined', (image) => image.greyscale()],
    [
      'painted over in a sixteenth',
      'undetermined',
      (image) =>
        image.composite([
          { input: { create: { width: 64, height: 64, channels: 3, background: '#000' } } },
        ]),
    ],
  ])('the thumbnail of a photograph that was since %s is %s', async (_, verdict, edit) => {
    const raw = { width: 6, height: 6, channels: 3 };
    const colours = Buffer.from(noise(36)).reduce(
      (all, tone, n) => [...all, 60 + (tone >> 1) + n, 40 + (tone >> 1), 20 + (tone >> 1)],
      [],
    );
    const original = await sharp(Buffer.from(colours), { raw }).resize(256).png().toBuffer();
    const thumbnail = await sharp(original).resize(128).jpeg().toBuffer();
    const photo = await edit(sharp(original)).jpeg().toBuffer();
    const exif = tiffOf([{ 274: 1 }, { 513: { pieces: [thumbnail] }, 514: thumbnail.length }]);
    expect(await verdictOf(withExif(photo, exif), photo)).toBe(verdict);
  });

  test('a dithered page that was reduced in black and white is not called another picture', async () => {
    const random = randomFrom('dither').bytes(256 * 256);
    const tones = Array.from(random, (level, n) => (level < n % 256 ? 255 : 0));
    const hard = imageOf(
      64,
      64,
      Array.from({ length: 64 * 64 }, (_, n) => (n % 64 < 32 ? 0 : 255)),
      { 254: 1 },
    );
    const page = imageOf(256, 256, tones);
    expect(await verdictOf(tiffOf([page, hard]), tiffOf([page]))).toBe('undetermined');
  });

  const inStrips = (tone) => ({
    grey: ramp(16, {}, tone),
    RGB: imageOf(
      16,
      16,
      Array.from({ length: 768 }, (_, n) => tone((Math.floor(n / 3) % 16) * 16)),
      { 262: 2 },
    ),
    YCbCr: imageOf(
      16,
      16,
      Array.from({ length: 128 }, (_, n) => [
        tone((n % 8) * 32),
        tone((n % 8) * 32 + 16),
        128,
        128,
      ]).flat(),
      { 262: 6, 530: [2, 1] },
    ),
  });
  test.each(['grey', 'RGB', 'YCbCr'])(
    'an uncompressed Exif thumbnail in %s is looked at',
    async (colour) => {
      const photo = await sharp(plain).jpeg().toBuffer();
      const source = (tone) => withExif(photo, tiffOf([{ 274: 1 }, inStrips(tone)[colour]]));
      expect(
        await verdictOf(
          source((x) => x),
          photo,
        ),
      ).toBe('preserved');
      expect(
        await verdictOf(
          source((x) => (x & 64 ? 255 : 0)),
          photo,
        ),
      ).toBe('changed');
    },
  );

  test.each([
    ['a little slack', noise(40), 'preserved'],
    ['padding', Buffer.alloc(5000, 0xff), 'preserved'],
    ['room for content', noise(600), 'undetermined'],
  ])('%s in a TIFF or a WAV', async (_, extra, verdict) => {
    expect(await verdictOf(bytes(plain, extra), plain)).toBe(verdict);
    const sound = (...chunks) => wav(fmt(), Buffer.of(1, 2), ...chunks);
    expect(await verdictOf(sound(riff('JUNK', extra)), sound(), 'audio')).toBe(verdict);
  });
});

test('an Exif tag may not change while its copy in XMP keeps the value', async () => {
  const xmp =
    '<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><rdf:Description ' +
    'xmlns:exif="http://ns.adobe.com/exif/1.0/" exif:Contrast="1"/></rdf:RDF>';
  const photo = (contrast) => tiffOf([imageOf(1, 1, [7], { 700: bytes(xmp), 41992: contrast })]);
  expect(await verdictOf(photo(1), photo(1))).toBe('preserved');
  expect(await verdictOf(photo(1), photo(2))).toBe('changed');
});

describeWithCorpus('pictures from the field', () => {
  test.each([
    ['imagej-stack', 'tif', 'tif', /page 5 of 5 is missing/],
    ['mpo-second-image', 'jpg', 'tif', /page 2 of 2 is missing/],
    ['photoshop-path-lost', 'tif', 'tif', /a Photoshop path was lost/],
    ['editor-settings', 'tif', 'tif', /^$/],
    ['jfxx-thumbnail', 'jpg', 'tif', /^$/],
  ])('%s', async (name, from, to, finding) => {
    const files = [`source.${from}`, `target.${to}`].map((each) =>
      corpus('field', 'images', name, each),
    );
    expect((await verifyUnder('raster', ...files)).losses.join()).toMatch(finding);
  });
});
