import { followsDropCapital } from './drop-capitals';
import { FLAG, GAP, hyphenates, type Letters } from './letters';

export interface Texts {
  readonly source: Letters;
  readonly target: Letters;
}

/** Letters from `begin` up to `end`. */
export interface Extent {
  readonly begin: number;
  readonly end: number;
}

const NUMERAL = /^(\d+|[ivxlcdm]+|[IVXLCDM]+)/;
const TAB_LEADER = /^([._·])\1{4,}/;
const LIST_LABEL = /^([^\p{L}\p{N}]|o|(\d+\.)*\d+[.)]|([a-z]|[ivx]+)[.)])$/iu;
const ANY_BULLET = /^([^\p{L}\p{N}]|o|\p{Co}+)$/u;
/** A line may end after a dash or a slash, and anywhere in writing that has no spaces. */
const BREAKS_AFTER = /[-–—/\\\u0e00-\u0eff\u1780-\u17ff\u2e80-\u9fff\uff00-\uffef]/;
const UNSPACED = /[—\u0e00-\u0eff\u1780-\u17ff\u2e80-\u9fff\uff00-\uffef]/;
/** A word of this length, such as an address, may be cut where the line is full. */
const LONG_WORD = 24;

/**
 * Reads one line of the target as what comes next in a part of the source. Gives the place in the
 * source after it, or -1 when it differs by more than layout.
 *
 * @param map Gets the place in the target of each letter that is read.
 */
export function follow(texts: Texts, part: Extent, line: Extent, map?: Int32Array): number {
  const { source, target } = texts;
  let [i, j] = [part.begin, line.begin];
  let spacingIsFree = true;
  while (j < line.end) {
    if (i >= part.end) return -1;
    const special = (source.flags[i] | target.flags[j]) & ~FLAG.table;
    const same = source.text[i] === target.text[j];
    const step = special || !same ? layoutStep(texts, i, j, part.end, line.end) : undefined;
    if (step) {
      i += step[0];
      j += step[1];
      spacingIsFree = true;
      continue;
    }
    if (!same && hyphenates(source.text, source.gaps, i) && target.gaps[j] === GAP.none) {
      i++;
      spacingIsFree = true;
      continue;
    }
    if (!same && j === line.end - 1 && target.text[j] === '-') {
      const inWord = !source.gaps[i] && /^[\p{L}\p{M}]{2}$/u.test(source.text.slice(i - 1, i + 1));
      return inWord && !target.gaps[j] && target.gaps[line.end] >= GAP.wrap ? i : -1;
    }
    const folded = special & FLAG.capitals;
    if (!same && !(folded && source.text[i].toUpperCase() === target.text[j].toUpperCase())) {
      return -1;
    }
    if (!spacingIsFree && !source.gaps[i] !== !target.gaps[j] && !mayDiffer(texts, i, j)) return -1;
    spacingIsFree = false;
    if (map) map[i] = j;
    i++;
    j++;
  }
  if (source.gaps[i] || i === part.end || mayDiffer(texts, i, j)) return i;
  return source.flags[i] & FLAG.hidden ? i : -1;
}

/** Whether a gap that only one of the texts has is layout. */
function mayDiffer({ source, target }: Texts, i: number, j: number): boolean {
  if (atLabelEdge(source, i) || atLabelEdge(target, j)) return true;
  if (target.paged && followsDropCapital(source, i)) return true;
  // A page spaces the signs of an equation as it likes.
  const amid = ({ begin, end }: Extent): boolean => begin <= i && i <= end;
  if (target.paged && source.stretches('equation').some(amid)) return true;
  const [broken, at, whole, place] = source.gaps[i]
    ? [source, i, target, j]
    : [target, j, source, i];
  // On a page, a picture between two letters keeps them apart.
  if (broken.paged && whole.stretches('imageData').some(({ begin }) => begin === place))
    return true;
  if (broken.gaps[at] < GAP.wrap) return false;
  if (BREAKS_AFTER.test(broken.text[at - 1]) || UNSPACED.test(broken.text[at])) return true;
  if (!broken.paged) return false;
  let begin = place;
  while (!whole.gaps[begin] && place - begin < LONG_WORD) begin--;
  const word = whole.text.slice(begin, wordEnd(whole, place));
  if (broken === source) return word.length >= LONG_WORD && word.includes('/');
  return word.length >= LONG_WORD || (source.flags[i] & FLAG.table) !== 0;
}

function atLabelEdge({ flags }: Letters, at: number): boolean {
  return ((flags[at] ^ flags[at - 1]) & FLAG.label) !== 0;
}

function wordEnd({ gaps }: Letters, at: number): number {
  let end = at + 1;
  while (end < gaps.length && !gaps[end]) end++;
  return end;
}

function runLength({ flags }: Letters, flag: number, at: number, end: number): number {
  let stop = at;
  while (stop < end && flags[stop] & flag) stop++;
  return stop - at;
}

/** How many letters of each text to pass where they show the same thing in different ways. */
function layoutStep(
  { source, target }: Texts,
  i: number,
  j: number,
  partEnd: number,
  lineEnd: number,
): readonly [number, number] | undefined {
  const [a, b] = [source.flags[i], target.flags[j]];
  if (a & FLAG.hidden && !(source.flags[i - 1] & FLAG.hidden) && !(b & FLAG.hidden)) {
    const length = runLength(source, FLAG.hidden, i, partEnd);
    const start = source.text.slice(i, i + Math.min(length, lineEnd - j, 12));
    // The check of hidden text finds that these letters have no place.
    if (!target.text.startsWith(start, j)) return [length, 0];
  }
  if (a & FLAG.capitals && source.text[i] === 'ß') {
    const capital = /^(SS|ẞ)/.exec(target.text.slice(j, Math.min(j + 2, lineEnd)));
    if (capital) return [1, capital[0].length];
  }
  if (a & FLAG.pageNumber) {
    const shown = NUMERAL.exec(target.text.slice(j, Math.min(wordEnd(target, j), lineEnd)));
    if (shown) return [runLength(source, FLAG.pageNumber, i, partEnd), shown[0].length];
  }
  if (target.paged && !source.paged && source.gaps[i] && source.text[i] !== target.text[j]) {
    const leader = TAB_LEADER.exec(target.text.slice(j, lineEnd));
    if (leader) return [0, leader[0].length];
  }
  if (!source.gaps[i] || !target.gaps[j]) return undefined;
  const [mine, theirs] = [
    source.text.slice(i, wordEnd(source, i)),
    target.text.slice(j, wordEnd(target, j)),
  ];
  if (mine === theirs) return undefined;
  if (b & FLAG.item && (a & FLAG.label || LIST_LABEL.test(mine)) && !(a & FLAG.item)) {
    return [mine.length, 0];
  }
  if (a & FLAG.item && (b & FLAG.label || LIST_LABEL.test(theirs)) && !(b & FLAG.item)) {
    return [0, theirs.length];
  }
  // In Wingdings a bullet is stored as a letter.
  const sign = (flags: number, word: string): boolean =>
    !!(flags & FLAG.label) && /^\D$/.test(word);
  const symbols = /[\uf000-\uf0ff]/.test(mine + theirs);
  if (symbols && ((a & FLAG.bullet && sign(b, theirs)) || (b & FLAG.bullet && sign(a, mine))))
    return [1, 1];
  if (a & FLAG.bullet && ANY_BULLET.test(theirs)) return [mine.length, theirs.length];
  if (b & FLAG.bullet && /^[-*+o]$/.test(mine)) return [mine.length, theirs.length];
  return undefined;
}
