import { inUnits } from '../../io/flow';
import { bandOf } from '../../samples/raster/comparer';
import { rowBytesOf, type Raster, type RasterFlow } from '../../xcl/samples';
import type { Spot } from './heat';

const CROP_SIDE = 15;

/** A few pixels of an image, and where they lie in it. */
export interface Crop {
  readonly raster: Raster;
  readonly left: number;
  readonly top: number;
}

/**
 * The pixels around each spot. Which spots are the worst is known only when both images have passed,
 * so this reads the image again, as far as the last of them.
 */
export async function cropsAround(image: RasterFlow, spots: readonly Spot[]): Promise<Crop[]> {
  const [width, height] = [image.width, image.height].map((side) => Math.min(side, CROP_SIDE));
  const rowBytes = rowBytesOf(image);
  const pixel = rowBytes / image.width;
  const crops = spots.map(({ x, y }) => ({
    left: Math.max(0, Math.min(x - (width >> 1), image.width - width)),
    top: Math.max(0, Math.min(y - (height >> 1), image.height - height)),
    raster: bandOf({ ...image, width }, new Uint8Array(width * height * pixel)),
  }));
  let y = 0;
  for await (const band of inUnits(image, rowBytes)) {
    for (let at = 0; at < band.length; at += rowBytes, y++) {
      for (const { left, top, raster } of crops) {
        if (y < top || y >= top + height) continue;
        const row = band.subarray(at + left * pixel, at + (left + width) * pixel);
        raster.bytes.set(row, (y - top) * row.length);
      }
    }
    if (crops.every(({ top }) => y >= top + height)) break;
  }
  return crops;
}
