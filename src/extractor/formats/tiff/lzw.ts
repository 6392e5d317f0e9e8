import { InputError } from '../../../errors';
import { BAND_BYTES } from '../../../io/flow';
import { Stored } from './stored';

const CLEAR = 256;
const END = 257;
const FIRST_FREE = 258;
const CODES = 4096;

/** More than all the strings of a full table take, each a byte longer than the last. */
const TABLE_BYTES = (CODES * CODES) / 2;

export interface LzwOptions {
  /** Whether codes widen one code early, as in TIFF 6 and by default in PDF. True when absent. */
  readonly earlyChange?: boolean;
  /** Whether codes are packed from the low bit, as in TIFF before version 6. */
  readonly lowBitFirst?: boolean;
}

/**
 * Decodes until the end code, the end of the input or a full output, and gives the bytes written.
 * Where the size is not known, a full output means that a larger one must be tried.
 */
export function decodeLzw(
  input: Uint8Array,
  output: Uint8Array,
  options?: LzwOptions,
  onEnd?: (taken: number) => void,
): number {
  const stored = Stored.of(input);
  const decoder = new LzwDecoder(stored, output, options);
  decoder.decodeTo(output.length);
  onEnd?.(input.length - stored.bytes.length);
  return decoder.at;
}

/** Decodes `size` bytes, or fewer if the data ends. A part is valid until the next is taken. */
export function* lzwParts(
  stored: Stored,
  size: number,
  options?: LzwOptions,
): Generator<Uint8Array, void> {
  const output = new Uint8Array(Math.min(size, TABLE_BYTES + BAND_BYTES) + CODES);
  const decoder = new LzwDecoder(stored, output, options);
  for (let left = size; left > 0 && !decoder.ended; decoder.keepOnlyTable()) {
    const start = decoder.at;
    decoder.decodeTo(start + Math.min(left, BAND_BYTES));
    yield output.subarray(start, decoder.at);
    left -= decoder.at - start;
  }
}

class LzwDecoder {
  /** Where the output has got to. */
  at = 0;
  ended = false;
  // Every string in the table already stands in the output, so an entry is only a place there.
  private readonly starts = new Uint32Array(CODES);
  private readonly lengths = new Uint16Array(CODES);
  private bit = 0;
  private width = 9;
  /** The entry that the code being read completes. None follows a clear code. */
  private open = END;

  constructor(
    private readonly stored: Stored,
    private readonly output: Uint8Array,
    private readonly options: LzwOptions = {},
  ) {}

  /** Goes on until the output reaches `stop`, or the stored bytes at hand are used up. */
  decodeTo(stop: number): void {
    const { output, starts, lengths } = this;
    const { bytes: input, more } = this.stored;
    const { earlyChange = true, lowBitFirst = false } = this.options;
    const from = new DataView(input.buffer, input.byteOffset, input.length);
    const to = new DataView(output.buffer, output.byteOffset, output.length);
    const [size, available] = [output.length, input.length];
    const early = earlyChange ? 1 : 0;
    let { at, bit, width, open } = this;
    let read = 0;
    while (at < stop) {
      let word: number;
      if (read + 4 <= available) word = from.getInt32(read, lowBitFirst);
      else if (more || (available - read) * 8 < bit + width) {
        this.ended = !more;
        break;
      } else word = lastWord(input, read).getInt32(0, lowBitFirst);
      const code = (lowBitFirst ? word >> bit : word >> (32 - bit - width)) & ((1 << width) - 1);
      bit += width;
      read += bit >> 3;
      bit &= 7;

      let length = 1;
      if (code < CLEAR) output[at] = code;
      else if (code >= FIRST_FREE) {
        if (code > open) throw new InputError(`the LZW code ${code} is not defined`);
        const start = starts[code];
        length = lengths[code];
        if (code < open && at + length + 4 <= size) {
          // Up to three bytes too many, which the next string overwrites.
          for (let n = 0; n < length; n += 4)
            to.setInt32(at + n, to.getInt32(start + n, true), true);
        } else {
          length = Math.min(length, size - at);
          for (let n = 0; n < length; n++) output[at + n] = output[start + n];
        }
      } else if (code === CLEAR) {
        width = 9;
        open = END;
        continue;
      } else {
        this.ended = true;
        break;
      }

      if (open < CODES && ++open < CODES) {
        starts[open] = at;
        lengths[open] = length + 1;
        if (open + early === 1 << width && width < 12) width++;
      }
      at += length;
    }
    Object.assign(this, { at, bit, width, open });
    this.stored.advance(read);
  }

  /** Moves the output that the table points to to the front, and drops the rest. */
  keepOnlyTable(): void {
    const { starts, lengths, open, at } = this;
    const first = open === END ? at : starts[FIRST_FREE];
    const end = open < CODES ? at : starts[CODES - 1] + lengths[CODES - 1];
    this.at = end - first;
    if (first === 0) return;
    this.output.copyWithin(0, first, end);
    for (let code = FIRST_FREE; code < CODES; code++) starts[code] -= first;
  }
}

function lastWord(input: Uint8Array, at: number): DataView {
  const word = new Uint8Array(4);
  word.set(input.subarray(at));
  return new DataView(word.buffer);
}
