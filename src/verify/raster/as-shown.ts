import type { RasterComparison } from '../../samples/raster/pixels';
import { turnBetween, turned, type Turn } from '../../samples/raster/turning';
import type { ExaminedObject, FilePair } from '../check';
import { textsOf } from '../part-values';
import type { ImageMatcher } from './partners';
import type { RasterFlow } from '../../xcl/samples';

interface Oriented {
  readonly object: ExaminedObject;
  readonly raster?: RasterFlow;
}

export interface ShownComparison {
  readonly comparison: RasterComparison;
  /** Present if the target stores its rows another way. */
  readonly turn?: Turn;
  /** Its orientation does not make up for that: the rows are upright, and it turns them again. */
  readonly turnedTwice?: boolean;
}

/**
 * Compares two pages as they are shown. If they are closer as they are stored, then it is the
 * orientation that changed and not the pixels, and that comparison is given.
 */
export async function compareAsShown(
  source: Oriented,
  target: Oriented,
  matcher: ImageMatcher,
  { maxDecodedBytes }: FilePair['limits'],
): Promise<ShownComparison> {
  const stored = await matcher.compare(source.raster, target.raster);
  const { raster } = target;
  if (!raster) return { comparison: stored };
  const under = (turn: Turn): Promise<RasterComparison> =>
    matcher.compare(source.raster, turned(raster, turn, maxDecodedBytes));
  let best: ShownComparison = { comparison: stored };
  const [before, after] = [source, target].map(labelOf);
  const turn = turnBetween(after, before);
  if (turn) {
    const shown = await under(turn);
    if (shown.outcome === 'same' || errorOf(shown) < errorOf(stored)) {
      best = { comparison: shown, turn };
    }
  }
  const fromUpright = turnBetween('topLeft', before);
  if (!fromUpright || after === 'topLeft' || best.comparison.outcome === 'same') return best;
  const upright = await under(fromUpright);
  // By far, since the noise of a blank page fits one way about as well as another.
  const closer = errorOf(upright) < errorOf(best.comparison) / 2;
  return closer ? { comparison: upright, turn: fromUpright, turnedTwice: true } : best;
}

function errorOf({ outcome, differences }: RasterComparison): number {
  return outcome === 'same' ? 0 : (differences?.rmse ?? Infinity);
}

/** Undefined for a slant, and for a file that contradicts itself. */
function labelOf({ object }: Oriented): string | undefined {
  if (object.placement) return object.placement.orientation;
  const [label = 'topLeft', ...others] = new Set(textsOf(object, 'imageOrientation'));
  return others.length === 0 ? label : undefined;
}
