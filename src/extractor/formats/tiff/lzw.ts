import { InputError } from '../../../errors';

const CLEAR = 256;
const END = 257;
const FIRST_FREE = 258;
const CODES = 4096;

// Every string in the table already stands in the output, so an entry is only a place there.
const starts = new Uint32Array(CODES);
const lengths = new Uint16Array(CODES);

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
  { earlyChange = true, lowBitFirst = false }: LzwOptions = {},
): number {
  const from = new DataView(input.buffer, input.byteOffset, input.length);
  const to = new DataView(output.buffer, output.byteOffset, output.length);
  const [size, available] = [output.length, input.length];
  const early = earlyChange ? 1 : 0;
  let read = 0;
  let bit = 0;
  let at = 0;
  let width = 9;
  // The entry that the code being read completes. None follows a clear code.
  let open = END;
  while (at < size) {
    let word: number;
    if (read + 4 <= available) word = from.getInt32(read, lowBitFirst);
    else if ((available - read) * 8 < bit + width) break;
    else word = lastWord(input, read).getInt32(0, lowBitFirst);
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
        for (let n = 0; n < length; n += 4) to.setInt32(at + n, to.getInt32(start + n, true), true);
      } else {
        length = Math.min(length, size - at);
        for (let n = 0; n < length; n++) output[at + n] = output[start + n];
      }
    } else if (code === CLEAR) {
      width = 9;
      open = END;
      continue;
    } else break;

    if (open < CODES && ++open < CODES) {
      starts[open] = at;
      lengths[open] = length + 1;
      if (open + early === 1 << width && width < 12) width++;
    }
    at += length;
  }
  return at;
}

function lastWord(input: Uint8Array, at: number): DataView {
  const word = new Uint8Array(4);
  word.set(input.subarray(at));
  return new DataView(word.buffer);
}
