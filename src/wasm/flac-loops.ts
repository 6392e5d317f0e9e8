import { instantiate } from './instantiate';

/** What the header of a FLAC frame says of the subframes that follow it. */
export interface FlacBlock {
  readonly headerBytes: number;
  /** Samples in each channel. */
  readonly length: number;
  readonly channels: number;
  readonly depth: number;
  /** The header's code for the channels. */
  readonly layout: number;
  /** The channel that holds the difference of left and right, if one does. */
  readonly side?: number;
}

export interface FlacSamples {
  /** Of the whole frame as stored. */
  readonly size: number;
  /** Interleaved and little-endian, at the bottom of their bytes. Valid until the next frame. */
  readonly samples: Uint8Array;
}

interface Exports {
  readonly memory: { readonly buffer: ArrayBuffer };
  begin(from: number, length: number, bit: number): void;
  subframe(out: number, length: number, depth: number): number;
  restoreStereo(layout: number, left: number, right: number, length: number): void;
  store(at: number, length: number, depth: number, to: number, width: number, step: number): number;
  crc16(at: number, end: number): number;
}

/** The CRC-16 of each byte. */
export const FLAC_CRC = Uint16Array.from({ length: 256 }, (_, byte) => {
  let crc = byte << 8;
  for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc & 0x8000 ? 0x8005 : 0);
  return crc;
});

const MIB = 1024 * 1024;
/** A frame takes up to 2.1 MiB, its channels 4 MiB and a little, and its samples 2 MiB. */
const [FRAME, CHANNELS, SAMPLES] = [3 * MIB, 5.5 * MIB, 10 * MIB];
/** For the headers of subframes, and between channels for loops that run over. */
const SPARE_BYTES = 512;

let loaded: { readonly loops?: { wasm: Exports; memory: Uint8Array } } | undefined;

function load(): NonNullable<typeof loaded>['loops'] {
  const wasm = instantiate<Exports>('flac-loops');
  if (!wasm) return undefined;
  const tables = new DataView(wasm.memory.buffer);
  for (let byte = 0; byte < 256; byte++) {
    for (let table = 0, crc = FLAC_CRC[byte]; table < 8; table++) {
      tables.setUint16(512 * table + 2 * byte, crc, true);
      crc = ((crc << 8) & 0xffff) ^ FLAC_CRC[crc >> 8];
    }
  }
  return { wasm, memory: new Uint8Array(wasm.memory.buffer) };
}

/**
 * Decodes the frame that `bytes` begin with, and checks its CRC. Undefined leaves it to the plain
 * loops, which name any damage, and read a frame that is larger than its samples.
 */
export function quickFlacFrame(bytes: Uint8Array, block: FlacBlock): FlacSamples | undefined {
  const { loops } = (loaded ??= { loops: load() });
  if (!loops) return undefined;
  const { wasm, memory } = loops;
  const { length, channels, depth, side } = block;
  const frame = bytes.subarray(0, channels * (((length * (depth + 1)) >> 3) + SPARE_BYTES));
  const placeOf = (channel: number): number => CHANNELS + channel * (8 * length + SPARE_BYTES);
  memory.set(frame, FRAME);
  wasm.begin(FRAME, frame.length, 8 * block.headerBytes);
  let bit = 0;
  for (let channel = 0; channel < channels; channel++) {
    bit = wasm.subframe(placeOf(channel), length, channel === side ? depth + 1 : depth);
    if (bit === 0) return undefined;
  }
  const size = Math.ceil(bit / 8) + 2;
  if (size > frame.length || wasm.crc16(FRAME, FRAME + size) !== 0) return undefined;
  if (side !== undefined) wasm.restoreStereo(block.layout, placeOf(0), placeOf(1), length);
  const width = Math.ceil(depth / 8);
  for (let channel = 0; channel < channels; channel++) {
    const to = SAMPLES + channel * width;
    if (!wasm.store(placeOf(channel), length, depth, to, width, channels * width)) return undefined;
  }
  return { size, samples: memory.subarray(SAMPLES, SAMPLES + length * channels * width) };
}
