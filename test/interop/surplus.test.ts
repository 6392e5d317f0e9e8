// What other programs leave beyond an image is no surplus, and what they would show is.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { brotliCompressSync } from 'node:zlib';
import { randomFrom } from '../fuzz/campaign';
import { segment } from '../support/bitmaps';
import { extract, sha256, valuesOf } from '../support/extract';
import { bytes, u32, xmpPacket } from '../support/picture-metadata';
import { verifyUnder } from '../support/verify';
import { box } from '../support/web-images';

jest.setTimeout(60_000);

const cwd = mkdtempSync(join(tmpdir(), 'surplus-'));
afterAll(() => rmSync(cwd, { recursive: true }));

/** None of its bytes is a filler or makes a marker. */
const NOISE = Buffer.from(randomFrom('surplus').bytes(300)).map((byte) => (byte & 0x0f) | 0x40);

/** Runs commands, and gives the file that they name out.*. */
function made(commands) {
  for (const command of commands.split('; ')) {
    const [program, ...args] = command.split(' ');
    execFileSync(program, args, { cwd, stdio: 'pipe' });
  }
  return readFileSync(join(cwd, /out\.\w+/.exec(commands)[0]));
}

const otherDataOf = async (file) => `${valuesOf((await extract(file)).objects[0]).otherData ?? ''}`;
const verdictOf = async (source, target) => (await verifyUnder('raster', source, target)).verdict;

beforeAll(() =>
  made(
    'convert -seed 3 -size 333x277 plasma: -depth 16 deep.tif; convert deep.tif -depth 8 in.tif; ' +
      'convert in.tif -monochrome -depth 1 bilevel.tif; convert in.tif in.ppm; convert in.tif out.png',
  ),
);

describe('a TIFF', () => {
  const TILES = 'tiffcp -t -w 128 -l 128';
  const WRITERS = [
    ...['none', 'lzw:2', 'zip', 'zstd', 'packbits', 'jpeg'].flatMap((codec) => [
      `${TILES} -c ${codec} in.tif out.tif`,
      `tiffcp -r 96 -c ${codec} in.tif out.tif`,
    ]),
    `${TILES} -p separate in.tif out.tif`,
    `${TILES} -B -c zip deep.tif out.tif`,
    `${TILES} -c g4 bilevel.tif out.tif`,
    'tiffcp -r 96 -c g4 bilevel.tif out.tif',
    ...['lzw', 'jpeg'].map(
      (codec) => `convert in.tif -compress ${codec} -define tiff:tile-geometry=128x128 out.tif`,
    ),
  ];

  test.each(WRITERS)('from %s has no surplus until it is made smaller', async (command) => {
    expect(await otherDataOf(made(command))).toBe('');
    // So little is cut off that as many pieces are needed as before.
    const side = command.includes('-r 96') ? '257 200' : '256 260';
    const cut = made(`${command}; tiffset -s ${side} out.tif`);
    expect(await otherDataOf(cut)).toContain('image data that is not shown');
  });
});

test.each(['-restart 1', '-restart 3B -sample 2x1', '-progressive', '-grayscale -sample 2x2'])(
  'a JPEG from cjpeg %s may not lose data after its last block',
  async (options) => {
    const jpeg = made(`cjpeg ${options} -outfile out.jpg in.ppm`);
    expect(await verdictOf(jpeg, jpeg)).toBe('preserved');
    expect(await otherDataOf(jpeg)).toBe('');
    const more = bytes(jpeg.subarray(0, -2), NOISE, jpeg.subarray(-2));
    expect(await verdictOf(more, jpeg)).toBe('undetermined');
  },
);

describe('a JPEG 2000 codestream', () => {
  function partsOf(stream) {
    const parts = [];
    let at = 2;
    while (stream[at + 1] !== 0x90) at += 2 + stream.readUInt16BE(at + 2);
    for (; stream[at + 1] === 0x90; at += stream.readUInt32BE(at + 6)) parts.push(at);
    return parts;
  }

  /** The digest shows that the packets were followed to their very last byte. */
  async function expectExactEnd(stream) {
    const last = partsOf(stream).at(-1);
    const more = bytes(stream.subarray(0, -2), NOISE, stream.subarray(-2));
    more.writeUInt32BE(stream.readUInt32BE(last + 6) + NOISE.length, last + 6);
    expect(await otherDataOf(stream)).toBe('');
    expect(await otherDataOf(more)).toBe(`image data that is not shown=sha256:${sha256(NOISE)}`);
  }

  test.each([
    '-n 1',
    '-r 40,20,10,1',
    '-r 40,20,1 -p RLCP -c [64,64],[32,32]',
    '-r 40,20,1 -p RPCL -c [64,64],[32,32] -t 100,90',
    '-r 40,20,1 -p PCRL -c [128,64],[32,32] -t 100,90 -d 13,7 -T 5,3',
    '-r 40,20,1 -p CPRL -c [64,64] -b 16,32 -d 33,17',
    '-r 40,20,1 -M 1',
    '-r 40,20,1 -M 4 -SOP -EPH',
    '-r 30,5 -I -TP R -t 128,128 -PLT',
    '-r 30,5,1 -POC T1=0,0,3,3,3,CPRL/T1=3,0,3,6,3,RLCP',
  ])('from opj_compress %s ends with its last packet', async (options) => {
    await expectExactEnd(made(`opj_compress -i in.ppm -o out.j2k ${options}`));
  });

  test.each(['true', 'false'])('as does one from OpenJPH, reversible: %s', async (reversible) => {
    await expectExactEnd(made(`ojph_compress -i in.ppm -o out.j2c -reversible ${reversible}`));
  });

  test.each(['tile', 'main'])('and one with its packet headers in the %s header', async (where) => {
    const stream = made('opj_compress -i in.ppm -o out.j2k -r 40,1 -SOP -EPH');
    const [start] = partsOf(stream);
    const packets = stream
      .toString('latin1', start + 14, stream.length - 2)
      .split(/(?=\xff\x91\0\cD)/)
      .map((packet) => /^([^]{6})([^]*?\xff\x92)([^]*)$/.exec(packet));
    const headers = bytes(...packets.map((each) => each[2]));
    const data = bytes([0xff, 0x93], ...packets.map((each) => each[1] + each[3]));
    const main = where === 'main' ? segment(0x60, [0], u32(headers.length), headers) : [];
    const part = bytes(
      stream.subarray(start, start + 12),
      where === 'tile' ? segment(0x61, [0], headers) : [],
      data,
    );
    part.writeUInt32BE(part.length, 6);
    await expectExactEnd(bytes(stream.subarray(0, start), main, part, stream.subarray(-2)));
  });

  test('may not lose the layers beyond the number that it states', async () => {
    const stream = made('opj_compress -i in.ppm -o out.j2k -r 40,1');
    stream.writeUInt16BE(1, stream.indexOf('ff52000c', 0, 'hex') + 6);
    writeFileSync(join(cwd, 'cut.j2k'), stream);
    const shown = made('opj_decompress -i cut.j2k -o out.ppm');
    expect(await verdictOf(stream, shown)).toBe('undetermined');
  });
});

test.each([
  ['level', (more) => box('jxll', [5], more)],
  ['Brotli', (more) => box('brob', 'xml ', brotliCompressSync(xmpPacket('')), more)],
])("a JPEG XL's %s box may not lose what follows its content", async (_, boxWith) => {
  const plain = made(
    'convert in.tif -resize 32x32 small.ppm; cjxl -d 0 --container=1 small.ppm out.jxl',
  );
  const file = (more) => bytes(plain, boxWith(more));
  expect(await verdictOf(file([]), plain)).toBe('preserved');
  expect(await verdictOf(file(NOISE), plain)).toBe('undetermined');
});
