import type { SoundFlow } from '../../xcl/samples';
import { framesOf } from './levels';
import type { SoundWindow } from './window';

/** Frames of the lower rate that the filter reaches to each side. */
export const REACH = 24;

/** Of half the lower rate. Converters differ from about 0.9 up, where this filter has closed. */
const CUTOFF = 0.82;

/** Kaiser's parameter for a stop band 70 dB down. */
const BETA = 6.76;

/** Points of the table for each frame of the lower rate. */
const FINENESS = 512;

const KERNEL = Float64Array.from({ length: REACH * FINENESS + 2 }, (_, point) => {
  const x = point / FINENESS;
  if (x >= REACH) return 0;
  const sinc = x === 0 ? CUTOFF : Math.sin(Math.PI * CUTOFF * x) / (Math.PI * x);
  return (sinc * bessel(BETA * Math.sqrt(1 - (x / REACH) ** 2))) / bessel(BETA);
});

/** The modified Bessel function of order 0. */
function bessel(x: number): number {
  let sum = 1;
  for (let k = 1, term = 1; term > 1e-12; k++) sum += term *= (x / (2 * k)) ** 2;
  return sum;
}

/** The first frame, and the one after the last. */
export type Span = readonly [from: number, to: number];

/** The frames of a sound that `resample` reads for a span. */
export function spanRead(
  sound: SoundFlow,
  [from, to]: Span,
  rate: number,
  lowerRate: number,
): Span {
  const step = sound.rate / rate;
  const reach = REACH / (lowerRate / sound.rate);
  const start = Math.max(0, Math.floor(from * step - reach));
  return [start, Math.max(start, Math.min(framesOf(sound), Math.ceil(to * step + reach)))];
}

export interface Resampled {
  readonly levels: Float64Array;
  /** The sum of squares of all that went in, unfiltered, as if at the new rate. */
  readonly energy: number;
}

/** Frames `from` up to `to` of a channel at another rate, within the band of `lowerRate`. */
export function resample(
  window: SoundWindow,
  channel: number,
  [from, to]: Span,
  rate: number,
  lowerRate: number,
): Resampled {
  const { sound } = window;
  const step = sound.rate / rate;
  const squeeze = lowerRate / sound.rate;
  const reach = REACH / squeeze;
  const [start, end] = spanRead(sound, [from, to], rate, lowerRate);
  const input = window.stretch(channel, start, end);
  const levels = new Float64Array(to - from);
  const stride = squeeze * FINENESS;
  for (let frame = from; frame < to; frame++) {
    const centre = frame * step - start;
    const last = Math.min(input.length - 1, Math.floor(centre + reach));
    let sum = 0;
    for (let at = Math.max(0, Math.ceil(centre - reach)); at <= last; at++) {
      const place = Math.abs(at - centre) * stride;
      const point = place | 0;
      sum += input[at] * (KERNEL[point] + (KERNEL[point + 1] - KERNEL[point]) * (place - point));
    }
    levels[frame - from] = sum * squeeze;
  }
  return { levels, energy: energyOf(input) / step };
}

export function energyOf(levels: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < levels.length; at++) sum += levels[at] * levels[at];
  return sum;
}
