// Each place in a container where bytes can lie that no decoder uses. Noise there must keep a
// lossless copy from being preserved, and zeros must not.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { verify } from '../../src';
import { be, bytesOf, hex, iff, le, riff } from '../support/audio';
import { scratchFolder } from '../support/command';
import { ffmpegIn, TONES } from '../support/media';
import {
  afterOggComments,
  beforeFooter,
  box,
  element,
  grown,
  insert,
  intoBox,
  intoChunk,
  noise,
  overwrite,
  triplet,
} from '../support/media-edits';

jest.setTimeout(60_000);

const scratch = scratchFolder();
const at = (name) => join(scratch.path, name);
const ffmpeg = (line) => ffmpegIn(scratch.path)(line);

const SIZE = 3680;
const CARD = '-f lavfi -i testsrc2=64x48:25:0.2';
const SOUND = `${TONES} -fflags +bitexact`;

const pieces = (bytes, size) =>
  Array.from({ length: bytes.length / size }, (_, n) => bytes.subarray(n * size, (n + 1) * size));
const appended = (file, bytes) => bytesOf(file, bytes);
const id3 = (bytes) => bytesOf('ID3\x03\0\0\0\0', be(((SIZE >> 7) << 8) | (SIZE & 127), 2), bytes);
const flacBlock = (type) => (file, bytes) => insert(file, 42, be(type, 1), be(SIZE, 3), bytes);
const cluster = (...parts) => element('1f43b675', hex('e78201f4'), ...parts);
const cafChunk = (id, bytes) => bytesOf(id, be(0), be(bytes.length), bytes);
const pes = (code) => (file, bytes) => bytesOf(file, `\0\0\x01${code}`, be(SIZE, 2), bytes);
const packets = (header) => (file, bytes) =>
  bytesOf(file, ...pieces(bytes, 184).flatMap((each) => [hex(header), each]));
const between = (sync) => (file, bytes) => insert(file, file.indexOf(hex(sync), 1), bytes);

function longerCafChunk(file, id, bytes) {
  const start = file.indexOf(id) + 8;
  const size = file.readUInt32BE(start);
  return insert(overwrite(file, start, be(size + bytes.length)), start + 4 + size, bytes);
}

function beforeSamples(file, bytes) {
  const edited = intoBox(file, 'mdat', bytes);
  const start = file.indexOf('mdat') + 4;
  edited.copy(edited, start + SIZE, start, edited.lastIndexOf('moov') - 4 - SIZE);
  const offset = edited.lastIndexOf('stco') + 12;
  return overwrite(overwrite(edited, start, bytes), offset, be(start + SIZE));
}

/** A file, ffmpeg's options, and each place. With `no padding`, zeros are damage or content too. */
const FILES = [
  [
    's.wav',
    SOUND,
    {
      'the end': appended,
      'a JUNK chunk': (file, bytes) => intoChunk(file, 'RIFF', riff('JUNK', bytes)),
      'many small JUNK chunks': (file, bytes) =>
        intoChunk(file, 'RIFF', ...pieces(bytes, 184).map((each) => riff('JUNK', each))),
      'a fact chunk': (file, bytes) => intoChunk(file, 'RIFF', riff('fact', le(24000), bytes)),
      'the fmt chunk': (file, bytes) => intoChunk(file, 'RIFF/fmt ', bytes),
      "ID3's padding": (file, bytes) =>
        intoChunk(file, 'RIFF', riff('id3 ', id3(bytesOf('\0', bytes.subarray(1))))),
    },
  ],
  [
    'rf64.wav',
    `${SOUND} -rf64 always`,
    {
      'the ds64 chunk': (file, bytes) => grown(intoChunk(file, 'ds64', bytes), 20, SIZE),
    },
  ],
  [
    's.aiff',
    SOUND,
    {
      'the COMM chunk': (file, bytes) => intoChunk(file, 'FORM/COMM', bytes),
      'the SSND chunk': (file, bytes) => intoChunk(file, 'FORM/SSND', bytes),
      'a filler': (file, bytes) => intoChunk(file, 'FORM', iff('FLLR', bytes)),
    },
  ],
  ['s.flac', SOUND, { 'the end': appended, padding: flacBlock(1), 'a seek table': flacBlock(3) }],
  [
    's.mp3',
    `${SOUND} -id3v2_version 0`,
    {
      'the end': appended,
      "ID3's padding": (file, bytes) => bytesOf(id3(bytesOf('\0', bytes.subarray(1))), file),
      'a gap between frames (no padding)': between('fffb'),
    },
  ],
  [
    'silent.mp3',
    '-f lavfi -i anullsrc=r=48000:d=0.5 -b:a 320k -id3v2_version 0 -write_xing 0',
    {
      'its frames': (file, bytes) =>
        pieces(bytes, 368).reduce((all, each, n) => overwrite(all, 960 * n + 60, each), file),
    },
  ],
  [
    's.m4a',
    `${SOUND} -c:a alac`,
    {
      'the end': (file, bytes) => bytesOf(file, '\0'.repeat(8), bytes),
      'a free box': (file, bytes) => bytesOf(file, box('free', bytes)),
      'a second mdat': (file, bytes) => bytesOf(file, box('mdat', bytes)),
      'mdat, before the samples': beforeSamples,
      'mdat, after the samples': (file, bytes) => intoBox(file, 'mdat', bytes),
      'a free box in moov': (file, bytes) => intoBox(file, 'moov', box('free', bytes)),
      'a free box among the tags': (file, bytes) =>
        intoBox(file, 'moov/udta/meta', box('free', bytes)),
      'a skip box in stbl': (file, bytes) =>
        intoBox(file, 'moov/trak/mdia/minf/stbl', box('skip', bytes)),
      'the table of chunks': (file, bytes) => intoBox(file, 'moov/trak/mdia/minf/stbl/stco', bytes),
      'the movie header': (file, bytes) => intoBox(file, 'moov/mvhd', bytes),
    },
  ],
  [
    'v.mov',
    `${CARD} ${SOUND} -pix_fmt uyvy422 -c:v rawvideo -c:a pcm_s24le`,
    {
      mdat: (file, bytes) => intoBox(file, 'mdat', bytes),
      'a sample description': (file, bytes) =>
        intoBox(file, 'moov/trak/mdia/minf/stbl/stsd/2vuy', box('free', bytes)),
    },
  ],
  [
    'fragments.mp4',
    `${SOUND} -c:a alac -frag_duration 200000 -movflags empty_moov+default_base_moof+skip_trailer`,
    {
      "a fragment's mdat": (file, bytes) => intoBox(file, 'mdat', bytes),
    },
  ],
  [
    's.mka',
    `${SOUND} -c:a flac -live 1`,
    {
      'a void element': (file, bytes) => bytesOf(file, element('ec', bytes)),
      'a void in a cluster': (file, bytes) => bytesOf(file, cluster(element('ec', bytes))),
      'an unknown element': (file, bytes) => bytesOf(file, cluster(element('4aaa', bytes))),
      'a block of no track (no padding)': (file, bytes) =>
        bytesOf(file, cluster(element('a3', hex('89000080'), bytes))),
    },
  ],
  [
    'two.mka',
    `${SOUND} -f lavfi -i anullsrc=r=8000:d=0.1 -map 0 -map 1 -c:a pcm_s16le -disposition:0 default -write_crc32 0 -live 1`,
    {
      'a track of a type that ffmpeg skips': (file, bytes) =>
        bytesOf(
          overwrite(file, file.lastIndexOf(hex('838102'), 600), hex('838112')),
          cluster(element('a3', hex('82000080'), bytes)),
        ),
    },
  ],
  [
    's.ogg',
    SOUND,
    {
      'the end': appended,
      'the comment header': afterOggComments,
      'a gap between pages (no padding)': between('4f676753'),
    },
  ],
  ['s.opus', SOUND, { 'the comment header': afterOggComments }],
  ['s.oga', SOUND, { 'the comment header': afterOggComments }],
  [
    's.wma',
    `${SOUND} -packet_size 16000`,
    {
      'the end': appended,
      'a padding object': (file, bytes) =>
        grown(
          grown(
            insert(file, 30, hex('74d40618dfca0945a4ba9aabcb96aae8'), le(24 + SIZE), le(0), bytes),
            16,
            24 + SIZE,
          ),
          24,
          1,
        ),
      "a packet's padding": (file, bytes) => overwrite(file, file.length - SIZE, bytes),
    },
  ],
  [
    'v.avi',
    `${CARD} ${SOUND} -c:v huffyuv -c:a pcm_s16le`,
    {
      'the end': appended,
      'JUNK in the header': (file, bytes) => overwrite(file, file.indexOf('JUNK') + 100, bytes),
      'JUNK after the index': (file, bytes) => intoChunk(file, 'RIFF', riff('JUNK', bytes)),
      'JUNK in movi': (file, bytes) => intoChunk(file, 'RIFF/movi', riff('JUNK', bytes)),
      'a chunk of no stream': (file, bytes) => intoChunk(file, 'RIFF/movi', riff('07wb', bytes)),
      'a chunk that is not in the index (no padding)': (file, bytes) =>
        intoChunk(file, 'RIFF/movi', riff('01wb', bytes)),
      'the end of movi': (file, bytes) => intoChunk(file, 'RIFF/movi', '\0\0', bytes),
      'the end of the index': (file, bytes) => intoChunk(file, 'RIFF/idx1', bytes),
    },
  ],
  [
    's.mxf',
    `${CARD} ${SOUND} -c:v mpeg2video`,
    {
      'the end': appended,
      fill: (file, bytes) => beforeFooter(file, triplet('010101020301021001000000', bytes)),
      'an unknown packet (no padding)': (file, bytes) =>
        beforeFooter(file, triplet('010101010e7f010101010101', bytes)),
    },
  ],
  [
    's.mpg',
    SOUND,
    {
      'the end': appended,
      'a padding packet': pes('\xbe'),
      'a private packet': pes('\xbf'),
      'a stream that ffmpeg skips': pes('\xf3'),
    },
  ],
  [
    's.ts',
    SOUND,
    {
      'null packets': packets('471fff10'),
      'packets of no stream': packets('47077710'),
      'packets with no sync byte': packets('00000000'),
      'adaptation fields': (file, bytes) =>
        bytesOf(
          file,
          ...pieces(bytes, 184).flatMap((each) => [hex('47077720b700'), each.subarray(2)]),
        ),
    },
  ],
  [
    's.caf',
    SOUND,
    {
      'the end': (file, bytes) => bytesOf(file, '\0', bytes),
      'a free chunk': (file, bytes) => insert(file, 52, cafChunk('free', bytes)),
      'a cookie for PCM': (file, bytes) => insert(file, 52, cafChunk('kuki', bytes)),
    },
  ],
  [
    'alac.caf',
    `${TONES} -c:a alac`,
    {
      'the data after its packets (no padding)': (file, bytes) =>
        longerCafChunk(file, 'data', bytes),
      'the tags': (file, bytes) => longerCafChunk(file, 'info', bytes),
    },
  ],
  [
    's.au',
    SOUND,
    {
      'the annotation': (file, bytes) => overwrite(insert(file, 32, bytes), 4, be(32 + SIZE)),
      'the end (no padding)': appended,
    },
  ],
  [
    's.w64',
    SOUND,
    Object.fromEntries(
      ['junk', 'fact'].map((id) => [
        `a ${id} chunk`,
        (file, bytes) =>
          grown(
            insert(file, 80, id, file.subarray(44, 56), le(24 + SIZE), le(0), bytes),
            16,
            24 + SIZE,
          ),
      ]),
    ),
  ],
  [
    's.wv',
    `${SOUND} -sample_fmt s16p`,
    {
      'the end (no padding)': appended,
      'a dummy sub-block': (file, bytes) =>
        grown(insert(file, 32, '\x80', le(SIZE / 2, 3), bytes), 4, 4 + SIZE),
    },
  ],
  [
    's.ac3',
    SOUND,
    { 'the end (no padding)': appended, 'a gap between frames (no padding)': between('0b77') },
  ],
  [
    's.aac',
    SOUND,
    { 'the end (no padding)': appended, 'a gap between frames (no padding)': between('fff1') },
  ],
  [
    's.mp2',
    SOUND,
    { 'the end (no padding)': appended, 'a gap between frames (no padding)': between('fffd') },
  ],
  [
    'v.dv',
    '-f lavfi -i testsrc2=720x576:25:0.04',
    {
      'the room for sound': (file, bytes) =>
        pieces(bytes.subarray(0, 9 * 72), 72).reduce(
          (all, each, n) => overwrite(all, 80 * (6 + 16 * n) + 8, each),
          file,
        ),
    },
  ],
];

describe.each(FILES)('%s', (name, options, places) => {
  const target = options.includes('testsrc') ? `${name}.mkv` : `${name}.wav`;
  beforeAll(() => {
    ffmpeg(`${options} ${name}`);
    const tags = name.endsWith('.mxf') ? '' : ' -fflags +bitexact';
    ffmpeg(`-i ${name} -c:v ffv1 -c:a pcm_s24le${tags} ${target}`);
  });

  test.each(Object.entries(places))('noise in %s', async (place, edit) => {
    const verdictOf = async (bytes) => {
      writeFileSync(at(`edited-${name}`), bytes);
      return (await verify(at(`edited-${name}`), at(target))).verdict;
    };
    const file = readFileSync(at(name));
    const padded = place.includes('no padding') ? file : edit(file, Buffer.alloc(SIZE));
    expect(await verdictOf(padded)).toBe('preserved');
    // In some places, noise is read as sound or as a comment.
    const read = /no padding|annotation/.test(place);
    expect(await verdictOf(edit(file, noise(SIZE)))).toMatch(
      read ? /undetermined|changed/ : 'undetermined',
    );
  });
});

test.each([
  ['after the image', appended],
  [
    'before the image',
    (file, bytes) => grown(insert(file, 1664, Buffer.alloc(384), bytes), 4, 384 + SIZE),
  ],
  [
    'in the elements that are not in use',
    (file, bytes) => overwrite(file, 852, bytes.subarray(0, 504)),
  ],
])('noise in a DPX, %s', async (place, edit) => {
  mkdirSync(at(place));
  ffmpeg(`${CARD} -frames:v 1 -pix_fmt gbrp10le f.dpx`);
  ffmpeg('-i f.dpx -c:v ffv1 dpx.mkv');
  const verdictWith = async (bytes) => {
    writeFileSync(at(`${place}/f1.dpx`), edit(readFileSync(at('f.dpx')), bytes));
    return (await verify(at(place), at('dpx.mkv'))).verdict;
  };
  expect(await verdictWith(Buffer.alloc(SIZE))).toBe('preserved');
  expect(await verdictWith(noise(SIZE))).toBe('undetermined');
});
