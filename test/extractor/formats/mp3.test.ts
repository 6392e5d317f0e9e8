import { be, bytesOf, hex, iff, le, riff, fmt, wav } from '../../support/audio';
import { verifyUnder } from '../../support/verify';

const verify = (source, target) => verifyUnder('audio', source, target);

/** MPEG-2.5 at 8,000 Hz and 8 kbit/s, mono: 72 bytes for 576 samples. Zeros are silence. */
const frame = (...content) =>
  bytesOf(hex('ffe318c0'), ...content, Buffer.alloc(68)).subarray(0, 72);
const frames = (count) => bytesOf(...Array.from({ length: count }, () => frame()));
const info = (count, delay, padding) =>
  frame(
    Buffer.alloc(9),
    'Info',
    be(1),
    be(count),
    'LAME'.padEnd(21, '\0'),
    be(delay * 4096 + padding, 3),
  );
const silence = (count, ...chunks) => wav({}, Buffer.alloc(2 * count), ...chunks);
const tags = (values) =>
  riff('LIST', 'INFO', ...Object.entries(values).map(([id, text]) => riff(id, `${text}\0`)));

test('the stated delay and padding are taken off', async () => {
  const mp3 = bytesOf(info(20, 576, 944), frames(20));
  expect((await verify(mp3, silence(20 * 576 - 576 - 944))).findings).toEqual([]);
  expect((await verify(mp3, silence(9999))).verdict).toBe('changed');
});

test.each([
  ['inside a frame', frames(5).subarray(0, -9), /cut short: 63 of its 72 bytes/],
  ['inside a header', frames(5).subarray(0, -70), /cut short/],
  ['between counted frames', bytesOf(info(6, 576, 600), frames(5)), /5 of its 6 frames/],
  ['by a hole', bytesOf(frames(3), Buffer.alloc(100), frames(3)), /break off/],
  ['in its side information', bytesOf(frames(2), frame(hex('00ffffff')), frames(2)), /corrupt/],
])('an MP3 broken %s is damaged', async (_, mp3, reason) => {
  const { verdict, losses } = await verify(mp3, silence(5 * 576));
  expect([verdict, losses[0]]).toEqual(['undetermined', expect.stringMatching(reason)]);
});

test('APE and ID3v1 tags must survive, and a shortened value is its longer one', async () => {
  const title = 'The bell of the harbour, heard from the pier';
  const item = bytesOf(le(title.length), le(0), 'Title\0', title);
  const ape = bytesOf(item, 'APETAGEX', le(2000), le(item.length + 32), le(1), Buffer.alloc(12));
  const old = bytesOf('TAG', title.slice(0, 30), 'Field unit'.padEnd(94, '\0'), hex('08'));
  const mp3 = bytesOf(frames(4), ape, old);
  const kept = tags({ INAM: title, IART: 'Field unit', IGNR: 'Jazz' });
  expect((await verify(mp3, silence(2304, kept))).findings).toEqual([]);
  const { losses } = await verify(mp3, silence(2304));
  for (const value of ['title', 'Field unit', 'genre']) {
    expect(losses.join()).toContain(value);
  }
});

describe('sizes that a writer left wrong', () => {
  const samples = hex('0100 0200 0300 0400');
  const piped = (form, size, data) =>
    bytesOf('RIFF', le(form), 'WAVE', fmt(), 'data', le(size), data);

  test.each([
    [0xffffffff, 0xffffffff],
    [0x7ffff024, 0x7ffff000],
  ])('a WAV from a pipe (%d) runs to the end of the file', async (form, size) => {
    expect((await verify(wav({}, samples), piped(form, size, samples))).findings).toEqual([]);
    const verdictAt = async (end) =>
      (await verify(wav({}, samples), piped(form, size, samples.subarray(0, end)))).verdict;
    expect([await verdictAt(6), await verdictAt(7)]).toEqual(['changed', 'undetermined']);
  });

  test('a long WAV that is cut off stays damaged', async () => {
    const { losses } = await verify(wav({}, samples), piped(0x90000024, 0x90000000, samples));
    expect(losses[0]).toContain('cut short');
  });

  test('an AIFF may declare its sound chunk 8 bytes short, but not lack them', async () => {
    const comm = iff('COMM', be(1, 2), be(4), be(16, 2), hex('400b fa00000000000000'));
    const aiff = (data) => iff('FORM', 'AIFF', comm, 'SSND', be(8), be(0), be(0), data);
    expect((await verify(wav({}, samples), aiff(hex('0001000200030004')))).findings).toEqual([]);
    expect((await verify(wav({}, samples), aiff(''))).losses[0]).toContain('cut short');
  });
});
