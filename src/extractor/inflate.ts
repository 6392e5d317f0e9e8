import { createInflate, inflateRawSync, inflateSync, type Inflate } from 'node:zlib';
import { messageOf, systemCodeOf } from '../errors';
import { refuseIfExhausted } from './exhaustion';
import type { SourceFile } from './source-file';

/** Deflate cannot make more of a byte than this. */
export const BEST_DEFLATE_RATIO = 1032;

const PIECE_BYTES = 512 * 1024;

/** The bytes, or why there are none, in zlib's words. */
export type Inflated =
  | { readonly bytes: Buffer }
  | { readonly bytes?: undefined; readonly tooLarge: boolean; readonly reason: string };

interface InflateOptions {
  /** Without zlib's header and checksum, as in ZIP. */
  readonly raw?: boolean;
  /** The size of the first piece of memory. Where the result fits it, nothing is copied. */
  readonly chunkSize?: number;
  /** Told how many stored bytes the stream took. */
  readonly onEnd?: (taken: number) => void;
}

/** Inflates a whole stream to at most `most` bytes. It throws only if the machine runs out. */
export function inflateWithin(
  stream: Uint8Array,
  most: number,
  file: SourceFile,
  { raw, chunkSize, onEnd }: InflateOptions = {},
): Inflated {
  const options = { info: true, chunkSize, maxOutputLength: Math.max(1, Math.floor(most)) };
  try {
    // Node's types do not know that `info` changes the result.
    const { buffer, engine } = (raw ? inflateRawSync : inflateSync)(stream, options) as unknown as {
      buffer: Buffer;
      engine: Inflate;
    };
    onEnd?.(engine.bytesWritten);
    return { bytes: buffer };
  } catch (error) {
    const tooLarge = systemCodeOf(error) === 'ERR_BUFFER_TOO_LARGE';
    if (!tooLarge) refuseIfExhausted(error, file.name);
    return { tooLarge, reason: messageOf(error) };
  }
}

/**
 * Inflates a zlib stream of any length on another thread, a little ahead of the reader.
 * @param stored Each piece need be valid only until the next is taken.
 * @param onEnd Told how many stored bytes the stream took.
 */
export async function* inflatePieces(
  stored: Generator<Uint8Array, void>,
  fault: (reason: string) => Error,
  onEnd?: (taken: number) => void,
): AsyncGenerator<Buffer, void> {
  const options = { chunkSize: PIECE_BYTES, highWaterMark: 4 * PIECE_BYTES };
  const inflate = createInflate(options);
  feed(stored, inflate).catch((error: Error) => inflate.destroy(error));
  try {
    yield* inflate as AsyncIterable<Buffer>;
  } catch (error) {
    throw systemCodeOf(error)?.startsWith('Z_') ? fault(messageOf(error)) : error;
  } finally {
    stored.return();
  }
  onEnd?.(inflate.bytesWritten);
}

/** Takes a piece only when zlib has done with the last, whose memory it may share. */
async function feed(pieces: Iterable<Uint8Array>, inflate: Inflate): Promise<void> {
  for (const piece of pieces) {
    await new Promise((resolve) => inflate.write(piece, resolve));
    if (inflate.destroyed) return;
  }
  inflate.end();
}
