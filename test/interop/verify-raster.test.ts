import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { verifyUnder } from '../support/verify';

jest.setTimeout(60_000);

const cwd = mkdtempSync(join(tmpdir(), 'verify-raster-'));
afterAll(() => rmSync(cwd, { recursive: true }));

function run(...commands) {
  for (const [program, ...args] of commands.map((command) => command.split(/\s+/))) {
    execFileSync(program, args, { cwd, stdio: 'pipe' });
  }
}

const verify = (source, target, community = undefined) =>
  verifyUnder('raster', join(cwd, source), join(cwd, target), community);

const INCHES = '-units PixelsPerInch -density';
const SOURCES = {
  'colour.png': 'rose:',
  'alpha.png': 'rose: -alpha set -channel A -fx i/w +channel',
  'scan.tif': `rose: ${INCHES} 300`,
  'fax.tif': `rose: -monochrome -compress Group4 ${INCHES} 204x98`,
  'ten.tif': 'rose: -resize 90% -depth 10',
  'twelve.tif': 'rose: -resize 90% -depth 12',
  'grey.tif': 'rose: -colorspace Gray -resize 90% -depth 16',
  'book.tif': `rose: ( rose: -flip ) ( rose: -negate ) ${INCHES} 150`,
  'photo.jpg': `rose: ${INCHES} 96`,
  'palette.gif': 'rose:',
  'bitmap.bmp': 'rose:',
  'wavelet.jp2': 'rose:',
};
beforeAll(() => run(...Object.entries(SOURCES).map(([name, how]) => `convert ${how} ${name}`)));

const FLOATS = '-define quantum:format=floating-point -compress Zip -depth';
const single = Object.keys(SOURCES).filter((name) => name !== 'book.tif');

test.each([
  ...single.map((name) => `convert ${name} out.png`),
  ...Object.keys(SOURCES).map((name) => `convert ${name} -compress Zip -depth 16 out.tif`),
  ...['colour.png', 'alpha.png', 'ten.tif', 'twelve.tif'].flatMap((name) =>
    [32, 64].map((depth) => `convert ${name} ${FLOATS} ${depth} out.tif`),
  ),
  'convert scan.tif out.bmp',
  'convert alpha.png out.jp2',
  'tiffcp -c lzw -t book.tif out.tif',
  'tiffcp -c g3 fax.tif out.tif',
  'opj_compress -i grey.tif -o out.jp2',
  'tiff2pdf fax.tif -o out.pdf',
])('%s loses nothing', async (command) => {
  run(command);
  const [source, target] = command.match(/\w+\.\w+/g);
  expect((await verify(source, target)).losses).toEqual([]);
});

test('whole dots in JFIF are a rounding, but a dot more is not', async () => {
  const outcomeFor = async (density) => {
    run(`convert scan.tif ${density} out.jpg`);
    const { properties } = await verify('scan.tif', 'out.jpg');
    return properties.find(({ id }) => id === 'resolution').outcome;
  };
  expect(await outcomeFor('-units PixelsPerCentimeter -density 118')).toBe('preserved');
  expect(await outcomeFor(`${INCHES} 301`)).toBe('changed');
});

test('a good JPEG will do for dissemination, and a poor one will not', async () => {
  run('convert scan.tif -quality 92 good.jpg', 'convert scan.tif -quality 10 poor.jpg');
  expect((await verify('scan.tif', 'good.jpg', 'dissemination')).verdict).toBe('preserved');
  expect((await verify('scan.tif', 'poor.jpg', 'dissemination')).verdict).toBe('changed');
});

const MEASURE = `
import json, sys, numpy
from skimage.metrics import peak_signal_noise_ratio, structural_similarity
channels, size = map(int, sys.argv[1:])
peak = 256 ** size - 1
a, b = (numpy.fromfile(name, '>u%d' % size).astype(float).reshape(46, 70, channels) for name in 'ab')
print(json.dumps(dict(
    samples=a.size, differingSamples=int((a != b).sum()), peak=peak, largestError=abs(a - b).max(),
    rmse=((a - b) ** 2).mean() ** 0.5, psnr=peak_signal_noise_ratio(a, b, data_range=peak),
    ssim=structural_similarity(a, b, data_range=peak, channel_axis=2))))`;

test.each([
  ['rgb', 8, '', 'lossy.jpg', '-quality 40'],
  ['gray', 16, '-colorspace Gray -blur 0x0.5', 'lossy.jp2', '-quality 30'],
  ['rgba', 8, '-alpha set -channel A -fx j/h', 'lossy.png', '-channel RGBA -blur 0x1'],
  ['rgb', 16, '-blur 0x0.5', 'PNG24:lossy.png', '-depth 8'],
])(
  'the errors of %s in %i bits are those of scikit-image',
  async (map, depth, how, output, damage) => {
    const target = output.replace(/.*:/, '');
    const raw = `-depth ${depth} -endian MSB ${map}`;
    run(
      `convert rose: ${how} -depth ${depth} source.tif`,
      `convert source.tif ${damage} ${output}`,
    );
    run(`convert source.tif ${raw}:a`, `convert ${target} ${raw}:b`);
    const layout = [map === 'gray' ? 1 : map.length, depth / 8].map(String);
    const printed = execFileSync('/usr/bin/python3', ['-c', MEASURE, ...layout], { cwd });
    const expected = Object.entries(JSON.parse(printed.toString()));
    expect((await verify('source.tif', target)).differences).toEqual([
      {
        object: 1,
        ...Object.fromEntries(expected.map(([name, n]) => [name, expect.closeTo(n, 7)])),
      },
    ]);
  },
);

test("the errors of a grey image are those of ImageMagick's compare", async () => {
  run('convert rose: -colorspace Gray -depth 8 a.png', 'convert a.png -quality 50 b.jpg');
  const metric = (name) => {
    const { stderr } = spawnSync('compare', ['-metric', name, 'a.png', 'b.jpg', 'null:'], { cwd });
    return Number(/([\d.]+)\)?\s*$/.exec(stderr.toString())[1]);
  };
  expect((await verify('a.png', 'b.jpg')).differences[0]).toMatchObject({
    differingSamples: metric('AE'),
    largestError: expect.closeTo(255 * metric('PAE'), 3),
    rmse: expect.closeTo(255 * metric('RMSE'), 3),
    psnr: expect.closeTo(metric('PSNR'), 3),
  });
});

test.each([
  [
    'an old directory is left behind',
    'convert rose: -resize 400% -define tiff:rows-per-strip=1 a.tif',
    'tiffset -s 315 Ann a.tif',
    'tiffcp a.tif b.tif',
  ],
  ...['-depth 8', '-depth 32 -define quantum:format=floating-point -compress zip'].map(
    (storage) => [
      `a pyramid is dropped (${storage})`,
      `convert logo: -type TrueColor ( +clone -resize 50% ) ( +clone -sample 33% ) ${storage} a.tif`,
      'tiffset -d 1 -s 254 1 a.tif',
      'tiffset -d 2 -s 254 1 a.tif',
      'tiffcp a.tif,0 b.tif',
    ],
  ),
  [
    'a picture is auto-oriented',
    'convert rose: -orient RightTop a.tif',
    'convert a.tif -auto-orient b.tif',
  ],
])('nothing is lost when %s', async (_, ...commands) => {
  run(...commands);
  expect((await verify('a.tif', 'b.tif')).losses).toEqual([]);
});

test.each([
  [8, '-I', 'preserved'],
  [12, '-I', 'preserved'],
  [8, '', 'changed'],
])(
  "sYCC of %d bits, coded with '%s', is %s as opj_decompress's RGB",
  async (bits, how, verdict) => {
    const samples = bits === 8 ? 'yuvj420p' : `yuv420p${bits}le`;
    const form = `-F 70,46,3,${bits},u@1x1:2x2:2x2 -mct 0 -n 3 ${how}`.trim();
    run(
      `ffmpeg -y -i colour.png -pix_fmt ${samples} -f rawvideo ycc.rawl`,
      `opj_compress -i ycc.rawl -o ycc.jp2 ${form}`,
      'opj_decompress -i ycc.jp2 -o rgb.tif',
      'convert rgb.tif -region 1x1+9+9 -negate +region spotted.tif',
    );
    expect((await verify('ycc.jp2', 'rgb.tif')).verdict).toBe(verdict);
    expect((await verify('ycc.jp2', 'spotted.tif')).verdict).toBe('changed');
  },
);

test.each([
  ['colour.ppm', 'RGB_D65_SRG_Per_SRG'],
  ['colour.ppm', 'RGB_D65_SRG_Rel_SRG'],
  ['colour.ppm', 'RGB_D65_SRG_Per_g0.45455'],
  ['colour.ppm', 'RGB_D65_DCI_Rel_SRG'],
  ['colour.ppm', 'RGB_DCI_DCI_Per_g0.38462'],
  ['colour.ppm', 'RGB_D65_202_Per_709'],
  ['colour.ppm', 'RGB_D65_202_Rel_Lin'],
  ['grey.pgm', 'Gra_D65_Rel_SRG'],
  ['grey.pgm', 'Gra_D65_Per_g0.55556'],
])('the profile that djxl makes for %s in %s says the same', async (image, space) => {
  const other = space.replace(/[^_]+$/, 'g0.5');
  run(`convert rose: ${image}`, `cjxl -d 0 -x color_space=${space} ${image} a.jxl`);
  run('djxl a.jxl a.png', `cjxl -d 0 -x color_space=${other} ${image} b.jxl`);
  expect((await verify('a.jxl', 'a.png')).losses).toEqual([]);
  expect((await verify('b.jxl', 'a.png')).verdict).toBe('changed');
});

test("a JPEG whose Exif and JFIF disagree is kept by cjxl, and not when Exif's is overwritten", async () => {
  const exif = (dots) =>
    `exiftool -overwrite_original -exif:XResolution=${dots} -exif:YResolution=${dots}`;
  run(`convert rose: ${INCHES} 300 two.jpg`, `${exif(180)} two.jpg`, 'cjxl two.jpg two.jxl');
  run('cp two.jpg other.jpg', `${exif(600)} other.jpg`);
  expect((await verify('two.jpg', 'two.jxl')).losses).toEqual([]);
  expect((await verify('two.jpg', 'other.jpg')).losses).toEqual([
    'resolution in Exif: 180 per inch became 600',
  ]);
});
