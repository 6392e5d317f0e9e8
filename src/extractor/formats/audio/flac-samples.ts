import { createHash } from 'node:crypto';
import type { Sound } from '../../../xcl/samples';
import type { SourceFile } from '../../source-file';
import { LARGEST_BLOCK, readFrame, type Frame, type Stream } from './flac-frame';
import { FrameError, POWERS } from './flac-subframe';

export interface StreamInfo extends Stream {
  /** Samples in each channel, or 0 if the encoder did not know. */
  readonly total: number;
  /** All zeros if the encoder did not work it out. */
  readonly md5: Buffer;
}

/** STREAMINFO gives a frame's size in 24 bits. */
const LARGEST_FRAME = 1 << 24;
/** A header, one subframe and the checksum. */
const SMALLEST_FRAME = 9;

/** Decodes and verifies the frames from `start`, and says where they end. */
export function readSamples(
  file: SourceFile,
  info: StreamInfo,
  start: number,
): { sound: Sound; end: number } {
  const { channels, rate, depth } = info;
  const sampleBytes = Math.ceil(depth / 8);
  const frameBytes = channels * sampleBytes;
  const total = info.total || countSamples(file, info, start);
  if (total > Math.ceil((file.bytes.size - start) / SMALLEST_FRAME) * LARGEST_BLOCK) {
    throw file.fault(`the sound is cut short or damaged: too little data for ${total} samples`);
  }
  const bytes = file.allocate(total * frameBytes);
  const hashed = Buffer.alloc(LARGEST_BLOCK * frameBytes);
  const md5 = createHash('md5');
  let done = 0;
  const end = eachFrame(file, info, start, (frame) => {
    const { length } = frame.channels[0];
    if (done + length > total) throw new FrameError(`goes past the ${total} samples declared`);
    store(frame, depth, bytes.subarray(done * frameBytes, (done + length) * frameBytes), hashed);
    md5.update(hashed.subarray(0, length * frameBytes));
    done += length;
  });
  if (done < total) {
    throw file.fault(`the sound is cut short or damaged: ${done} of its ${total} samples`, end);
  }
  if (info.md5.some((byte) => byte !== 0) && !md5.digest().equals(info.md5)) {
    throw file.fault('the samples do not match the MD5 in STREAMINFO');
  }
  const sound: Sound = {
    kind: 'audio',
    coding: 'signed',
    channels,
    rate,
    depth,
    sampleBytes,
    bytes,
  };
  return { sound, end };
}

/** A first pass over a stream of unknown length, so that its samples too are held only once. */
function countSamples(file: SourceFile, info: StreamInfo, start: number): number {
  const frameBytes = info.channels * Math.ceil(info.depth / 8);
  let total = 0;
  const end = eachFrame(file, info, start, ({ channels: [{ length }] }) => {
    total += length;
    if (total * frameBytes > file.limits.maxDecodedBytes) {
      file.claim('maxDecodedBytes', total * frameBytes);
    }
  });
  // With no length to go by, what is neither a frame nor a tag may be damaged sound.
  if (!/^(TAG|ID3|APE|$)/.test(file.bytes.read(end, 3).toString('latin1'))) {
    throw file.fault('the FLAC frame has no sync code', end);
  }
  return total;
}

function eachFrame(
  file: SourceFile,
  stream: Stream,
  start: number,
  visit: (frame: Frame) => void,
): number {
  const scratch = new Float64Array(LARGEST_BLOCK * stream.channels);
  let window: Buffer = Buffer.alloc(0);
  for (let at = start, index = 0, samples = 0; ; index++) {
    if (window.length < LARGEST_FRAME && at + window.length < file.bytes.size) {
      window = file.bytes.read(at, 2 * LARGEST_FRAME);
    }
    if (window[0] !== 0xff) return at;
    try {
      const frame = readFrame(window, stream, scratch);
      if (frame.number !== index && frame.number !== samples) {
        throw new FrameError('is out of sequence');
      }
      visit(frame);
      samples += frame.channels[0].length;
      at += frame.size;
      window = window.subarray(frame.size);
    } catch (error) {
      throw error instanceof FrameError ? file.fault(`the FLAC frame ${error.message}`, at) : error;
    }
  }
}

/** Writes the normal form, and the little-endian form at the bottom of its bytes that MD5 takes. */
function store({ channels }: Frame, depth: number, normal: Buffer, hashed: Buffer): void {
  const width = Math.ceil(depth / 8);
  const [limit, step] = [POWERS[depth - 1], width * channels.length];
  channels.forEach((samples, channel) => {
    for (let index = 0, at = channel * width; index < samples.length; index++, at += step) {
      const sample = samples[index];
      if (!(sample >= -limit && sample < limit)) {
        throw new FrameError(`is damaged: a sample has more than ${depth} bits`);
      }
      const top = sample << (32 - depth);
      for (let byte = 0; byte < width; byte++) {
        normal[at + byte] = top >> (24 - 8 * byte);
        hashed[at + byte] = sample >> (8 * byte);
      }
    }
  });
}
