import { inStep } from '../../io/flow';
import { rowBytesOf, type Raster, type RasterFlow } from '../../xcl/samples';
import { bandOf, RasterComparer, type RasterComparison } from './comparer';

export { sizeOf, type RasterComparison } from './comparer';

/** Sees the rows of both images as they pass. One band is empty once its image has ended. */
export type BandWatcher = (source: Raster, target: Raster, top: number) => void;

/** Compares what two images show, in one pass that reads both to their ends. */
export async function compareImages(
  source: RasterFlow,
  target: RasterFlow,
  watchers: readonly BandWatcher[] = [],
): Promise<RasterComparison> {
  const [a, b] = [source.exact ?? source, target.exact ?? target];
  const comparer = new RasterComparer([a, b]);
  let top = 0;
  for await (const bytes of inStep([a, b], [rowBytesOf(a), rowBytesOf(b)])) {
    comparer.add(bytes);
    const [bandA, bandB] = [bandOf(a, bytes[0]), bandOf(b, bytes[1])];
    for (const watch of watchers) watch(bandA, bandB, top);
    top += Math.max(bandA.height, bandB.height);
  }
  return comparer.result();
}
