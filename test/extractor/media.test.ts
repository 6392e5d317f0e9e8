import { containerOf } from '../../src/extractor/formats/media/containers';
import { structureFields } from '../../src/extractor/formats/media/structure/structure';
import { sourceFile } from '../../src/extractor/identify';
import { memoryBytes } from '../../src/io/bytes';
import { DEFAULT_LIMITS } from '../../src/limits';
import { sha256 } from '../support/extract';
import { verifyUnder } from '../support/verify';

const bytesOf = (text) => Buffer.from(text, 'latin1');
const fileOf = (text) =>
  sourceFile({ name: 'file', bytes: memoryBytes(bytesOf(text)) }, DEFAULT_LIMITS);
const structureOf = (text) => structureFields(fileOf(text), containerOf(fileOf(text)));
const box = (id, content = '') => `\0\0\0${String.fromCharCode(8 + content.length)}${id}${content}`;
const element = (id, content = '') => id + String.fromCharCode(0x80 + content.length) + content;
const au = (size, note = '\0\0\0\0') =>
  `.snd\0\0\0${String.fromCharCode(24 + note.length)}\0\0\0${size}\0\0\0\x02\0\0\x1f\x40\0\0\0\x01${note}ab`;

test.each([
  '#EXTM3U\na.ts\n',
  'ffconcat version 1.0\n',
  'G'.repeat(1000),
  'The free press',
  '\xff\xfea\0',
])('text is no container (%#)', (text) => expect(containerOf(fileOf(text))).toBeUndefined());

test('without ffmpeg the verdict is open, and names the package', async () => {
  const { PATH } = process.env;
  process.env.PATH = '';
  try {
    const result = await verifyUnder('audio', bytesOf(au('\x02')), bytesOf(au('\x02', 'note')));
    expect(result.verdict).toBe('undetermined');
    expect(JSON.stringify(result)).toMatch(/install ffmpeg/);
    expect(JSON.stringify(result)).toContain('"unsupported"');
  } finally {
    process.env.PATH = PATH;
  }
});

test("AU's annotation is a comment, and its stated size must be there", async () => {
  expect(await structureOf(au('\x02', 'Tape 4\0\0'))).toEqual({ comment: ['Tape 4'] });
  await expect(structureOf(au('\x03'))).rejects.toThrow('cut short');
});

test('an MP4 item that ffmpeg does not report is a digest', async () => {
  const items = box('©nam', box('data', 'Bell')) + box('tmpo', '120');
  const movie = box('moov', box('udta', box('meta', `\0\0\0\0${box('ilst', items)}`)));
  expect(await structureOf(box('ftyp', 'M4A ') + movie)).toEqual({
    otherData: [{ name: 'tmpo', sha256: sha256('120') }],
  });
});

test('the earlier value of a repeated Matroska tag is a digest', async () => {
  const artist = (name) => element('\x45\xa3', 'ARTIST') + element('\x44\x87', name);
  const tag = element(
    '\x73\x73',
    ['A', 'B'].map((name) => element('\x67\xc8', artist(name))).join(''),
  );
  const text =
    element('\x1aE\xdf\xa3') + element('\x18\x53\x80\x67', element('\x12\x54\xc3\x67', tag));
  expect(await structureOf(text)).toEqual({
    otherData: [{ name: 'tag ARTIST', sha256: sha256(bytesOf(artist('A'))) }],
  });
  await expect(structureOf(text.slice(0, -1))).rejects.toThrow('cut short');
});

test('an ID3v1 tag after bare frames is read', async () => {
  // Layer II at 32 kbit/s and 48 kHz has frames of 96 bytes.
  const frames = '\xff\xfd\x14\xc0'.padEnd(96, '\0').repeat(2);
  const id3 = `${'TAGBell'.padEnd(127, '\0')}\xff`;
  expect(await structureOf(frames + id3)).toEqual({ documentTitle: ['Bell'] });
  await expect(structureOf(frames.slice(0, -1) + id3)).rejects.toThrow('cut short');
});
