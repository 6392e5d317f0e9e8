import { readFileSync } from 'node:fs';
import { heldFlow } from '../../../src/io/flow';
import { ACCESS_BOUNDS, judgeSoundTracks } from '../../../src/verify/audio/tracks';

const STEP = 1 / 32768;

function track(levels, approximate = false) {
  const bytes = approximate
    ? Buffer.from(Float32Array.from(levels).buffer).swap32()
    : Buffer.from(
        Int16Array.from(levels, (each) =>
          Math.max(-32768, Math.min(32767, Math.round(each / STEP))),
        ).buffer,
      ).swap16();
  const sampleBytes = approximate ? 4 : 2;
  const shape = { kind: 'audio', channels: 1, rate: 44100, sampleBytes, depth: 8 * sampleBytes };
  const coding = approximate ? 'float' : 'signed';
  return { content: { ...shape, coding, approximate, ...heldFlow(bytes) }, fields: {} };
}

const sweep = (pace) =>
  Array.from(
    { length: 22050 },
    (_, n) => Math.round(16000 * Math.sin(n * (0.05 + n * pace))) * STEP,
  );
const SOUND = sweep(2e-6);
const zeros = (length) => Array(length).fill(0);
const nudged = (steps) => SOUND.map((each, n) => each + (n === 9000 ? steps * STEP : 0));

async function outcome(source, target, community) {
  const changes = (await judgeSoundTracks(source, target, community)).filter(
    (each) => each.outcome !== 'same',
  );
  if (changes.length === 0) return 'same';
  return changes.every((each) => each.tolerated) ? 'allowed' : 'lost';
}

test.each([
  ['the same samples', SOUND, SOUND, 'same'],
  ['two steps', SOUND, nudged(2), 'allowed'],
  ['three steps', SOUND, nudged(3), 'lost'],
  ['clipping', SOUND.map((each) => each * 2.3), SOUND.map((each) => each * 2.3), 'allowed'],
  ['delay and padding left on', SOUND, [...zeros(2400), ...SOUND, ...zeros(4096)], 'allowed'],
  ['delay and padding taken off', [...zeros(1105), ...SOUND, ...zeros(900)], SOUND, 'allowed'],
  ['a longer delay', SOUND, [...zeros(2401), ...SOUND], 'lost'],
  ['longer padding', SOUND, [...SOUND, ...zeros(4097)], 'lost'],
  ['a cut at the start', SOUND, SOUND.slice(100), 'lost'],
  ['a cut at the end', SOUND, SOUND.slice(0, -100), 'lost'],
  [
    'a shift that pushes sound off the end',
    SOUND,
    [...zeros(500), ...SOUND.slice(0, -500)],
    'lost',
  ],
])('of a lossy source, %s', async (_, source, target, expected) => {
  expect(await outcome(track(source, true), track(target), 'archive')).toBe(expected);
});

test.each([
  ['quiet and within its padding', 1000, 0.02, 'allowed'],
  ['quiet and beyond it', 1200, 0.02, 'lost'],
  ['silent and beyond it', 4000, 0, 'allowed'],
])('an ending of a lossy source that is missing, %s', async (_, frames, level, expected) => {
  const ending = SOUND.slice(0, frames).map((each) => each * level);
  const source = track([...SOUND, ...ending], true);
  source.content.padding = 1152;
  expect(await outcome(source, track(SOUND), 'archive')).toBe(expected);
});

test('a lossless source allows nothing', async () => {
  for (const target of [track(nudged(1)), track(nudged(1), true), track([0, ...SOUND], true)]) {
    expect(await outcome(track(SOUND), target, 'archive')).toBe('lost');
  }
});

const ROUGH = SOUND.map((each, n) => each + 0.03 * Math.sin(n * n));

test.each([
  ['noisy and delayed', [...zeros(1105), ...ROUGH, ...zeros(700)], 'allowed'],
  ['cut', ROUGH.slice(0, -1000), 'lost'],
  ['silent', zeros(ROUGH.length), 'lost'],
  ['silent for 100 ms', ROUGH.map((each, n) => (n > 9000 && n < 13410 ? 0 : each)), 'lost'],
  ['120 ms late', [...zeros(5292), ...ROUGH], 'lost'],
  ['half as loud', ROUGH.map((each) => each / 2), 'lost'],
  ['another recording', sweep(3e-6), 'lost'],
])('a lossy access copy that is %s', async (_, target, expected) => {
  expect(await outcome(track(SOUND), track(target, true), 'dissemination')).toBe(expected);
});

test('a lossless access copy may not be as noisy', async () => {
  expect(await outcome(track(SOUND), track(ROUGH), 'dissemination')).toBe('lost');
});

test('tracks are held to the bounds of the audio profile', () => {
  const profile = readFileSync('data/profiles/audio.xml', 'utf8');
  const { lossless, lossy, rate, depth } = ACCESS_BOUNDS;
  expect([...profile.matchAll(/<minimum>(\d+)/g)].map(([, least]) => Number(least))).toEqual([
    ...Object.values(lossless),
    ...Object.values(lossy),
    rate,
    depth,
  ]);
});
