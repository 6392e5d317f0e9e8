import { CHUNK_BYTES } from '../../../io/bytes';
import { swapByteOrder } from '../../../samples/sound/byte-order';
import type { SoundFlow } from '../../../xcl/samples';
import type { SourceFile } from '../../source-file';
import { checkSound } from './sound';

/** How a WAV or AIFF file stores its samples. */
export interface Storage {
  readonly coding: 'signed' | 'unsigned' | 'float' | 'aLaw' | 'muLaw';
  readonly littleEndian: boolean;
  readonly channels: number;
  readonly rate: number;
  readonly sampleBytes: number;
  /** The bits that the file says are in use. */
  readonly depth: number;
}

/** The expansions of ITU-T G.711, to 16 bits. */
const EXPANSIONS: Partial<Record<Storage['coding'], Int16Array>> = {
  aLaw: Int16Array.from({ length: 256 }, (_, byte) => {
    const code = byte ^ 0x55;
    const [segment, step] = [(code >> 4) & 7, ((code & 15) << 4) + 8];
    const size = segment === 0 ? step : (step + 256) << (segment - 1);
    return code & 0x80 ? size : -size;
  }),
  muLaw: Int16Array.from({ length: 256 }, (_, byte) => {
    const code = ~byte;
    const size = ((((code & 15) << 3) + 132) << ((code >> 4) & 7)) - 132;
    return code & 0x80 ? -size : size;
  }),
};

export function compressionOf({ coding }: Storage): string {
  return EXPANSIONS[coding] ? coding : 'uncompressed';
}

export function checkStorage(file: SourceFile, storage: Storage): void {
  const { coding, sampleBytes, depth } = storage;
  checkSound(file, storage.channels, storage.rate);
  const widths = coding === 'float' ? [4, 8] : EXPANSIONS[coding] ? [1] : [1, 2, 3, 4, 5, 6, 7, 8];
  if (!widths.includes(sampleBytes) || depth < 1 || depth > sampleBytes * 8) {
    throw file.unsupported(
      `cannot read ${coding} samples of ${depth} bits in ${sampleBytes} bytes`,
    );
  }
}

/** The sound of `frames` frames from the byte `start`. */
export function readPcm(
  file: SourceFile,
  storage: Storage,
  start: number,
  frames: number,
): SoundFlow {
  const { channels, rate, coding } = storage;
  const count = frames * channels;
  const width = EXPANSIONS[coding] ? 2 : storage.sampleBytes;
  file.claimFlow(count * width);
  const pieces = (): Iterable<Buffer> => normalPieces(file, storage, start, count);
  const whole = coding === 'float' || EXPANSIONS[coding];
  const depth = whole ? 8 * width : depthInUse(pieces(), width, storage.depth);
  const sampleBytes = Math.ceil(depth / 8);
  return {
    kind: 'audio',
    coding: coding === 'float' ? coding : 'signed',
    channels,
    rate,
    depth,
    sampleBytes,
    size: count * sampleBytes,
    // eslint-disable-next-line @typescript-eslint/require-await -- a flow is asynchronous
    async *bands() {
      for (const piece of pieces()) yield narrow(piece, width, sampleBytes);
    },
  };
}

/** The samples, big-endian and signed. Each piece is overwritten by the next. */
function* normalPieces(
  file: SourceFile,
  storage: Storage,
  start: number,
  count: number,
): Generator<Buffer> {
  const { sampleBytes } = storage;
  const expansion = EXPANSIONS[storage.coding];
  // A chunk may end inside a sample, whose first bytes wait for the next.
  const stored = Buffer.allocUnsafeSlow(Math.min(count * sampleBytes, CHUNK_BYTES + sampleBytes));
  let waiting = 0;
  for (const chunk of file.bytes.slice(start, start + count * sampleBytes).chunks()) {
    stored.set(chunk, waiting);
    const filled = waiting + chunk.length;
    waiting = filled % sampleBytes;
    const whole = stored.subarray(0, filled - waiting);
    yield expansion ? expand(whole, expansion) : normalise(whole, storage);
    stored.copyWithin(0, whole.length, filled);
  }
}

function expand(stored: Buffer, expansion: Int16Array): Buffer {
  const piece = Buffer.allocUnsafe(2 * stored.length);
  for (let at = 0; at < stored.length; at++) piece.writeInt16BE(expansion[stored[at]], at * 2);
  return piece;
}

/** In place. */
function normalise(piece: Buffer, { coding, littleEndian, sampleBytes }: Storage): Buffer {
  if (littleEndian) swapByteOrder(piece, sampleBytes);
  if (coding === 'unsigned')
    for (let at = 0; at < piece.length; at += sampleBytes) piece[at] ^= 0x80;
  return piece;
}

/** Bits below the declared depth count as soon as one is set, so a file with any is read for them. */
function depthInUse(pieces: Iterable<Buffer>, width: number, declared: number): number {
  let depth = declared;
  if (depth === 8 * width) return depth;
  for (const piece of pieces) {
    for (let byte = depth >> 3; byte < width; byte++) {
      let used = 0;
      for (let at = byte; at < piece.length; at += width) used |= piece[at];
      if (used) depth = Math.max(depth, byte * 8 + Math.clz32(used & -used) - 23);
    }
    if (depth === 8 * width) break;
  }
  return depth;
}

/** Drops the low bytes that no sample uses, in place. */
function narrow(piece: Buffer, width: number, sampleBytes: number): Buffer {
  if (sampleBytes === width) return piece;
  let end = 0;
  for (let at = 0; at < piece.length; at += width) {
    for (let byte = 0; byte < sampleBytes; byte++) piece[end++] = piece[at + byte];
  }
  return piece.subarray(0, end);
}
