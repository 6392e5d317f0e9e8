import { deflateSync } from 'node:zlib';
import sharp from 'sharp';
import { segment } from '../support/bitmaps';
import { docx, odt, run } from '../support/office';
import { bytes, exifBlock, iccProfile, u16, u32 } from '../support/picture-metadata';
import { chunk, pngOf } from '../support/png';
import { matrixProfile } from '../support/srgb';
import { verifyUnder } from '../support/verify';

const png = (...chunks) =>
  pngOf(
    chunk('IHDR', u32(1), u32(1), [8, 2, 0, 0, 0]),
    ...chunks,
    chunk('IDAT', deflateSync(bytes([0, 0, 0, 0]))),
  );
const profiled = (name, make = iccProfile) => png(chunk('iCCP', 'p\0\0', deflateSync(make(name))));
const withRed = (x) =>
  png(chunk('cHRM', ...[31270, 32900, x, 33000, 30000, 60000, 15000, 6000].map(u32)));

/** Frames of one pixel, black and white by turns. */
const gif = (delays, loops = 0) =>
  bytes(
    ...['GIF89a', [1, 0, 1, 0, 0x80, 0, 0, 0, 0, 0, 255, 255, 255]],
    ...['!\xff\x0bNETSCAPE2.0', [3, 1, loops, 0, 0]],
    ...delays.flatMap((delay, n) => [
      [0x21, 0xf9, 4, 0, delay, 0, 0, 0],
      [0x2c, 0, 0, 0, 0, 1, 0, 1, 0, 0, 2, 2, n % 2 ? 0x4c : 0x44, 1, 0],
    ]),
    ';',
  );

describe.each([
  [
    'DOCX',
    (picture) =>
      docx(
        `<w:p>${run('a')}<w:r><w:pict><v:shape><v:imagedata r:id="p"/></v:shape></w:pict></w:r></w:p>`,
        { links: { p: ['image', 'p'] }, files: { 'word/p': picture } },
      ),
  ],
  [
    'ODT',
    (picture) =>
      odt('<text:p>a<draw:frame><draw:image xlink:href="p"/></draw:frame></text:p>', {
        files: { p: picture },
      }),
  ],
  [
    'HTML',
    (picture) =>
      bytes(`<!DOCTYPE html><p>a<img src="data:image/png;base64,${picture.toString('base64')}">`),
  ],
])('a picture in %s', (_, fileOf) => {
  const verify = (source, target) => verifyUnder('text', fileOf(source), fileOf(target));

  test.each([
    ['other metadata: filter "red" lost, in picture 1', png(chunk('tEXt', 'filter\0red')), png()],
    ['other metadata: Gamma "hard" lost, in picture 1', png(chunk('tEXt', 'Gamma\0hard')), png()],
    ['image 1: orientation added', png(), png(chunk('eXIf', exifBlock()))],
    ['image 1: colour profile added', png(), profiled('Wide')],
    ['image 1: colour profile added', png(), profiled('sRGB')],
    ['image 2: frame delay changed', gif([10, 20]), gif([10, 30])],
    ['image 2: frame delay lost', gif([10, 20]), gif([10, 0])],
    ['image 1: frame delay changed', gif([10, 5, 20]), gif([20, 5, 10])],
    ['image 1: loop count changed', gif([10, 20]), gif([10, 20], 3)],
  ])('%s', async (message, source, target) => {
    expect((await verify(source, target)).losses).toContain(message);
    expect((await verify(source, source)).verdict).toBe('preserved');
  });

  test('may gain an sRGB profile, and a single frame may lose its timing', async () => {
    expect((await verify(png(), profiled('Screen', matrixProfile))).losses).toEqual([]);
    expect((await verify(gif([10]), png())).losses).toEqual([]);
  });

  test('has other primaries reported', async () => {
    expect((await verify(withRed(64000), withRed(40000))).findings).toMatchObject([
      { outcome: 'tolerated', message: expect.stringMatching(/RedX changed/) },
    ]);
  });
});

test('outside a document, a producer is descriptive', async () => {
  const { losses } = await verifyUnder('raster', png(chunk('tEXt', 'Producer\0Studio')), png());
  expect(losses).toEqual(['creator: producer "Studio" lost']);
});

test.each([
  [[72, 300], [300], 'preserved'],
  [[72, 300], [72, 300], 'preserved'],
  [[72, 300], [72], 'changed'],
  [[72, 300], [72, 150], 'changed'],
  [[72, 300], [150, 300], 'changed'],
  [[300, 72], [300], 'preserved'],
  [[300, 72], [72], 'changed'],
  [[200, 300], [300], 'changed'],
])('a resolution in JFIF and Exif of %j that becomes %j is %s', async (before, after, verdict) => {
  const plain = await sharp(png()).jpeg().toBuffer();
  const jpeg = ([jfif, exif = jfif]) => {
    const block = exifBlock();
    block.writeUInt32BE(exif, 62);
    return bytes(
      plain.subarray(0, 2),
      segment(0xe0, bytes('JFIF\0', [1, 1, 1], u16(jfif), u16(jfif), [0, 0])),
      segment(0xe1, bytes('Exif\0\0', block)),
      plain.subarray(2),
    );
  };
  expect((await verifyUnder('raster', jpeg(before), jpeg(after))).verdict).toBe(verdict);
});
