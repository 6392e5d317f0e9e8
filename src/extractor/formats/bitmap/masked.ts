import {
  depthOfChannels,
  rasterBytes,
  type RasterFlow,
  type RasterShape,
} from '../../../xcl/samples';
import { otherData, type Fields } from '../../fields';
import type { SourceFile } from '../../source-file';
import { imageOfRows } from './bands';
import { scaled } from './packed';

/** Little-endian pixels whose channels lie under bit masks. */
export interface Masked {
  readonly width: number;
  readonly height: number;
  readonly pixelBytes: number;
  /** Red, green and blue. */
  readonly masks: readonly number[];
  readonly alphaMask: number;
  /** The file does not promise alpha, so those bits are padding if they are the same throughout. */
  readonly alphaInDoubt: boolean;
  /** The stored row that is `y` from the top. */
  rowAt(y: number): Uint8Array;
}

function pixelAt(row: Uint8Array, x: number, pixelBytes: number): number {
  let pixel = 0;
  for (let byte = 0; byte < pixelBytes; byte++) pixel |= row[x * pixelBytes + byte] << (byte * 8);
  return pixel;
}

/** Whether the bits under the mask are all 0, or all 1, in the whole image. */
function isPadding(image: Masked, mask: number): boolean {
  if (mask === 0) return true;
  const first = pixelAt(image.rowAt(0), 0, image.pixelBytes) & mask;
  if (first !== 0 && first !== (mask | 0)) return false;
  for (let y = 0; y < image.height; y++) {
    const row = image.rowAt(y);
    for (let x = 0; x < image.width; x++) {
      if ((pixelAt(row, x, image.pixelBytes) & mask) !== first) return false;
    }
  }
  return true;
}

function channelOf(file: SourceFile, mask: number): { shift: number; max: number; depth: number } {
  const shift = 31 - Math.clz32(mask & -mask);
  const max = mask >>> shift;
  if (max === 0 || max > 0xffff || (max & (max + 1)) !== 0) {
    throw file.fault(`the channel mask 0x${mask.toString(16)} is not one run of 1 to 16 bits`);
  }
  return { shift, max, depth: 32 - Math.clz32(max) };
}

export function unmask(file: SourceFile, image: Masked): { content: RasterFlow; fields: Fields } {
  const { width, height, pixelBytes, alphaMask } = image;
  const hasAlpha = alphaMask !== 0 && !(image.alphaInDoubt && isPadding(image, alphaMask));
  const masks = hasAlpha ? [...image.masks, alphaMask] : image.masks;
  const channels = masks.map((mask) => channelOf(file, mask));
  const depths = channels.map(({ depth }) => depth);
  const sampleBytes = Math.ceil(Math.max(...depths) / 8);
  const step = channels.length * sampleBytes;
  const depth = depthOfChannels(depths);
  const alpha = hasAlpha ? 'straight' : undefined;
  const shape: RasterShape = {
    kind: 'image',
    width,
    height,
    colour: 'RGB',
    alpha,
    sampleBytes,
    depth,
  };
  file.claimFlow(rasterBytes(shape));
  const tables = channels.map(({ max }) =>
    Uint16Array.from({ length: max + 1 }, (_, at) => scaled(at, max, sampleBytes)),
  );
  function writeRow(bytes: Uint8Array, y: number): void {
    const row = image.rowAt(y);
    for (const [index, { shift, max }] of channels.entries()) {
      const levels = tables[index];
      for (let x = 0, to = index * sampleBytes; x < width; x++, to += step) {
        const level = levels[(pixelAt(row, x, pixelBytes) >>> shift) & max];
        bytes[to] = level >> 8;
        bytes[to + sampleBytes - 1] = level;
      }
    }
  }
  const spare = masks.reduce((rest, mask) => rest & ~mask, 256 ** pixelBytes - 1);
  const stored = (): Buffer =>
    Buffer.concat(Array.from({ length: height }, (_, y) => image.rowAt(y)));
  return {
    content: imageOfRows(file, shape, () => writeRow),
    fields: {
      bitsPerSample: typeof depth === 'number' ? depth : { list: depth },
      colourSpaceName: hasAlpha ? 'truecolourAlpha' : 'truecolour',
      otherData: isPadding(image, spare)
        ? undefined
        : otherData('bits outside the masks', stored()),
    },
  };
}
