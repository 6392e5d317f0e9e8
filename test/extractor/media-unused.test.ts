import { deflateSync } from 'node:zlib';
import { unusedFields } from '../../src/extractor/formats/audio/unused';
import { containerOf } from '../../src/extractor/formats/media/containers';
import { structureFields } from '../../src/extractor/formats/media/structure/structure';
import { timecodeOf, TimecodeRun } from '../../src/extractor/formats/media/timecode';
import { sourceFile } from '../../src/extractor/identify';
import { memoryBytes } from '../../src/io/bytes';
import { DEFAULT_LIMITS } from '../../src/limits';
import { be, bytesOf, hex } from '../support/audio';
import { sha256 } from '../support/extract';
import { box, element, noise } from '../support/media-edits';

const NOISE = noise(4000);
const cut = (size, count) =>
  Array.from({ length: count }, (_, n) => NOISE.subarray(n * size, (n + 1) * size));

async function unreadIn(...parts) {
  const file = sourceFile({ name: 'file', bytes: memoryBytes(bytesOf(...parts)) }, DEFAULT_LIMITS);
  return (await structureFields(file, containerOf(file))).otherData ?? [];
}

test.each([
  ['zeros', [Buffer.alloc(9000)], false],
  ['255 bytes', cut(255, 1), false],
  ['256 bytes', cut(256, 1), true],
  ['stretches that add up', cut(40, 7), true],
  ['alignment, however often', cut(15, 200), false],
  ['one stretch many times', Array(99).fill(NOISE.subarray(0, 184)), false],
  ["MEncoder's junk", [Buffer.alloc(3000, '[= MPlayer junk data! =]')], false],
  ['other words over and over', [Buffer.alloc(3000, 'words ')], true],
])('unused bytes: %s', (_, stretches, holds) => {
  const { otherData } = unusedFields('gaps', stretches.map(memoryBytes));
  expect(otherData).toEqual(
    holds ? { name: 'data in gaps', sha256: sha256(bytesOf(...stretches)) } : undefined,
  );
});

describe('the samples of QuickTime', () => {
  const table = (id, ...numbers) => box(id, be(0), ...numbers.map((each) => be(each)));
  const sound = (codec) => box(codec, Buffer.alloc(16), be(2, 2), be(16, 2), Buffer.alloc(8));
  const movie = (entries, sizes, samples) => {
    const tables = [
      box('stsd', be(0), be(entries.length), ...entries),
      sizes,
      table('stsc', 1, 1, samples, 1),
      table('stco', 1, 8),
    ];
    const media = [box('hdlr', be(0), 'mhlrsoun'), box('minf', box('stbl', ...tables))];
    return box('moov', box('trak', box('mdia', ...media)));
  };
  const after = (used) => [expect.objectContaining({ sha256: sha256(NOISE.subarray(used)) })];

  test.each([
    ['twos', 2560],
    ['ulaw', 1280],
    ['ima4', 680],
  ])('640 frames of stereo %s take %d bytes', async (codec, used) => {
    const moov = movie([sound(codec)], table('stsz', 1, 640), 640);
    expect(await unreadIn(box('mdat', NOISE), moov)).toEqual(after(used));
  });

  test('may have compact sizes, in a compressed movie', async () => {
    const moov = movie(
      [sound('alac')],
      box('stz2', be(0), be(16), be(2), be(900, 2), be(70, 2)),
      2,
    );
    const packed = box(
      'cmov',
      box('dcom', 'zlib'),
      box('cmvd', be(moov.length), deflateSync(moov)),
    );
    expect(await unreadIn(box('mdat', NOISE), box('moov', packed))).toEqual(after(970));
  });

  test('may not change their codec', async () => {
    const moov = movie([sound('twos'), sound('sowt')], table('stsz', 1, 1000), 1000);
    const [{ name }] = await unreadIn(box('mdat', NOISE), moov);
    expect(name).toMatch('a change of codec');
  });
});

test("a Matroska block's addition is a digest, however small", async () => {
  const group = element('a0', element('75a1', element('a6', element('a5', 'alpha'))));
  const segment = element('18538067', element('1f43b675', hex('e78100'), group));
  expect(await unreadIn(element('1a45dfa3'), segment)).toEqual([
    { name: 'block additions', sha256: sha256('alpha') },
  ]);
});

test.each([
  ['0:0:0:23 0:0:0:24 0:0:1:0', false],
  ['0:0:0:24 0:0:0:24 0:0:1:0', false],
  ['23:59:59:24 0:0:0:0', false],
  ['0:0:59:29 0:1:0:2', false],
  ['0:9:59:29 0:10:0:2', true],
  ['0:0:0:3 0:0:0:5', true],
  ['0:0:0:3 0:0:0:2', true],
  ['0:0:0:20 0:0:1:0', true],
])('the timecodes %s are broken: %s', (timecodes, broken) => {
  const run = new TimecodeRun();
  for (const each of timecodes.split(' ')) run.add(timecodeOf(each.split(':').map(Number)));
  expect(run.broken).toBe(broken);
});
