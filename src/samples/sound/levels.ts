import type { Sound } from '../../xcl/samples';

/** Gives a sample by its place among all the samples, on the scale from -1 to 1. */
export type Levels = (index: number) => number;

export function framesOf({ bytes, channels, sampleBytes }: Sound): number {
  return bytes.length / channels / sampleBytes;
}

/** Exact, but for integers of more than 53 bits, which are rounded. */
export function levelsOf({ bytes, coding, sampleBytes: width }: Sound): Levels {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (coding === 'float') {
    return width === 4 ? (at) => view.getFloat32(at * 4) : (at) => view.getFloat64(at * 8);
  }
  if (width === 1) return (at) => view.getInt8(at) / 0x80;
  if (width === 2) return (at) => view.getInt16(at * 2) / 0x8000;
  if (width === 3) return (at) => (view.getInt16(at * 3) * 256 + bytes[at * 3 + 2]) / 0x800000;
  return (at) => view.getInt32(at * width) / 0x80000000 + lowPart(bytes, at, width);
}

/** What `levelsOf` rounds away. */
function remaindersOf(sound: Sound): Levels {
  const { bytes, coding, sampleBytes: width } = sound;
  if (coding === 'float' || width < 7) return () => 0;
  const [level, view] = [levelsOf(sound), bufferOf(sound)];
  return (at) => view.readInt32BE(at * width) / 0x80000000 - level(at) + lowPart(bytes, at, width);
}

function lowPart(bytes: Uint8Array, index: number, width: number): number {
  let part = 0;
  for (let byte = width - 1; byte >= 4; byte--) part = (part + bytes[index * width + byte]) / 256;
  return part / 0x80000000;
}

function bufferOf({ bytes }: Sound): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function storedAlike(a: Sound, b: Sound): boolean {
  return a.coding === b.coding && a.sampleBytes === b.sampleBytes;
}

/**
 * How far a sample of `b` is from one of `a`: 0 only when they are equal. The two zeros are equal.
 * A NaN equals only a NaN, and in floats of one width only one with the same bits.
 */
export function distanceBetween(a: Sound, b: Sound): (inA: number, inB: number) => number {
  const [levelA, levelB] = [levelsOf(a), levelsOf(b)];
  const [restA, restB] = [remaindersOf(a), remaindersOf(b)];
  const bits = (sound: Sound, at: number): string =>
    bufferOf(sound).toString('hex', at * sound.sampleBytes, (at + 1) * sound.sampleBytes);
  return (inA, inB) => {
    const x = levelA(inA);
    const y = levelB(inB);
    if (x === y) return Math.abs(restA(inA) - restB(inB));
    if (Number.isNaN(x) && Number.isNaN(y)) {
      return !storedAlike(a, b) || bits(a, inA) === bits(b, inB) ? 0 : NaN;
    }
    return Math.abs(x - y + (restA(inA) - restB(inB))) || Math.abs(x - y);
  };
}
