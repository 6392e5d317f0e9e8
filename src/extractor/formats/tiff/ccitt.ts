import { InputError } from '../../../errors';
import { HORIZONTAL, LONGEST_CODE, MODES, PASS, RUNS, STRAIGHT_DOWN } from './ccitt-codes';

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
export function decodeCcitt(
  input: Uint8Array,
  output: Uint8Array,
  { width, k, byteAligned }: CcittOptions,
): number {
  const rowBytes = Math.ceil(width / 8);
  const codes = new Codes(input);
  let changes: number[] = [];
  for (; (codes.row + 1) * rowBytes <= output.length; codes.row++) {
    if (byteAligned) codes.align();
    if (k >= 0) codes.skipEndOfLine();
    const twoDimensional = k < 0 || (k > 0 && codes.bit() === 0);
    if (codes.zeros() >= END_OF_LINE_ZEROS) break;
    changes = twoDimensional ? rowFromAbove(codes, changes, width) : rowOfRuns(codes, width);
    paint(changes, output.subarray(codes.row * rowBytes, (codes.row + 1) * rowBytes), width);
  }
  return codes.row;
}

class Codes {
  row = 0;
  private at = 0;

  constructor(private readonly input: Uint8Array) {}

  fault(reason: string): InputError {
    return new InputError(`row ${this.row + 1} of the CCITT data ${reason}`);
  }

  align(): void {
    this.at = Math.ceil(this.at / 8) * 8;
  }

  bit(): number {
    return this.bitAt(this.at++);
  }

  /** The zero bits ahead; endless at the end of the data. */
  zeros(): number {
    for (let at = this.at; at < this.input.length * 8; at++) {
      if (this.bitAt(at)) return at - this.at;
    }
    return Infinity;
  }

  skipEndOfLine(): void {
    const zeros = this.zeros();
    if (zeros >= END_OF_LINE_ZEROS && zeros < Infinity) this.at += zeros + 1;
  }

  next(table: Uint16Array): number {
    const { input, at } = this;
    const byte = Math.floor(at / 8);
    const word = (input[byte] << 24) | (input[byte + 1] << 16) | (input[byte + 2] << 8);
    const found = table[(word << (at & 7)) >>> (32 - LONGEST_CODE)];
    this.at += found & 15;
    if (this.at > input.length * 8) throw this.fault('is cut off');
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

  private bitAt(at: number): number {
    return (this.input[Math.floor(at / 8)] >> (7 - (at & 7))) & 1;
  }
}

/** A row is the places where its colour changes. Two changes in one place are none. */
function change(changes: number[], place: number): void {
  if (changes.at(-1) === place) changes.pop();
  else changes.push(place);
}

function rowOfRuns(codes: Codes, width: number): number[] {
  const changes: number[] = [];
  let at = 0;
  while (at < width) change(changes, (at += codes.run(changes.length & 1)));
  if (at > width) throw codes.fault('is too long');
  return changes;
}

/** The names a0, b1 and b2 are those of T.4. */
function rowFromAbove(codes: Codes, above: readonly number[], width: number): number[] {
  const changes: number[] = [];
  let a0 = -1;
  let passed = 0;
  while (a0 < width) {
    const colour = changes.length & 1;
    while (passed < above.length && above[passed] <= a0) passed++;
    const b1 = passed + ((passed ^ colour) & 1);
    const mode = codes.next(MODES);
    if (mode === PASS) a0 = above[b1 + 1] ?? width;
    else if (mode === HORIZONTAL) {
      change(changes, (a0 = Math.max(a0, 0) + codes.run(colour)));
      change(changes, (a0 += codes.run(colour ^ 1)));
    } else {
      const a1 = (above[b1] ?? width) + mode - STRAIGHT_DOWN;
      if (a1 < Math.max(a0, 0)) throw codes.fault('runs backwards');
      change(changes, (a0 = a1));
    }
  }
  if (a0 > width) throw codes.fault('is too long');
  return changes;
}

function paint(changes: readonly number[], row: Uint8Array, width: number): void {
  row.fill(0);
  for (let n = 0; n < changes.length; n += 2) {
    const end = changes[n + 1] ?? width;
    for (let x = changes[n]; x < end;) {
      const bits = Math.min(8 - (x & 7), end - x);
      row[x >>> 3] |= ((0xff00 >> bits) & 255) >> (x & 7);
      x += bits;
    }
  }
}
