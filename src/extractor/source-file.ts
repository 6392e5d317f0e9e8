import { constants } from 'node:buffer';
import { InputError } from '../errors';
import { LimitError, type LimitName, type Limits } from '../limits';
import type { Bytes } from '../io/bytes';

type Counted = Extract<LimitName, 'maxPixels' | 'maxDecodedBytes' | 'maxInflatedBytes'>;

/** A file being read, with what it has used of its limits. */
export class SourceFile {
  constructor(
    readonly name: string,
    readonly bytes: Bytes,
    readonly limits: Limits,
    private readonly used = new Map<Counted, number>(),
  ) {}

  /** A file inside this one, which counts against the same limits. */
  inner(name: string, bytes: Bytes): SourceFile {
    return new SourceFile(`${this.name} (${name})`, bytes, this.limits, this.used);
  }

  /** The error to throw for a fault in this file. */
  fault(reason: string, offset?: number): InputError {
    const place = offset === undefined ? '' : `at byte ${offset}, `;
    return new InputError(place + reason, { document: this.name });
  }

  /** Exactly `length` bytes, or an error that says what the file ends in. Do not write to them. */
  take(offset: number, length: number, what: string): Buffer {
    if (!(offset >= 0 && length >= 0 && offset + length <= this.bytes.size)) {
      throw this.fault(
        `the file ends early: ${what} needs bytes ${offset} to ${offset + length}, ` +
          `and there are ${this.bytes.size}`,
      );
    }
    return this.bytes.read(offset, length);
  }

  /** The whole file in memory. */
  whole(): Buffer {
    this.checkLength(this.bytes.size);
    return this.bytes.read(0, this.bytes.size);
  }

  /** Call with an image's declared size before anything is allocated for it. */
  claimPixels(width: number, height: number): void {
    if (![width, height].every((side) => Number.isInteger(side) && side > 0)) {
      throw this.fault(`an image cannot be ${width} by ${height} pixels`);
    }
    this.claim('maxPixels', width * height);
  }

  /** Zeroed memory for samples that the description keeps. */
  allocate(length: number): Buffer {
    this.claim('maxDecodedBytes', length);
    this.checkLength(length);
    return Buffer.alloc(length);
  }

  claim(limit: Counted, amount: number): void {
    const total = (this.used.get(limit) ?? 0) + amount;
    if (!(total <= this.limits[limit])) {
      throw new LimitError(limit, this.limits, { document: this.name });
    }
    this.used.set(limit, total);
  }

  /** Call as the pages, frames or pictures are found. */
  checkObjects(count: number): void {
    if (count > this.limits.maxObjects) {
      throw new LimitError('maxObjects', this.limits, { document: this.name });
    }
  }

  private checkLength(length: number): void {
    if (length > constants.MAX_LENGTH) {
      throw this.fault(`${length} bytes are more than Node.js can hold in one piece`);
    }
  }
}
