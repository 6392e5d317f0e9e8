import { collect } from '../../src/io/flow';
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { corpus, describeWithCorpus } from '../corpus';
import { extract, normDataOf, sha256 } from '../support/extract';

const convert = (words, input?) =>
  execFileSync('convert', words.split(' '), { input, maxBuffer: 2 ** 28 });

/** Every frame as 16-bit RGBA. ImageMagick's colours under full transparency are arbitrary. */
function visible(pixels) {
  for (let at = 0; at < pixels.length; at += 8) {
    if (pixels.readUInt16BE(at + 6) === 0) pixels.fill(0, at, at + 6);
  }
  return sha256(pixels);
}

async function widened({ normData: [{ samples }] }) {
  const image = samples.exact ?? samples;
  const { width, height, colour, alpha, sampleBytes } = image;
  const bytes = await collect(image, Buffer.alloc);
  const step = bytes.length / width / height;
  const order = [
    ...(colour === 'grey' ? [0, 0, 0] : [0, 1, 2]),
    ...(alpha ? [step / sampleBytes - 1] : []),
  ];
  const pixels = Buffer.alloc(width * height * 8, 255);
  for (let pixel = 0; pixel < width * height; pixel++) {
    for (const [to, from] of order.entries()) {
      pixels[pixel * 8 + to * 2] = bytes[pixel * step + from * sampleBytes];
      pixels[pixel * 8 + to * 2 + 1] = bytes[pixel * step + (from + 1) * sampleBytes - 1];
    }
  }
  return pixels;
}

async function expectAgreement(bytes, format) {
  const { objects } = await extract(bytes);
  // Without the colour space ImageMagick would apply a PNG's gamma.
  const shown = format === 'gif' ? '-coalesce' : '-auto-orient -set colorspace sRGB';
  const theirs = convert(
    `${format}:-${format === 'psd' ? '[0]' : ''} ${shown} -depth 16 -endian MSB rgba:-`,
    bytes,
  );
  expect(visible(Buffer.concat(await Promise.all(objects.map(widened))))).toBe(visible(theirs));
}

const ALPHA = '-alpha set -channel A -fx i/w +channel';
const HOLE = '-alpha set -channel A -fx i>9 +channel';
const GREY = '-colorspace Gray';
const DEEP = '-depth 16 -blur 0x1';
const FRAMES = '( rose: -resize 50% -repage +9+7 ) ( rose: -flip -resize 30% -repage +30+20 )';

test.each([
  ['png', '-resize 1200x800! -define png:compression-level=1'],
  ['png', `${DEEP} ${ALPHA} -interlace PNG`],
  ['gif', '-interlace GIF'],
  ['gif', '-resize 500%'],
  ['gif', '-monochrome'],
  ...['None', 'Background', 'Previous'].map((how) => [
    'gif',
    `${HOLE} ${FRAMES} -set dispose ${how}`,
  ]),
  ['bmp', ALPHA],
  ['bmp', '-colors 200 -compress RLE'],
  ['bmp2', '-colors 16'],
  ['bmp2', '-type TrueColor'],
  ['bmp3', '-monochrome'],
  ['pbm', '-monochrome'],
  ['pbm', '-monochrome -compress None'],
  ['pgm', `${GREY} -depth 4`],
  ['pgm', `${GREY} -compress None`],
  ['ppm', DEEP],
  ['ppm', '-compress None ( +clone -flip )'],
  ['pam', ALPHA],
  ['pcx', '-type TrueColor'],
  ['pcx', '-colors 100'],
  ['pcx', ALPHA],
  ['tga', '-type TrueColor'],
  ['tga', `${ALPHA} -compress RLE`],
  ['tga', '-colors 50'],
  ['tga', GREY],
  ['psd', '-compress RLE'],
  ['psd', DEEP],
  ['psd', GREY],
  ['xbm', '-monochrome'],
  ['xpm', `${HOLE} -colors 120`],
])('%s made with %s agrees with ImageMagick', async (format, options) => {
  await expectAgreement(convert(`rose: ${options} ${format}:-`), format);
});

test('a CMYK PSD has the inks that ImageMagick put in', async () => {
  const { objects } = await extract(convert('rose: -colorspace CMYK -depth 16 psd:-'));
  const inks = convert('rose: -colorspace CMYK -depth 16 -endian MSB cmyk:-');
  expect(sha256(normDataOf(objects[0]))).toBe(sha256(inks));
});

test.each([
  ['pict', /PICT cannot be read/],
  ['pcd', /Photo CD cannot be read/],
])('%s is refused by name', async (format, cause) => {
  await expect(extract(convert(`rose: ${format}:-`))).rejects.toThrow(cause);
});

describeWithCorpus('the corpus against ImageMagick', () => {
  const files = ['corpus/gif', 'corpus/bmp', 'pngsuite'].flatMap((folder) =>
    readdirSync(corpus('extractor', folder))
      .filter((name) => /\.(gif|bmp)$|^t.*png$/i.test(name))
      .map((name) => `${folder}/${name}`),
  );
  test.each(files)('%s', async (path) => {
    await expectAgreement(readFileSync(corpus('extractor', path)), path.slice(-3).toLowerCase());
  });
});
