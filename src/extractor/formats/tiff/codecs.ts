import { createInflate, inflateSync } from 'node:zlib';
import { InputError, messageOf } from '../../../errors';
import { channelCount } from '../../../xcl/samples';
import { CHUNK_BYTES } from '../../../io/bytes';
import { refuseIfExhausted } from '../../exhaustion';
import { quickLzw } from '../../../wasm/raster-loops';
import { SourceFile } from '../../source-file';
import { fewestJpegBytes } from '../jpeg/segments';
import { decodeCcitt } from './ccitt';
import type { Layout } from './layout';
import { decodeLzw } from './lzw';

/** The fewest bytes in which a codec can hold so many rows, which decode to `length` bytes. */
export function fewestBytes(layout: Layout, rows: number, length: number): number {
  switch (layout.compression) {
    case 'uncompressed':
      return length;
    case 'LZW':
      // A code of 12 bits stands for at most 4096 bytes.
      return length / 2731;
    case 'packBits':
      return length / 64;
    case 'JPEG':
      return fewestJpegBytes(layout.pieceWidth, rows);
    case 'ZIP':
    case 'zlibDeflateInflate':
      return length / 1032;
    default:
      // A fax row takes at least one bit.
      return rows / 8;
  }
}

/** Decodes as much of a strip or tile as fits the output, and gives the bytes written. */
export function decompress(
  input: Buffer,
  output: Buffer,
  layout: Layout,
  file: SourceFile,
): number | Promise<number> {
  switch (layout.compression) {
    case 'LZW': {
      // The clear code that starts the data shows which way codes are packed.
      const old = input[0] === 0 && (input[1] & 1) === 1;
      if (old) return decodeLzw(input, output, { earlyChange: false, lowBitFirst: true });
      return quickLzw(input, output) ?? decodeLzw(input, output);
    }
    case 'packBits':
      return unpackBits(input, output);
    case 'JPEG':
      return jpeg(input, output, layout, file);
    case 'ZIP':
    case 'zlibDeflateInflate':
      return inflate(input, output, file);
    default:
      return fax(input, output, layout);
  }
}

function fax(input: Buffer, output: Buffer, layout: Layout): number {
  const { compression, pieceWidth: width, twoDimensionalFax } = layout;
  const byteAligned = compression === 'CCITT_1D';
  const k = compression === 'CCITT_Group4' ? -1 : Number(twoDimensionalFax && !byteAligned);
  return decodeCcitt(input, output, { width, k, byteAligned }) * Math.ceil(width / 8);
}

function unpackBits(input: Buffer, output: Buffer): number {
  let at = 0;
  for (let read = 0; read < input.length - 1 && at < output.length;) {
    const head = input[read++];
    if (head < 128) {
      const end = Math.min(at + head + 1, at + input.length - read, output.length);
      while (at < end) output[at++] = input[read++];
    } else if (head > 128) {
      const value = input[read++];
      for (const end = Math.min(at + 257 - head, output.length); at < end;) output[at++] = value;
    }
  }
  return at;
}

/** Always to the end of the stream, where its checksum is. */
async function inflate(input: Buffer, output: Buffer, file: SourceFile): Promise<number> {
  if (output.length <= 4 * CHUNK_BYTES) {
    try {
      const size = output.length + 64;
      return inflateSync(input, { chunkSize: size, maxOutputLength: size }).copy(output);
    } catch {
      // The stream is damaged or holds rows below the image. The slower way tells which.
    }
  }
  let at = 0;
  try {
    const stream = createInflate({ chunkSize: CHUNK_BYTES }).end(input);
    for await (const chunk of stream as AsyncIterable<Buffer>) {
      const copied = chunk.copy(output, at);
      at += copied;
      file.claim('maxInflatedBytes', chunk.length - copied);
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
    refuseIfExhausted(error, file.name);
    throw new InputError(`damaged Deflate data: ${messageOf(error)}`);
  }
  return at;
}

async function jpeg(
  input: Buffer,
  output: Buffer,
  { jpegTables, colour, space, planar, depths, pieceWidth, pieceHeight }: Layout,
  file: SourceFile,
): Promise<number> {
  const { decodeJpeg } = await import('../jpeg/decode.js');
  const stream = jpegTables
    ? Buffer.concat([jpegTables.subarray(0, -2), input.subarray(2)])
    : input;
  // The image has claimed these pixels already.
  const uncounted = new SourceFile(file.name, file.bytes, file.limits);
  const raster = await decodeJpeg(stream, uncounted, {
    colourTransform: space === 'YCbCr' && colour === 'RGB',
    invertedInks: false,
  });
  const { width, height, bytes } = raster;
  const channels = channelCount(raster);
  if (width !== pieceWidth || height > pieceHeight || channels !== (planar ? 1 : depths.length)) {
    throw new InputError(`JPEG data of ${width} by ${height} by ${channels} samples does not fit`);
  }
  const used = bytes.subarray(0, output.length);
  output.set(used);
  return used.length;
}
