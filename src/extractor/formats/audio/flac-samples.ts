import { BAND_BYTES } from '../../../io/flow';
import { startDigest } from '../../../pool/digest';
import { swapByteOrder } from '../../../samples/sound/byte-order';
import type { SoundFlow } from '../../../xcl/samples';
import type { SourceFile } from '../../source-file';
import { guessEnd } from './flac-end';
import { LARGEST_BLOCK } from './flac-frame';
import { framesFrom, type StreamInfo } from './flac-stream';

/** A header, one subframe and the checksum. */
const SMALLEST_FRAME = 9;

interface Extent {
  /** Samples in each channel. */
  readonly total: number;
  /** The byte after the last frame. */
  readonly end: number;
}

/** The sound of the frames from `start`, which are verified as they flow, and where they end. */
export function readSamples(
  file: SourceFile,
  info: StreamInfo,
  start: number,
): { sound: SoundFlow; end: number } {
  const { channels, rate, depth } = info;
  const sampleBytes = Math.ceil(depth / 8);
  if (info.total > Math.ceil((file.bytes.size - start) / SMALLEST_FRAME) * LARGEST_BLOCK) {
    throw file.fault(
      `the sound is cut short or damaged: too little data for ${info.total} samples`,
    );
  }
  file.claimFlow(info.total * channels * sampleBytes);
  const guess = info.total > 0 ? guessEnd(file, info, start) : undefined;
  const { total, end } = guess ? { ...info, end: guess } : measure(file, info, start);
  const sound: SoundFlow = {
    kind: 'audio',
    coding: 'signed',
    channels,
    rate,
    depth,
    sampleBytes,
    size: total * channels * sampleBytes,
    bands: () => bandsOf(file, { ...info, total }, start, end),
  };
  return { sound, end };
}

/** A first pass, over a stream whose length or end nothing else tells. */
function measure(file: SourceFile, info: StreamInfo, start: number): Extent {
  let extent = { total: 0, end: start };
  for (const { samples, length, size } of framesFrom(file, info, start)) {
    if (info.total === 0) file.claimFlow(samples.length);
    extent = { total: extent.total + length, end: extent.end + size };
  }
  // With no length to go by, what is neither a frame nor a tag may be damaged sound.
  const next = file.bytes.read(extent.end, 3).toString('latin1');
  if (info.total === 0 && !/^(TAG|ID3|APE|$)/.test(next)) {
    throw file.fault('the FLAC frame has no sync code', extent.end);
  }
  return extent;
}

async function* bandsOf(
  file: SourceFile,
  info: StreamInfo,
  start: number,
  end: number,
): AsyncGenerator<Uint8Array> {
  const width = Math.ceil(info.depth / 8);
  const size = info.total * info.channels * width;
  const md5 = info.md5.some((byte) => byte !== 0) ? await startDigest('md5', size) : undefined;
  try {
    for (const band of storedBands(file, info, start, end)) {
      await md5?.update(band);
      swapByteOrder(band, width);
      shiftUp(band, width, 8 * width - info.depth);
      yield band;
    }
    if (md5 && !info.md5.equals(await md5.result())) {
      throw file.fault('the samples do not match the MD5 in STREAMINFO');
    }
  } finally {
    md5?.close();
  }
}

/** Frames gathered into bands, in the form that the MD5 is of. Each is overwritten by the next. */
function* storedBands(
  file: SourceFile,
  info: StreamInfo,
  start: number,
  end: number,
): Generator<Buffer> {
  const frameBytes = info.channels * Math.ceil(info.depth / 8);
  const buffer = Buffer.allocUnsafeSlow(
    Math.min(BAND_BYTES + LARGEST_BLOCK * frameBytes, info.total * frameBytes),
  );
  let [filled, at] = [0, start];
  for (const { samples, size } of framesFrom(file, info, start)) {
    buffer.set(samples, filled);
    filled += samples.length;
    at += size;
    if (filled < BAND_BYTES) continue;
    yield buffer.subarray(0, filled);
    filled = 0;
  }
  if (at !== end) throw file.fault('a stray FLAC frame follows the end of the sound', at);
  if (filled > 0) yield buffer.subarray(0, filled);
}

/** Moves the bits of big-endian samples to the top of their bytes. */
function shiftUp(band: Buffer, width: number, bits: number): void {
  if (bits === 0) return;
  for (let at = 0; at < band.length; at += width) {
    const last = at + width - 1;
    for (let byte = at; byte < last; byte++) {
      band[byte] = (band[byte] << bits) | (band[byte + 1] >> (8 - bits));
    }
    band[last] <<= bits;
  }
}
