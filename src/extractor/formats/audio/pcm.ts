import type { Sound } from '../../../xcl/samples';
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

const PIECE_SAMPLES = 1 << 18;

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
    throw file.fault(`cannot read ${coding} samples of ${depth} bits in ${sampleBytes} bytes`);
  }
}

/** Reads a piece at a time, so that the normal form is the only whole copy in memory. */
export function readPcm(file: SourceFile, storage: Storage, start: number, frames: number): Sound {
  const { channels, rate, coding } = storage;
  const expansion = EXPANSIONS[coding];
  const sampleBytes = expansion ? 2 : storage.sampleBytes;
  const count = frames * channels;
  const bytes = file.allocate(count * sampleBytes);
  for (let done = 0; done < count; done += PIECE_SAMPLES) {
    const length = Math.min(PIECE_SAMPLES, count - done);
    const from = start + done * storage.sampleBytes;
    const stored = file.take(from, length * storage.sampleBytes, 'the sound');
    const piece = bytes.subarray(done * sampleBytes, (done + length) * sampleBytes);
    if (expansion) expand(stored, expansion, piece);
    else normalise(stored, storage, piece);
  }
  const sound = { kind: 'audio', channels, rate, sampleBytes, bytes } as const;
  if (coding === 'float') return { ...sound, coding, depth: sampleBytes * 8 };
  return inFewestBytes({ ...sound, coding: 'signed', depth: expansion ? 16 : storage.depth });
}

function expand(stored: Buffer, expansion: Int16Array, piece: Buffer): void {
  for (let at = 0; at < stored.length; at++) piece.writeInt16BE(expansion[stored[at]], at * 2);
}

function normalise(stored: Buffer, storage: Storage, piece: Buffer): void {
  const { sampleBytes: width } = storage;
  if (storage.littleEndian) {
    for (let byte = 0; byte < width; byte++) {
      const mirror = width - 1 - byte;
      for (let at = 0; at < stored.length; at += width) piece[at + byte] = stored[at + mirror];
    }
  } else piece.set(stored);
  if (storage.coding !== 'unsigned') return;
  for (let at = 0; at < piece.length; at += width) piece[at] ^= 0x80;
}

/** Bits below the declared depth count as soon as one is set. Bytes that are never used go. */
function inFewestBytes(sound: Sound): Sound {
  const { bytes, sampleBytes: width } = sound;
  let { depth } = sound;
  for (let byte = depth >> 3; byte < width; byte++) {
    let used = 0;
    for (let at = byte; at < bytes.length; at += width) used |= bytes[at];
    if (used) depth = Math.max(depth, byte * 8 + Math.clz32(used & -used) - 23);
  }
  const sampleBytes = Math.ceil(depth / 8);
  if (sampleBytes === width) return { ...sound, depth };
  let end = 0;
  for (let at = 0; at < bytes.length; at += width) {
    for (let byte = 0; byte < sampleBytes; byte++) bytes[end++] = bytes[at + byte];
  }
  return { ...sound, depth, sampleBytes, bytes: bytes.subarray(0, end) };
}
