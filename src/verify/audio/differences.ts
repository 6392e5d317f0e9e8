import type { Sound } from '../../xcl/samples';
import type { SampleDifferences } from '../verification';
import { distanceBetween, framesOf, storedAlike } from '../../samples/sound/levels';

/** Errors summed on the scale from -1 to 1. */
export interface Errors {
  samples: number;
  differing: number;
  largest: number;
  squares: number;
}

export interface ExactComparison extends Errors {
  /** The place of the first sample that differs. */
  readonly first?: number;
}

/** A sample that became NaN or infinite counts as wrong by the whole scale. */
const WHOLE_SCALE = 2;

/** Keeps sums of squares finite. */
const LARGEST_ERROR = 1e100;

/** The search for moved channels takes the square of their number. */
const MOST_CHANNELS_TRACED = 64;

/** Compares the frames that both sounds have. They must have as many channels. */
export function compareExactly(source: Sound, target: Sound): ExactComparison {
  const samples = Math.min(framesOf(source), framesOf(target)) * source.channels;
  const errors = { samples, differing: 0, largest: 0, squares: 0 };
  const shared = ({ bytes, sampleBytes }: Sound): Uint8Array =>
    bytes.subarray(0, samples * sampleBytes);
  if (storedAlike(source, target) && Buffer.compare(shared(source), shared(target)) === 0) {
    return errors;
  }
  const distance = distanceBetween(source, target);
  let first: number | undefined;
  for (let at = 0; at < samples; at++) {
    const error = distance(at, at);
    if (error === 0) continue;
    first ??= at;
    errors.differing++;
    addError(errors, error);
  }
  return { ...errors, first };
}

export function addError(errors: Errors, error: number): void {
  const size = Number.isFinite(error) ? Math.min(Math.abs(error), LARGEST_ERROR) : WHOLE_SCALE;
  if (size > errors.largest) errors.largest = size;
  errors.squares += size * size;
}

/** In steps of the deeper sound, or from -1 to 1 when either is of floats. */
export function differencesOf(errors: Errors, source: Sound, target: Sound): SampleDifferences {
  const whole = source.coding === 'signed' && target.coding === 'signed';
  const scale = whole ? 2 ** (Math.max(source.depth, target.depth) - 1) : 1;
  const peak = whole ? 2 * scale - 1 : WHOLE_SCALE;
  const rmse = Math.sqrt(errors.squares / Math.max(errors.samples, 1)) * scale;
  return {
    object: 1,
    samples: errors.samples,
    differingSamples: errors.differing,
    peak,
    largestError: errors.largest * scale,
    rmse,
    psnr: rmse > 0 ? 20 * Math.log10(peak / rmse) : undefined,
  };
}

/** For each channel of the source, the channel of the target that holds its samples, if any. */
export function traceChannels(source: Sound, target: Sound): (number | undefined)[] | undefined {
  const frames = framesOf(source);
  const most = Math.max(source.channels, target.channels);
  if (frames !== framesOf(target) || most > MOST_CHANNELS_TRACED) return undefined;
  const distance = distanceBetween(source, target);
  const holds = (from: number, to: number): boolean => {
    for (let frame = 0; frame < frames; frame++) {
      if (distance(frame * source.channels + from, frame * target.channels + to) !== 0)
        return false;
    }
    return true;
  };
  const free = new Set(Array.from({ length: target.channels }, (_, channel) => channel));
  const kept = Array.from(
    { length: source.channels },
    (_, channel) => free.has(channel) && holds(channel, channel) && free.delete(channel),
  );
  return kept.map((inPlace, from) => {
    const to = inPlace ? from : [...free].find((each) => holds(from, each));
    if (to !== undefined) free.delete(to);
    return to;
  });
}
