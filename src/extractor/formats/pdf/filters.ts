import { InputError } from '../../../errors';
import { decodeLzw } from '../tiff/lzw';
import type { Dict } from './objects';
import { fromHex } from './parser';

/** Damage is thrown as an InputError. A result of more than `most` bytes may be cut short. */
type Filter = (bytes: Buffer, most: number, parameters: Dict) => Buffer;

/** The general filters of ISO 32000, 7.4, but for Flate. */
export const FILTERS: ReadonlyMap<string, Filter> = new Map([
  ['ASCIIHexDecode', asciiHex],
  ['ASCII85Decode', ascii85],
  ['RunLengthDecode', runLength],
  ['LZWDecode', lzw],
]);

function textBefore(mark: string, bytes: Buffer): string {
  const end = bytes.indexOf(mark);
  return bytes.toString('latin1', 0, end < 0 ? undefined : end);
}

function asciiHex(bytes: Buffer): Buffer {
  const decoded = fromHex(textBefore('>', bytes));
  if (!decoded) throw new InputError('a character is no hexadecimal digit');
  return decoded;
}

function ascii85(bytes: Buffer): Buffer {
  const digits = textBefore('~', bytes)
    .replace(/[\0\s]+/g, '')
    .replaceAll('z', '!!!!!');
  if (/[^!-u]/.test(digits)) throw new InputError('a character is no digit of base 85');
  const decoded = Buffer.alloc(Math.ceil(digits.length / 5) * 4);
  for (let from = 0, to = 0; from < digits.length; from += 5, to += 4) {
    let value = 0;
    // A short last group is filled up with the highest digit.
    for (let n = 0; n < 5; n++) value = value * 85 + (digits.charCodeAt(from + n) || 117) - 33;
    if (value >= 2 ** 32) throw new InputError('a group is too large');
    decoded.writeUInt32BE(value, to);
  }
  return decoded.subarray(0, digits.length - Math.ceil(digits.length / 5));
}

function runLength(bytes: Buffer, most: number): Buffer {
  return untilItFits(bytes, most, (output) => {
    let to = 0;
    for (let from = 0; from < bytes.length && bytes[from] !== 128 && to < output.length;) {
      const code = bytes[from++];
      const [taken, given] = code < 128 ? [code + 1, code + 1] : [1, 257 - code];
      if (from + taken > bytes.length) throw new InputError('a run ends early');
      output.fill(bytes.subarray(from, (from += taken)), to, Math.min(to + given, output.length));
      to += given;
    }
    return to;
  });
}

function lzw(bytes: Buffer, most: number, parameters: Dict): Buffer {
  const earlyChange = parameters.number('EarlyChange', 1) !== 0;
  return untilItFits(bytes, most, (output) => decodeLzw(bytes, output, { earlyChange }));
}

/** @param decode Fills the output as far as it can, and says how far that was. */
function untilItFits(bytes: Buffer, most: number, decode: (output: Buffer) => number): Buffer {
  for (let size = 4 * bytes.length + 1024; ; size *= 4) {
    const output = Buffer.alloc(Math.min(size, most + 1));
    const length = decode(output);
    if (length < output.length || length > most) return output.subarray(0, length);
  }
}
