// What a file holds and no player shows, which a migration by ffmpeg drops silently. One case of each
// kind is migrated. The others are only read, which starts far fewer programs.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { verify } from '../../src';
import { valuesOf } from '../../src/extractor/fields';
import { openMedia } from '../../src/extractor/formats/media/media';
import { soundTrack } from '../../src/extractor/formats/media/sound-track';
import { editFields } from '../../src/extractor/formats/media/structure/mp4-edits';
import { structureFields } from '../../src/extractor/formats/media/structure/structure';
import { courseOfDv } from '../../src/extractor/formats/media/video-dv';
import { courseOfJpeg } from '../../src/extractor/formats/media/video-jpeg';
import { courseOfMpeg, courseOfMpeg4 } from '../../src/extractor/formats/media/video-mpeg';
import { courseOfNalUnits } from '../../src/extractor/formats/media/video-nal';
import { sourceFile } from '../../src/extractor/identify';
import { memoryBytes } from '../../src/io/bytes';
import { DEFAULT_LIMITS } from '../../src/limits';
import { be, bytesOf, hex } from '../support/audio';
import { scratchFolder } from '../support/command';
import { ffmpegIn, TONES } from '../support/media';
import { insert, noise, overwrite } from '../support/media-edits';

jest.setTimeout(60_000);

const scratch = scratchFolder();
const at = (name) => join(scratch.path, name);
const ffmpeg = (line) => ffmpegIn(scratch.path)(line);
const made = (name) => readFileSync(at(name));
const fileOf = (bytes) => sourceFile({ name: 'file', bytes: memoryBytes(bytes) }, DEFAULT_LIMITS);
const namesIn = ({ otherData }) => valuesOf(otherData).map(({ name }) => name);
/** Overwrites bytes so far after the first of some others. */
const patched = (file, mark, offset, bytes) => overwrite(file, file.indexOf(mark) + offset, bytes);

const FIRST_TAKE = '1999-12-31T23:59:59';

beforeAll(() => {
  const take = (time, name) =>
    `-map 0 -frames:v 1 -s 720x576 -timecode 01:02:03:04 -metadata creation_time=${time}Z ${name}`;
  const outputs = [
    'whole.mp4',
    '-an picture.mov',
    '-vn aac.mov',
    '-vn -c:a pcm_s16le pcm.mov',
    '-vn -c:a libopus -frame_duration 120 -write_crc32 0 opus.mka',
    '-an -frames:v 1 -timecode 10:00:00:00 s.mxf',
    '-gop_timecode 10:00:00:00 -scan_offset 1 s.m2v',
    '-x265-params log-level=none s.hevc',
    's.h264 -f m4v s.m4v -frames:v 1 s.jpg',
    take(FIRST_TAKE, 'first.dv'),
    take('2000-01-01T00:00:00', 'next.dv'),
    take('2000-01-01T00:00:05', 'later.dv'),
    take('1970-01-01T00:00:00', 'undated.dv'),
  ];
  ffmpeg(`-f lavfi -i testsrc2=64x48:25:0.4 ${TONES} ${outputs.join(' ')}`);
});

async function migrated(source, options = '') {
  ffmpeg(`-i ${source} -c:v ffv1 -level 1 -c:a pcm_f32le${options} t.mkv`);
  const { verdict, findings } = await verify(at(source), at('t.mkv'));
  return [verdict, ...findings.map(({ message }) => message)].join('\n');
}

/** A bare stream, as the media and the track that a walk takes. */
const bare = (demuxer, bytes, stream = {}) => [
  { file: fileOf(bytes), container: { demuxer }, probe: { streams: [] } },
  { index: 0, codec_name: demuxer, ...stream },
];

describe('an edit list', () => {
  test('hides the start of a trimmed MP4', async () => {
    ffmpeg('-ss 0.2 -i whole.mp4 -c copy s.mp4');
    // The sound's 0.2 s, and 1,024 frames of priming at 48 kHz.
    expect(await migrated('s.mp4')).toMatch(
      /^undetermined\n.*"5 frames that.*\n.*"0.221 s of sound/,
    );
  });

  test.each([
    ['picture.mov', 400, []],
    ['picture.mov', 320, ['2 frames that an edit list hides']],
    ['pcm.mov', 450, ['0.05 s of sound that an edit list hides']],
    ['aac.mov', 450, []],
    ['aac.mov', 300, ['0.221 s of sound that an edit list hides']],
  ])('ends %s after %d ms', async (name, length, names) => {
    const media = await openMedia(fileOf(patched(made(name), 'elst', 12, be(length))));
    expect(namesIn(editFields(media, media.probe.streams[0]))).toEqual(names);
  });

  test('plays at half speed', () => {
    const slow = patched(made('picture.mov'), 'elst', 20, be(0x8000));
    expect(namesIn(editFields(...bare('mov', slow)))).toEqual(['an edit at another speed']);
  });
});

describe('sound that is marked to be skipped', () => {
  const SKIPPED = ['sound that is marked to be skipped'];

  test("in Matroska's blocks", async () => {
    scratch.write('list', 'file opus.mka\n'.repeat(3));
    ffmpeg('-f concat -i list -c copy s.mka');
    const { file, container, probe } = await openMedia(fileOf(made('s.mka')));
    expect(namesIn(await structureFields(file, container, probe.streams))).toEqual(SKIPPED);
  });

  test('at the start of Opus in Ogg', async () => {
    scratch.write('late.mka', patched(made('opus.mka'), 'OpusHead', 10, hex('e02e')));
    ffmpeg('-i late.mka -c copy s.opus');
    const media = await openMedia(fileOf(made('s.opus')));
    expect(namesIn((await soundTrack(media, media.probe.streams[0])).fields)).toEqual(SKIPPED);
  });
});

test("Matroska's ordered chapters", async () => {
  scratch.write('meta', ';FFMETADATA1\n[CHAPTER]\nTIMEBASE=1/10\nSTART=2\nEND=4\ntitle=Quay\n');
  ffmpeg('-i opus.mka -i meta -c copy -write_crc32 0 s.mka');
  // The flag that makes the edition the default becomes the one that orders it.
  const file = fileOf(patched(made('s.mka'), hex('45db8101'), 0, hex('45dd')));
  expect(namesIn(await structureFields(file, { demuxer: 'matroska' }))).toEqual(['Chapters']);
});

test.each([
  ['an origin, before which a track is not played', '4b020008', 8, be(2)],
  ['a second timecode beside the frames', '060e2b34020501010d01030104010100', 64, hex('11')],
])('an MXF with %s', async (name, mark, offset, bytes) => {
  const file = fileOf(patched(made('s.mxf'), hex(mark), offset, bytes));
  expect(namesIn(await structureFields(file, { demuxer: 'mxf' }))).toEqual([name]);
});

describe('DV', () => {
  test.each([
    ['', /^changed\n.*creation date "1999-12-31T23:59:59" lost/],
    [` -metadata creation_time=${FIRST_TAKE}Z`, /^preserved/],
  ])('keeps its recording date only if the copy states it:%s', async (options, expected) => {
    expect(await migrated('first.dv', options)).toMatch(expected);
  });

  test.each([
    ['next.dv', []],
    ['later.dv', ['a break in the recording time']],
  ])('goes on with %s', async (name, unread) => {
    expect(await courseOfDv(...bare('dv', bytesOf(made('first.dv'), made(name))))).toMatchObject({
      unread,
      fields: { documentCreationDate: [FIRST_TAKE] },
    });
  });

  test("has a timecode, captions and a camera's settings, and 1970 is no date", async () => {
    // In place of the first two packs of the first VAUX block.
    const bytes = overwrite(made('undated.dv'), 3 * 80 + 3, hex('65c8e9808070c51f40ff'));
    const { timecode, fields } = await courseOfDv(...bare('dv', bytes));
    expect(timecode.text).toBe('01:02:03:04');
    expect(fields.documentCreationDate).toEqual([]);
    expect(namesIn(fields)).toEqual(['closed captions in DV', "the camera's settings in DV"]);
  });
});

describe('inside coded frames', () => {
  const unit = (header, ...parts) => bytesOf(hex(`000001${header}`), ...parts, hex('80'));
  const message = (header, ...parts) =>
    unit(`${header}05`, be(16 + bytesOf(...parts).length, 1), 'sixteen bytes id', ...parts);
  const before = (name, mark, ...parts) =>
    insert(made(name), made(name).indexOf(hex(mark)), ...parts);
  const WORDS = 'Filmed on the quay';
  const TEXT = 'text in the coded frames';
  const UNUSED = 'data in unused parts of the coded frames';
  const USER_DATA = "data in the frames' user data";

  test("user data, and a timecode that is not the container's, are lost", async () => {
    scratch.write('noted.m2v', before('s.m2v', '00000101', hex('000001b2'), WORDS));
    ffmpeg('-fflags +genpts -i noted.m2v -c copy -timecode 09:00:00:00 s.mov');
    expect(await migrated('s.mov')).toMatch(
      /^undetermined\n.*text in the coded.*\n.*a second timecode in the frames, from 10:00:00:00/,
    );
  });

  const H264 = ['h264', courseOfNalUnits, 's.h264', '00000165'];
  const HEVC = ['hevc', courseOfNalUnits, 's.hevc', '0000012801'];
  const MPEG2 = ['mpegvideo', courseOfMpeg, 's.m2v', '00000101'];
  const MPEG4 = ['m4v', courseOfMpeg4, 's.m4v', '000001b6'];

  test.each([
    ["x264's banner and plain filler", H264, [unit('0c', Buffer.alloc(900, 0xff))], []],
    [
      "a camera's data and an unspecified unit",
      H264,
      [message('06', 'MDPM', hex('0218022011021903123040')), unit('1e', noise(300))],
      ["the camera's recording date and settings (MDPM)", UNUSED],
    ],
    ["x265's banner", HEVC, [], []],
    ['words and filler', HEVC, [message('4e01', WORDS), unit('4c01', noise(300))], [TEXT, UNUSED]],
    ['offsets for fast forward', MPEG2, [], []],
    ['user data over several chunks of a pipe', MPEG2, [unit('b2', noise(150_000))], [USER_DATA]],
    ["ffmpeg's banner", MPEG4, [], []],
    ['words in MPEG-4', MPEG4, [hex('000001b2'), WORDS], [TEXT]],
  ])('%s', async (_, [demuxer, walk, name, mark], parts, names) => {
    const { fields } = await walk(...bare(demuxer, before(name, mark, ...parts)));
    expect(namesIn(fields)).toEqual(names);
  });

  const segment = (marker, bytes) => bytesOf(hex(marker), be(2 + bytes.length, 2), bytes);
  const notes = [segment('fffe', bytesOf(WORDS)), segment('ffe5', noise(300))];

  test.each([
    ['notes', 48, (jpeg) => insert(jpeg, 2, ...notes), [TEXT, USER_DATA]],
    ['a second image', 48, (jpeg) => bytesOf(jpeg, jpeg), [UNUSED]],
    ['two fields', 96, (jpeg) => bytesOf(jpeg, jpeg), []],
  ])('Motion JPEG with %s', async (_, height, change, names) => {
    scratch.write('frame.jpg', change(made('s.jpg')));
    // This demuxer makes one packet of a whole file.
    ffmpeg(`-f image2 -video_size 64x${height} -i frame.jpg -c copy s.avi`);
    const { fields } = await courseOfJpeg(...bare('avi', made('s.avi'), { height }));
    expect(namesIn(fields)).toEqual(names);
  });
});
