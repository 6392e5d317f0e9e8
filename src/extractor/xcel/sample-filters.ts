import { quoted } from '../../errors';
import { filteredLength, samplesLength, scanlineSink } from '../formats/png/scanlines';
import type { FilterCall } from './filter-call';
import { countOf } from './values';

const PNG_COLOURS = new Map([
  ['greyscale', { channels: 1, depths: [1, 2, 4, 8, 16] }],
  ['palette', { channels: 1, depths: [1, 2, 4, 8] }],
  ['greyscaleAlpha', { channels: 2, depths: [8, 16] }],
  ['truecolour', { channels: 3, depths: [8, 16] }],
  ['truecolourAlpha', { channels: 4, depths: [8, 16] }],
]);

function sizeOf({ count, budget, fault }: FilterCall): { width: number; height: number } {
  const [width, height] = [count('imageWidth'), count('imageHeight')];
  if (width * height === 0) throw fault(`an image cannot be ${width} by ${height} pixels`);
  if (width * height > budget.file.limits.maxPixels) throw budget.over('maxPixels');
  return { width, height };
}

function expectLength({ bytes, fault }: FilterCall, needed: number): void {
  if (bytes.length !== needed) {
    throw fault(`the image's size needs ${needed} bytes of data, and there are ${bytes.length}`);
  }
}

export function unfilterPng(call: FilterCall): Buffer {
  const { bytes, text, count, budget, fault } = call;
  const [colour, depth] = [text('colourSpaceName'), count('bitsPerSample')];
  const { channels = 0, depths } = PNG_COLOURS.get(colour) ?? {};
  if (!depths?.includes(depth)) throw fault(`PNG has no ${quoted(colour)} of ${depth} bits`);
  const layout = { ...sizeOf(call), depth, channels, interlaced: text('interlace') === 'adam7' };
  expectLength(call, filteredLength(layout));
  const samples = budget.allocate(samplesLength(layout));
  const sink = scanlineSink(layout, samples, fault);
  sink.write(bytes);
  sink.end();
  if (colour === 'greyscale' && depth < 8) {
    const scale = 255 / (2 ** depth - 1);
    for (let at = 0; at < samples.length; at++) samples[at] *= scale;
  }
  return samples;
}

function paletteOf({ variant, budget, fault }: FilterCall): number[] {
  budget.hold(variant.length * 16);
  const numbers = variant.trim().split(' ');
  if (numbers.length % 3 !== 0) throw fault('the palette is not made of whole colours');
  return numbers.map((each) => countOf(each, fault));
}

function expand(indices: ArrayLike<number>, palette: Uint8Array, call: FilterCall): Buffer {
  const colours = call.budget.allocate(indices.length * 3);
  for (let at = 0; at < indices.length; at++) {
    const entry = indices[at] * 3;
    if (entry >= palette.length) throw call.fault(`the palette has no colour ${indices[at]}`);
    for (let channel = 0; channel < 3; channel++)
      colours[at * 3 + channel] = palette[entry + channel];
  }
  return colours;
}

export function chunkyPalette(call: FilterCall): Buffer {
  const { width, height } = sizeOf(call);
  expectLength(call, width * height);
  return expand(call.bytes, Uint8Array.from(paletteOf(call)), call);
}

export function planarPalette(call: FilterCall): Buffer {
  const planes = paletteOf(call);
  const colours = planes.length / 3;
  const palette = Uint8Array.from(
    planes,
    (_, at) => planes[(at % 3) * colours + Math.floor(at / 3)] >> 8,
  );
  const bits = call.count('bitsPerSample');
  if (bits > 8) throw call.fault(`palette indices of ${bits} bits are not supported`);
  return expand(unpack(call, bits, 1, false), palette, call);
}

/** Rows top down without their padding. A pixel of under 8 bits takes a byte, and is not scaled. */
export function rows(call: FilterCall): Buffer {
  const { count, variant } = call;
  return unpack(call, count('bitsPerPixel'), count('alignment') || 1, variant === 'bottomUp');
}

function unpack(call: FilterCall, bits: number, alignment: number, bottomUp: boolean): Buffer {
  if (bits === 0 || (bits < 8 ? 8 % bits : bits % 8) !== 0) {
    throw call.fault(`pixels of ${bits} bits are not supported`);
  }
  const { width, height } = sizeOf(call);
  const stride = Math.ceil((width * bits) / 8 / alignment) * alignment;
  expectLength(call, stride * height);
  const rowBytes = width * Math.ceil(bits / 8);
  call.budget.step(height);
  const pixels = call.budget.allocate(rowBytes * height);
  const { bytes } = call;
  for (let y = 0; y < height; y++) {
    const from = (bottomUp ? height - 1 - y : y) * stride;
    if (bits >= 8) bytes.copy(pixels, y * rowBytes, from, from + rowBytes);
    for (let x = 0; bits < 8 && x < width; x++) {
      const byte = bytes[from + Math.floor((x * bits) / 8)];
      pixels[y * rowBytes + x] = (byte >> (8 - bits - ((x * bits) % 8))) & ((1 << bits) - 1);
    }
  }
  return pixels;
}

/** Cuts the bytes into groups, and gives the first bytes of each backwards. */
export function reverseBytes({ bytes, variant, count, budget, fault }: FilterCall): Buffer {
  const [size, keep] = [countOf(variant, fault), count('keep')];
  if (keep > size) throw fault(`a group of ${size} bytes has no ${keep} to keep`);
  if (bytes.length % size !== 0) throw fault(`${bytes.length} bytes are not groups of ${size}`);
  const reversed = budget.allocate((bytes.length / size) * keep);
  for (let from = 0, to = 0; from < bytes.length; from += size) {
    for (let byte = keep - 1; byte >= 0; byte--) reversed[to++] = bytes[from + byte];
  }
  return reversed;
}

/** Samples whose silence is 128, as two's complement. */
export function signedSamples({ bytes, budget }: FilterCall): Buffer {
  const signed = budget.allocate(bytes.length);
  for (let at = 0; at < bytes.length; at++) signed[at] = bytes[at] ^ 0x80;
  return signed;
}
