import { RasterComparer } from '../../src/samples/raster/comparer';

/** Compares two images in memory as one band. */
export function compareRasters(source, target) {
  const [a, b] = [source, target].map((raster) => raster.exact?.() ?? raster);
  const comparer = new RasterComparer([a, b]);
  comparer.add([a.bytes, b.bytes]);
  return comparer.result();
}
