import { channelOf } from '../../samples/raster/channels';
import {
  channelCount,
  COLOUR_CHANNELS,
  type ColourModel,
  type Raster,
  type RasterShape,
} from '../../xcl/samples';
import type { Bitmap } from './png';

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

/** Gathers an image's bands into a small picture, with each square of `step` pixels made one. */
export class Preview {
  private readonly width: number;
  private readonly height: number;
  /** For each colour channel and then alpha, the sum of every square. */
  private readonly sums: readonly Float64Array[];
  private readonly extremes: [number, number] = [0, 1];

  constructor(
    readonly shape: RasterShape,
    readonly step: number,
  ) {
    [this.width, this.height] = [Math.ceil(shape.width / step), Math.ceil(shape.height / step)];
    const channels = COLOUR_CHANNELS[shape.colour] + (shape.alpha ? 1 : 0);
    this.sums = Array.from({ length: channels }, () => new Float64Array(this.width * this.height));
  }

  add(band: Raster, top: number): void {
    const { step, extremes } = this;
    const colours = COLOUR_CHANNELS[band.colour];
    const row = new Float64Array(band.width);
    this.sums.forEach((sums, n) => {
      const { read, coding } = channelOf(band, n < colours ? n : channelCount(band) - 1);
      for (let y = 0; y < band.height; y++) {
        read(y, row);
        const first = Math.floor((top + y) / step) * this.width;
        for (let x = 0; x < row.length; x++) sums[first + ((x / step) | 0)] += row[x];
        for (const value of coding === 'unsigned' || n >= colours ? [] : row) {
          if (value < extremes[0] && value > -Infinity) extremes[0] = value;
          if (value > extremes[1] && value < Infinity) extremes[1] = value;
        }
      }
    });
  }

  /** Signed and floating samples have no agreed black and white, so theirs come from the image. */
  get range(): Range {
    const { coding = 'unsigned' } = this.shape;
    return coding === 'unsigned' ? [0, fullOf(this.shape)] : this.extremes;
  }

  /** On a chequerboard where it is transparent. */
  bitmap([low, high]: Range): Bitmap {
    const { width, height, shape, step, sums } = this;
    const rgb = new Uint8ClampedArray(width * height * 3);
    const [alpha, full] = [sums[COLOUR_CHANNELS[shape.colour]], fullOf(shape)];
    for (let cell = 0; cell < width * height; cell++) {
      const [x, y] = [cell % width, Math.floor(cell / width)];
      const count =
        Math.min(step, shape.height - y * step) * Math.min(step, shape.width - x * step);
      const opacity = shape.alpha ? alpha[cell] / count / full : 1;
      const divisor = shape.alpha === 'premultiplied' ? opacity || 1 : 1;
      const levels = sums.map((sum) => (sum[cell] / count - low) / (high - low) / divisor);
      const ground = ((x >> 3) + (y >> 3)) % 2 ? 0.8 : 1;
      TO_RGB[shape.colour](levels).forEach((level, n) => {
        rgb[cell * 3 + n] = 255 * (level * opacity + ground * (1 - opacity));
      });
    }
    return { width, height, rgb: new Uint8Array(rgb.buffer) };
  }
}

function fullOf(shape: RasterShape): number {
  return channelOf({ ...shape, bytes: new Uint8Array(0) }, 0).full;
}
