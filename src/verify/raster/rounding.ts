/** What a lossy source leaves to its decoder: how to round, also on the way from YCbCr to RGB. */
import type { RasterShape } from '../../xcl/samples';
import { textsOf } from '../part-values';
import type { Page, PagePair } from './pages';

const WITHIN_ROUNDING = ' by one step, as two decoders of a lossy source may';
const CONVERTED = 'YCbCr samples became RGB';

/** Whether the source leaves rounding to its decoder, and no sample is more than one step away. */
export function differsByRounding({ source, target, comparison }: PagePair): boolean {
  const { raster } = source;
  const { outcome, differences } = comparison;
  if (!raster || !target.raster || !leavesRounding(source)) return false;
  if (!differences) return outcome === 'same' && source.converted === true;
  const depth = Math.max(...depthsOf(raster));
  const [from, to] = [raster, target.raster].map(({ coding }) => coding ?? 'unsigned');
  // Fewer bits, or another kind of number, are not the decoder's doing.
  if (from !== to || Math.min(...depthsOf(target.raster)) < depth) return false;
  // Errors are on the scale of the deeper image, where unsigned samples are widened.
  const step = from === 'unsigned' ? Math.ceil(differences.peak / (2 ** depth - 1)) : 1;
  return differences.largestError <= step;
}

/** How a pair's samples differ, and why that is or is not allowed. Undefined if they do not. */
export function differenceInWords(pages: PagePair): string | undefined {
  const { source, comparison } = pages;
  const allowed = differsByRounding(pages);
  const found = comparison.message && comparison.message + (allowed ? WITHIN_ROUNDING : '');
  if (!source.converted) return found;
  if (!leavesRounding(source)) {
    const why = `${CONVERTED}, which cannot be undone, and the source is not known to be lossy`;
    return found ? `${why}; as RGB, ${found}` : why;
  }
  return found ? `${CONVERTED}, and as RGB ${found}` : `${CONVERTED}, as a lossy source's may`;
}

function leavesRounding({ object, converted }: Page): boolean {
  const { content } = object;
  if (content.kind === 'image' && content.approximate) return true;
  return converted === true && textsOf(object, 'compressionAlgorithm').includes('JPEG');
}

function depthsOf({ depth }: RasterShape): number[] {
  return [depth].flat();
}
