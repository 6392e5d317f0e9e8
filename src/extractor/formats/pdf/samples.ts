import {
  channelCount,
  COLOUR_CHANNELS,
  rasterBytes,
  type ColourModel,
  type RasterShape,
} from '../../../xcl/samples';
import type { SourceFile } from '../../source-file';

/** An image that has not been decoded yet. */
export interface Samples {
  readonly shape: RasterShape;
  readonly decode: (file: SourceFile) => Promise<Uint8Array>;
}

/** Rows that each start on a byte, as the normal form. */
export function unpack(rows: Uint8Array, shape: RasterShape, file: SourceFile): Uint8Array {
  const { width, height, colour } = shape;
  const depth = Number(shape.depth);
  const perRow = width * COLOUR_CHANNELS[colour];
  const stride = Math.ceil((perRow * depth) / 8);
  if (rows.length < stride * height) {
    throw file.fault(
      `damaged PDF: the image needs ${stride * height} bytes and has ${rows.length}`,
    );
  }
  if (depth >= 8) return rows.subarray(0, rasterBytes(shape));
  const bytes = file.workingMemory(rasterBytes(shape));
  const top = 2 ** depth - 1;
  for (let y = 0, to = 0; y < height; y++) {
    for (let bit = 0; bit < perRow * depth; bit += depth) {
      bytes[to++] =
        ((rows[y * stride + (bit >>> 3)] >> (8 - depth - (bit & 7))) & top) * (255 / top);
    }
  }
  return bytes;
}

/** With some channels turned round. */
export function inverted({ shape, decode }: Samples, channels: readonly boolean[]): Samples {
  const masks = channels.flatMap((turned) =>
    Array<number>(shape.sampleBytes).fill(turned ? 255 : 0),
  );
  return {
    shape,
    decode: async (file) => (await decode(file)).map((byte, at) => byte ^ masks[at % masks.length]),
  };
}

export interface Palette {
  readonly table: Uint8Array;
  readonly model: ColourModel;
  /** The last index. A higher one is shown as this. */
  readonly highest: number;
  /** The indices that the lowest and the highest sample stand for, if not themselves. */
  readonly range: readonly number[];
}

/** A palette of greys becomes RGB, as every palette does. One of inks stays CMYK. */
export function withPalette(indices: Samples, palette: Palette): Samples {
  const { table, model, highest, range } = palette;
  const colour = model === 'grey' ? 'RGB' : model;
  const [size, channels] = [COLOUR_CHANNELS[model], COLOUR_CHANNELS[colour]];
  const [low = 0, high = 2 ** Number(indices.shape.depth) - 1] = range;
  const entries = Array.from({ length: 256 }, (_, sample) => {
    const index = Math.round(low + (sample * (high - low)) / 255);
    return Math.max(0, Math.min(index, highest)) * size;
  });
  async function decode(file: SourceFile): Promise<Uint8Array> {
    const scaled = await indices.decode(file);
    const bytes = file.workingMemory(scaled.length * channels);
    for (let at = 0, to = 0; at < scaled.length; at++) {
      const entry = entries[scaled[at]];
      if (!(entry + size <= table.length)) {
        throw file.fault('damaged PDF: a pixel is not in the palette');
      }
      for (let channel = 0; channel < channels; channel++) {
        bytes[to++] = table[entry + (channel % size)];
      }
    }
    return bytes;
  }
  return { shape: { ...indices.shape, colour, depth: 8 }, decode };
}

/** Undefined unless the mask has one sample for each pixel. The narrower side is widened. */
export function withAlpha(colours: Samples, opacity: Samples): Samples | undefined {
  const [image, mask] = [colours.shape, opacity.shape];
  const fits = mask.width === image.width && mask.height === image.height;
  const plain = [image, mask].every(
    (each) => each.sampleBytes <= 2 && (each.coding ?? 'unsigned') === 'unsigned',
  );
  if (!fits || !plain || image.alpha || channelCount(mask) !== 1) return undefined;
  const channels = channelCount(image);
  const sampleBytes = Math.max(image.sampleBytes, mask.sampleBytes);
  const depth = Math.max(...[image.depth, mask.depth].flat());
  const shape: RasterShape = { ...image, alpha: 'straight', sampleBytes, depth };
  async function decode(file: SourceFile): Promise<Uint8Array> {
    const [colour, alpha] = [await colours.decode(file), await opacity.decode(file)];
    const bytes = file.workingMemory(rasterBytes(shape));
    let to = 0;
    function copy(from: Uint8Array, size: number, sample: number): void {
      bytes[to++] = from[sample * size];
      if (sampleBytes === 2) bytes[to++] = from[(sample + 1) * size - 1];
    }
    for (let pixel = 0; to < bytes.length; pixel++) {
      for (let channel = 0; channel < channels; channel++) {
        copy(colour, image.sampleBytes, pixel * channels + channel);
      }
      copy(alpha, mask.sampleBytes, pixel);
    }
    return bytes;
  }
  return { shape, decode };
}
