import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { corpus, describeWithCorpus } from '../corpus';
import { extract, normDataOf, sha256 } from '../support/extract';
import { imageOf, tiffOf } from '../support/tiff';
import { verifyUnder } from '../support/verify';

jest.setTimeout(60_000);

const cwd = mkdtempSync(join(tmpdir(), 'jp2-variants-'));
afterAll(() => rmSync(cwd, { recursive: true }));

/** Runs an encoder on the file in.* of its command, and gives its file out.*. */
function encode(command, input) {
  const [program, ...args] = command.trim().split(' ');
  const pathOf = (name) =>
    join(
      cwd,
      args.find((each) => each.startsWith(name)),
    );
  writeFileSync(pathOf('in.'), input);
  execFileSync(program, args, { cwd, stdio: 'pipe' });
  return readFileSync(pathOf('out.'));
}
const noise = (length) => createHash('shake256', { outputLength: length }).update('x').digest();
const pgm = (width, height, data) =>
  Buffer.concat([Buffer.from(`P5\n${width} ${height}\n255\n`), data]);
const samplesOf = async (file) => normDataOf((await extract(file)).objects[0]);

describe('subsampled components', () => {
  /** Three planes of noise, and the image in which each chroma sample covers its block. */
  function planesOf(width, height, across, down, size = 1) {
    const [columns, rows] = [Math.ceil(width / across), Math.ceil(height / down)];
    const planes = noise((width * height + 2 * columns * rows) * size);
    const shown = Buffer.alloc(width * height * 3 * size);
    for (let at = 0, to = 0; at < width * height; at++) {
      const block = Math.floor(at / width / down) * columns + Math.floor((at % width) / across);
      for (const from of [at, width * height + block, width * height + columns * rows + block]) {
        for (let byte = 0; byte < size; byte++) shown[to++] = planes[from * size + byte];
      }
    }
    return { planes, shown };
  }

  test.each([
    [40, 24, 2, 2, 8, 'jp2', ''],
    [40, 24, 2, 1, 8, 'j2k', ''],
    [40, 24, 2, 2, 16, 'jp2', '-t 16,16'],
    [40, 24, 4, 1, 8, 'jp2', '-t 15,15'],
    [2200, 96, 2, 2, 8, 'jp2', '-t 600,64 -p RPCL -c [32,32]'],
  ])('%d by %d, %dx%d, %d bits, %s %s', async (width, height, across, down, bits, type, more) => {
    const { planes, shown } = planesOf(width, height, across, down, bits / 8);
    const format = `${width},${height},3,${bits},u@1x1:${across}x${down}:${across}x${down}`;
    const little = bits === 16 ? Buffer.from(planes).swap16() : planes;
    const file = encode(
      `opj_compress -i in.rawl -o out.${type} -n 3 -mct 0 -F ${format} ${more}`,
      little,
    );
    const [object] = (await extract(file)).objects;
    expect(object.normData[0].samples.colour).toBe('YCbCr');
    expect(sha256(normDataOf(object))).toBe(sha256(shown));
  });

  test('odd sides, from OpenJPH', async () => {
    const { planes, shown } = planesOf(41, 23, 2, 2);
    const format = '-dims {41,23} -num_comps 3 -signed false -bit_depth 8 -downsamp {1,1},{2,2}';
    const file = encode(
      `ojph_compress -i in.yuv -o out.j2c -reversible true -num_decomps 2 ${format}`,
      planes,
    );
    expect(sha256(await samplesOf(file))).toBe(sha256(shown));
  });
});

// The larger size goes to opj_decompress and the smaller to the bundled decoder.
describe.each([64, 768])('an image of side %d', (side) => {
  const samples = noise(side * side).map((byte) => byte & 0x87);

  test.each(['', ' -tile_size {48,48}'])('high-throughput, from OpenJPH%s', async (more) => {
    const command = `ojph_compress -i in.pgm -o out.j2c -reversible true -num_decomps 3${more}`;
    const file = encode(command, pgm(side, side, samples));
    expect(sha256(await samplesOf(file))).toBe(sha256(samples));
  });

  test('a count of tile-parts that is one too low is read, unless a part is missing', async () => {
    const command = `opj_compress -i in.pgm -o out.j2k -n 3 -TP R -t ${side / 2},${side}`;
    const file = encode(command, pgm(side, side, samples));
    const parts = [];
    for (let at = file.indexOf('ff90000a', 'hex'); file[at + 1] === 0x90;) {
      parts.push(at);
      at += file.readUInt32BE(at + 6);
    }
    for (const at of parts) file[at + 11]--;
    expect(sha256(await samplesOf(file))).toBe(sha256(samples));
    const cut = file.subarray(0, parts.at(-1));
    for (const damaged of [cut, Buffer.concat([cut, file.subarray(-2)]), file.subarray(0, -9)]) {
      await expect(extract(damaged)).rejects.toThrow(/ends early/);
    }
    for (const at of parts) file[at + 11]--;
    await expect(extract(file)).rejects.toThrow(/too many parts/);
  });
});

describe('a target that differs from the decoding of its source', () => {
  const image = pgm(
    40,
    24,
    noise(960).map((byte) => 64 + (byte >> 1)),
  );

  test.each([
    ['-I', 1, 8, 'tolerated'],
    ['-I', 1, 16, 'tolerated'],
    ['-I', 2, 8, 'changed'],
    ['-I', 2, 16, 'changed'],
    ['', 1, 8, 'changed'],
  ])('coded with "%s", by %d steps, in %d bits: %s', async (wavelet, steps, bits, outcome) => {
    const source = encode(`opj_compress -i in.pgm -o out.j2k -n 3 ${wavelet}`, image);
    const samples = [...(await samplesOf(source))];
    samples[100] += steps;
    const widened = samples.flatMap((value) => Array(bits / 8).fill(value));
    const target = tiffOf([imageOf(40, 24, widened, { 258: bits })]);
    const { verdict, findings } = await verifyUnder('raster', source, target);
    expect(verdict).toBe(outcome === 'changed' ? 'changed' : 'preserved');
    expect(findings).toMatchObject([
      { outcome, message: expect.stringMatching(/1 of 960 samples/) },
    ]);
  });

  test('a lossy target of a lossless source is allowed nothing', async () => {
    const target = encode('opj_compress -i in.pgm -o out.j2k -n 3 -I', image);
    const samples = [...(await samplesOf(target))];
    samples[100]++;
    const { verdict } = await verifyUnder('raster', tiffOf([imageOf(40, 24, samples)]), target);
    expect(verdict).toBe('changed');
  });
});

describeWithCorpus('a count of tile-parts from the field', () => {
  test('is preserved by its decoding', async () => {
    const [source, target] = ['source.jp2', 'target.tif'].map((name) =>
      corpus('field/images/jp2-tile-part-count', name),
    );
    expect(await verifyUnder('raster', source, target)).toMatchObject({ verdict: 'preserved' });
  });
});
