import type { Sound } from '../../xcl/samples';
import { framesOf, levelsOf } from '../../samples/sound/levels';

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

/** Frames `from` up to `to` of one channel, silent outside the sound. */
export function stretchOf(sound: Sound, channel: number, from: number, to: number): Float64Array {
  const [level, stretch] = [levelsOf(sound), new Float64Array(to - from)];
  const end = Math.min(to, framesOf(sound));
  for (let frame = Math.max(from, 0); frame < end; frame++) {
    stretch[frame - from] = level(frame * sound.channels + channel);
  }
  return stretch;
}

export interface Resampled {
  readonly levels: Float64Array;
  /** The sum of squares of all that went in, unfiltered, as if at the new rate. */
  readonly energy: number;
}

/** Frames `from` up to `to` of a channel at another rate, within the band of `lowerRate`. */
export function resample(
  sound: Sound,
  channel: number,
  [from, to]: readonly [number, number],
  rate: number,
  lowerRate: number,
): Resampled {
  const step = sound.rate / rate;
  const squeeze = lowerRate / sound.rate;
  const reach = REACH / squeeze;
  const start = Math.max(0, Math.floor(from * step - reach));
  const end = Math.max(start, Math.min(framesOf(sound), Math.ceil(to * step + reach)));
  const input = stretchOf(sound, channel, start, end);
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
