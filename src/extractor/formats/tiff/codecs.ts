import { InputError } from '../../../errors';
import { BAND_BYTES } from '../../../io/flow';
import { quickLzw } from '../../../wasm/raster-loops';
import { BEST_DEFLATE_RATIO, inflatePieces, inflateWithin } from '../../inflate';
import { rowsInBand } from '../bitmap/bands';
import { unpackBits } from '../bitmap/pack-bits';
import { fewestJpegBytes } from '../jpeg/segments';
import { FaxDecoder, type CcittOptions } from './ccitt';
import type { Decoding, OnSurplus } from './decoding';
import { decodeNewJpeg } from './jpeg';
import type { Layout } from './layout';
import { decodeLzw, lzwParts, type LzwOptions } from './lzw';
import { decodeOldJpeg } from './old-jpeg';
import { Stored } from './stored';
import { BEST_ZSTANDARD_RATIO, decodeZstandard } from './zstandard';

/** Each is valid until the next is taken. */
type Parts = Generator<Uint8Array, void> | AsyncGenerator<Uint8Array, void>;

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
      return length / BEST_DEFLATE_RATIO;
    case 'Zstandard':
      return length / BEST_ZSTANDARD_RATIO;
    default:
      // A fax row takes at least one bit.
      return rows / 8;
  }
}

/** Decodes as much of a strip or tile as fits the output, and gives the bytes written. */
export function decompress(
  input: Buffer,
  output: Buffer,
  decoding: Decoding,
  onSurplus: OnSurplus,
): number | Promise<number> {
  const { layout } = decoding;
  const onEnd = (taken: number): void => onSurplus([input.subarray(taken)]);
  switch (layout.compression) {
    case 'LZW': {
      const old = oldLzw(input);
      return (
        (old ? undefined : quickLzw(input, output, onEnd)) ?? decodeLzw(input, output, old, onEnd)
      );
    }
    case 'packBits': {
      const { read, written } = unpackBits(input, output);
      onEnd(read);
      return written;
    }
    case 'JPEG':
      return layout.oldJpeg
        ? decodeOldJpeg(input, output, layout.oldJpeg, decoding)
        : decodeNewJpeg(input, output, decoding);
    case 'Zstandard':
      return decodeZstandard(input, output, decoding, onSurplus);
    case 'ZIP':
    case 'zlibDeflateInflate':
      return inflate(input, output, decoding, onSurplus);
    default: {
      const stored = Stored.of(input);
      const rows = new FaxDecoder(stored, faxOptions(layout)).decode(output);
      onSurplus(stored.pieces());
      return rows * Math.ceil(layout.pieceWidth / 8);
    }
  }
}

/** Decodes a piece of `size` bytes little by little, in any codec but JPEG and Zstandard. */
export function decompressInParts(
  stored: Stored,
  size: number,
  decoding: Decoding,
  onSurplus: OnSurplus,
): Parts {
  stored.advance(0);
  switch (decoding.layout.compression) {
    case 'LZW':
      return lzwParts(stored, size, oldLzw(stored.bytes));
    case 'packBits':
      return packBitsParts(stored, size, onSurplus);
    case 'ZIP':
    case 'zlibDeflateInflate':
      return inflatedParts(stored, size, decoding, onSurplus);
    default:
      return faxParts(stored, size, decoding);
  }
}

/** The clear code that starts the data shows whether codes are packed as before TIFF 6. */
function oldLzw(input: Uint8Array): LzwOptions | undefined {
  const old = input[0] === 0 && (input[1] & 1) === 1;
  return old ? { earlyChange: false, lowBitFirst: true } : undefined;
}

function faxOptions({ compression, pieceWidth: width, twoDimensionalFax }: Layout): CcittOptions {
  const byteAligned = compression === 'CCITT_1D';
  const k = compression === 'CCITT_Group4' ? -1 : Number(twoDimensionalFax && !byteAligned);
  return { width, k, byteAligned };
}

function* faxParts(stored: Stored, size: number, { file, layout }: Decoding): Parts {
  const rowBytes = Math.ceil(layout.pieceWidth / 8);
  const decoder = new FaxDecoder(stored, faxOptions(layout));
  const memory = file.workingMemory(rowsInBand(rowBytes) * rowBytes);
  for (let left = size; left > 0; left -= memory.length) {
    const part = memory.subarray(0, left);
    const written = decoder.decode(part) * rowBytes;
    yield part.subarray(0, written);
    if (written < part.length) return;
  }
}

function* packBitsParts(stored: Stored, size: number, onSurplus: OnSurplus): Parts {
  const memory = new Uint8Array(BAND_BYTES);
  for (let left = size; left > 0 && stored.bytes.length > 1;) {
    // Near the end of the data there is too little of it to overflow the memory.
    const more = stored.more || stored.bytes.length > BAND_BYTES / 64;
    const { read, written } = unpackBits(stored.bytes, memory, more);
    if (written > left) onSurplus([memory.subarray(left, written)]);
    yield memory.subarray(0, written);
    left -= written;
    stored.advance(read);
  }
}

/** Always to the end of the stream, where its checksum is. */
async function* inflatedParts(
  stored: Stored,
  size: number,
  { claimSurplus }: Decoding,
  onSurplus: OnSurplus,
): Parts {
  const fault = (reason: string): Error => new InputError(`damaged Deflate data: ${reason}`);
  const onEnd = (taken: number): void => onSurplus(stored.from(taken));
  let left = size;
  for await (const piece of inflatePieces(stored.pieces(), fault, onEnd)) {
    const part = piece.subarray(0, left);
    claimSurplus(piece.length - part.length);
    onSurplus([piece.subarray(part.length)]);
    left -= part.length;
    yield part;
  }
}

async function inflate(
  input: Buffer,
  output: Buffer,
  decoding: Decoding,
  onSurplus: OnSurplus,
): Promise<number> {
  const size = output.length + 64;
  let taken = input.length;
  const { bytes } = inflateWithin(input, size, decoding.file, {
    chunkSize: size,
    onEnd: (length) => (taken = length),
  });
  onSurplus([input.subarray(taken)]);
  if (bytes) return bytes.copy(output);
  // The stream is damaged or holds rows below the image. The slower way tells which.
  let at = 0;
  for await (const part of inflatedParts(Stored.of(input), output.length, decoding, onSurplus)) {
    output.set(part, at);
    at += part.length;
  }
  return at;
}
