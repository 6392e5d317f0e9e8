import { InputError } from '../../../errors';
import { HORIZONTAL, LONGEST_CODE, MODES, PASS, RUNS, STRAIGHT_DOWN } from './ccitt-codes';
import { Stored } from './stored';

export interface CcittOptions {
  readonly width: number;
  /** As PDF's K: 0 is Group 3 in one dimension, above 0 in two, below 0 is Group 4. */
  readonly k: number;
  /** Whether each row starts on a byte. Leave it out for Group 3 with end-of-line codes. */
  readonly byteAligned?: boolean;
}

const END_OF_LINE_ZEROS = 11;

/**
 * Decodes fax data until it ends or the output is full, and gives the rows written: a bit a pixel,
 * 1 for black, each row starting on a byte. A damaged row is an InputError.
 */
export function decodeCcitt(input: Uint8Array, output: Uint8Array, options: CcittOptions): number {
  return new FaxDecoder(Stored.of(input), options).decode(output);
}

/**
 * A row is kept as the places where its colour changes. The row above ends in three times the
 * width, so that a search along it needs no other end.
 */
export class FaxDecoder {
  private readonly codes: Codes;
  private above: number[];
  private changes: number[] = [];

  constructor(
    stored: Stored,
    private readonly options: CcittOptions,
  ) {
    this.codes = new Codes(stored);
    this.above = [options.width, options.width, options.width];
  }

  /** As `decodeCcitt`, going on from the last call. */
  decode(output: Uint8Array): number {
    const { codes } = this;
    const { width, k, byteAligned } = this.options;
    const rowBytes = Math.ceil(width / 8);
    let rows = 0;
    for (; (rows + 1) * rowBytes <= output.length; rows++, codes.row++) {
      if (byteAligned) codes.align();
      if (k >= 0) codes.skipEndOfLine();
      const twoDimensional = k < 0 || (k > 0 && codes.bit() === 0);
      if (codes.atEndOfLine()) break;
      const { above, changes } = this;
      const count = twoDimensional
        ? rowFromAbove(codes, above, changes, width)
        : rowOfRuns(codes, changes, width);
      for (let n = 0; n < 3; n++) changes[count + n] = width;
      output.fill(0, rows * rowBytes, (rows + 1) * rowBytes);
      paint(changes, count, output, rows * rowBytes);
      this.above = changes;
      this.changes = above;
    }
    codes.release();
    return rows;
  }
}

class Codes {
  row = 0;
  private input: Uint8Array;
  /** The place in the input: a byte, and the bits of it that are used. */
  private byte = 0;
  private used = 0;

  constructor(private readonly stored: Stored) {
    this.input = stored.bytes;
  }

  fault(reason: string): InputError {
    return new InputError(`row ${this.row + 1} of the CCITT data ${reason}`);
  }

  /** Drops from the stored data what has been read. */
  release(): void {
    const past = Math.max(0, this.byte - this.input.length);
    this.stored.advance(this.byte - past);
    [this.input, this.byte] = [this.stored.bytes, past];
  }

  align(): void {
    this.skip(-this.used & 7);
  }

  bit(): number {
    const bit = this.peek(1);
    this.skip(1);
    return bit;
  }

  /** Also at the end of the data. */
  atEndOfLine(): boolean {
    return this.peek(END_OF_LINE_ZEROS) === 0;
  }

  skipEndOfLine(): void {
    if (this.atEndOfLine()) while (this.bit() === 0 && this.byte < this.input.length);
  }

  next(table: Uint16Array): number {
    const found = table[this.peek(LONGEST_CODE)];
    this.skip(found & 15);
    if (this.byte + (this.used > 0 ? 1 : 0) > this.input.length) throw this.fault('is cut off');
    if (found === 0) throw this.fault('is cut off or has an unknown code');
    return found >> 4;
  }

  run(colour: number): number {
    for (let total = 0; ;) {
      const part = this.next(RUNS[colour]);
      total += part;
      if (part < 64) return total;
    }
  }

  private skip(bits: number): void {
    const used = this.used + bits;
    this.byte += used >> 3;
    this.used = used & 7;
  }

  /** Up to 17 bits. Zeros follow the end of the data. */
  private peek(bits: number): number {
    const { input, byte } = this;
    const word =
      byte + 3 < input.length
        ? (input[byte] << 24) | (input[byte + 1] << 16) | (input[byte + 2] << 8)
        : this.wordAtEnd();
    return (word << this.used) >>> (32 - bits);
  }

  private wordAtEnd(): number {
    if (this.stored.more) {
      this.release();
    }
    const [first = 0, second = 0, third = 0] = this.input.subarray(this.byte, this.byte + 3);
    return (first << 24) | (second << 16) | (third << 8);
  }
}

/** Gives the new count of changes. Two in one place are none. */
function change(changes: number[], count: number, place: number): number {
  if (count > 0 && changes[count - 1] === place) return count - 1;
  changes[count] = place;
  return count + 1;
}

function rowOfRuns(codes: Codes, changes: number[], width: number): number {
  let count = 0;
  let at = 0;
  while (at < width) count = change(changes, count, (at += codes.run(count & 1)));
  if (at > width) throw codes.fault('is too long');
  return count;
}

/** The names a0, b1 and b2 are those of T.4. */
function rowFromAbove(
  codes: Codes,
  above: readonly number[],
  changes: number[],
  width: number,
): number {
  let count = 0;
  let a0 = -1;
  let passed = 0;
  while (a0 < width) {
    const colour = count & 1;
    while (above[passed] <= a0) passed++;
    const b1 = passed + ((passed ^ colour) & 1);
    const mode = codes.next(MODES);
    if (mode === PASS) a0 = above[b1 + 1];
    else if (mode === HORIZONTAL) {
      count = change(changes, count, (a0 = Math.max(a0, 0) + codes.run(colour)));
      count = change(changes, count, (a0 += codes.run(colour ^ 1)));
    } else {
      const a1 = above[b1] + mode - STRAIGHT_DOWN;
      if (a1 < Math.max(a0, 0)) throw codes.fault('runs backwards');
      count = change(changes, count, (a0 = a1));
    }
  }
  if (a0 > width) throw codes.fault('is too long');
  return count;
}

/** Sets the bits of the black runs, in a row of zeros that begins at `start`. */
function paint(changes: readonly number[], count: number, output: Uint8Array, start: number): void {
  for (let n = 0; n < count; n += 2) {
    const first = changes[n];
    const last = changes[n + 1] - 1;
    if (last < first) continue;
    const end = start + (last >>> 3);
    let at = start + (first >>> 3);
    let bits = 0xff >> (first & 7);
    for (; at < end; bits = 0xff) output[at++] |= bits;
    output[at] |= bits & (0xff80 >> (last & 7));
  }
}
