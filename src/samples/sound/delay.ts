// Finds how much later one sound begins than another, by sliding an excerpt of the target along
// one of the source until they differ least. The excerpt holds the place where the source first
// becomes loud, since a steady tone alone would fit at every period.
import { inUnits } from '../../io/flow';
import type { SoundFlow } from '../../xcl/samples';
import { frameBytesOf, readLevels } from './levels';

/** 34 dB below full scale: well above what a codec may leave out. */
const LOUD = 0.02;
const FRAMES_AFTER_ONSET = 8192;
/** A delay is believed only if it leaves less than this share of the error. */
const CONVINCING = 0.8;

/** In the target's frames, from -`most` to `most`. Needs as many channels. */
export async function findDelay(
  source: SoundFlow,
  target: SoundFlow,
  most: number,
): Promise<number> {
  const { frame, channel } = await onsetOf(source);
  const step = source.rate / target.rate;
  const from = Math.round(frame / step) - most;
  const length = most + FRAMES_AFTER_ONSET;
  const first = Math.floor(from * step);
  const stored = await excerpt(source, channel, first, Math.ceil(length * step) + 2);
  const expected = Float64Array.from({ length }, (_, at) => {
    const place = (from + at) * step - first;
    const below = Math.floor(place);
    return stored[below] + (stored[below + 1] - stored[below]) * (place - below);
  });
  const found = await excerpt(target, channel, from - most, length + 2 * most);
  let [delay, least] = [0, CONVINCING * errorAt(expected, found, most, Infinity)];
  for (let shift = -most; shift <= most; shift++) {
    const error = errorAt(expected, found, most + shift, least);
    if (error < least) [delay, least] = [shift, error];
  }
  return delay;
}

/** The sum of squared differences, given up once it reaches `enough`. */
function errorAt(a: Float64Array, b: Float64Array, start: number, enough: number): number {
  let sum = 0;
  for (let at = 0; at < a.length && sum < enough; at++) {
    const error = a[at] - b[start + at];
    sum += error * error;
  }
  return sum;
}

/** The first loud sample, or else the loudest. */
async function onsetOf(sound: SoundFlow): Promise<{ frame: number; channel: number }> {
  let [done, place, peak] = [0, 0, 0];
  for await (const bytes of inUnits(sound, frameBytesOf(sound))) {
    const levels = new Float64Array(bytes.length / sound.sampleBytes);
    readLevels({ ...sound, bytes }, 0, 1, levels);
    for (let at = 0; at < levels.length && peak < LOUD; at++) {
      if (Math.abs(levels[at]) > peak) [place, peak] = [done + at, Math.abs(levels[at])];
    }
    if (peak >= LOUD) break;
    done += levels.length;
  }
  return { frame: Math.floor(place / sound.channels), channel: place % sound.channels };
}

/** Frames of one channel, silent before the sound and after it. */
async function excerpt(
  sound: SoundFlow,
  channel: number,
  from: number,
  length: number,
): Promise<Float64Array> {
  const levels = new Float64Array(length);
  let done = 0;
  for await (const bytes of inUnits(sound, frameBytesOf(sound))) {
    const next = done + bytes.length / frameBytesOf(sound);
    const [first, end] = [Math.max(from, done), Math.min(from + length, next)];
    if (first < end) {
      const start = (first - done) * sound.channels + channel;
      const part = levels.subarray(first - from, end - from);
      readLevels({ ...sound, bytes }, start, sound.channels, part);
    }
    done = next;
    if (done >= from + length) break;
  }
  return levels;
}
