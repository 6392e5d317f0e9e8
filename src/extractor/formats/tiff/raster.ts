import { InputError } from '../../../errors';
import { COLOUR_CHANNELS, depthOfChannels, type Raster } from '../../../xcl/samples';
import type { SourceFile } from '../../source-file';
import type { Layout } from './layout';
import { scaled } from './rows';

/** Brings stored samples, which it may change, to the normal form. */
export function rasterOf(
  bytes: Buffer,
  layout: Layout,
  colourMap: readonly number[],
  file: SourceFile,
): Raster {
  const { width, height, colour, space, sampleBytes, coding, alpha } = layout;
  const depths = [...layout.depths];
  const step = depths.length * sampleBytes;
  if (space === 'whiteIsZero') {
    for (let byte = 0; byte < sampleBytes; byte++) flip(bytes, byte, step, 0xff);
  }
  // The normal form of a* and b* is unsigned, with grey in the middle.
  if (space === 'CIELab') for (const n of [1, 2]) flip(bytes, n * sampleBytes, step, 0x80);
  if (alpha && alpha.channel < depths.length - 1) {
    moveLast(bytes, alpha.channel * sampleBytes, sampleBytes, step);
    depths.push(...depths.splice(alpha.channel, 1));
  }
  const raster: Raster = {
    kind: 'image',
    width,
    height,
    colour,
    otherChannels: depths.length - COLOUR_CHANNELS[colour] - (alpha ? 1 : 0) || undefined,
    alpha: alpha?.kind,
    coding,
    sampleBytes,
    depth: depthOfChannels(depths),
    bytes,
  };
  return space === 'palette' ? withPalette(raster, depths, colourMap, file) : raster;
}

function flip(bytes: Uint8Array, first: number, step: number, bits: number): void {
  for (let at = first; at < bytes.length; at += step) bytes[at] ^= bits;
}

function moveLast(bytes: Uint8Array, first: number, size: number, step: number): void {
  for (let pixel = 0; pixel < bytes.length; pixel += step) {
    for (let turn = 0; turn < size; turn++) {
      const moved = bytes[pixel + first];
      for (let at = pixel + first; at < pixel + step - 1; at++) bytes[at] = bytes[at + 1];
      bytes[pixel + step - 1] = moved;
    }
  }
}

function withPalette(
  indexed: Raster,
  [depth, ...extras]: readonly number[],
  colourMap: readonly number[],
  file: SourceFile,
): Raster {
  const colours = 2 ** depth;
  if (colourMap.length !== 3 * colours) {
    throw new InputError(`the palette has ${colourMap.length} values and needs ${3 * colours}`);
  }
  // Early writers stored 8-bit entries, and every reader takes them as such.
  const map = colourMap.every((v) => v < 256) ? colourMap.map((v) => v * 257) : colourMap;
  const { bytes: indices, sampleBytes: indexBytes, width, height } = indexed;
  // The indices were scaled like any other sample.
  const table = new Uint16Array(3 * 256 ** indexBytes);
  for (const [n, value] of map.entries()) {
    table[3 * scaled(n % colours, depth, indexBytes) + Math.floor(n / colours)] = value;
  }

  function expand(sampleBytes: number): Raster {
    const length = width * height * (3 + extras.length) * sampleBytes;
    const bytes = sampleBytes === 1 ? file.allocate(length) : Buffer.alloc(length);
    for (let read = 0, at = 0; at < length;) {
      let index = indices[read++];
      if (indexBytes === 2) index = (index << 8) | indices[read++];
      for (let n = 0; n < 3 + extras.length; n++) {
        const value = n < 3 ? table[3 * index + n] : indices[read++] * 257;
        bytes[at++] = value >> 8;
        if (sampleBytes === 2) bytes[at++] = value;
      }
    }
    const bits = sampleBytes * 8;
    const depths = depthOfChannels([bits, bits, bits, ...extras]);
    return { ...indexed, colour: 'RGB', sampleBytes, depth: depths, bytes };
  }

  if ([256, 257].some((factor) => map.every((v) => v % factor === 0))) return expand(1);
  file.claim('maxDecodedBytes', width * height * (3 + extras.length) * 2);
  return { ...expand(1), exact: () => expand(2) };
}
