import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { verifyUnder } from '../support/verify';

const folder = mkdtempSync(join(tmpdir(), 'planets-verify-audio-'));
afterAll(() => rmSync(folder, { recursive: true }));

const run = (program, args) => execFileSync(program, args, { cwd: folder, stdio: 'pipe' });
const sox = (line) => run('sox', ['-R', ...line.split(' ')]);
const verify = (source, target, community = undefined) =>
  verifyUnder('audio', join(folder, source), join(folder, target), community);

beforeAll(() => {
  const make = (name, rate, sound) => sox(`-r ${rate} -n -b 24 -c 2 ${name} synth 0.4003 ${sound}`);
  make('music.wav', 96000, 'sine 100-30000 pinknoise vol 0.5 pad 0.1@0.2');
  make('noise.wav', 48000, 'whitenoise square 440 vol 0.4');
  make('quiet.wav', 48000, 'sine 300 sine 500 vol -75dB');
  make('other.wav', 48000, 'sine 310 sine 520 vol -75dB');
});

test.each(['t.flac', 't.aifc', '-b 32 t.wav', '-e float t.wav', '-e float -b 64 t.wav'])(
  'sox to %s is preserved',
  async (target) => {
    sox(`music.wav ${target}`);
    expect((await verify('music.wav', target.split(' ').at(-1))).findings).toEqual([]);
  },
);

test('a FLAC without a mask leaves open whether 5.1 has back or side channels', async () => {
  sox('-n -r 8000 -b 16 -c 6 back.wav synth 0.01 sine 300 vol 0.5');
  const side = readFileSync(join(folder, 'back.wav'));
  expect(side.readUInt32LE(40)).toBe(0x3f);
  side.writeUInt32LE(0x60f, 40);
  writeFileSync(join(folder, 'side.wav'), side);
  sox('back.wav open.flac');
  run('flac', ['-s', 'side.wav']);
  expect((await verify('back.wav', 'open.flac')).verdict).toBe('preserved');
  expect((await verify('side.wav', 'side.flac')).verdict).toBe('preserved');
  expect((await verify('back.wav', 'side.flac')).verdict).toBe('changed');
});

describe.each(['music.wav', 'noise.wav', 'quiet.wav'])('a listening copy of %s', (source) => {
  test.each([
    'dither',
    'rate 44100',
    'rate -v 44100 dither -s',
    'rate -m 44100',
    'rate 48000 dither -s',
    'rate 88200',
  ])('by "%s" is good for dissemination alone', async (effects) => {
    sox(`${source} -b 16 t.wav ${effects}`);
    expect((await verify(source, 't.wav', 'dissemination')).losses).toEqual([]);
    expect((await verify(source, 't.wav')).verdict).toBe('changed');
  });

  test.each([
    ['-b 8 t.wav', /^bit depth: 24 bits became 8 bits; allowed: at least 16/],
    ['-b 16 t.wav rate 22050', /^sampling rate: .* became 22,050 Hz; allowed/],
    ['-b 16 t.wav rate 44100 remix 2 1', /^samples: over the whole/],
    ['-b 16 t.wav rate 44100 vol 0.5', /^samples: over the whole/],
    ['-b 16 t.wav rate 44100 trim 0 -0.001', /^duration/],
    ['-b 16 t.wav rate 44100 remix -', /^channels: 2 became 1/],
  ])('by "%s" is changed', async (rest, loss) => {
    sox(`${source} ${rest}`);
    const { losses } = await verify(source, 't.wav', 'dissemination');
    expect(losses).toContainEqual(expect.stringMatching(loss));
  });
});

test('another recording is changed, however quiet', async () => {
  sox('other.wav -b 16 t.wav rate 44100');
  expect((await verify('quiet.wav', 't.wav', 'dissemination')).verdict).toBe('changed');
});

test('a whistle above the compared band is a change', async () => {
  sox('-r 44100 -n -c 2 whistle.wav synth 0.4 sine 21500 vol 0.3 fade h 0.1 0.4 0.1');
  sox('quiet.wav t1.wav rate 44100');
  sox('-m -v 1 t1.wav -v 1 whistle.wav -b 16 t.wav');
  const { findings } = await verify('quiet.wav', 't.wav', 'dissemination');
  expect(findings[0]).toMatchObject({ cause: 'sound', outcome: 'changed' });
});

test.each([44100, 48000])('a dropout of a millisecond at %i Hz is found', async (rate) => {
  sox(`noise.wav -b 16 t.wav rate ${rate}`);
  const [path, start] = [join(folder, 't.wav'), 44 + 4 * Math.round(rate * 0.105)];
  writeFileSync(path, readFileSync(path).fill(0, start, start + 4 * 44));
  const { losses } = await verify('noise.wav', 't.wav', 'dissemination');
  expect(losses).toContainEqual(expect.stringMatching(/worst 20 ms, at 0.1 s/));
});

test('the differences are those that numpy finds', async () => {
  sox('music.wav -b 16 t.wav');
  sox('music.wav -L -b 32 a.raw');
  sox('t.wav -L -b 32 b.raw');
  const script = `import numpy as n
e = (n.fromfile('a.raw', '<i4') / 256 - n.fromfile('b.raw', '<i4') / 256)
r = n.sqrt(n.mean(e * e))
print(e.size, n.count_nonzero(e), abs(e).max(), r, 20 * n.log10((2**24 - 1) / r))`;
  const [samples, differingSamples, largestError, rmse, psnr] = String(
    run('/usr/bin/python3', ['-c', script]),
  )
    .split(' ')
    .map(Number);
  expect((await verify('music.wav', 't.wav')).differences).toMatchObject([
    {
      samples,
      differingSamples,
      largestError,
      rmse: expect.closeTo(rmse, 6),
      psnr: expect.closeTo(psnr, 6),
    },
  ]);
});
