import { quoted } from '../../errors';
import type { Fault } from './fault';

/** How bytes become a value. */
export interface Interpretation {
  readonly name: string;
  readonly text: boolean;
  /** The bytes of one number or character. */
  readonly unit: number;
  readonly signed: boolean;
  readonly rational: boolean;
}

export const BYTES: Interpretation = {
  name: 'uint8',
  text: false,
  unit: 1,
  signed: false,
  rational: false,
};

export function interpretationOf(name: string, fault: Fault): Interpretation {
  const text = /^(ascii|latin1|utf-8)$/i.test(name);
  const rational = name === 'uint32Rational';
  const [, sign, bits] = /^([us]?)int(8|16|24|32|64)$/.exec(name) ?? [];
  if (!text && !rational && !bits)
    throw fault(`the interpretation ${quoted(name)} is not supported`);
  const unit = bits ? Number(bits) / 8 : rational ? 8 : 1;
  return { name, text, unit, signed: Boolean(bits) && sign !== 'u', rational };
}

const TOKENS = new Map(
  Object.entries({
    LF: '\n',
    CR: '\r',
    TAB: '\t',
    SP: ' ',
    FF: '\f',
    LT: '<',
    GT: '>',
    NULL: '\0',
  }),
);

/** The characters that a value written as tokens, such as `CR LF`, stands for. */
export function withTokens(value: string): string {
  const characters = value
    .trim()
    .split(/\s+/)
    .map((word) => TOKENS.get(word));
  return characters.includes(undefined) ? value.replaceAll('NULL', '\0') : characters.join('');
}

/** Numbers in decimal with spaces between them. Bytes left over make a shorter number. */
export function numbersText(bytes: Buffer, how: Interpretation, bigEndian: boolean): string {
  const unit = how.rational ? 4 : how.unit;
  const numbers: (number | bigint)[] = [];
  for (let at = 0; at < bytes.length; at += unit) {
    const size = Math.min(unit, bytes.length - at);
    if (size > 6) {
      const digits = Buffer.from(bytes.subarray(at, at + size));
      const number = BigInt(`0x${(bigEndian ? digits : digits.reverse()).toString('hex')}`);
      numbers.push(how.signed ? BigInt.asIntN(size * 8, number) : number);
    } else if (how.signed) {
      numbers.push(bigEndian ? bytes.readIntBE(at, size) : bytes.readIntLE(at, size));
    } else {
      numbers.push(bigEndian ? bytes.readUIntBE(at, size) : bytes.readUIntLE(at, size));
    }
  }
  if (!how.rational) return numbers.join(' ');
  return numbers
    .flatMap((top, at) => (at % 2 ? [] : [fractionText(Number(top), Number(numbers[at + 1] ?? 1))]))
    .join(' ');
}

function fractionText(top: number, bottom: number): string {
  if (bottom === 0) return `${top}/0`;
  let [divisor, rest] = [top, bottom];
  while (rest > 0) [divisor, rest] = [rest, divisor % rest];
  return divisor === bottom ? `${top / divisor}` : `${top / divisor}/${bottom / divisor}`;
}

/** The count that a value stands for: of `512 0`, the first number. */
export function countOf(value: string | undefined, fault: Fault): number {
  const [, digits] = /^\s*(\d{1,15})(\s|$)/.exec(value ?? '') ?? [];
  if (digits === undefined) throw fault(`${quoted(value ?? '')} is not a whole number from 0`);
  return Number(digits);
}
