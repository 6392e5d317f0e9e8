import { crc32 } from 'node:zlib';
import { CHUNK_BYTES } from '../../../io/bytes';
import { PieceReader } from '../../piece-reader';
import type { SourceFile } from '../../source-file';

export interface Chunk {
  readonly type: string;
  /** Where its data starts. */
  readonly offset: number;
  readonly length: number;
}

const SIGNATURE = '\x89PNG\r\n\x1a\n';
/** Inflation pauses between two pieces, so they are large. */
const JOINED_BYTES = 4 * 1024 * 1024;

function* piecesOf(take: SourceFile['take'], { type, offset, length }: Chunk): Generator<Buffer> {
  for (let done = 0; done < length; done += CHUNK_BYTES) {
    yield take(offset + done, Math.min(CHUNK_BYTES, length - done), `the ${type} chunk`);
  }
}

/** Every chunk up to IEND, with its checksum verified. */
export function listChunks(file: SourceFile): Chunk[] {
  const reader = new PieceReader(file);
  const memory = Buffer.allocUnsafe(Math.min(CHUNK_BYTES, file.bytes.size));
  try {
    return checkedChunks(file, (offset, length, what) => {
      if (offset + length > file.bytes.size) return file.take(offset, length, what);
      const piece = memory.subarray(0, length);
      reader.copy(offset, piece);
      return piece;
    });
  } finally {
    reader.close();
  }
}

/** What `take` gives is valid until its next call. */
function checkedChunks(file: SourceFile, take: SourceFile['take']): Chunk[] {
  if (take(0, 8, 'the signature').toString('latin1') !== SIGNATURE) {
    throw file.fault('the PNG signature is damaged, as by a transfer in text mode');
  }
  const chunks: Chunk[] = [];
  for (let at = 8; chunks.at(-1)?.type !== 'IEND';) {
    const head = take(at, 8, 'the next chunk (no IEND so far)');
    const type = head.toString('latin1', 4);
    if (!/^[a-z]{4}$/i.test(type)) throw file.fault('a chunk has no valid type', at);
    const chunk = { type, offset: at + 8, length: head.readUInt32BE(0) };
    let sum = crc32(type);
    for (const piece of piecesOf(take, chunk)) sum = crc32(piece, sum);
    const end = chunk.offset + chunk.length;
    if (take(end, 4, `the ${type} chunk`).readUInt32BE(0) !== sum) {
      throw file.fault(`the ${type} chunk fails its CRC checksum`, at);
    }
    chunks.push(chunk);
    at = end + 4;
  }
  return chunks;
}

export function dataOf(file: SourceFile, { type, offset, length }: Chunk): Buffer {
  return file.take(offset, length, `the ${type} chunk`);
}

/**
 * The data of the chunks, joined into pieces that are worth handing to another thread. A piece is
 * valid until the next is taken.
 */
export function* joinedData(file: SourceFile, chunks: readonly Chunk[]): Generator<Buffer, void> {
  const reader = new PieceReader(file);
  const memory = Buffer.allocUnsafe(Math.min(JOINED_BYTES, file.bytes.size));
  let filled = 0;
  try {
    for (const { offset, length } of chunks) {
      for (let done = 0; done < length;) {
        const part = memory.subarray(filled, filled + length - done);
        reader.copy(offset + done, part);
        done += part.length;
        filled += part.length;
        if (filled < memory.length) continue;
        yield memory;
        filled = 0;
      }
    }
  } finally {
    reader.close();
  }
  if (filled > 0) yield memory.subarray(0, filled);
}
