import { channelCount, COLOUR_CHANNELS, type Raster } from '../../xcl/samples';
import { exactly } from '../../samples/raster/pixels';

/**
 * A picture on white paper as RGB from 0 to 255, averaged down to a size no larger than its own.
 * Undefined for other samples than unsigned grey or RGB.
 */
export function reduced(picture: Raster, width: number, height: number): Float32Array | undefined {
  const raster = exactly(picture);
  const { colour, alpha, bytes, sampleBytes, coding = 'unsigned' } = raster;
  if (coding !== 'unsigned' || (colour !== 'grey' && colour !== 'RGB')) return undefined;
  const pixel = channelCount(raster) * sampleBytes;
  const step = COLOUR_CHANNELS[colour] === 1 ? 0 : sampleBytes;
  const sums = new Float32Array(width * height * 3);
  const [across, down] = [raster.width / width, raster.height / height];
  for (let cell = 0; cell < width * height; cell++) {
    const [left, top] = [(cell % width) * across, Math.floor(cell / width) * down];
    const [right, bottom] = [
      Math.min(left + across, raster.width),
      Math.min(top + down, raster.height),
    ];
    for (let y = Math.floor(top); y < bottom; y++) {
      const rows = (Math.min(y + 1, bottom) - Math.max(y, top)) / (across * down);
      for (let x = Math.floor(left); x < right; x++) {
        const share = rows * (Math.min(x + 1, right) - Math.max(x, left));
        const at = (y * raster.width + x) * pixel;
        const cover = alpha ? bytes[at + pixel - sampleBytes] / 255 : 1;
        for (let channel = 0; channel < 3; channel++) {
          const ink = bytes[at + channel * step] * (alpha === 'straight' ? cover : 1);
          sums[cell * 3 + channel] += share * (ink + 255 * (1 - cover));
        }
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
