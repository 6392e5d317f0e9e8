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
  /** Present if the target stores its rows another way, and its orientation makes up for that. */
  readonly turn?: Turn;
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
  const turn = turnBetween(labelOf(target), labelOf(source));
  if (!turn || !target.raster) return { comparison: stored };
  const shown = await matcher.compare(source.raster, turned(target.raster, turn, maxDecodedBytes));
  const closer = shown.outcome === 'same' || errorOf(shown) < errorOf(stored);
  return closer ? { comparison: shown, turn } : { comparison: stored };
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
