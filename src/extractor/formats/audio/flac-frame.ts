import {
  FLAC_CRC,
  quickFlacFrame,
  type FlacBlock,
  type FlacSamples,
} from '../../../wasm/flac-loops';
import { Bits, FrameError, POWERS, readSubframe } from './flac-subframe';

/** What STREAMINFO says of every frame. */
export interface Stream {
  readonly rate: number;
  readonly channels: number;
  readonly depth: number;
}

export interface Header extends FlacBlock {
  /** The frame's place in the stream, counted in frames or in samples. */
  readonly number: number;
}

export type Frame = Pick<Header, 'number' | 'length'> & FlacSamples;

export const LARGEST_BLOCK = 65536;

const RATES = [0, 88200, 176400, 192000, 8000, 16000, 22050, 24000, 32000, 44100, 48000, 96000];
const DEPTHS = [0, 8, 12, -1, 16, 20, 24, 32];
const [LEFT_SIDE, SIDE_RIGHT, MID_SIDE] = [8, 9, 10];

/** Decodes and verifies the frame that `bytes` begin with. */
export function readFrame(bytes: Buffer, stream: Stream): Frame {
  const header = readHeader(bytes, stream);
  const { size, samples } = quickFlacFrame(bytes, header) ?? plainFrame(bytes, header);
  return { number: header.number, length: header.length, size, samples };
}

export function readHeader(bytes: Buffer, stream: Stream): Header {
  const bits = new Bits(bytes);
  if (bits.unsigned(16) >> 1 !== 0x7ffc) throw new FrameError('has no sync code');
  const [blockCode, rateCode, layout] = [bits.unsigned(4), bits.unsigned(4), bits.unsigned(4)];
  const depth = DEPTHS[bits.unsigned(4) >> 1] || stream.depth;
  const number = codedNumber(bits);
  const length = blockLength(bits, blockCode);
  const rate = rateOf(bits, rateCode) || stream.rate;
  // The header's own CRC-8 adds nothing to the CRC-16, which covers the header too.
  bits.unsigned(8);
  const count = layout < LEFT_SIDE ? layout + 1 : layout <= MID_SIDE ? 2 : 0;
  if (count !== stream.channels || depth !== stream.depth || rate !== stream.rate) {
    throw new FrameError('differs from STREAMINFO in its channels, depth or rate');
  }
  const side = layout < LEFT_SIDE ? undefined : layout === SIDE_RIGHT ? 0 : 1;
  return { headerBytes: bits.at >>> 3, number, length, channels: count, depth, layout, side };
}

/** What `quickFlacFrame` does, without WebAssembly and with the cause of any damage. */
export function plainFrame(bytes: Buffer, block: FlacBlock): FlacSamples {
  const { depth, side, length } = block;
  const bits = new Bits(bytes);
  bits.at = 8 * block.headerBytes;
  const all = new Float64Array(block.channels * length);
  const channels = Array.from({ length: block.channels }, (_, index) => {
    const samples = all.subarray(index * length, (index + 1) * length);
    readSubframe(bits, index === side ? depth + 1 : depth, samples);
    return samples;
  });
  bits.unsigned(-bits.at & 7);
  bits.unsigned(16);
  const size = bits.at >>> 3;
  if (crc16(bytes, size) !== 0) throw new FrameError('fails its CRC');
  if (side !== undefined) restoreStereo(block.layout, channels[0], channels[1]);
  return { size, samples: interleave(channels, depth) };
}

function interleave(channels: readonly Float64Array[], depth: number): Uint8Array {
  const width = Math.ceil(depth / 8);
  const [limit, step] = [POWERS[depth - 1], width * channels.length];
  const bytes = new Uint8Array(channels[0].length * step);
  channels.forEach((samples, channel) => {
    for (let index = 0, at = channel * width; index < samples.length; index++, at += step) {
      const sample = samples[index];
      if (!(sample >= -limit && sample < limit)) {
        throw new FrameError(`is damaged: a sample has more than ${depth} bits`);
      }
      for (let byte = 0; byte < width; byte++) bytes[at + byte] = sample >> (8 * byte);
    }
  });
  return bytes;
}

function crc16(bytes: Buffer, size: number): number {
  let crc = 0;
  for (let at = 0; at < size; at++) crc = ((crc << 8) & 0xffff) ^ FLAC_CRC[(crc >> 8) ^ bytes[at]];
  return crc;
}

/** Coded as UTF-8 is, up to 36 bits. */
function codedNumber(bits: Bits): number {
  const first = bits.unsigned(8);
  const ones = Math.clz32(~(first << 24));
  let number = first & (0x7f >> ones);
  for (let more = 1; more < ones; more++) number = number * 64 + (bits.unsigned(8) & 63);
  return number;
}

function blockLength(bits: Bits, code: number): number {
  if (code === 0) throw new FrameError('has a reserved block size');
  if (code === 6 || code === 7) return bits.unsigned(code === 6 ? 8 : 16) + 1;
  return code === 1 ? 192 : code < 6 ? 144 << code : 1 << code;
}

function rateOf(bits: Bits, code: number): number {
  if (code === 12) return bits.unsigned(8) * 1000;
  if (code === 13 || code === 14) return bits.unsigned(16) * (code === 13 ? 1 : 10);
  return RATES[code] ?? -1;
}

function restoreStereo(layout: number, left: Float64Array, right: Float64Array): void {
  for (let at = 0; at < left.length; at++) {
    if (layout === SIDE_RIGHT) left[at] += right[at];
    else {
      if (layout === MID_SIDE) left[at] += Math.ceil(right[at] / 2);
      right[at] = left[at] - right[at];
    }
  }
}
