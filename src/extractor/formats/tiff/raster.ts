import { InputError } from '../../../errors';
import type { Flow } from '../../../io/flow';
import {
  COLOUR_CHANNELS,
  depthOfChannels,
  type RasterFlow,
  type RasterShape,
} from '../../../xcl/samples';
import { converted } from '../bitmap/bands';
import type { Layout } from './layout';
import { flip, scaled } from './rows';

/** Brings stored samples to the normal form. */
export function rasterOf(stored: Flow, layout: Layout, colourMap: readonly number[]): RasterFlow {
  const { width, height, colour, space, sampleBytes, coding, alpha } = layout;
  const depths = [...layout.depths];
  const step = depths.length * sampleBytes;
  const moved = alpha && alpha.channel < depths.length - 1 ? alpha.channel : undefined;
  if (moved !== undefined) depths.push(...depths.splice(moved, 1));
  function normalise(from: Uint8Array, bytes: Uint8Array): void {
    bytes.set(from);
    // The normal form of a* and b* is unsigned, with grey in the middle.
    if (space === 'CIELab') for (const n of [1, 2]) flip(bytes, n * sampleBytes, step, 0x80);
    if (moved !== undefined) moveLast(bytes, moved * sampleBytes, sampleBytes, step);
  }
  const normal = space !== 'CIELab' && moved === undefined;
  const flow = normal ? stored : converted(stored, [step, step], normalise);
  const shape: RasterShape = {
    kind: 'image',
    width,
    height,
    colour,
    otherChannels: depths.length - COLOUR_CHANNELS[colour] - (alpha ? 1 : 0) || undefined,
    alpha: alpha?.kind,
    coding,
    sampleBytes,
    depth: depthOfChannels(depths),
  };
  return space === 'palette' ? withPalette(shape, flow, depths, colourMap) : { ...shape, ...flow };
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
  indexed: RasterShape,
  flow: Flow,
  [depth, ...extras]: readonly number[],
  colourMap: readonly number[],
): RasterFlow {
  const colours = 2 ** depth;
  if (colourMap.length !== 3 * colours) {
    throw new InputError(`the palette has ${colourMap.length} values and needs ${3 * colours}`);
  }
  // Early writers stored 8-bit entries, and every reader takes them as such.
  const map = colourMap.every((v) => v < 256) ? colourMap.map((v) => v * 257) : colourMap;
  const indexBytes = indexed.sampleBytes;
  const channels = 3 + extras.length;
  // The indices were scaled like any other sample.
  const table = new Uint16Array(3 * 256 ** indexBytes);
  for (const [n, value] of map.entries()) {
    table[3 * scaled(n % colours, depth, indexBytes) + Math.floor(n / colours)] = value;
  }

  function expanded(sampleBytes: number): RasterFlow {
    function lookUp(indices: Uint8Array, bytes: Uint8Array): void {
      for (let read = 0, at = 0; at < bytes.length;) {
        let index = indices[read++];
        if (indexBytes === 2) index = (index << 8) | indices[read++];
        for (let n = 0; n < channels; n++) {
          const value = n < 3 ? table[3 * index + n] : indices[read++] * 257;
          bytes[at++] = value >> 8;
          if (sampleBytes === 2) bytes[at++] = value;
        }
      }
    }
    const bits = sampleBytes * 8;
    const depths = depthOfChannels([bits, bits, bits, ...extras]);
    const samples = converted(flow, [indexBytes + extras.length, channels * sampleBytes], lookUp);
    return { ...indexed, colour: 'RGB', sampleBytes, depth: depths, ...samples };
  }

  const shallow = [256, 257].some((factor) => map.every((v) => v % factor === 0));
  return shallow ? expanded(1) : { ...expanded(1), exact: expanded(2) };
}
