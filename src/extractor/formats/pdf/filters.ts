import { InputError } from '../../../errors';
import { decodeLzw } from '../tiff/lzw';
import type { Dict } from './objects';
import { fromHex } from './parser';

/** Is told how many bytes came before the end of the data. */
export type OnEnd = (taken: number) => void;

/** Damage is thrown as an InputError. A result of more than `most` bytes may be cut short. */
type Filter = (bytes: Buffer, most: number, parameters: Dict, onEnd: OnEnd) => Buffer;

/** The general filters of ISO 32000, 7.4, but for Flate. */
export const FILTERS: ReadonlyMap<string, Filter> = new Map<string, Filter>([
  ['ASCIIHexDecode', (bytes, _most, _parameters, onEnd) => asciiHex(textBefore('>', bytes, onEnd))],
  ['ASCII85Decode', (bytes, _most, _parameters, onEnd) => ascii85(textBefore('~', bytes, onEnd))],
  ['RunLengthDecode', (bytes, most, _parameters, onEnd) => runLength(bytes, most, onEnd)],
  ['LZWDecode', lzw],
]);

function textBefore(mark: string, bytes: Buffer, onEnd: OnEnd): string {
  const end = bytes.includes(mark) ? bytes.indexOf(mark) : bytes.length;
  onEnd(end);
  return bytes.toString('latin1', 0, end);
}

function asciiHex(text: string): Buffer {
  const decoded = fromHex(text);
  if (!decoded) throw new InputError('a character is no hexadecimal digit');
  return decoded;
}

function ascii85(text: string): Buffer {
  const digits = text.replace(/[\0\s]+/g, '').replaceAll('z', '!!!!!');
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

function runLength(bytes: Buffer, most: number, onEnd: OnEnd): Buffer {
  return untilItFits(bytes, most, (output) => {
    let [from, to] = [0, 0];
    while (from < bytes.length && bytes[from] !== 128 && to < output.length) {
      const code = bytes[from++];
      const [taken, given] = code < 128 ? [code + 1, code + 1] : [1, 257 - code];
      if (from + taken > bytes.length) throw new InputError('a run ends early');
      output.fill(bytes.subarray(from, (from += taken)), to, Math.min(to + given, output.length));
      to += given;
    }
    onEnd(from);
    return to;
  });
}

function lzw(bytes: Buffer, most: number, parameters: Dict, onEnd: OnEnd): Buffer {
  const earlyChange = parameters.number('EarlyChange', 1) !== 0;
  return untilItFits(bytes, most, (output) => decodeLzw(bytes, output, { earlyChange }, onEnd));
}

/** @param decode Fills the output as far as it can, and says how far that was. */
function untilItFits(bytes: Buffer, most: number, decode: (output: Buffer) => number): Buffer {
  for (let size = 4 * bytes.length + 1024; ; size *= 4) {
    const output = Buffer.alloc(Math.min(size, most + 1));
    const length = decode(output);
    if (length < output.length || length > most) return output.subarray(0, length);
  }
}
