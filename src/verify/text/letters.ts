import { valuesOf, type Value } from '../../extractor/fields';
import type { Part } from '../../extractor/reader';
import { spelling } from '../../extractor/values';
import { isPaged, spansOf, textOf } from '../part-values';

/** What parts a letter from the one before. `wrap` and `page` are layout. */
export const GAP = { none: 0, space: 1, paragraph: 2, wrap: 3, page: 4 } as const;

export const FLAG = {
  label: 1,
  bullet: 2,
  pageNumber: 4,
  /** The first letter of a list item whose label the format leaves to the viewer. */
  item: 8,
  hidden: 16,
  capitals: 32,
  table: 64,
} as const;

/** A value over the letters from `begin` up to `end`. */
export interface Stretch {
  readonly begin: number;
  readonly end: number;
  readonly value: string;
}

/** A stretch that a field lies over. Its `value` is the spelling of its `fact`. */
export interface Marking extends Stretch {
  readonly fact: Value;
}

/** A text without its white space, which is what layout changes. */
export interface Letters {
  readonly text: string;
  /** One more than there are letters: the text ends as a paragraph does. */
  readonly gaps: Uint8Array;
  readonly flags: Uint8Array;
  readonly paged: boolean;
  /** For each place in the part's own text, the letter that stands there or comes next. */
  readonly letterAt: (at: number) => number;
  /** The text outside the main flow, by role, in order. */
  readonly sides: readonly Stretch[];
  readonly bodyEnd: number;
  readonly stretches: (property: string) => readonly Marking[];
}

const UNSEEN = /[\xad\u200b\u2060\ufeff]/;
const LIGATURE = /[\ufb00-\ufb06]/;
/** So many characters, each of up to three letters, have fewer than 256. */
const BLOCK = 64;
const BULLET = /^[•◦▪▫■□●○‣⁃∙·➢➔✓❖\uf000-\uf0ff]$/;

const known = new WeakMap<Part, Letters>();

/** @param squeezed Gives the part's text without its white space, if its letters are not known yet. */
export function lettersOf(object: Part, squeezed = () => squeeze(textOf(object))): Letters {
  const letters = known.get(object) ?? read(object, squeezed());
  known.set(object, letters);
  return letters;
}

/** The letters with their spaces. Hyphenation is undone. */
export function wordsIn({ text, gaps }: Letters, begin: number, end: number): string {
  const words: string[] = [];
  let [word, from] = ['', begin];
  for (let at = begin + 1; at < end; at++) {
    if (!gaps[at]) continue;
    const joined = hyphenates(text, gaps, at - 1);
    word += text.slice(from, joined ? at - 1 : at);
    from = at;
    if (joined) continue;
    words.push(word);
    word = '';
  }
  words.push(word + text.slice(from, end));
  return words.join(' ');
}

/** Whether this is a hyphen between letters at the end of a line. */
export function hyphenates(text: string, gaps: Uint8Array, at: number): boolean {
  if (text[at] !== '-' || gaps[at] !== GAP.none || gaps[at + 1] < GAP.wrap) return false;
  return /[\p{L}\p{M}]/u.test(text[at - 1] ?? '') && /\p{L}/u.test(text[at + 1] ?? '');
}

/** What is left of a character that is not white space. */
function lettersFor(sign: string): string {
  if (UNSEEN.test(sign)) return '';
  return LIGATURE.test(sign) ? sign.normalize('NFKC') : sign.replace(/[\u2010\u2011]/, '-');
}

/** Takes the white space out of a text. `placeOf` leads from the text to its letters. */
export function squeeze(whole: string): Squeezed {
  // A place is kept as a byte's distance from that of its block, which is a quarter of the memory.
  const blocks = new Int32Array(Math.floor(whole.length / BLOCK) + 1);
  const distances = new Uint8Array(whole.length + 1);
  const gaps = new Uint8Array(whole.length * (LIGATURE.test(whole) ? 3 : 1) + 1);
  const pieces: string[] = [];
  let [codes, length]: [number[], number] = [[], 0];
  for (let at = 0; at <= whole.length; at++) {
    const block = Math.floor(at / BLOCK);
    if (at % BLOCK === 0) blocks[block] = length;
    distances[at] = length - blocks[block];
    if (codes.length >= 4096 || at === whole.length) {
      pieces.push(String.fromCharCode(...codes));
      codes = [];
    }
    if (at === whole.length) break;
    const code = whole.charCodeAt(at);
    if (code > 32 && code < 127) {
      codes.push(code);
      length++;
    } else if (code === 32 || /\p{White_Space}/u.test(whole[at])) {
      const gap = whole[at] === '\f' ? GAP.page : whole[at] === '\n' ? GAP.wrap : GAP.space;
      gaps[length] = Math.max(gaps[length], gap);
    } else {
      const letters = lettersFor(whole[at]);
      for (const letter of letters) codes.push(letter.charCodeAt(0));
      length += letters.length;
    }
  }
  return {
    text: pieces.join(''),
    gaps: gaps.subarray(0, length + 1),
    placeOf: (at) => blocks[Math.floor(at / BLOCK)] + distances[at],
  };
}

export interface Squeezed {
  readonly text: string;
  readonly gaps: Uint8Array;
  readonly placeOf: (at: number) => number;
}

function read(object: Part, squeezed: Squeezed): Letters {
  const { text, placeOf } = squeezed;
  const gaps = squeezed.gaps.slice();
  const { length } = text;
  const stretches = stretchesOf(object, placeOf);
  const paged = isPaged(object);
  const sides = stretches('textRole').filter(
    ({ value, begin, end }) => value !== 'label' && value !== 'pageNumber' && begin < end,
  );
  const widen = (at: number, gap: number): void => {
    if (gaps[at] !== GAP.none) gaps[at] = Math.max(gaps[at], gap);
  };
  for (const { begin, end } of [...(paged ? [] : stretches('paragraph')), ...sides]) {
    widen(begin, GAP.paragraph);
    widen(end, GAP.paragraph);
  }
  for (const { begin } of stretches('listItemLevel')) widen(begin, GAP.paragraph);
  for (const { begin } of stretches('lineBreak')) widen(begin, paged ? GAP.wrap : GAP.paragraph);
  for (const { begin } of stretches('pageBreak')) widen(begin, GAP.page);
  gaps[0] = gaps[length] = GAP.paragraph;
  const flags = flagsOf(text, gaps, stretches);
  const bodyEnd = sides.at(0)?.begin ?? length;
  return { text, gaps, flags, paged, letterAt: placeOf, sides, bodyEnd, stretches };
}

function flagsOf(text: string, gaps: Uint8Array, stretches: Letters['stretches']): Uint8Array {
  const flags = new Uint8Array(text.length + 1);
  const set = (flag: number, begin: number, end: number): void => {
    for (let at = begin; at < end; at++) flags[at] |= flag;
  };
  for (const { begin, end, value } of stretches('textRole')) {
    if (value === 'pageNumber') set(FLAG.pageNumber, begin, end);
    if (value !== 'label') continue;
    const bullet = gaps[begin] && gaps[end] && /^([^\p{L}\p{N}]|o)$/u.test(text.slice(begin, end));
    set(bullet ? FLAG.bullet | FLAG.label : FLAG.label, begin, end);
  }
  for (let at = 0; at < text.length; at++) {
    if (gaps[at] >= GAP.paragraph && gaps[at + 1] && BULLET.test(text[at])) {
      flags[at] |= FLAG.bullet;
    }
  }
  for (const { begin, end } of stretches('listItemLevel')) {
    set(FLAG.item, begin, Math.min(begin + 1, end));
  }
  for (const [name, flag] of [
    ['hidden', FLAG.hidden],
    ['caps', FLAG.capitals],
    ['smallCaps', FLAG.capitals],
    ['tableNumberOfRows', FLAG.table],
  ] as const) {
    for (const { begin, end, fact } of stretches(name)) {
      if (fact !== false) set(flag, begin, end);
    }
  }
  return flags;
}

function stretchesOf(object: Part, placeOf: (at: number) => number): Letters['stretches'] {
  const found = new Map<string, Marking[]>();
  function gather(property: string): Marking[] {
    const byValue = new Map<string, Marking[]>();
    for (const { begin, end, fields } of spansOf(object)) {
      for (const fact of valuesOf(fields[property])) {
        const value = spelling(fact);
        const markings = byValue.get(value) ?? [];
        markings.push({ begin: placeOf(begin), end: placeOf(end), value, fact });
        byValue.set(value, markings);
      }
    }
    return [...byValue.values()]
      .flat()
      .sort((a, b) => a.begin - b.begin || (property === 'tableCell' ? b.end - a.end : 0));
  }
  return (property) => {
    const stretches = found.get(property) ?? gather(property);
    found.set(property, stretches);
    return stretches;
  };
}
