import type { Sound } from '../../xcl/samples';
import { distancesOf, framesOf, storedAlike } from './levels';

/** Errors summed on the scale from -1 to 1. */
export interface Errors {
  samples: number;
  differing: number;
  largest: number;
  squares: number;
}

export interface ExactComparison extends Errors {
  /** The place of the first sample that differs. */
  first?: number;
}

/** A sample that became NaN or infinite counts as wrong by the whole scale. */
export const WHOLE_SCALE = 2;

/** Keeps sums of squares finite. */
const LARGEST_ERROR = 1e100;

export function noErrors(): Errors {
  return { samples: 0, differing: 0, largest: 0, squares: 0 };
}

export function addError(errors: Errors, error: number): void {
  const size = Number.isFinite(error) ? Math.min(Math.abs(error), LARGEST_ERROR) : WHOLE_SCALE;
  if (size > errors.largest) errors.largest = size;
  errors.squares += size * size;
}

/** Adds the next band of each sound, of as many frames and channels. True if they are equal. */
export function compareExactly(found: ExactComparison, source: Sound, target: Sound): boolean {
  const [start, before] = [found.samples, found.differing];
  const count = framesOf(source) * source.channels;
  found.samples += count;
  if (storedAlike(source, target) && Buffer.compare(source.bytes, target.bytes) === 0) return true;
  const distances = distancesOf({ band: source }, { band: target });
  for (let at = 0; at < count; at++) {
    if (distances[at] === 0) continue;
    found.first ??= start + at;
    found.differing++;
    addError(found, distances[at]);
  }
  return found.differing === before;
}
