import { CHUNK_BYTES, memoryBytes, type Bytes } from '../../../io/bytes';
import { reverseBits } from './rows';

/** A stretch of compressed data, which moves on as a decoder uses it up. */
export class Stored {
  bytes: Uint8Array = new Uint8Array(0);
  private end = 0;

  constructor(
    private readonly source: Bytes,
    private readonly lowBitFirst = false,
  ) {}

  /** Data that is in memory as a whole. */
  static of(bytes: Uint8Array): Stored {
    return Object.assign(new Stored(memoryBytes(bytes)), { bytes, end: bytes.length });
  }

  /** Whether any data follows `bytes`. */
  get more(): boolean {
    return this.end < this.source.size;
  }

  /** Drops the bytes that were used, and reads on if few are left. */
  advance(used: number): void {
    this.bytes = this.bytes.subarray(used);
    if (!this.more || this.bytes.length >= CHUNK_BYTES / 4) return;
    const read = this.source.read(this.end, CHUNK_BYTES);
    this.bytes = Buffer.concat([this.bytes, read]);
    if (this.lowBitFirst) reverseBits(this.bytes.subarray(-read.length));
    this.end += read.length;
  }

  /** The data from an offset on, however much has been used. */
  from(offset: number): Iterable<Uint8Array> {
    return this.source.slice(offset, this.source.size).chunks();
  }

  /** All that is left. */
  *pieces(): Generator<Uint8Array, void> {
    for (this.advance(0); this.bytes.length > 0; this.advance(this.bytes.length)) yield this.bytes;
  }
}
