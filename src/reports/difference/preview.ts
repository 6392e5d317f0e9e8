import { channelOf } from '../../samples/raster/channels';
import { channelCount, COLOUR_CHANNELS, type ColourModel, type Raster } from '../../xcl/samples';
import type { Bitmap } from './png';

export interface Area {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

/** The stored values of black and of white. */
export type Range = readonly [number, number];

/** From 0 to 1 on both sides. Good enough to recognise a picture: no colour profile is applied. */
const TO_RGB: Readonly<Record<ColourModel, (levels: readonly number[]) => number[]>> = {
  grey: ([grey]) => [grey, grey, grey],
  RGB: ([red, green, blue]) => [red, green, blue],
  CMYK: ([c, m, y, k]) => [c, m, y].map((ink) => (1 - ink) * (1 - k)),
  YCbCr: ([y, cb, cr]) => [
    y + 1.402 * (cr - 0.5),
    y - 0.344 * (cb - 0.5) - 0.714 * (cr - 0.5),
    y + 1.772 * (cb - 0.5),
  ],
  Lab: labToRgb,
};

function labToRgb([l, a, b]: readonly number[]): number[] {
  const f = (l * 100 + 16) / 116;
  const [x, y, z] = [f + (a * 255 - 128) / 500, f, f - (b * 255 - 128) / 200].map((t) =>
    t > 6 / 29 ? t ** 3 : 0.1284 * (t - 4 / 29),
  );
  return [
    3.022 * x - 1.617 * y - 0.405 * z,
    -0.944 * x + 1.916 * y + 0.028 * z,
    0.069 * x - 0.229 * y + 1.16 * z,
  ].map((light) => Math.max(0, light) ** (1 / 2.2));
}

/** Signed and floating samples have no agreed black and white, so theirs come from the image. */
export function rangeOf(raster: Raster): Range {
  const { coding, full } = channelOf(raster, 0);
  if (coding === 'unsigned') return [0, full];
  let [low, high] = [0, 1];
  const row = new Float64Array(raster.width);
  for (let n = 0; n < COLOUR_CHANNELS[raster.colour]; n++) {
    const { read } = channelOf(raster, n);
    for (let y = 0; y < raster.height; y++) {
      read(y, row);
      for (const value of row) {
        if (value < low && value > -Infinity) low = value;
        if (value > high && value < Infinity) high = value;
      }
    }
  }
  return [low, high];
}

/** An area with each square of `step` pixels made one, on a chequerboard where it is transparent. */
export function previewOf(raster: Raster, [low, high]: Range, area: Area, step: number): Bitmap {
  const [width, height] = [Math.ceil(area.width / step), Math.ceil(area.height / step)];
  const colours = COLOUR_CHANNELS[raster.colour];
  const channels = Array.from({ length: colours }, (_, n) => channelOf(raster, n));
  if (raster.alpha) channels.push(channelOf(raster, channelCount(raster) - 1));
  const rgb = new Uint8ClampedArray(width * height * 3);
  const row = new Float64Array(raster.width);
  for (let y = 0; y < height; y++) {
    const rows = Math.min(step, area.height - y * step);
    const sums = channels.map(({ read }) => {
      const sum = new Float64Array(width);
      for (let n = 0; n < rows; n++) {
        read(area.top + y * step + n, row);
        for (let x = 0; x < area.width; x++) sum[(x / step) | 0] += row[area.left + x];
      }
      return sum;
    });
    for (let x = 0; x < width; x++) {
      const count = rows * Math.min(step, area.width - x * step);
      const opacity = raster.alpha ? sums[colours][x] / count / channels[colours].full : 1;
      const divisor = raster.alpha === 'premultiplied' ? opacity || 1 : 1;
      const levels = sums.map((sum) => (sum[x] / count - low) / (high - low) / divisor);
      const ground = ((x >> 3) + (y >> 3)) % 2 ? 0.8 : 1;
      TO_RGB[raster.colour](levels).forEach((level, n) => {
        rgb[(y * width + x) * 3 + n] = 255 * (level * opacity + ground * (1 - opacity));
      });
    }
  }
  return { width, height, rgb: new Uint8Array(rgb.buffer) };
}
