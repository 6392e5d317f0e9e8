import type { Sound } from '../../xcl/samples';
import { addError, type Errors } from './differences';
import { framesOf } from '../../samples/sound/levels';
import { energyOf, REACH, resample, stretchOf } from './resample';

/** How far the sound stands above the error, in decibels. Infinite when the error is rounding. */
export interface Margin {
  readonly decibels: number;
  readonly channel: number;
  readonly seconds: number;
}

export interface Closeness {
  /** Of the worst channel. */
  readonly whole: Margin;
  readonly worstMoment: Margin;
  readonly errors: Errors;
}

/** Sums over some frames of one channel. */
interface Sums {
  frames: number;
  signal: number;
  error: number;
  /** Of signal times error: dither leaves it near 0, and a loss of signal does not. */
  product: number;
  /** Energy before the filter. */
  sourceEnergy: number;
  targetEnergy: number;
}

export const MOMENT_SECONDS = 0.02;
const MOMENT_FRAMES = { least: 128, most: 1 << 16 };

/** Noise-shaped dither is up to this many steps strong, and is used from 16 bits. */
const SHAPED_DITHER_STEPS = 12;

/** What the filter stops leaks a little, so it counts as signal with this share of its energy. */
const STOPPED_SHARE = 1e-3;

/**
 * Compares sounds of the same channels and duration, a moment at a time. When the rates differ,
 * both pass through the same low-pass filter, and the source comes out at the target's rate.
 */
export function closenessOf(source: Sound, target: Sound): Closeness {
  const frames = framesOf(target);
  const wanted = Math.round(target.rate * MOMENT_SECONDS);
  const size = Math.min(Math.max(wanted, MOMENT_FRAMES.least), MOMENT_FRAMES.most);
  const errors = { samples: frames * target.channels, differing: 0, largest: 0, squares: 0 };
  let whole: Margin = { decibels: Infinity, channel: 0, seconds: 0 };
  let worstMoment = whole;
  for (let channel = 0; channel < target.channels; channel++) {
    const total = noSums();
    for (let from = 0, to: number; from < frames; from = to) {
      // A remainder joins the last moment, since a few frames say little.
      to = from + 2 * size > frames ? frames : from + size;
      const sums = compareMoment(source, target, channel, [from, to], errors);
      for (const key of Object.keys(sums) as (keyof Sums)[]) total[key] += sums[key];
      const decibels = marginOf(sums, target);
      if (decibels < worstMoment.decibels) {
        worstMoment = { decibels, channel, seconds: from / target.rate };
      }
    }
    const decibels = frames > 0 ? marginOf(total, target) : Infinity;
    if (decibels < whole.decibels) whole = { decibels, channel, seconds: 0 };
  }
  return { whole, worstMoment, errors };
}

function noSums(): Sums {
  return { frames: 0, signal: 0, error: 0, product: 0, sourceEnergy: 0, targetEnergy: 0 };
}

function compareMoment(
  source: Sound,
  target: Sound,
  channel: number,
  span: readonly [number, number],
  errors: Errors,
): Sums {
  const sums = { ...noSums(), frames: span[1] - span[0] };
  const lowerRate = Math.min(source.rate, target.rate);
  let expected: Float64Array;
  let found = stretchOf(target, channel, ...span);
  let edge = 1;
  if (source.rate === target.rate) expected = stretchOf(source, channel, ...span);
  else {
    const resampled = resample(source, channel, span, target.rate, lowerRate);
    [expected, sums.sourceEnergy] = [resampled.levels, resampled.energy];
    sums.targetEnergy = energyOf(found);
    found = resample(target, channel, span, target.rate, lowerRate).levels;
    edge = (REACH * target.rate) / lowerRate;
  }
  const [frames, halfStep] = [framesOf(target), stepOf(target) / 2];
  for (let at = 0; at < found.length; at++) {
    // A converter cuts its filter's ringing off at both ends, so errors fade in and out there.
    const weight = Math.min(1, (span[0] + at + 1) / edge, (frames - span[0] - at) / edge);
    const error = (found[at] - expected[at]) * weight;
    sums.signal += expected[at] * expected[at];
    sums.error += error * error;
    sums.product += expected[at] * error;
    if (!(Math.abs(error) <= halfStep)) errors.differing++;
    addError(errors, error);
  }
  return sums;
}

function stepOf({ coding, depth }: Sound): number {
  return 2 ** (1 - (coding === 'float' ? 24 : depth));
}

/** Counts only the error that rounding and dither at the target's depth do not explain. */
function marginOf(sums: Sums, target: Sound): number {
  if (!Object.values(sums).every(Number.isFinite)) return -Infinity;
  const mean = (energy: number): number => Math.sqrt(energy / sums.frames);
  const step = stepOf(target);
  const dither = target.depth >= 16 ? SHAPED_DITHER_STEPS * step : step;
  const excess = Math.max(
    mean(sums.error) - dither,
    sums.signal > 0 ? mean(sums.product ** 2 / sums.signal) - step : 0,
    // Sound added above the filter's band shows only as more energy.
    mean(sums.targetEnergy) - mean(sums.sourceEnergy) - dither,
  );
  const signal = mean(Math.max(sums.signal, sums.sourceEnergy * STOPPED_SHARE));
  return excess > 0 ? 20 * Math.log10(signal / excess) : Infinity;
}
