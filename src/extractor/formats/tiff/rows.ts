import { swapBytes } from '../../metadata/ifd';
import { quickUnfilter } from '../../../wasm/raster-loops';
import type { Layout } from './layout';

const REVERSED = Uint8Array.from({ length: 256 }, (_, byte) =>
  parseInt([...byte.toString(2).padStart(8, '0')].reverse().join(''), 2),
);

export function reverseBits(bytes: Uint8Array): void {
  for (let at = 0; at < bytes.length; at++) bytes[at] = REVERSED[bytes[at]];
}

/** Inverts some bits of every `step`th byte. */
export function flip(bytes: Uint8Array, first: number, step: number, bits: number): void {
  for (let at = first; at < bytes.length; at += step) bytes[at] ^= bits;
}

/** Makes rows of whole-byte samples big-endian and undoes their predictor, in place. */
export function restoreRows(rows: Buffer, rowBytes: number, layout: Layout): void {
  const { predictor, sampleBytes, littleEndian, planar, depths } = layout;
  const channels = planar ? 1 : depths.length;
  if (littleEndian && predictor !== 3) swapBytes(rows, sampleBytes);
  if (predictor === 1) return;
  for (let at = 0; at < rows.length; at += rowBytes) {
    const row = rows.subarray(at, at + rowBytes);
    if (predictor === 3 || sampleBytes === 1) addBytes(row, channels);
    else addSamples(row, channels * sampleBytes, sampleBytes);
    if (predictor === 3) joinBytePlanes(row, sampleBytes);
  }
}

function addBytes(row: Uint8Array, step: number): void {
  if (quickUnfilter('sub', row, step, row)) return;
  const { length } = row;
  for (let channel = 0; channel < step; channel++) {
    let sum = 0;
    for (let at = channel; at < length; at += step) row[at] = sum = (sum + row[at]) & 255;
  }
}

function addSamples(row: Uint8Array, step: number, size: number): void {
  for (let start = step; start < row.length; start += size) {
    let carry = 0;
    for (let at = start + size - 1; at >= start; at--) {
      carry = (carry >> 8) + row[at] + row[at - step];
      row[at] = carry;
    }
  }
}

/** The floating-point predictor stores all of a row's first bytes, then its second, and so on. */
function joinBytePlanes(row: Uint8Array, size: number): void {
  const planes = Uint8Array.from(row);
  let read = 0;
  for (let byte = 0; byte < size; byte++) {
    for (let at = byte; at < row.length; at += size) row[at] = planes[read++];
  }
}

/** What a sample of `depth` bits becomes in whole bytes. */
export function scaled(value: number, depth: number, sampleBytes: number): number {
  return Math.round((value * (sampleBytes === 1 ? 255 : 65535)) / ((1 << depth) - 1));
}

/** Spreads a row of packed samples over whole bytes, until the target is full. */
export function unpackRow(
  packed: Uint8Array,
  target: Uint8Array,
  depths: readonly number[],
  sampleBytes: number,
): void {
  if (depths.length === 1 && depths[0] === 1 && sampleBytes === 1) {
    for (let x = 0; x < target.length; x++) target[x] = -((packed[x >>> 3] >> (~x & 7)) & 1);
    return;
  }
  let [read, held, bits, channel] = [0, 0, 0, 0];
  for (let at = 0; at < target.length;) {
    const depth = depths[channel];
    if (++channel === depths.length) channel = 0;
    for (; bits < depth; bits += 8) held = (held << 8) | packed[read++];
    bits -= depth;
    const value = scaled((held >> bits) & ((1 << depth) - 1), depth, sampleBytes);
    if (sampleBytes === 2) target[at++] = value >> 8;
    target[at++] = value;
  }
}

/** One row of pixels from a row of YCbCr blocks, each pixel with its block's chroma. */
export function replicateChroma(
  blocks: Uint8Array,
  target: Uint8Array,
  [across, down]: readonly number[],
  y: number,
): void {
  const lumas = across * down;
  for (let x = 0, at = 0; at < target.length; x++) {
    const block = Math.floor(x / across) * (lumas + 2);
    target[at++] = blocks[block + (y % down) * across + (x % across)];
    target[at++] = blocks[block + lumas];
    target[at++] = blocks[block + lumas + 1];
  }
}

/** Copies one plane's samples to every `step`th byte of the target. */
export function interleave(
  plane: Uint8Array,
  target: Uint8Array,
  size: number,
  step: number,
): void {
  for (let byte = 0; byte < size; byte++) {
    for (let read = byte, at = byte; read < plane.length; read += size, at += step) {
      target[at] = plane[read];
    }
  }
}
