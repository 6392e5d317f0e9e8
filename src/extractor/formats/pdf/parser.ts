/**
 * PDF's syntax. A file's objects and its cross-reference table are written alike: some values, then
 * a keyword such as `obj`, `n` or `stream`. One parser reads both.
 */
import type { Bytes } from '../../../io/bytes';
import type { SourceFile } from '../../source-file';
import { checkDepth, Reference, type Written } from './objects';

export interface Statement {
  /** Empty at the end of the bytes. */
  readonly keyword: string;
  readonly values: readonly Written[];
}

const [REGULAR, BLANK, DELIMITER] = [0, 1, 2];
const CLASSES = new Uint8Array(256);
for (const byte of Buffer.from('\0\t\n\f\r ')) CLASSES[byte] = BLANK;
for (const byte of Buffer.from('()<>[]{}/%')) CLASSES[byte] = DELIMITER;

const PERCENT = 0x25;
const LINE_ENDS = [0x0a, 0x0d];

const CONSTANTS = new Map([
  ['true', true],
  ['false', false],
  ['null', undefined],
]);
const ESCAPES = new Map(Object.entries({ n: '\n', r: '\r', t: '\t', b: '\b', f: '\f' }));
const FIRST_WINDOW_BYTES = 1024;
/** A parser that stops this near the end of its window may have seen only part of a word. */
const MARGIN_BYTES = 16;

export class Parser {
  at = 0;
  /** Is given each run of comments that is passed over. */
  onComments?: (comments: Buffer) => void;

  /** @param placeOf Words an offset for an error. */
  constructor(
    readonly bytes: Buffer,
    private readonly file: SourceFile,
    private readonly placeOf: (at: number) => string,
  ) {}

  fault(what: string): Error {
    return this.file.fault(`damaged PDF: ${what} at ${this.placeOf(this.at)}`);
  }

  next(): Statement {
    const values: Written[] = [];
    const keyword = this.readInto(values, 0);
    if (keyword === ']' || keyword === '>>') throw this.fault('a stray bracket');
    return { keyword, values };
  }

  /** Reads one value, and stays put if there is none. Of a reference it reads only the number. */
  value(): Written {
    const [values, begin]: [Written[], number] = [[], this.at];
    if (this.readInto(values, 0, 1) !== '') this.at = begin;
    return values[0];
  }

  /** Where a stream's data begins, if the next keyword is `stream`. */
  streamStart(): number | undefined {
    const { bytes } = this;
    while (CLASSES[bytes[this.at]] === BLANK || bytes[this.at] === PERCENT) {
      if (bytes[this.at++] === PERCENT) this.skipComments();
    }
    return this.word() === 'stream' ? this.nextLine() : undefined;
  }

  /** Where the next line begins, if this one ends here. */
  nextLine(): number {
    const after = this.bytes.toString('latin1', this.at, this.at + 8);
    return this.at + (/^ *(\r\n?|\n)/.exec(after)?.[0].length ?? 0);
  }

  /** Reads values as far as a keyword or a closing bracket, and gives that. */
  private readInto(values: Written[], depth: number, most = Infinity): string {
    const { bytes } = this;
    while (this.at < bytes.length && values.length < most) {
      const byte = bytes[this.at];
      if (CLASSES[byte] === BLANK) this.at++;
      else if (CLASSES[byte] === REGULAR) {
        const number = this.number();
        if (number !== undefined) {
          values.push(number);
          continue;
        }
        const word = this.word();
        if (word === 'R') values.push(this.reference(values.splice(-2)));
        else if (CONSTANTS.has(word)) values.push(CONSTANTS.get(word));
        else return word;
      } else {
        const mark = String.fromCharCode(bytes[this.at++]);
        const doubled = (mark === '<' || mark === '>') && bytes[this.at] === byte;
        if (doubled) this.at++;
        if (doubled && mark === '>') return '>>';
        if (mark === ']') return mark;
        if (mark === '%') this.skipComments();
        else values.push(doubled ? this.dictionary(depth) : this.valueAfter(mark, depth));
      }
    }
    return '';
  }

  private valueAfter(mark: string, depth: number): Written {
    if (mark === '/') return unescapeName(this.word());
    if (mark === '(') return this.literalString();
    if (mark === '<') return this.hexString();
    if (mark === '[') return this.valuesUpTo(']', depth);
    throw this.fault('a stray delimiter');
  }

  private valuesUpTo(bracket: string, depth: number): Written[] {
    checkDepth(depth, this.file);
    const values: Written[] = [];
    if (this.readInto(values, depth + 1) === bracket) return values;
    throw this.fault(`${bracket === ']' ? 'an array' : 'a dictionary'} does not end`);
  }

  private dictionary(depth: number): Written {
    const entries = entriesOf(this.valuesUpTo('>>', depth));
    if (!entries) throw this.fault('a dictionary has a value without a name');
    return entries;
  }

  private reference([number, generation]: readonly Written[]): Reference {
    if (typeof number === 'number' && typeof generation === 'number') return new Reference(number);
    throw this.fault('a reference has no number');
  }

  /** Undefined if a word stands here. As in viewers, a second sign or point is passed over. */
  private number(): number | undefined {
    const { bytes } = this;
    let [at, value, scale] = [this.at, 0, 0];
    for (; CLASSES[bytes[at]] === REGULAR; at++) {
      const byte = bytes[at];
      if (byte >= 0x30 && byte <= 0x39) {
        value = value * 10 + byte - 0x30;
        scale *= 10;
      } else if (byte === 0x2e) scale ||= 1;
      else if (byte !== 0x2b && byte !== 0x2d) return undefined;
    }
    const sign = bytes[this.at] === 0x2d ? -1 : 1;
    this.at = at;
    return (sign * value) / (scale || 1);
  }

  private word(): string {
    const { bytes } = this;
    let word = '';
    while (CLASSES[bytes[this.at]] === REGULAR) word += String.fromCharCode(bytes[this.at++]);
    return word;
  }

  /** From behind a percent sign, passes over all the comments that follow one another. */
  private skipComments(): void {
    const { bytes } = this;
    const begin = this.at - 1;
    let end;
    do {
      while (this.at < bytes.length && !LINE_ENDS.includes(bytes[this.at])) this.at++;
      end = this.at;
      while (CLASSES[bytes[this.at]] === BLANK) this.at++;
    } while (bytes[this.at] === PERCENT);
    this.onComments?.(bytes.subarray(begin, end));
  }

  private hexString(): Buffer {
    const [begin, end] = [this.at, this.bytes.indexOf(0x3e, this.at)];
    this.at = end < 0 ? this.bytes.length : end + 1;
    const bytes = end < 0 ? undefined : fromHex(this.bytes.toString('latin1', begin, end));
    if (!bytes) throw this.fault('a string does not end');
    return bytes;
  }

  private literalString(): Buffer {
    const { bytes, at: begin } = this;
    let escaped = false;
    for (let open = 1; open > 0; this.at++) {
      if (this.at >= bytes.length) throw this.fault('a string does not end');
      const byte = bytes[this.at];
      if (byte === 0x28) open++;
      else if (byte === 0x29) open--;
      else if (byte === 0x5c) {
        escaped = true;
        this.at++;
      }
    }
    const text = bytes.toString('latin1', begin, this.at - 1);
    return Buffer.from(escaped ? unescapeString(text) : text, 'latin1');
  }
}

/** Names and values by turns, as a dictionary. Undefined if they are not that. */
export function entriesOf(values: readonly Written[]): Map<string, Written> | undefined {
  const entries = new Map<string, Written>();
  for (let at = 0; at < values.length; at += 2) {
    const key = values[at];
    if (typeof key !== 'string') return undefined;
    if (values[at + 1] !== undefined) entries.set(key, values[at + 1]);
  }
  return entries;
}

/** Undefined if anything but digits and white space is there. A last digit alone is a high one. */
export function fromHex(text: string): Buffer | undefined {
  const digits = text.replace(/[\0\s]+/g, '');
  return /[^\da-f]/i.test(digits) ? undefined : Buffer.from(`${digits}0`, 'hex');
}

function unescapeName(name: string): string {
  if (!name.includes('#')) return name;
  return name.replace(/#([\da-f]{2})/gi, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
}

function unescapeString(text: string): string {
  return text.replace(/\\(?:\r\n?|\n|([0-7]{1,3})|([^]))/g, (_, octal?: string, other = '') =>
    octal
      ? String.fromCharCode(parseInt(octal, 8) & 0xff)
      : (ESCAPES.get(other as string) ?? (other as string)),
  );
}

/** Parses something of unknown length, through a window that grows until all of it fits. */
export function parseAt<Result>(
  bytes: Bytes,
  offset: number,
  file: SourceFile,
  read: (parser: Parser) => Result,
): Result {
  if (!(Number.isInteger(offset) && offset >= 0 && offset < bytes.size)) {
    throw file.fault(`damaged PDF: it points to byte ${offset}, and has ${bytes.size}`);
  }
  for (let length = FIRST_WINDOW_BYTES; ; length *= 4) {
    const parser = new Parser(bytes.read(offset, length), file, (at) => `byte ${offset + at}`);
    const fits = (): boolean => parser.bytes.length < length || parser.at < length - MARGIN_BYTES;
    try {
      const result = read(parser);
      if (fits()) return result;
    } catch (error) {
      if (fits()) throw error;
    }
    file.checkWorkingMemory(length);
  }
}
