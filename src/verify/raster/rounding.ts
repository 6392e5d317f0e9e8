import type { RasterShape } from '../../xcl/samples';
import type { PagePair } from './pages';

export const WITHIN_ROUNDING = ' by one step, as two decoders of a lossy source may';

/** Whether the source leaves rounding to its decoder, and no sample is more than one step away. */
export function differsByRounding({ source, target, comparison }: PagePair): boolean {
  const { content } = source.object;
  const { differences } = comparison;
  if (content.kind !== 'image' || !content.approximate) return false;
  if (!differences || !target.raster) return false;
  const depth = Math.max(...depthsOf(content));
  const [from, to] = [content, target.raster].map(({ coding }) => coding ?? 'unsigned');
  // Fewer bits, or another kind of number, are not the decoder's doing.
  if (from !== to || Math.min(...depthsOf(target.raster)) < depth) return false;
  // Errors are on the scale of the deeper image, where unsigned samples are widened.
  const step = from === 'unsigned' ? Math.ceil(differences.peak / (2 ** depth - 1)) : 1;
  return differences.largestError <= step;
}

function depthsOf({ depth }: RasterShape): number[] {
  return [depth].flat();
}
