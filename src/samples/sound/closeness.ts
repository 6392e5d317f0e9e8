import type { SoundFlow, SoundShape } from '../../xcl/samples';
import { addError, noErrors, type Errors } from './exact';
import { framesOf } from './levels';
import { energyOf, REACH, resample, spanRead, type Span } from './resample';
import { SoundWindow } from './window';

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

const NO_ERROR: Margin = { decibels: Infinity, channel: 0, seconds: 0 };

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
export class ClosenessMeter {
  private readonly windows: readonly [SoundWindow, SoundWindow];
  private readonly channels: readonly { readonly total: Sums; worst: Margin }[];
  private readonly errors = noErrors();
  /** The moment that is next, in the target's frames. */
  private span: Span;

  constructor(
    private readonly source: SoundFlow,
    private readonly target: SoundFlow,
  ) {
    this.windows = [new SoundWindow(source), new SoundWindow(target)];
    this.channels = Array.from({ length: target.channels }, () => ({
      total: noSums(),
      worst: NO_ERROR,
    }));
    this.span = momentFrom(0, target);
  }

  /** Takes the next whole frames of each sound, and measures the moments that they complete. */
  add(...bands: [Uint8Array, Uint8Array]): void {
    this.windows.forEach((window, side) => window.add(bands[side], this.needed(window)[0]));
    const ready = (window: SoundWindow): boolean =>
      window.end >= Math.min(this.needed(window)[1], framesOf(window.sound));
    while (this.span[0] < framesOf(this.target) && this.windows.every(ready)) this.measureMoment();
  }

  /** Once both sounds have ended. */
  result(): Closeness {
    const least = (margins: Margin[]): Margin =>
      margins.reduce((worst, each) => (each.decibels < worst.decibels ? each : worst), NO_ERROR);
    const wholes = this.channels.map(({ total }, channel) => {
      const decibels = total.frames > 0 ? marginOf(total, this.target) : Infinity;
      return { decibels, channel, seconds: 0 };
    });
    const worstMoment = least(this.channels.map(({ worst }) => worst));
    return { whole: least(wholes), worstMoment, errors: this.errors };
  }

  private needed({ sound }: SoundWindow): Span {
    const { rate } = this.target;
    return spanRead(sound, this.span, rate, Math.min(this.source.rate, rate));
  }

  private measureMoment(): void {
    const { span, target } = this;
    this.channels.forEach((state, channel) => {
      const sums = compareMoment(this.windows, channel, span, this.errors);
      for (const key of Object.keys(sums) as (keyof Sums)[]) state.total[key] += sums[key];
      const decibels = marginOf(sums, target);
      if (decibels < state.worst.decibels) {
        state.worst = { decibels, channel, seconds: span[0] / target.rate };
      }
    });
    this.span = momentFrom(span[1], target);
  }
}

function momentFrom(from: number, target: SoundFlow): Span {
  const wanted = Math.round(target.rate * MOMENT_SECONDS);
  const size = Math.min(Math.max(wanted, MOMENT_FRAMES.least), MOMENT_FRAMES.most);
  const frames = framesOf(target);
  // A remainder joins the last moment, since a few frames say little.
  return [from, from + 2 * size > frames ? frames : from + size];
}

function noSums(): Sums {
  return { frames: 0, signal: 0, error: 0, product: 0, sourceEnergy: 0, targetEnergy: 0 };
}

function compareMoment(
  [before, after]: readonly [SoundWindow, SoundWindow],
  channel: number,
  span: Span,
  errors: Errors,
): Sums {
  const [source, target] = [before.sound, after.sound];
  const sums = { ...noSums(), frames: span[1] - span[0] };
  const lowerRate = Math.min(source.rate, target.rate);
  let expected: Float64Array;
  let found = after.stretch(channel, ...span);
  let edge = 1;
  if (source.rate === target.rate) expected = before.stretch(channel, ...span);
  else {
    const resampled = resample(before, channel, span, target.rate, lowerRate);
    [expected, sums.sourceEnergy] = [resampled.levels, resampled.energy];
    sums.targetEnergy = energyOf(found);
    found = resample(after, channel, span, target.rate, lowerRate).levels;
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
  errors.samples += found.length;
  return sums;
}

function stepOf({ coding, depth }: SoundShape): number {
  return 2 ** (1 - (coding === 'float' ? 24 : depth));
}

/** Counts only the error that rounding and dither at the target's depth do not explain. */
function marginOf(sums: Sums, target: SoundShape): number {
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
