import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { corpus, describeWithCorpus } from '../corpus';
import { extract, normDataOf, sha256 } from '../support/extract';
import { imageOf, tiffOf } from '../support/tiff';
import { verifyUnder } from '../support/verify';

const cwd = mkdtempSync(join(tmpdir(), 'tiff-codecs-'));
afterAll(() => rmSync(cwd, { recursive: true }));

function run(command, input = undefined) {
  const [program, ...args] = command.split(' ');
  return execFileSync(program, args, { cwd, input, stdio: 'pipe' });
}
const noise = (length) => createHash('shake256', { outputLength: length }).update('x').digest();
const digest = async (file) => sha256(normDataOf((await extract(file)).objects[0]));

describe('Zstandard', () => {
  test.each([
    [8, 1, 'zstd'],
    [8, 1, 'zstd:2 -r 7 -f lsb2msb'],
    [8, 1, 'zstd:2 -t -w 32 -l 48 -p separate'],
    [16, 1, 'zstd:2:p19 -L -t -w 256 -l 256'],
    [32, 3, 'zstd:3 -L'],
  ])('%d bits in format %d, as tiffcp -c %s writes them', async (depth, format, options) => {
    const samples = noise((50 * 70 * 3 * depth) / 8).map((byte) => byte & 0x33);
    const fields = { 258: depth, 262: 2, 277: 3, 339: format };
    writeFileSync(join(cwd, 'plain.tif'), tiffOf([imageOf(50, 70, samples, fields)]));
    run(`tiffcp -c ${options} plain.tif zstd.tif`);
    expect(await digest(join(cwd, 'zstd.tif'))).toBe(sha256(samples));
  });
});

describe('old-style JPEG', () => {
  const [WIDTH, HEIGHT] = [70, 46];

  /** The parts of a JPEG file that ImageMagick makes of an area of its rose. */
  function jpegOf(sampling, area = `${WIDTH}x${HEIGHT}+0+0`) {
    const how = sampling === 'grey' ? '-colorspace gray' : `-sampling-factor ${sampling}`;
    const crop = `-define distort:viewport=${area} -filter point -distort SRT 0`;
    const whole = run(`convert rose: ${crop} ${how} -define jpeg:optimize-coding=false jpg:-`);
    const tables = { 0xdb: [], 0xc4: [] };
    let at = 2;
    for (let marker; marker !== 0xda;) {
      marker = whole[at + 1];
      const end = at + 2 + whole.readUInt16BE(at + 2);
      tables[marker]?.push(whole.subarray(at + 5, end));
      at = end;
    }
    return { whole, header: whole.subarray(0, at), scan: whole.subarray(at, -2), tables };
  }

  const strips = (pieces) => ({ 273: { pieces }, 279: pieces.map(({ length }) => length) });
  const WAYS = {
    'a whole stream in the strip': (sampling) => strips([jpegOf(sampling).whole]),
    'a header apart': (sampling) => {
      const { header, scan } = jpegOf(sampling);
      return { ...strips([scan]), 513: { pieces: [header] }, 514: header.length };
    },
    'tables in fields': (sampling) => ({
      ...strips([jpegOf(sampling).scan]),
      ...tablesOf(sampling),
    }),
  };

  function tablesOf(sampling) {
    const { 0xdb: quantisation, 0xc4: huffman } = jpegOf(sampling).tables;
    const each = (table) => ({ pieces: (sampling === 'grey' ? [0] : [0, 1, 1]).map(table) });
    return {
      519: each((n) => quantisation[n]),
      520: each((n) => huffman[2 * n]),
      521: each((n) => huffman[2 * n + 1]),
    };
  }

  function fileOf(sampling, fields) {
    const colour = sampling !== 'grey' && { 262: 6, 277: 3, 530: sampling.split('x').map(Number) };
    return tiffOf([imageOf(WIDTH, HEIGHT, [], { 259: 6, 512: 1, ...colour, ...fields })]);
  }

  test.each(
    ['grey', '1x1', '2x1', '1x2', '2x2', '4x1', '4x2'].flatMap((sampling) =>
      Object.keys(WAYS).map((way) => [sampling, way]),
    ),
  )('%s with %s gives the samples that libtiff does', async (sampling, way) => {
    const file = fileOf(sampling, WAYS[way](sampling));
    writeFileSync(join(cwd, 'old.tif'), file);
    // tiffcp refuses subsampled images, but tiffinfo prints their decoded strips.
    const printed = run('tiffinfo -d old.tif')
      .toString()
      .split(/Strip \d+:/)
      .slice(1)
      .join('');
    const plain = Buffer.from(printed.replace(/\s/g, ''), 'hex');
    const theirs = fileOf(sampling, { 259: 1, 512: undefined, ...strips([plain]) });
    expect(await digest(file)).toBe(await digest(theirs));
    const { findings } = await verifyUnder('raster', file, theirs);
    expect(findings).toEqual([]);
  });

  const BT709 = { 529: { type: 5, values: [2126, 7152, 722].flatMap((share) => [share, 1e4]) } };
  test.each([
    ['1x1', {}],
    ['2x2', {}],
    ['2x1', BT709],
  ])("%s may become tiff2rgba's RGB, and no pixel may be two steps off", async (sampling, more) => {
    const file = fileOf(sampling, { ...strips([jpegOf(sampling).whole]), ...more });
    writeFileSync(join(cwd, 'old.tif'), file);
    run('tiff2rgba -n old.tif rgb.tif');
    const samples = run('convert rgb.tif rgb:-');
    const judged = () =>
      verifyUnder('raster', file, tiffOf([imageOf(WIDTH, HEIGHT, samples, { 262: 2, 277: 3 })]));
    expect(await judged()).toMatchObject({
      verdict: 'preserved',
      findings: [
        { outcome: 'tolerated', message: expect.stringMatching(/YCbCr samples became RGB/) },
      ],
    });
    samples[5000] ^= 2;
    expect((await judged()).verdict).toBe('changed');
  });

  // libtiff 4.5.0 fails after the first strip, so the same blocks in one strip are the measure.
  test.each(['grey', '2x1', '2x2'])('%s in several strips or tiles', async (sampling) => {
    const scans = (areas) => strips(areas.map((area) => jpegOf(sampling, area).scan));
    // All fill their last blocks with the same rows.
    const whole = await digest(
      fileOf(sampling, { ...scans(['70x48+0+0']), ...tablesOf(sampling) }),
    );
    for (const pieces of [
      { 278: 16, ...scans(['70x16+0+0', '70x16+0+16', '70x16+0+32']) },
      { 322: 48, 323: 32, ...scans(['48x32+0+0', '48x32+48+0', '48x32+0+32', '48x32+48+32']) },
    ]) {
      expect(await digest(fileOf(sampling, { ...pieces, ...tablesOf(sampling) }))).toBe(whole);
    }
  });

  test('a strip that is cut short is refused', async () => {
    const { whole } = jpegOf('2x2');
    const file = fileOf('2x2', strips([whole.subarray(0, -40)]));
    await expect(extract(file)).rejects.toThrow(/strip 1: damaged JPEG/);
  });

  test('a header with a picture of its own is refused', async () => {
    const { whole, scan } = jpegOf('grey');
    const file = fileOf('grey', { ...strips([scan]), 513: { pieces: [whole] }, 514: whole.length });
    await expect(extract(file)).rejects.toThrow(/coded data outside its strips/);
  });
});

describe('Zstandard frames of the zstd program', () => {
  const samples = noise(400);
  const fileOf = (frame) => tiffOf([imageOf(20, 20, frame, { 259: 50000 })]);
  const frameOf = (data, sized) => run(sized ? `zstd --stream-size=${data.length}` : 'zstd', data);

  test.each([true, false])('with a stated size: %s', async (sized) => {
    const frame = frameOf(samples, sized);
    expect(await digest(fileOf(frame))).toBe(sha256(samples));
    await expect(extract(fileOf(frame.subarray(0, -1)))).rejects.toThrow(/damaged Zstandard/);
    frame[100] ^= 1;
    await expect(extract(fileOf(frame))).rejects.toThrow(/strip 1: damaged Zstandard/);
    const [short, long] = [399, 1e7].map((length) => fileOf(frameOf(Buffer.alloc(length), sized)));
    await expect(extract(short)).rejects.toThrow(/too little data/);
    await expect(extract(long)).rejects.toThrow(sized ? /does not fit/ : /damaged Zstandard/);
  });
});

describeWithCorpus('old-style JPEG from the field', () => {
  test('is preserved by its decoding', async () => {
    const [source, target] = ['source', 'target'].map((name) =>
      readFileSync(corpus('field/images/old-jpeg-tiff', `${name}.tif`)),
    );
    expect(await verifyUnder('raster', source, target)).toMatchObject({ verdict: 'preserved' });
  });
});
