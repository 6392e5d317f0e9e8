// What changes in the course of a picture track, or lies beside it, where a copy drops it silently.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { verify } from '../../src';
import { be, bytesOf, hex } from '../support/audio';
import { scratchFolder } from '../support/command';
import { ffmpegIn } from '../support/media';
import { beforeFooter, box, intoBox, overwrite, triplet } from '../support/media-edits';

jest.setTimeout(60_000);

const scratch = scratchFolder();
const at = (name) => join(scratch.path, name);
const ffmpeg = (line) => ffmpegIn(scratch.path)(line);
const edit = (name, change) => writeFileSync(at(name), change(readFileSync(at(name))));

const CARD = '-f lavfi -i testsrc2=64x48:25:0.2';

async function outcome(source, target) {
  const { verdict, findings } = await verify(at(source), at(target));
  return [verdict, ...findings.map(({ message }) => message)].join('\n');
}

/** Of a migration to FFV1 of version 1, whose frames state nothing. */
function migrated(source, options = '') {
  ffmpeg(`-i ${source} -c:v ffv1 -level 1${options} t.mkv`);
  return outcome(source, 't.mkv');
}

function joined(name, first, second) {
  const ending = name.split('.')[1];
  ffmpeg(`${CARD} ${first} 1.${ending}`);
  ffmpeg(`${CARD} ${second} 2.${ending}`);
  scratch.write('list', `file 1.${ending}\nfile 2.${ending}\n`);
  ffmpeg(`-f concat -i list -c copy ${name}`);
  return name;
}

const open = (words) => new RegExp(`^undetermined\n[^]*${words}`);

test.each([
  ['ffv1 -level 3', 'mkv', 'setsar=2', 'a change of sample aspect'],
  ['ffv1 -level 3 -coder 2', 'mov', 'setsar=2', 'a change of sample aspect'],
  ['ffv1 -level 3 -pix_fmt yuva420p', 'avi', 'setfield=tff', 'a change of field order'],
  ['libx264', 'mkv', 'setsar=2', 'a change of the sequence parameters'],
  ['mpeg2video', 'mkv', 'setdar=16/9', 'a change of sample aspect'],
  ['png', 'mkv', 'setsar=2', 'a change of aspect'],
  ['magicyuv', 'avi', 'negate', ''],
  ['png -pix_fmt rgba', 'mov', 'negate', ''],
])('%s in .%s that goes on with %s', async (codec, ending, filter, words) => {
  const first = codec === 'png' ? 'setsar=0' : 'setsar=1';
  const source = joined(`s.${ending}`, `-c:v ${codec} -vf ${first}`, `-c:v ${codec} -vf ${filter}`);
  expect(await migrated(source)).toMatch(words ? open(words) : /^preserved/);
});

test('MagicYUV that goes on in full range', async () => {
  const source = joined('s.avi', '-c:v magicyuv', '-c:v magicyuv');
  // The flags of a frame's header, which has 32 bytes.
  edit('s.avi', (file) => overwrite(file, file.lastIndexOf('MAGY') + 12, hex('04')));
  expect(await migrated(source)).toMatch(open('a change of colour tags'));
});

test('a target whose aspect changes midway is not preserved', async () => {
  const ffv1 = '-c:v ffv1 -level 3';
  joined('even.mkv', ffv1, ffv1);
  joined('uneven.mkv', ffv1, `${ffv1} -vf setsar=2`);
  expect(await outcome('even.mkv', 'uneven.mkv')).toMatch(open('only the target has a change'));
});

test.each([
  ['its transfer curve', 801, '02', 'a change of colour tags'],
  ['its black', 784, '40000000', 'a change of levels'],
  ['its aspect', 1628, '02000000', 'a change of aspect'],
  ['its timecode', 1920, '10000001', 'a break in the timecode'],
  ['nothing', 0, '', ''],
])('a DPX frame that differs from the others in %s', async (name, place, bytes, words) => {
  mkdirSync(at(name));
  ffmpeg(`${CARD} -frames:v 1 -pix_fmt gbrp10le f.dpx`);
  const file = readFileSync(at('f.dpx'));
  const header = overwrite(bytesOf(file.subarray(0, 1664), Buffer.alloc(384)), 4, hex('00080000'));
  for (const n of [1, 2]) {
    const frame = bytesOf(overwrite(header, 1920, hex(`0${n}000001`)), file.subarray(1664));
    const plain = overwrite(frame, 801, hex('06'));
    writeFileSync(at(`${name}/f${n}.dpx`), n === 2 ? overwrite(plain, place, hex(bytes)) : plain);
    writeFileSync(at(`f${n}.dpx`), plain);
  }
  ffmpeg('-i f%d.dpx -c:v ffv1 -timecode 01:00:00:01 t.mkv');
  expect(await outcome(name, 't.mkv')).toMatch(words ? open(words) : /^preserved/);
});

describe("MPEG's timecodes", () => {
  const from = (timecode) => `-c:v mpeg2video -bf 2 -g 3 -gop_timecode ${timecode}`;

  test.each([
    ['10:00:01:02', /^preserved/],
    ['10:00:01:03', open('a break in the timecode')],
  ])('go on after five frames from 10:00:00:22 with %s', async (next, expected) => {
    const source = joined('s.ts', from('10:00:00:22'), from(next));
    expect(await migrated(source, ' -timecode 10:00:00:22')).toMatch(expected);
  });

  test('are lost with a copy that has none', async () => {
    ffmpeg(`${CARD} ${from('10:00:00:00')} s.mpg`);
    expect(await migrated('s.mpg')).toMatch(/^changed\n[^]*timecode.*10:00:00:00/);
  });
});

test.each([
  [[1, 2, 3, 4, 5], /^preserved/],
  [[1, 2, 3, 9, 10], open('a break in the timecode')],
])('H.264 whose frames have the timecodes %j', async (frames, expected) => {
  // ITU-T H.264, D.1.3: a frame with one full clock timestamp, in the first second of hour 10.
  const timing = (frame) => {
    const bits = `0000 1 00 0 00000 100 ${frame.toString(2).padStart(8, '0')} 000000 000000 01010`;
    const payload = BigInt(`0b${bits.replaceAll(' ', '')}${'1'.repeat(25)}000000`);
    return `060109${payload.toString(16).padStart(18, '0')}80`;
  };
  ffmpeg(`${CARD} -bf 0 -x264-params pic-struct=1 s.h264`);
  const left = [...frames];
  edit('s.h264', (file) =>
    hex(file.toString('hex').replace(/(?<=000001)060101..80/g, () => timing(left.shift()))),
  );
  ffmpeg('-i s.h264 -c copy s.mp4');
  expect(await migrated('s.mp4', ' -timecode 10:00:00:01')).toMatch(expected);
});

test('FFV1 in an AVI with dropped frames is preserved', async () => {
  ffmpeg(`${CARD} -vf select=not(eq(n\\,2)) -vsync passthrough -c:v ffv1 -level 3 s.avi`);
  expect(await migrated('s.avi', ' -vsync passthrough')).toMatch(/^preserved/);
});

describe('an MXF', () => {
  const SYSTEM_ITEM = hex('060e2b34020501010d01030104010100');
  const START_TIMECODE = hex('15010008');

  test.each([
    ['nothing else', (file) => file, ''],
    [
      'a last frame of another hour',
      (file) => overwrite(file, file.lastIndexOf(SYSTEM_ITEM) + 20 + 44, hex('11')),
      'a break in the timecode',
    ],
    [
      'a source of another timecode',
      (file) => overwrite(file, file.lastIndexOf(START_TIMECODE) + 8, be(7)),
      'a second timecode',
    ],
    [
      'a set of DMS-1',
      (file) => beforeFooter(file, triplet('025301010d01040101010100', hex('80010004'), 'Quay')),
      'descriptive metadata',
    ],
  ])('with %s', async (_, change, words) => {
    ffmpeg(`${CARD} -c:v mpeg2video -timecode 10:00:00:22 s.mxf`);
    edit('s.mxf', change);
    expect(await migrated('s.mxf')).toMatch(words ? open(words) : /^preserved/);
  });
});

describe("a QuickTime track's boxes", () => {
  const ENTRY = 'moov/trak/mdia/minf/stbl/stsd/jpeg';
  const aperture = (width) => box('clap', ...[width, 1, 48, 1, 0, 1, 0, 1].map((each) => be(each)));

  test.each(
    [
      ['moov/trak', box('udta', box('tagc', 'public.main')), 'track tagc'],
      [
        'moov/trak',
        box('meta', box('ilst', box('©cmt', box('data', be(1), be(0), 'Quay')))),
        'track ©cmt',
      ],
      ['moov/trak', box('tref', box('fall', be(2))), 'tref fall'],
      ['moov/trak', box('uuid', 'sixteen bytes id', 'Quay'), 'trak uuid'],
      ['moov/trak/mdia', box('elng', be(0), 'en-NZ\0'), 'mdia elng'],
      [ENTRY, aperture(60), 'clean aperture'],
      [ENTRY, aperture(64), ''],
    ].map(([path, added, words]) => [words || 'a whole aperture', path, added, words]),
  )('%s', async (_, path, added, words) => {
    ffmpeg(`${CARD} -c:v mjpeg s.mov`);
    edit('s.mov', (file) => intoBox(file, path, added));
    expect(
      await migrated(
        's.mov',
        ' -pix_fmt yuv420p -vf scale=in_range=pc:out_range=pc -color_range pc',
      ),
    ).toMatch(words ? open(words) : /^preserved/);
  });
});
