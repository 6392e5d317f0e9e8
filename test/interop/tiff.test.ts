import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { collect } from '../../src/io/flow';
import { corpus, describeWithCorpus } from '../corpus';
import { extract, normDataOf, sha256, valuesOf } from '../support/extract';
import { imageOf, tiffOf } from '../support/tiff';

const folder = mkdtempSync(join(tmpdir(), 'planets-tiff-'));
afterAll(() => rmSync(folder, { recursive: true }));

const run = (program, ...words) =>
  execFileSync(program, words, { cwd: folder, maxBuffer: 2 ** 28, stdio: 'pipe' });
const noise = (length) => createHash('shake256', { outputLength: length }).update('tiff').digest();
const read = async (name) => normDataOf((await extract(join(folder, name))).objects[0]);

async function expectAsImageMagick(path) {
  for (const [page, object] of (await extract(path)).objects.entries()) {
    const { colour, alpha, sampleBytes, exact } = object.normData[0].samples;
    const map = { grey: 'gray', RGB: 'rgb', CMYK: 'cmyk' }[colour] + (alpha ? 'a' : '');
    const depth = exact ? '16' : String(sampleBytes * 8);
    const theirs = run(
      'convert',
      `${path}[${page}]`,
      '-depth',
      depth,
      '-endian',
      'MSB',
      `${map}:-`,
    );
    const ours = exact ? await collect(exact, (size) => Buffer.alloc(size)) : normDataOf(object);
    expect(sha256(ours)).toBe(sha256(theirs));
  }
}

describe('what libtiff writes', () => {
  const samples = noise(150 * 70 * 6).map((byte, at) => (at % 2000 < 900 ? byte & 1 : byte));

  test.each([
    [8, '-c lzw'],
    [8, '-c lzw:2 -r 7 -f lsb2msb'],
    [8, '-c zip:2 -t -w 32 -l 48 -p separate'],
    [8, '-c packbits -p separate -8 -B'],
    [16, '-c lzw:2 -L -8'],
    [16, '-c zip:2 -B -t -w 16 -l 16'],
    [16, '-c none -L -r 3'],
  ])('%d bits, %s', async (depth, options) => {
    const height = (70 * 16) / depth;
    const image = imageOf(150, height, samples, { 258: depth, 262: 2, 277: 3 });
    writeFileSync(join(folder, 'in.tif'), tiffOf([image]));
    run('tiffcp', ...options.split(' '), 'in.tif', 'out.tif');
    expect(sha256(await read('out.tif'))).toBe(sha256(samples));
  });

  test.each(['g3:1d', 'g3:1d:fill', 'g3:2d', 'g3:2d:fill -f lsb2msb', 'g4', 'g4 -t'])(
    'every run length and mode in %s',
    async (options) => {
      const runs = Array.from({ length: 128 }, (_, n) => (n < 64 ? n : (n - 63) * 65));
      const rows = runs.flatMap((length) => [
        '0'
          .repeat(length)
          .padEnd(2 * length + 1, '1')
          .padEnd(8400, '0'),
        '1'.repeat(length).padEnd(8400, '0'),
      ]);
      const packed = rows
        .join('')
        .match(/.{8}/g)
        .map((byte) => parseInt(byte, 2));
      const data = Buffer.concat([Buffer.from(packed), noise(1050 * 8)]);
      writeFileSync(join(folder, 'in.tif'), tiffOf([imageOf(8400, 264, data, { 258: 1, 262: 0 })]));
      run('tiffcp', '-c', ...options.split(' '), 'in.tif', 'out.tif');
      expect(sha256(await read('out.tif'))).toBe(sha256(await read('in.tif')));
    },
  );
});

describe('what ImageMagick writes', () => {
  const rose = (options) => run('convert', 'rose:', ...options.split(' '), 'out.tif');

  test.each([
    ...[1, 4, 10, 12, 14].map((depth) => `-colorspace gray -depth ${depth}`),
    '-depth 10 -define tiff:endian=lsb',
    '-depth 12 -interlace plane -define tiff:tile-geometry=32x32',
    '-colors 13 -type palette',
    '-colorspace CMYK -depth 16 -compress lzw',
    '-alpha set -channel A -fx i/w -compress zip',
    '-compress jpeg',
    '-compress jpeg -colorspace gray -define tiff:tile-geometry=32x32',
    '-compress jpeg -colorspace CMYK',
    '-resize 900x900 -compress zip -define tiff:rows-per-strip=900',
    '-resize 900x900 -compress lzw -define tiff:rows-per-strip=5',
  ])('%s', async (options) => {
    rose(options);
    await expectAsImageMagick(join(folder, 'out.tif'));
  });

  test('6 bits, which ImageMagick rounds to nearest only at 16', async () => {
    rose('-colorspace gray -depth 6');
    const deep = run('convert', 'out.tif', '-depth', '16', '-endian', 'MSB', 'gray:-');
    const ours = [...(await read('out.tif'))];
    expect(ours).toEqual(ours.map((_, n) => Math.round(deep.readUInt16BE(2 * n) / 257)));
  });

  test('floating point with its predictor', async () => {
    const float = '-depth 32 -define quantum:format=floating-point';
    rose(`${float} -compress zip -define tiff:predictor=3`);
    const theirs = run('convert', 'out.tif', ...float.split(' '), '-endian', 'MSB', 'rgb:-');
    expect(sha256(await read('out.tif'))).toBe(sha256(theirs));
  });

  test('Exif and XMP that ExifTool adds', async () => {
    rose('-depth 8');
    run('exiftool', '-ISO=200', '-GPSLatitude=50.5', '-XMP-dc:Creator=Archive', 'out.tif');
    const values = valuesOf((await extract(join(folder, 'out.tif'))).objects[0]);
    expect(values.exif).toEqual(
      expect.arrayContaining(['PhotographicSensitivity=200', 'GPSLatitude=50 30 0']),
    );
    expect([values.xmp_Metadata].flat()).toContain('dc:creator[1]=Archive');
    expect(values).not.toHaveProperty('otherData');
  });
});

describeWithCorpus('the TIFF corpus', () => {
  const path = (name) => corpus('extractor', 'corpus', 'tiff', name);
  // ImageMagick converts the samples of these two.
  const converted = ['strike.tif', 'ycbcr-cat.tif'];
  const names = readdirSync(path('')).filter((name) => name.endsWith('.tif'));

  test.each(names.filter((name) => !converted.includes(name)))('%s', async (name) => {
    await expectAsImageMagick(path(name));
  });

  test.each(converted)('%s holds the samples that libtiff decodes', async (name) => {
    const dump = run('tiffinfo', '-d', path(name)).toString();
    const stored = Buffer.from(
      dump
        .match(/^( [\da-f]{2})+$/gm)
        .join('')
        .replaceAll(' ', ''),
      'hex',
    );
    const ours = normDataOf((await extract(path(name))).objects[0]);
    if (name === 'strike.tif') return expect(sha256(ours)).toBe(sha256(stored));
    // The first row of blocks: four lumas of 2 by 2 pixels, then their chroma.
    const blocks = Array.from({ length: 125 }, (_, n) =>
      [0, 3, 750, 753, 754, 755].map((at) => ours[6 * n + at]),
    );
    expect(blocks.flat()).toEqual([...stored.subarray(0, 750)]);
  });
});
