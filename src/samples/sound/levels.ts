import type { Sound, SoundFlow, SoundShape } from '../../xcl/samples';

/** Gives a sample by its place among all the samples, on the scale from -1 to 1. */
export type Levels = (index: number) => number;

export function frameBytesOf({ channels, sampleBytes }: SoundShape): number {
  return channels * sampleBytes;
}

export function framesOf(sound: Sound | SoundFlow): number {
  return ('bytes' in sound ? sound.bytes.length : sound.size) / frameBytesOf(sound);
}

export function secondsOf(sound: Sound | SoundFlow): number {
  return framesOf(sound) / sound.rate;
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

/** Fills `levels` with every `step`th sample from `start`. The usual widths have loops of their own. */
export function readLevels(sound: Sound, start: number, step: number, levels: Float64Array): void {
  const { bytes, coding, sampleBytes: width } = sound;
  const [count, stride] = [levels.length, step * width];
  if (coding === 'signed' && width === 2) {
    for (let n = 0, at = start * 2; n < count; n++, at += stride) {
      levels[n] = ((bytes[at] << 24) | (bytes[at + 1] << 16)) / 0x80000000;
    }
  } else if (coding === 'signed' && width === 3) {
    for (let n = 0, at = start * 3; n < count; n++, at += stride) {
      levels[n] = ((bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8)) / 0x80000000;
    }
  } else {
    const level = levelsOf(sound);
    for (let n = 0; n < count; n++) levels[n] = level(start + n * step);
  }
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

export function storedAlike(a: SoundShape, b: SoundShape): boolean {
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

/** The samples of one channel of a band, or of all. */
export interface Lane {
  readonly band: Sound;
  readonly channel?: number;
}

let scratch = new Float64Array(0);

/** `distanceBetween` for each sample of two lanes that are as long. Valid until the next call. */
export function distancesOf(a: Lane, b: Lane): Float64Array {
  const [stepA, stepB] = [a, b].map(({ band, channel }) =>
    channel === undefined ? 1 : band.channels,
  );
  const [startA, startB] = [a.channel ?? 0, b.channel ?? 0];
  const count = (framesOf(a.band) * a.band.channels) / stepA;
  if (scratch.length < 2 * count) scratch = new Float64Array(2 * count);
  const [distances, others] = [scratch.subarray(0, count), scratch.subarray(count, 2 * count)];
  readLevels(a.band, startA, stepA, distances);
  readLevels(b.band, startB, stepB, others);
  const rounded = [a, b].some(({ band }) => band.coding === 'signed' && band.sampleBytes >= 7);
  const distance = distanceBetween(a.band, b.band);
  for (let at = 0; at < count; at++) {
    const plain = Math.abs(distances[at] - others[at]);
    distances[at] =
      rounded || Number.isNaN(plain) ? distance(startA + at * stepA, startB + at * stepB) : plain;
  }
  return distances;
}
