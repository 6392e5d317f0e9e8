import { constants } from 'node:buffer';
import { InputError, TooLargeError, UnsupportedError } from '../errors';
import { ceilingOf, LimitError, type LimitName, type Limits } from '../limits';
import type { Bytes } from '../io/bytes';
import type { Reading } from './reader';

type Counted = Extract<LimitName, 'maxPixels' | 'maxDecodedBytes' | 'maxInflatedBytes'>;

/** What a file may keep only to save decoding it again: a photograph of 32 megapixels. */
const KEPT_BYTES = 96 * 1024 * 1024;

/** A file being read, with what it has used of its limits. */
export class SourceFile {
  /** What the user named as the encoding of a text that does not tell its own. */
  encoding?: string;

  constructor(
    readonly name: string,
    readonly bytes: Bytes,
    readonly limits: Limits,
    private readonly pictureReader?: (file: SourceFile) => Promise<Reading | undefined>,
    private readonly used = {
      maxPixels: 0,
      maxDecodedBytes: 0,
      maxInflatedBytes: 0,
      held: 0,
      kept: 0,
    },
    private readonly outerSize = bytes.size,
  ) {}

  /** Reads a picture that a document embeds. Undefined if it is in no raster format of ours. */
  async readPicture(name: string, bytes: Bytes): Promise<Reading | undefined> {
    return this.pictureReader?.(this.inner(name, bytes));
  }

  /** A file inside this one, which counts against the same limits. */
  inner(name: string, bytes: Bytes): SourceFile {
    return new SourceFile(
      `${this.name} (${name})`,
      bytes,
      this.limits,
      this.pictureReader,
      this.used,
      this.outerSize,
    );
  }

  /** The same file with nothing claimed, for decoding once more what has been claimed already. */
  again(): SourceFile {
    const { name, bytes, limits, pictureReader, outerSize } = this;
    return new SourceFile(name, bytes, limits, pictureReader, undefined, outerSize);
  }

  /** The error to throw for a fault in this file. */
  fault(reason: string, offset?: number): InputError {
    const place = offset === undefined ? '' : `at byte ${offset}, `;
    return new InputError(place + reason, { document: this.name });
  }

  /** The error to throw for a format or feature that is not read, in a file that may be sound. */
  unsupported(reason: string): InputError {
    return new UnsupportedError(reason, { document: this.name });
  }

  /** The error to throw where a decoder cannot hold the file, whatever the limits. */
  tooLarge(reason: string): InputError {
    return new TooLargeError(reason, { document: this.name });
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

  /** Call with an image's declared size before anything is decoded or allocated for it. */
  claimPixels(width: number, height: number): void {
    if (![width, height].every((side) => Number.isInteger(side) && side > 0)) {
      throw this.fault(`an image cannot be ${width} by ${height} pixels`);
    }
    if (width * height > this.limits.maxPixels) throw this.over('maxPixels');
    this.claim('maxPixels', width * height);
  }

  /** Call with the size of samples that will flow, before any is decoded. */
  claimFlow(length: number): void {
    this.claim('maxDecodedBytes', length);
  }

  /** Zeroed memory for samples that are kept as long as the file is. */
  allocate(length: number): Buffer {
    this.claimFlow(length);
    return this.hold(length);
  }

  /** The same, for samples that were claimed as a flow. */
  hold(length: number): Buffer {
    this.used.held += length;
    if (this.used.held > this.limits.maxDecodedBytes) throw this.over('maxDecodedBytes');
    return this.workingMemory(length);
  }

  /** Whether there is room to keep samples that could be decoded again. If so, it is taken. */
  mayKeep(length: number): boolean {
    if (this.used.kept + length > KEPT_BYTES) return false;
    this.used.kept += length;
    return true;
  }

  /** Zeroed memory that goes when one object has been read: a strip, or an interlaced image. */
  workingMemory(length: number): Buffer {
    this.checkWorkingMemory(length);
    return Buffer.alloc(length);
  }

  /** For such memory that a library will take. */
  checkWorkingMemory(length: number): void {
    if (length > this.limits.maxDecodedBytes) throw this.over('maxDecodedBytes');
    this.checkLength(length);
  }

  /** Counts work towards a limit on the whole file. Claim once, and not for each reading of a flow. */
  claim(limit: Counted, amount: number): void {
    const total = this.used[limit] + amount;
    if (!(total <= ceilingOf(limit, this.limits, this.outerSize))) throw this.over(limit);
    this.used[limit] = total;
  }

  /** Call as the pages, frames or pictures are found. */
  checkObjects(count: number): void {
    if (count > this.limits.maxObjects) throw this.over('maxObjects');
  }

  private over(limit: LimitName): LimitError {
    return new LimitError(limit, this.limits, { document: this.name });
  }

  private checkLength(length: number): void {
    if (length > constants.MAX_LENGTH) {
      throw this.tooLarge(`${length} bytes are more than Node.js can hold in one piece`);
    }
  }
}
