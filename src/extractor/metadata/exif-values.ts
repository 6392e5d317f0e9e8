import { fractionText } from '../../metrics/rational';
import { sha256, type Fields, type Named, type Ratio } from '../fields';
import { numbersIn } from '../values';
import { isRational, isText, numbersOf, type Entry } from './ifd';
import { storedText } from './stored-text';

const MAX_NUMBERS = 64;
/** GeoTIFF's tie points, keys and their parameters are compared one by one. */
const MAP_LISTS = [33922, 34735, 34736];
const MAX_MAP_NUMBERS = 4096;
const MAX_TEXT_BYTES = 4096;
const [USER_COMMENT, XP_TITLE, XP_SUBJECT] = [37510, 40091, 40095];

/** XML cannot hold most control characters. */
function printable(text: string): boolean {
  return !/[^\t\n\r\x20-\ufffd]/.test(text);
}

function ratiosOf(entry: Entry): Ratio[] {
  const numbers = isRational(entry) ? numbersOf(entry) : [];
  return Array.from({ length: numbers.length / 2 }, (_, n) => ({
    numerator: numbers[2 * n],
    denominator: numbers[2 * n + 1],
  }));
}

function ratioText({ numerator, denominator }: Ratio): string {
  const [top, bottom] = [BigInt(numerator), BigInt(denominator)];
  return bottom === 0n ? `${top}/0` : fractionText(top, bottom);
}

/** Exif does not fix the byte order of a comment, so it is read in the one that gives more Latin. */
function wideText(bytes: Buffer): string | undefined {
  const [little, big] = [bytes, Buffer.from(bytes).swap16()].map((each) =>
    each.toString('utf16le'),
  );
  const latin = (text: string): number => text.replace(/[^ -\xff\ufeff]/g, '').length;
  if (latin(little) === latin(big)) return little === big ? little : undefined;
  return (latin(little) > latin(big) ? little : big).replace(/^\ufeff/, '');
}

/** UserComment names its character set in eight bytes, and Windows' fields are UTF-16. */
function encodedText({ tag }: Entry, bytes: Buffer): string | undefined {
  const even = bytes.length % 2 === 0;
  if (tag >= XP_TITLE && tag <= XP_SUBJECT) return even ? bytes.toString('utf16le') : undefined;
  if (tag !== USER_COMMENT) return undefined;
  const code = bytes.toString('latin1', 0, 8).replace(/[\0 ]+$/, '');
  if (code === 'UNICODE') return even ? wideText(bytes.subarray(8)) : undefined;
  return code === 'ASCII' || code === '' ? storedText(bytes.subarray(8)) : undefined;
}

/** A field's value as text that does not depend on byte order; a long one as its digest. */
export function tagValue(entry: Entry, bytes: Buffer): Omit<Named, 'name'> {
  const decoded = encodedText(entry, bytes)?.replaceAll('\0', ' ').trimEnd();
  if (decoded !== undefined && printable(decoded)) return { value: decoded };
  if (isText(entry) || entry.type === 7) {
    const text = bytes.length <= MAX_TEXT_BYTES ? storedText(bytes) : '\0';
    if (printable(text) && (isText(entry) || /^[ -~]{2,}$/.test(text))) return { value: text };
  }
  const most = MAP_LISTS.includes(entry.tag) ? MAX_MAP_NUMBERS : MAX_NUMBERS;
  if (entry.count > most || isText(entry)) return { value: `sha256:${sha256(bytes)}` };
  if (isRational(entry)) {
    const ratios = ratiosOf(entry);
    return { value: ratios.map(ratioText).join(' '), numbers: ratios.flatMap(numbersIn) };
  }
  // A double cannot hold every 64-bit integer.
  const numbers = numbersOf(entry);
  return entry.type >= 16 && !numbers.every(Number.isSafeInteger)
    ? { value: `0x${bytes.toString('hex')}` }
    : { value: numbers.join(' '), numbers };
}

/** Gives a field under its own property, or undefined if it is not of the form that TIFF asks. */
export type Naming = (entry: Entry) => Fields | undefined;

export function text(name: string): Naming {
  return (entry) => {
    if (!isText(entry) || !entry.bytes) return undefined;
    const texts = storedText(entry.bytes).split('\0');
    return texts.every(printable) ? { [name]: texts.filter((each) => each !== '') } : undefined;
  };
}

/** @param labels By value, from `first`. */
export function label(name: string, labels: readonly string[], first = 1): Naming {
  return (entry) => {
    const found = entry.count === 1 ? labels[numbersOf(entry)[0] - first] : undefined;
    return found === undefined || isRational(entry) ? undefined : { [name]: found };
  };
}

export function numbers(name: string): Naming {
  return (entry) =>
    isText(entry) || isRational(entry) || entry.count === 0
      ? undefined
      : { [name]: { list: numbersOf(entry) } };
}

/** One property for each of the field's values. */
export function ratios(...names: readonly string[]): Naming {
  return (entry) => {
    if (entry.count !== names.length || isText(entry)) return undefined;
    const values = isRational(entry) ? ratiosOf(entry) : numbersOf(entry);
    return Object.fromEntries(names.map((name, n) => [name, values[n]]));
  };
}

/** As ISO 8601, without a zone. */
export function time(name: string): Naming {
  return (entry) => {
    const stored = isText(entry) && entry.bytes ? storedText(entry.bytes) : '';
    const match = /^(?!0000)(\d{4}):(\d\d):(\d\d) (\d\d:\d\d:\d\d)$/.exec(stored);
    return match ? { [name]: `${match[1]}-${match[2]}-${match[3]}T${match[4]}` } : undefined;
  };
}
