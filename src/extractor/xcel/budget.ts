import { LimitError, type LimitName } from '../../limits';
import type { SourceFile } from '../source-file';

/** About what the engine spends on one node of the result. */
export const NODE_BYTES = 256;

/** What one run of an XCEL has used of its limits. Nothing is ever given back. */
export class Budget {
  private steps = 0;
  private bytes = 0;

  constructor(readonly file: SourceFile) {}

  step(count = 1): void {
    this.steps += count;
    if (this.steps > this.file.limits.maxXcelSteps) throw this.over('maxXcelSteps');
  }

  /** Call before the memory is taken. */
  hold(bytes: number): void {
    this.bytes += bytes;
    if (!(this.bytes <= this.file.limits.maxXcelBytes)) throw this.over('maxXcelBytes');
  }

  get bytesLeft(): number {
    return this.file.limits.maxXcelBytes - this.bytes;
  }

  allocate(length: number): Buffer {
    this.hold(length);
    return this.file.allocate(length);
  }

  join(pieces: readonly Uint8Array[]): Buffer {
    const joined = this.allocate(pieces.reduce((sum, { length }) => sum + length, 0));
    let at = 0;
    for (const piece of pieces) {
      joined.set(piece, at);
      at += piece.length;
    }
    return joined;
  }

  over(limit: LimitName): LimitError {
    return new LimitError(limit, this.file.limits, { document: this.file.name });
  }
}
