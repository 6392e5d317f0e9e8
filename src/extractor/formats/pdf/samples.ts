import { channelCount, COLOUR_CHANNELS, type ColourModel, type Raster } from '../../../xcl/samples';
import type { SourceFile } from '../../source-file';

type Layout = Pick<Raster, 'width' | 'height' | 'colour'> & { readonly depth: number };

/** Rows that each start on a byte, as the normal form. */
export function unpack(rows: Uint8Array, layout: Layout, file: SourceFile): Raster {
  const { width, height, colour, depth } = layout;
  const perRow = width * COLOUR_CHANNELS[colour];
  const stride = Math.ceil((perRow * depth) / 8);
  if (rows.length < stride * height) {
    throw file.fault(
      `damaged PDF: the image needs ${stride * height} bytes and has ${rows.length}`,
    );
  }
  const sampleBytes = depth > 8 ? 2 : 1;
  const bytes = file.allocate(perRow * height * sampleBytes);
  if (depth >= 8) bytes.set(rows.subarray(0, bytes.length));
  const top = 2 ** depth - 1;
  for (let y = 0, to = 0; depth < 8 && y < height; y++) {
    for (let bit = 0; bit < perRow * depth; bit += depth) {
      bytes[to++] =
        ((rows[y * stride + (bit >>> 3)] >> (8 - depth - (bit & 7))) & top) * (255 / top);
    }
  }
  return { kind: 'image', ...layout, sampleBytes, bytes };
}

/** A palette of greys becomes RGB, as every palette does. One of inks stays CMYK. */
export function withPalette(
  indices: Raster,
  table: Uint8Array,
  model: ColourModel,
  file: SourceFile,
): Raster {
  const colour = model === 'grey' ? 'RGB' : model;
  const [size, channels] = [COLOUR_CHANNELS[model], COLOUR_CHANNELS[colour]];
  const top = 2 ** Number(indices.depth) - 1;
  const bytes = file.allocate(indices.bytes.length * channels);
  for (let at = 0, to = 0; at < indices.bytes.length; at++) {
    const entry = Math.round((indices.bytes[at] * top) / 255) * size;
    if (entry + size > table.length) throw file.fault('damaged PDF: a pixel is not in the palette');
    for (let channel = 0; channel < channels; channel++)
      bytes[to++] = table[entry + (channel % size)];
  }
  return { ...indices, colour, depth: 8, bytes };
}

/** Undefined unless the mask has one sample for each pixel. The narrower side is widened. */
export function withAlpha(image: Raster, mask: Raster, file: SourceFile): Raster | undefined {
  const fits = mask.width === image.width && mask.height === image.height;
  const plain = [image, mask].every(
    (each) => each.sampleBytes <= 2 && (each.coding ?? 'unsigned') === 'unsigned',
  );
  if (!fits || !plain || image.alpha || channelCount(mask) !== 1) return undefined;
  const channels = channelCount(image);
  const sampleBytes = Math.max(image.sampleBytes, mask.sampleBytes);
  const pixels = image.width * image.height;
  const bytes = file.allocate(pixels * (channels + 1) * sampleBytes);
  let to = 0;
  function copy(from: Raster, sample: number): void {
    bytes[to++] = from.bytes[sample * from.sampleBytes];
    if (sampleBytes === 2) bytes[to++] = from.bytes[(sample + 1) * from.sampleBytes - 1];
  }
  for (let pixel = 0; pixel < pixels; pixel++) {
    for (let channel = 0; channel < channels; channel++) copy(image, pixel * channels + channel);
    copy(mask, pixel);
  }
  const depth = Math.max(...[image.depth, mask.depth].flat());
  return { ...image, alpha: 'straight', sampleBytes, depth, bytes, exact: undefined };
}
