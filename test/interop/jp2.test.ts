import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { extract, normDataOf, valuesOf } from '../support/extract';
import { box, enumerated, jp2 } from '../support/jp2';
import { u16 } from '../support/picture-metadata';

// opj_compress refuses raw input whose width, height, count and depth have a bit in common.
const [WIDTH, HEIGHT] = [40, 23];
const PIXELS = WIDTH * HEIGHT;
const cwd = mkdtempSync(join(tmpdir(), 'jp2-'));
afterAll(() => rmSync(cwd, { recursive: true }));

function run(command) {
  const [program, ...args] = command.trim().split(' ');
  return execFileSync(program, args, { cwd, stdio: 'pipe' });
}

const normData = async (input) => normDataOf((await extract(input)).objects[0]);

/** Codes planes of noise without loss, and gives the file with the normal form of that noise. */
function coded(channels, depth, sign, options = '') {
  const size = Math.ceil(depth / 8);
  const [planes, normal] = [0, 1].map(() => Buffer.alloc(PIXELS * channels * size));
  for (let at = 0; at < PIXELS * channels; at++) {
    const noise = Math.imul(at * at + 1, 0x9e3779b1) >>> (32 - depth);
    const to = ((at % PIXELS) * channels + Math.floor(at / PIXELS)) * size;
    if (sign === 's') {
      planes.writeIntLE(noise - 2 ** (depth - 1), at * size, size);
      normal.writeIntBE(noise - 2 ** (depth - 1), to, size);
    } else {
      planes.writeUIntLE(noise, at * size, size);
      normal.writeUIntBE(Math.round((noise * (256 ** size - 1)) / (2 ** depth - 1)), to, size);
    }
  }
  writeFileSync(join(cwd, 'a.rawl'), planes);
  run(
    `opj_compress -i a.rawl -o a.j2k -n 3 -F ${[WIDTH, HEIGHT, channels, depth, sign]} ${options}`,
  );
  return { file: readFileSync(join(cwd, 'a.j2k')), normal };
}

test.each(
  [1, 2, 3, 4, 5].flatMap((channels) =>
    ['2u', '7u', '8u', '12u', '16u', '8s', '12s', '16s'].map((kind) => [
      channels,
      parseInt(kind),
      kind.at(-1),
    ]),
  ),
)('%i components of %i%s bits come back exactly', async (channels, depth, sign) => {
  const { file, normal } = coded(channels, depth, sign);
  expect((await normData(file)).equals(normal)).toBe(true);
});

test.each([
  '-t 16,16',
  '-t 16,16 -TP R -p RPCL -PLT -TLM',
  '-r 20,5,1 -SOP -EPH -M 63',
  '-d 5,9',
  '-d 500,300 -T 490,295 -t 16,16',
])('coding with %s loses nothing', async (options) => {
  for (const channels of [1, 3, 4]) {
    const { file, normal } = coded(channels, 8, 'u', options);
    expect((await normData(file)).equals(normal)).toBe(true);
  }
});

test.each(['-r 8', '-I -r 8'])(
  'lossy coding with %s gives what opj_decompress gives',
  async (options) => {
    const { file } = coded(3, 8, 'u', `-mct 1 ${options}`);
    run('opj_decompress -i a.j2k -o a.ppm');
    expect(await normData(file)).toEqual(readFileSync(join(cwd, 'a.ppm')).subarray(-3 * PIXELS));
  },
);

test('a palette gives what opj_decompress gives', async () => {
  const entries = Array.from({ length: 48 }, (_, at) => at * 5);
  const mapping = box('cmap', [0, 0, 1, 0, 0, 0, 1, 1, 0, 0, 1, 2]);
  const file = jp2(coded(1, 4, 'u').file, [
    enumerated(16),
    box('pclr', u16(16), [3, 7, 7, 7], entries),
    mapping,
  ]);
  writeFileSync(join(cwd, 'a.jp2'), file);
  run('opj_decompress -i a.jp2 -o a.ppm');
  expect(await normData(file)).toEqual(readFileSync(join(cwd, 'a.ppm')).subarray(-3 * PIXELS));
});

test.each([8, 16])('alpha of %i bits from a PNG is kept', async (depth) => {
  run(
    `convert rose: ( +clone -flip ) -alpha off -compose CopyOpacity -composite PNG${depth * 4}:a.png`,
  );
  run('opj_compress -i a.png -o a.jp2');
  const [object] = (await extract(join(cwd, 'a.jp2'))).objects;
  expect(valuesOf(object).normDataLayout).toBe(`RGB_alpha_unsigned${depth}`);
  expect(normDataOf(object).equals(run(`convert a.jp2 -depth ${depth} -endian MSB rgba:-`))).toBe(
    true,
  );
});

test('a tile that is cut short and closed again is refused', async () => {
  const { file } = coded(3, 8, 'u');
  const closed = Buffer.concat([file.subarray(0, -200), file.subarray(-2)]);
  await expect(extract(closed)).rejects.toThrow(/ends early/);
  closed.writeUInt32BE(0, closed.indexOf('ff90000a', 0, 'hex') + 6);
  await expect(extract(closed)).rejects.toThrow(/damaged JPEG 2000/);
});
