import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { bext, wav } from '../support/audio';
import { verifyUnder } from '../support/verify';

const folder = mkdtempSync(join(tmpdir(), 'planets-mp3-'));
afterAll(() => rmSync(folder, { recursive: true }));

const at = (name) => join(folder, name);
const run = (program, line) =>
  execFileSync(program, line.split(' '), { cwd: folder, stdio: 'pipe' });
const ffmpeg = (line) => run('ffmpeg', `-v error -y ${line}`);
const lossesOf = async (source, target, community = undefined) =>
  (await verifyUnder('audio', at(source), at(target), community)).losses;

beforeAll(() => {
  run('sox', '-R -n -r 44100 -b 16 -c 2 noise.wav synth 0.6 whitenoise square 440 vol 0.99');
});

test.each(['-b:a 192k', '-q:a 4 -ac 1', '-ar 22050 -write_xing 0', '-ar 8000 -write_id3v1 1'])(
  'an MP3 made with %s is read as ffmpeg decodes it',
  async (options) => {
    ffmpeg(`-i noise.wav -metadata title=Bell -metadata genre=Jazz ${options} s.mp3`);
    ffmpeg('-i s.mp3 t.wav');
    expect(await lossesOf('s.mp3', 't.wav')).toEqual([]);
  },
);

test('one changed bit fails the CRC that the encoder noted', async () => {
  ffmpeg('-i noise.wav s.mp3');
  const bytes = readFileSync(at('s.mp3'));
  bytes[bytes.length - 200] ^= 1;
  writeFileSync(at('s.mp3'), bytes);
  expect(await lossesOf('s.mp3', 'noise.wav')).toEqual([expect.stringContaining('CRC')]);
});

test.each([
  ['-ar 44100', true],
  ['-ar 48000 -write_xing 0', true],
  ['-t 0.55', false],
  ['-af adelay=120:all=1', false],
  ['-af areverse', false],
])('an access copy made with %s passes: %s', async (options, passes) => {
  ffmpeg(`-i noise.wav -b:a 192k ${options} t.mp3`);
  expect((await lossesOf('noise.wav', 't.mp3', 'dissemination')).length === 0).toBe(passes);
});

test.each(['2.1', 'quad', '4.0', '5.0', '5.1', '5.1(side)', '7.1'])(
  "AIFF's CHAN chunk keeps the layout %s",
  async (layout) => {
    ffmpeg(`-i noise.wav -t 0.01 -af aformat=channel_layouts=${layout} s.wav`);
    ffmpeg('-i s.wav t.aiff');
    expect(await lossesOf('s.wav', 't.aiff')).toEqual([]);
  },
);

test("Broadcast Wave's fields are found under ffmpeg's names", async () => {
  writeFileSync(at('s.wav'), wav({}, Buffer.alloc(2000, 1), bext));
  ffmpeg('-i s.wav t.flac');
  // ffmpeg drops the time unless it is given again.
  expect(await lossesOf('s.wav', 't.flac')).toEqual([expect.stringContaining('04:05:06')]);
  ffmpeg('-i s.wav -metadata creation_time=04:05:06 t.flac');
  expect(await lossesOf('s.wav', 't.flac')).toEqual([]);
  ffmpeg('-i s.wav -metadata creation_time=04:05:06 -metadata encoded_by=Another t.flac');
  expect(await lossesOf('s.wav', 't.flac')).toEqual([expect.stringContaining('Sound archive')]);
});

test('a WAV that ffmpeg wrote to a pipe is read', async () => {
  writeFileSync(at('t.wav'), ffmpeg('-i noise.wav -f wav -'));
  expect(await lossesOf('noise.wav', 't.wav')).toEqual([]);
});
