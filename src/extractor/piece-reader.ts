import { CHUNK_BYTES } from '../io/bytes';
import type { SourceFile } from './source-file';

const NOTHING = Buffer.alloc(0);

/**
 * Copies stretches of a file. Those that follow one another, as strips and chunks do, share one open file and
 * one buffer, so that reading leaves no garbage the size of the image.
 */
export class PieceReader {
  private chunks?: Iterator<Buffer, unknown>;
  private chunk: Buffer = NOTHING;
  private chunkStart = 0;
  private lastEnd = -1;

  constructor(private readonly file: SourceFile) {}

  /** The stretch must lie inside the file. */
  copy(offset: number, target: Uint8Array): void {
    const { bytes } = this.file;
    const follows = offset >= this.lastEnd && offset < this.lastEnd + CHUNK_BYTES;
    this.lastEnd = offset + target.length;
    if (!follows) {
      this.close();
      if (target.length < CHUNK_BYTES) return target.set(bytes.read(offset, target.length));
    }
    if (!this.chunks) {
      this.chunks = bytes.slice(offset, bytes.size).chunks()[Symbol.iterator]();
      [this.chunk, this.chunkStart] = [NOTHING, offset];
    }
    for (let done = 0; done < target.length;) {
      const from = offset + done - this.chunkStart;
      if (from < this.chunk.length) done += this.chunk.copy(target, done, from);
      else {
        const next = this.chunks.next();
        if (next.done) throw this.file.fault('the file ends early');
        this.chunkStart += this.chunk.length;
        this.chunk = next.value;
      }
    }
  }

  close(): void {
    this.chunks?.return?.();
    this.chunks = undefined;
  }
}
