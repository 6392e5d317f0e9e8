import { otherData, type Fields } from '../../fields';
import type { SourceFile } from '../../source-file';

/** A RIFF or IFF chunk, by the place of its content. */
export interface Chunk {
  readonly id: string;
  readonly start: number;
  readonly size: number;
}

export interface Form {
  readonly chunks: readonly Chunk[];
  /** What follows the last chunk. */
  readonly rest: Buffer;
}

const CHUNK_ID = /^[!-~][ -~]{3}$/;

export function uintAt(bytes: Buffer, at: number, width: number, littleEndian: boolean): number {
  return littleEndian ? bytes.readUIntLE(at, width) : bytes.readUIntBE(at, width);
}

export function contentOf(file: SourceFile, { id, start, size }: Chunk): Buffer {
  return file.take(start, size, `the ${id.trim()} chunk`);
}

/**
 * The chunks after the form's header, with those that a tagger added past its declared end.
 * @param sizeOf The true size of a chunk, for formats in which it may not be the stated one.
 */
export function readForm(
  file: SourceFile,
  littleEndian: boolean,
  formSize: number,
  sizeOf: (stated: Chunk, before: readonly Chunk[]) => number = ({ size }) => size,
): Form {
  const { size: end } = file.bytes;
  const idAt = (at: number): string => file.bytes.read(at, 4).toString('latin1');
  const chunks: Chunk[] = [];
  let at = 12;
  while (at + 8 <= end && CHUNK_ID.test(idAt(at))) {
    const id = idAt(at);
    const stated = uintAt(file.take(at + 4, 4, 'a chunk'), 0, 4, littleEndian);
    const size = sizeOf({ id, start: at + 8, size: stated }, chunks);
    const left = end - at - 8;
    if (size > left) {
      if (at >= formSize + 8) break;
      throw file.fault(`the ${id.trim()} chunk is cut short: ${left} of its ${size} bytes`, at);
    }
    file.checkObjects(chunks.push({ id, start: at + 8, size }));
    at += 8 + size;
    // Some writers leave out the byte that pads a chunk to an even size.
    if (size % 2 === 1 && !(CHUNK_ID.test(idAt(at)) && !fits(file, at + 1, littleEndian))) at++;
  }
  // Others count the form's own header in its size.
  if (formSize + 8 > Math.max(at, end) && !(formSize === end && at >= end)) {
    throw file.fault(`the file is cut short: ${end} of its ${formSize + 8} bytes`);
  }
  return { chunks, rest: file.bytes.read(Math.min(at, end), Math.max(0, end - at)) };
}

function fits(file: SourceFile, at: number, littleEndian: boolean): boolean {
  const header = file.bytes.read(at, 8);
  return (
    header.length === 8 &&
    CHUNK_ID.test(header.toString('latin1', 0, 4)) &&
    at + 8 + uintAt(header, 4, 4, littleEndian) <= file.bytes.size
  );
}

export function onlyChunk(file: SourceFile, { chunks }: Form, id: string): Chunk {
  const found = chunks.filter((chunk) => chunk.id === id);
  if (found.length === 1) return found[0];
  throw file.fault(`there must be one ${id.trim()} chunk, and there are ${found.length}`);
}

/** Bytes that nothing reads. Zeros are padding. */
export function unread(name: string, bytes: Uint8Array): Fields {
  return bytes.some((byte) => byte !== 0) ? { otherData: otherData(name, bytes) } : {};
}

/** Metadata that is too short for what it declares is kept by its digest. */
export function unlessDamaged(name: string, bytes: Buffer, read: () => Fields): Fields {
  try {
    return read();
  } catch (error) {
    if ((error as Error).name !== 'RangeError') throw error;
    return { otherData: otherData(name, bytes) };
  }
}

/** Like `subarray`, but a RangeError where that would give fewer bytes. */
export function exactly(bytes: Buffer, at: number, length: number): Buffer {
  if (at + length > bytes.length) throw new RangeError('a field runs past the end of its block');
  return bytes.subarray(at, at + length);
}
