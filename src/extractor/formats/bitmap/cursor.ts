import { CHUNK_BYTES } from '../../../io/bytes';
import type { SourceFile } from '../../source-file';

/** A place in a file, with the bytes around it in memory. What it gives stays valid. */
export class Cursor {
  private window: Buffer = Buffer.alloc(0);
  private start = 0;

  constructor(
    readonly file: SourceFile,
    public at = 0,
  ) {}

  get atEnd(): boolean {
    return this.at >= this.file.bytes.size;
  }

  /** Fails unless `length` more bytes are there. */
  need(length: number, what: string): void {
    if (this.at + length > this.file.bytes.size) this.file.take(this.at, length, what);
  }

  /** Passes over bytes that must be there, and gives where they start. */
  pass(length: number, what: string): number {
    this.need(length, what);
    return (this.at += length) - length;
  }

  take(length: number, what: string): Buffer {
    const from = this.load(this.pass(length, what), length);
    return this.window.subarray(from, from + length);
  }

  takeAt(at: number, length: number, what: string): Buffer {
    this.at = at;
    return this.take(length, what);
  }

  byte(what: string): number {
    const from = this.load(this.pass(1, what), 1);
    return this.window[from];
  }

  /** The next byte, which stays the next; -1 at the end. */
  peek(): number {
    if (this.atEnd) return -1;
    const from = this.load(this.at, 1);
    return this.window[from];
  }

  /** Any stretch, as far as the file has it. */
  between(start: number, end = this.file.bytes.size): Buffer {
    const length = Math.min(end, this.file.bytes.size) - start;
    if (length <= 0) return Buffer.alloc(0);
    const from = this.load(start, length);
    return this.window.subarray(from, from + length);
  }

  fault(reason: string): Error {
    return this.file.fault(reason, this.at);
  }

  /** Gives the place in the window. Whole chunks are read, which also suits rows stored bottom up. */
  private load(at: number, length: number): number {
    if (at < this.start || at + length > this.start + this.window.length) {
      this.start = at - (at % CHUNK_BYTES);
      const end = Math.ceil((at + length) / CHUNK_BYTES) * CHUNK_BYTES;
      this.window = this.file.bytes.read(this.start, end - this.start);
    }
    return at - this.start;
  }
}

/** A stored row by its number. */
export type RowReader = (n: number) => Buffer;

/** Passes over rows that are stored as they are. Each call of the result gives a reader of them. */
export function plainRows(cursor: Cursor, count: number, stride: number): () => RowReader {
  const { file } = cursor;
  const start = cursor.pass(count * stride, 'the image data');
  return () => {
    const own = new Cursor(file);
    return (n) => own.takeAt(start + n * stride, stride, 'the image data');
  };
}
