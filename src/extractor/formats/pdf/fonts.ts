import { sha256, type Fields } from '../../fields';
import type { SourceFile } from '../../source-file';
import { CODE_TABLES, standardWidths, textOfGlyph } from './encodings';
import { Dict, dictOf, EMPTY, listOf, textOf, utf16, type Item } from './objects';
import { operationsOf } from './operations';
import { digestOf, streamBytes } from './streams';

export interface Glyph {
  readonly text: string;
  /** In units of the font size. */
  readonly advance: number;
  readonly wordSpace: boolean;
  /** The font and code of a glyph whose text is only a stand-in. */
  readonly unmapped?: string;
}

export interface PdfFont {
  readonly fields: Fields;
  readonly vertical: boolean;
  glyphs(shown: Buffer): Glyph[];
}

interface CodeRange {
  readonly low: number;
  readonly high: number;
  readonly target: Item;
}

interface CMap {
  readonly spaces: [Buffer, Buffer][];
  readonly ranges: CodeRange[];
}

function codeOf(item: Item): number {
  return Buffer.isBuffer(item) ? item.reduce((code, byte) => code * 256 + byte, 0) : NaN;
}

function readCMap(stream: Dict, file: SourceFile): CMap {
  const map: CMap = { spaces: [], ranges: [] };
  if (!stream.stored) return map;
  for (const { operator, operands } of operationsOf(streamBytes(stream, file), file)) {
    if (!/^end(codespace|bf|cid)(range|char)$/.test(operator)) continue;
    const step = /(bf|cid)range/.test(operator) ? 3 : 2;
    for (let at = 0; at < operands.length; at += step) {
      const [low, target] = [operands[at], operands[at + step - 1]];
      if (operator !== 'endcodespacerange') {
        map.ranges.push({ low: codeOf(low), high: codeOf(operands[at + step - 2]), target });
      } else if (Buffer.isBuffer(low) && Buffer.isBuffer(target)) map.spaces.push([low, target]);
    }
  }
  return map;
}

function rangeOf(ranges: readonly CodeRange[], code: number): CodeRange | undefined {
  return ranges.findLast(({ low, high }) => low <= code && code <= high);
}

function mappedText({ ranges }: CMap, code: number): string | undefined {
  const range = rangeOf(ranges, code);
  if (!range) return undefined;
  const [target, offset] = Buffer.isBuffer(range.target)
    ? [range.target, code - range.low]
    : [listOf(range.target)[code - range.low], 0];
  if (!Buffer.isBuffer(target) || target.length === 0) return undefined;
  const text = utf16(target);
  return text.slice(0, -1) + String.fromCharCode(text.charCodeAt(text.length - 1) + offset);
}

function cidWidths(list: readonly Item[]): CodeRange[] {
  const ranges: CodeRange[] = [];
  for (let at = 0; at < list.length;) {
    const [low, next] = [Number(list[at++]), list[at++]];
    if (typeof next === 'number') ranges.push({ low, high: next, target: list[at++] });
    else ranges.push({ low, high: low + listOf(next).length - 1, target: next });
  }
  return ranges;
}

/** How a font's codes are told apart, and what they mean without a ToUnicode map. */
interface Coding {
  length(shown: Buffer, at: number): number;
  text(code: number, bytes: Buffer): string | undefined;
  advance(code: number, text: string | undefined): number;
}

function compositeCoding(font: Dict, descendant: Dict, file: SourceFile): Coding {
  const name = font.text('Encoding') ?? '';
  const unicode = /^Uni.*-(UCS2|UTF16)/.test(name);
  const { spaces, ranges } = readCMap(font.dict('Encoding'), file);
  if (!unicode && !name.startsWith('Identity') && spaces.length === 0) {
    throw file.fault(`a font of the PDF needs the character map ${name}, which is not embedded`);
  }
  const widths = cidWidths(descendant.list('W'));
  return {
    length(shown, at) {
      if (unicode && shown[at] >> 2 === 0x36) return 4;
      const space = spaces.find(([low, high]) =>
        low.every((byte, n) => byte <= shown[at + n] && shown[at + n] <= high[n]),
      );
      return space?.[0].length || 2;
    },
    text: (_, bytes) => (unicode ? utf16(bytes) : undefined),
    advance(code) {
      const mapped = rangeOf(ranges, code);
      const cid = mapped ? Number(mapped.target) + code - mapped.low : code;
      const range = unicode ? undefined : rangeOf(widths, cid);
      if (!range) return descendant.number('DW', 1000) / 1000;
      return Number(listOf(range.target)[cid - range.low] ?? range.target) / 1000;
    },
  };
}

function simpleCoding(font: Dict, name: string, file: SourceFile): Coding {
  const descriptor = font.dict('FontDescriptor');
  const names = new Map<number, string>();
  let base = font.text('Encoding') ?? font.dict('Encoding').text('BaseEncoding');
  if (base === undefined && descriptor.get('FontFile')) {
    const program = streamBytes(descriptor.dict('FontFile'), file).toString('latin1');
    if (/\/Encoding\s+StandardEncoding/.test(program)) base = 'StandardEncoding';
    for (const [, code, glyph] of program.matchAll(/dup (\d+) ?\/(\S+) put/g)) {
      names.set(Number(code), glyph);
    }
  } else if (base === undefined && font.get('Subtype') !== 'Type3') {
    if (CODE_TABLES.has(name)) base = name;
    else if (!(descriptor.number('Flags') & 4)) base = 'StandardEncoding';
  }
  let next = 0;
  for (const item of font.dict('Encoding').list('Differences')) {
    if (typeof item === 'number') next = item;
    else names.set(next++, textOf(item) ?? '');
  }
  const widths = font.numbers('Widths');
  const standard = widths.length === 0 ? standardWidths(name) : undefined;
  const [scale = 0.001] = font.numbers('FontMatrix');
  return {
    length: () => 1,
    text(code) {
      const glyph = names.get(code);
      if (glyph === undefined) return CODE_TABLES.get(base ?? '')?.get(code);
      // Bitmap fonts number their glyphs with the names that ZapfDingbats has.
      return /^a\d+$/.test(glyph) && name !== 'ZapfDingbats' ? undefined : textOfGlyph(glyph);
    },
    advance: (code, text) =>
      scale *
      (widths[code - font.number('FirstChar')] ??
        standard?.get(text) ??
        descriptor.number('MissingWidth')),
  };
}

/** Two private-use characters, which only the same glyph of the same font is given. */
function standIn(identity: string): string {
  const digest = Buffer.from(sha256(Buffer.from(identity)), 'hex');
  const [a, b] = [0, 2].map((at) => digest.readUInt16BE(at) % 0xfffe);
  return String.fromCodePoint(0xf0000 + a, 0x100000 + b);
}

export function readFont(font: Dict, file: SourceFile): PdfFont {
  const descendant = dictOf(font.list('DescendantFonts')[0]);
  const composite = descendant !== EMPTY;
  const described = composite ? descendant : font;
  const descriptor = described.dict('FontDescriptor');
  const name = (described.text('BaseFont') ?? '').replace(/^[A-Z]{6}\+/, '');
  const coding = composite
    ? compositeCoding(font, descendant, file)
    : simpleCoding(font, name, file);
  const toUnicode = readCMap(font.dict('ToUnicode'), file);
  const known = new Map<number, Glyph>();

  function glyphOf(bytes: Buffer): Glyph {
    const code = codeOf(bytes);
    let glyph = known.get(code);
    if (glyph) return glyph;
    const own = coding.text(code, bytes);
    const text = [mappedText(toUnicode, code), own].find(
      (each) => each && !/[\p{Cs}\ufffd-\uffff]|(?!\s)\p{Cc}/u.test(each),
    );
    glyph = {
      text: text ?? standIn(`${digestOf(font, file)} ${code}`),
      advance: coding.advance(code, own),
      wordSpace: code === 32 && bytes.length === 1,
      unmapped: text === undefined ? `${name} ${code}` : undefined,
    };
    known.set(code, glyph);
    return glyph;
  }

  const flags = descriptor.number('Flags');
  const bold = /bold|black|heavy/i.test(name) || descriptor.number('FontWeight') >= 700;
  return {
    fields: {
      fontName: name || undefined,
      bold: bold || undefined,
      italic: /italic|oblique/i.test(name) || (flags & 64) !== 0 || undefined,
    },
    vertical: font.text('Encoding')?.endsWith('-V') ?? font.dict('Encoding').get('WMode') === 1,
    glyphs(shown) {
      const glyphs: Glyph[] = [];
      for (let at = 0; at < shown.length;) {
        glyphs.push(glyphOf(shown.subarray(at, (at += coding.length(shown, at)))));
      }
      return glyphs;
    },
  };
}
