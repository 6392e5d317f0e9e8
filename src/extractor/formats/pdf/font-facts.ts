import { oncePer } from '../../../io/once-per';
import { sha256 } from '../../fields';
import type { SourceFile } from '../../source-file';
import { dictOf, type Dict } from './objects';
import { digestOf } from './streams';

/** What a font's dictionary states, and PDFium does not pass on or only guesses at. */
export interface FontFacts {
  /** Without the prefix of a subset. */
  readonly name: string;
  readonly bold: boolean;
  readonly italic: boolean;
  readonly vertical: boolean;
  /** By their codes, the letters of glyphs with names such as `f_i`. */
  readonly ligatures: ReadonlyMap<number, string>;
}

const ITALIC_FLAG = 64;
const BOLD_WEIGHT = 700;

function ligaturesOf(font: Dict): Map<number, string> {
  const ligatures = new Map<number, string>();
  let code = 0;
  for (const item of font.dict('Encoding').list('Differences')) {
    code = typeof item === 'number' ? item - 1 : code + 1;
    const letters = typeof item === 'string' && /^[a-z](_[a-z])+(?=\.|$)/i.exec(item);
    if (letters) ligatures.set(code, letters[0].replaceAll('_', ''));
  }
  return ligatures;
}

export const factsOf = oncePer((font: Dict): FontFacts => {
  const described = dictOf(font.list('DescendantFonts')[0] ?? font);
  const descriptor = described.dict('FontDescriptor');
  const name = (described.text('BaseFont') ?? '').replace(/^[A-Z]{6}\+/, '');
  return {
    name,
    bold: /bold|black|heavy/i.test(name) || descriptor.number('FontWeight') >= BOLD_WEIGHT,
    italic: /italic|oblique/i.test(name) || (descriptor.number('Flags') & ITALIC_FLAG) !== 0,
    vertical: font.text('Encoding')?.endsWith('V') ?? font.dict('Encoding').get('WMode') === 1,
    ligatures: ligaturesOf(font),
  };
});

const standIns = oncePer<Dict, Map<number, string>>(() => new Map());
const digests = new WeakMap<Dict, string>();

/** For a glyph without Unicode: two private-use characters, which no other glyph or font is given. */
export function standIn(font: Dict, code: number, file: SourceFile): string {
  let text = standIns(font).get(code);
  if (text) return text;
  if (!digests.has(font)) digests.set(font, digestOf(font, file));
  const digest = Buffer.from(sha256(Buffer.from(`${digests.get(font)} ${code}`)), 'hex');
  const [a, b] = [0, 2].map((at) => digest.readUInt16BE(at) % 0xfffe);
  text = String.fromCodePoint(0xf0000 + a, 0x100000 + b);
  standIns(font).set(code, text);
  return text;
}
