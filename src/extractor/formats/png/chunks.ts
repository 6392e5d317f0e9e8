import { crc32 } from 'node:zlib';
import type { SourceFile } from '../../source-file';

export interface Chunk {
  readonly type: string;
  /** Where its data starts. */
  readonly offset: number;
  readonly length: number;
}

const SIGNATURE = '\x89PNG\r\n\x1a\n';
const WINDOW_BYTES = 512 * 1024;

/** Like `file.take` for rising offsets, with one read for many small chunks. */
function windowOn(file: SourceFile): SourceFile['take'] {
  let start = 0;
  let window: Buffer = Buffer.alloc(0);
  return (offset, length, what) => {
    if (offset + length > start + window.length) {
      const ahead = Math.min(WINDOW_BYTES, file.bytes.size - offset);
      [start, window] = [offset, file.take(offset, Math.max(length, ahead), what)];
    }
    return window.subarray(offset - start, offset - start + length);
  };
}

function* piecesOf(take: SourceFile['take'], { type, offset, length }: Chunk): Generator<Buffer> {
  for (let done = 0; done < length; done += WINDOW_BYTES) {
    yield take(offset + done, Math.min(WINDOW_BYTES, length - done), `the ${type} chunk`);
  }
}

/** Every chunk up to IEND, with its checksum verified. */
export function listChunks(file: SourceFile): Chunk[] {
  const take = windowOn(file);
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

/** The data of the chunks, joined into pieces that are worth handing to another thread. */
export function* joinedData(file: SourceFile, chunks: readonly Chunk[]): Generator<Buffer> {
  const take = windowOn(file);
  let pieces: Buffer[] = [];
  let length = 0;
  for (const chunk of chunks) {
    for (const piece of piecesOf(take, chunk)) {
      pieces.push(piece);
      length += piece.length;
      if (length < WINDOW_BYTES) continue;
      yield pieces.length === 1 ? piece : Buffer.concat(pieces);
      [pieces, length] = [[], 0];
    }
  }
  if (length > 0) yield Buffer.concat(pieces);
}
