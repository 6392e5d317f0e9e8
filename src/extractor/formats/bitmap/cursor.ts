import type { SourceFile } from '../../source-file';

/** Reads a file from front to back in memory. */
export class Cursor {
  readonly bytes: Buffer;

  constructor(
    readonly file: SourceFile,
    public at = 0,
  ) {
    this.bytes = file.whole();
  }

  /** Fails unless `length` more bytes are there. */
  need(length: number, what: string): void {
    if (this.at + length > this.bytes.length) this.file.take(this.at, length, what);
  }

  take(length: number, what: string): Buffer {
    this.need(length, what);
    return this.bytes.subarray(this.at, (this.at += length));
  }

  byte(what: string): number {
    this.need(1, what);
    return this.bytes[this.at++];
  }

  fault(reason: string): Error {
    return this.file.fault(reason, this.at);
  }
}
