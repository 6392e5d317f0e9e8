import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { BundledDecoder } from '../../src/extractor/formats/jp2/bundled-decoder';
import { sourceFile, readFile } from '../../src/extractor/identify';
import { memoryBytes } from '../../src/io/bytes';
import { collect } from '../../src/io/flow';
import { findProgram } from '../../src/io/programs';
import { Threads } from '../../src/pool/threads';
import { DEFAULT_LIMITS } from '../../src/limits';

const cwd = mkdtempSync(join(tmpdir(), 'jp2-'));
const { PATH } = process.env;
const INSTALLED = findProgram('opj_decompress');
const WRONG = `${INSTALLED} "$@"; echo wrong | dd of=out.tif bs=1 seek=20 conv=notrunc status=none`;
const bundled = [
  jest.spyOn(BundledDecoder.prototype, 'decode'),
  jest.spyOn(Threads.prototype, 'run'),
];
const bundledCalls = () => bundled.reduce((sum, spy) => sum + spy.mock.calls.length, 0);
beforeEach(() => jest.clearAllMocks());
afterAll(() => rmSync(cwd, { recursive: true }));

/** Codes a picture with some noise without loss, and gives the file with its samples. */
function coded(width, height, channels, depth, options) {
  const size = Math.ceil(depth / 8);
  const pixels = width * height;
  const [planes, normal] = [0, 1].map(() => Buffer.alloc(pixels * channels * size));
  for (let at = 0; at < pixels * channels; at++) {
    const value =
      ((at % width) + (Math.imul(at * at + 1, 0x9e3779b1) >>> 30) + (at >> 14)) % 2 ** depth;
    planes.writeUIntLE(value, at * size, size);
    normal.writeUIntBE(
      Math.round((value * (256 ** size - 1)) / (2 ** depth - 1)),
      ((at % pixels) * channels + Math.floor(at / pixels)) * size,
      size,
    );
  }
  writeFileSync(join(cwd, 'a.rawl'), planes);
  const args = `-i a.rawl -o a.j2k -F ${[width, height, channels, depth, 'u']} ${options}`;
  execFileSync('opj_compress', args.split(' '), { cwd, stdio: 'pipe' });
  return { file: readFileSync(join(cwd, 'a.j2k')), normal };
}

/** The samples, or the error's message. */
async function decoded(file, path) {
  process.env.PATH = path;
  try {
    const source = sourceFile({ name: 'a.j2k', bytes: memoryBytes(file) }, DEFAULT_LIMITS);
    const { parts } = await readFile(source);
    return await collect(parts[0].content, (length) => Buffer.alloc(length));
  } catch (error) {
    return error.message;
  } finally {
    process.env.PATH = PATH;
  }
}

function expectSame(got, wanted) {
  if (typeof got === 'string' || typeof wanted === 'string') {
    expect(String(got).slice(0, 200)).toBe(String(wanted).slice(0, 200));
  } else expect(got.equals(wanted)).toBe(true);
}

test.each([
  [4300, 130, 1, 8, '-n 4'],
  [4300, 50, 3, 8, '-n 5 -t 1024,1024'],
  [9000, 60, 1, 8, '-t 1000,1000 -p PCRL'],
  [60, 9000, 1, 16, '-n 4 -t 333,777 -p RPCL -c [128,32],[64,64] -b 16,32 -TP R -PLT -TLM'],
  [4300, 40, 4, 8, '-n 3 -t 101,37 -d 1507,301 -T 1490,295 -p CPRL -c [32,32] -SOP -EPH'],
  [2100, 1100, 1, 8, '-t 600,520 -r 20,5,1 -M 63'],
  [1101, 481, 1, 12, '-t 512,512'],
  [1101, 161, 3, 16, '-t 512,512'],
  [1100, 100, 5, 8, '-t 512,512'],
  [1101, 481, 1, 8, '-t 512,512'],
  [2500, 110, 2, 16, '-n 2 -t 1025,64 -b 4,4'],
])('both decode %i by %i, %i of %i bits, with %s', async (...recipe) => {
  const { file, normal } = coded(...recipe);
  expectSame(await decoded(file, PATH), normal);
  expect(bundledCalls()).toBe(0);
  expectSame(await decoded(file, ''), normal);
  expect(bundledCalls()).toBeGreaterThan(0);
});

test('lossy tiles give the same on every machine, within a step of opj_decompress', async () => {
  const { file } = coded(5000, 110, 1, 8, '-I -r 8 -t 700,700');
  const ours = await decoded(file, PATH);
  expect(bundledCalls()).toBeGreaterThan(0);
  execFileSync('opj_decompress', ['-i', 'a.j2k', '-o', 'b.raw'], { cwd, stdio: 'pipe' });
  const theirs = readFileSync(join(cwd, 'b.raw'));
  expect(theirs.every((value, at) => Math.abs(value - ours[at]) <= 1)).toBe(true);
});

describe('with damage', () => {
  let file, normal, lastPart;
  beforeAll(() => {
    ({ file, normal } = coded(4100, 130, 1, 8, '-n 4 -t 2048,2048'));
    lastPart = file.lastIndexOf('ff90000a0001', undefined, 'hex');
  });

  test.each([1, 40, 3000])('a tile that lost %i bytes is refused by both', async (lost) => {
    const length = file.readUInt32BE(lastPart + 6);
    const end = lastPart + length;
    const cut = Buffer.concat([file.subarray(0, end - lost), file.subarray(end)]);
    cut.writeUInt32BE(length - lost, lastPart + 6);
    const message = await decoded(cut, '');
    expect(message).toMatch(/damaged JPEG 2000/);
    expect(await decoded(cut, PATH)).toBe(message);
  });

  test('a changed byte gives the same error, or the same samples, with both', async () => {
    const places = [7, 42, 49, 50, 52, 54, 55, 57, 58, 60, 63, 64, 66];
    for (const at of [...places, ...[13, 14, 15, 16, 17, 18, 900].map((n) => lastPart + n)]) {
      const changed = Buffer.from(file);
      changed[at] ^= at % 2 ? 0x24 : 0x01;
      expectSame(await decoded(changed, PATH), await decoded(changed, ''));
    }
  });

  test.each([
    ['fails', `${WRONG}; exit 1`],
    ['warns', `${WRONG}; echo "[WARNING] odd"`],
    ['writes too little', `${INSTALLED} "$@"; truncate -s 900 out.tif`],
  ])('a program that %s is not believed', async (name, script) => {
    const folder = join(cwd, name);
    mkdirSync(folder);
    const text = `#!/bin/sh\nPATH=/usr/bin:/bin\n[ "$1" = -h ] && exec ${INSTALLED} -h\npwd >> "${folder}/used"\n${script}\n`;
    writeFileSync(join(folder, 'opj_decompress'), text, { mode: 0o755 });
    expectSame(await decoded(file, folder), normal);
    const [used] = readFileSync(join(folder, 'used'), 'utf8').split('\n');
    expect(() => readdirSync(used)).toThrow(/ENOENT/);
  });
});

test.each([
  ['a tiny image', 40, PATH],
  ['a tiled image', 1200, PATH],
  ['a tiled image with no outside program', 1200, ''],
])('%s is verified in 8 GB of address space', (_, side, path) => {
  coded(side, 512, 1, 8, '-n 3 -t 512,512');
  execFileSync('convert', ['-size', `${side}x512`, '-depth', '8', 'gray:a.rawl', 'a.tif'], { cwd });
  const command = [
    process.execPath,
    join(__dirname, '../../dist/cli/main.js'),
    'verify',
    'a.tif',
    'a.j2k',
  ];
  const { stdout, stderr } = spawnSync(
    '/bin/sh',
    ['-c', 'ulimit -v 8000000; exec "$@"', 'sh', ...command],
    {
      cwd,
      env: { PATH: path },
      encoding: 'utf8',
    },
  );
  expect(stdout + stderr).toMatch(/^preserved: /);
  expect(stderr).toBe('');
});
