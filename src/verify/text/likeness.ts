import { inUnits } from '../../io/flow';
import { channelCount, COLOUR_CHANNELS, rowBytesOf, type RasterFlow } from '../../xcl/samples';

/**
 * A picture on white or grey paper as RGB from 0 to 255, averaged down to a size no larger than its own.
 * Undefined for other samples than unsigned grey or RGB.
 */
export async function reduced(
  picture: RasterFlow,
  width: number,
  height: number,
  paper = 255,
): Promise<Float32Array | undefined> {
  const raster = picture.exact ?? picture;
  const { colour, alpha, sampleBytes, coding = 'unsigned' } = raster;
  if (coding !== 'unsigned' || (colour !== 'grey' && colour !== 'RGB')) return undefined;
  const [pixel, rowBytes] = [channelCount(raster) * sampleBytes, rowBytesOf(raster)];
  const step = COLOUR_CHANNELS[colour] === 1 ? 0 : sampleBytes;
  const sums = new Float32Array(width * height * 3);
  const [across, down] = [raster.width / width, raster.height / height];

  /** Adds a row of pixels to a row of cells, of whose height it fills `part`. */
  function add(row: Uint8Array, cellRow: number, part: number): void {
    for (let column = 0; column < width; column++) {
      const left = column * across;
      const right = Math.min(left + across, raster.width);
      for (let x = Math.floor(left); x < right; x++) {
        const share = (part / (across * down)) * (Math.min(x + 1, right) - Math.max(x, left));
        const cover = alpha ? row[(x + 1) * pixel - sampleBytes] / 255 : 1;
        for (let channel = 0; channel < 3; channel++) {
          const ink = row[x * pixel + channel * step] * (alpha === 'straight' ? cover : 1);
          sums[(cellRow * width + column) * 3 + channel] += share * (ink + paper * (1 - cover));
        }
      }
    }
  }

  let y = 0;
  for await (const band of inUnits(raster, rowBytes)) {
    for (let at = 0; at < band.length; at += rowBytes, y++) {
      for (
        let cellRow = Math.floor(y / down);
        cellRow < height && cellRow * down < y + 1;
        cellRow++
      ) {
        const part = Math.min(y + 1, (cellRow + 1) * down) - Math.max(y, cellRow * down);
        add(band.subarray(at, at + rowBytes), cellRow, part);
      }
    }
  }
  return sums;
}

/** PSNR in decibels, between two results of `reduced`. */
export function likeness(a: Float32Array, b: Float32Array): number {
  let squares = 0;
  for (let at = 0; at < a.length; at++) squares += (a[at] - b[at]) ** 2;
  return 10 * Math.log10((255 ** 2 * a.length) / squares);
}
