import { PDFString } from '@cantoo/pdf-lib';
import type { SourceFile } from '../../source-file';
import { checkDepth, Dict, textOf, type Item } from './objects';

export interface Operation {
  readonly operator: string;
  readonly operands: readonly Item[];
}

const BLANK = /[\0\t\n\f\r ]+|%[^\r\n]*/y;
const TOKEN = /<<|>>|[[\]({}]|<[\da-fA-F\0\t\n\f\r ]*>|\/?[^\0\t\n\f\r ()<>[\]{}/%]+|\//y;
const SHORT_KEYS = pairs(
  'BPC BitsPerComponent CS ColorSpace D Decode DP DecodeParms F Filter H Height IM ImageMask ' +
    'I Interpolate W Width L Length',
);
const SHORT_NAMES = pairs(
  'G DeviceGray RGB DeviceRGB CMYK DeviceCMYK I Indexed AHx ASCIIHexDecode A85 ASCII85Decode ' +
    'LZW LZWDecode Fl FlateDecode RL RunLengthDecode CCF CCITTFaxDecode DCT DCTDecode',
);

function pairs(words: string): Map<string, string> {
  return new Map([...words.matchAll(/(\w+) (\w+)/g)].map(([, short, long]) => [short, long]));
}

function toDict(items: readonly Item[], stored?: Uint8Array): Dict {
  const entries = new Map<string, Item>();
  for (let at = 0; at < items.length; at += 2) entries.set(textOf(items[at]) ?? '', items[at + 1]);
  return new Dict(
    [...entries.keys()],
    (key) => entries.get(key),
    stored && (() => Buffer.from(stored)),
  );
}

function writtenOut(item: Item, index: number): Item {
  if (Array.isArray(item)) return (item as Item[]).map((each) => writtenOut(each, 1));
  if (typeof item !== 'string') return item;
  return (index % 2 ? SHORT_NAMES : SHORT_KEYS).get(item) ?? item;
}

/**
 * The operations of a content stream or CMap. An inline image is the one operand of `EI`.
 * @param rawLength The bytes that an inline image has when it has no filter.
 */
export function* operationsOf(
  bytes: Buffer,
  file: SourceFile,
  rawLength: (image: Dict) => number = () => 0,
): Generator<Operation> {
  const source = bytes.toString('latin1');
  const outer: Item[][] = [];
  let items: Item[] = [];
  let at = 0;

  function fault(what: string): Error {
    return file.fault(`damaged PDF: ${what} at byte ${at} of a content stream`);
  }

  function match(pattern: RegExp): string | undefined {
    pattern.lastIndex = at;
    const found = pattern.exec(source)?.[0];
    at += found?.length ?? 0;
    return found;
  }

  function literal(): Buffer {
    const begin = at;
    for (let open = 1; open > 0; at++) {
      if (at >= source.length) throw fault('a string does not end');
      if (source[at] === '\\') at++;
      else if (source[at] === '(') open++;
      else if (source[at] === ')') open--;
    }
    const raw = source.slice(begin, at - 1);
    if (!raw.includes('\\')) return Buffer.from(raw, 'latin1');
    const joined = raw.replace(/\\(?:\r\n?|\n|([^]))/g, (all, kept?: string) => (kept ? all : ''));
    return Buffer.from(PDFString.of(joined).asBytes());
  }

  function inlineImage(): Dict {
    const entries = items.map(writtenOut);
    const header = toDict(entries);
    const begin = at + 1;
    const plain = header.list('Filter').length === 0;
    // Data may hold "EI" too, but is then unlikely to go on as text.
    const end = plain ? /[\0\s]*EI/y : /\s?EI(?=\s[\s!-~]{10}|\s[\s!-~]*$|$)/g;
    end.lastIndex = begin + (plain ? rawLength(header) : header.number('Length'));
    const found = end.exec(source);
    if (!found) throw fault('an inline image does not end');
    at = end.lastIndex;
    return toDict(entries, bytes.subarray(begin, plain ? found.index : at - 2));
  }

  while (at < source.length) {
    if (match(BLANK)) continue;
    const token = match(TOKEN);
    if (token === undefined) throw fault('a stray delimiter');
    if (token === '[' || token === '<<') {
      checkDepth(outer.push(items), file);
      items = [];
    } else if (token === ']' || token === '>>') {
      const above = outer.pop();
      if (!above) throw fault('a stray bracket');
      above.push(token === ']' ? items : toDict(items));
      items = above;
    } else if (token === '(') items.push(literal());
    else if (token[0] === '<') items.push(Buffer.from(`${token.replace(/\W/g, '')}0`, 'hex'));
    else if (token[0] === '/') items.push(unescapeName(token));
    else if (/^[+-]?(\d+\.?\d*|\.\d+)$/.test(token)) items.push(Number(token));
    else if (token === 'true' || token === 'false') items.push(token === 'true');
    else if (token === 'null') items.push(undefined);
    else if (outer.length === 0) {
      yield token === 'ID'
        ? { operator: 'EI', operands: [inlineImage()] }
        : { operator: token, operands: items };
      items = [];
    } else if (token !== 'def') throw fault('an array does not end');
  }
  if (outer.length > 0 || items.length > 0) throw fault('an operation does not end');
}

function unescapeName(token: string): string {
  return token
    .slice(1)
    .replace(/#([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
}
