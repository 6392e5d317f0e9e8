import { numbersIn } from '../../extractor/values';
import { counted } from '../../io/table';
import type { Examined, Observation } from '../check';
import { textOf, textsOf } from '../part-values';
import type { Alignment } from './alignment';
import { FLAG, GAP, type Letters } from './letters';
import { lineBreaksOf, type LineBreak } from './plain-lines';
import { changed, overWords, SAME } from './stated';
import { excerpt } from './words';

/** The break before each letter that begins a line. */
type Breaks = ReadonlyMap<number, LineBreak>;

const PLAIN_TEXT = 'x-fmt/111';
const MOST_QUOTED = 10;

/** Where either file is plain text, the breaks between paragraphs and between rows must survive. */
export const sameBreaks = overWords((alignment, { source, target }): Observation[] => {
  const theirs = plainBreaks(target, alignment.target);
  const mine = plainBreaks(source, alignment.source) ?? (theirs && statedBreaks(alignment.source));
  const meant = [...(mine ?? [])].filter(([at, kind]) => at > 0 && kind !== 'wrap');
  if (meant.length === 0) return [];
  const found = meant.flatMap(([at, kind]) => {
    const place = breakFor(alignment, at);
    return place === undefined ? [] : [{ at, kind, place }];
  });
  // Among lines that are wrapped, a bare line end no longer shows where a paragraph begins.
  const places = new Set(found.map(({ place }) => place));
  const wrapped = [...(theirs ?? [])].some(([at, kind]) => kind === 'wrap' && !places.has(at));
  const lost = found.filter(
    ({ kind, place }) => place < 0 || (wrapped && kind !== 'row' && theirs?.get(place) === 'wrap'),
  );
  if (lost.length === 0) return [SAME];
  const quoted = lost.slice(0, MOST_QUOTED).map(({ at, kind }) => {
    const { gaps } = alignment.source;
    let end = at + 1;
    while (gaps[end] < GAP.paragraph) end++;
    const words = excerpt(alignment.source, { begin: at, end });
    return changed(`${kind === 'row' ? 'line' : 'paragraph'}: ${words} joined the one before`);
  });
  const more = lost.length - quoted.length;
  return more > 0
    ? [...quoted, changed(`paragraphs: ${counted(more, 'more break')} lost`)]
    : quoted;
});

/** The text of a plain text file, or of a message's plain body. Undefined for all else. */
export function plainTextOf({ format, objects: [first] }: Examined): string | undefined {
  const isPlain = format.puid === PLAIN_TEXT || textsOf(first, 'bodyType').includes('text/plain');
  return isPlain ? textOf(first) : undefined;
}

function plainBreaks(file: Examined, { gaps, text }: Letters): Breaks | undefined {
  const plain = plainTextOf(file);
  if (plain === undefined) return undefined;
  const kinds = lineBreaksOf(plain);
  const breaks = new Map<number, LineBreak>();
  for (let at = 0; at < text.length; at++) {
    if (gaps[at] >= GAP.paragraph) breaks.set(at, kinds[breaks.size]);
  }
  return breaks;
}

/** A document's paragraphs and table rows, each of which needs at least a line of its own. */
function statedBreaks({ stretches, flags, paged, bodyEnd }: Letters): Breaks {
  if (paged) return new Map();
  const paragraphs = stretches('paragraph').filter(({ begin }) => !(flags[begin] & FLAG.table));
  const rows = stretches('tableCell').filter(({ fact }) => numbersIn(fact)[1] === 1);
  const starts = [...paragraphs, ...rows].filter(
    ({ begin, end }) => begin < Math.min(end, bodyEnd),
  );
  return new Map(starts.map(({ begin }) => [begin, 'row']));
}

/**
 * Where the target breaks the line before a letter of the source, or -1. A bullet may stand between
 * the two. Undefined where the words themselves differ, which another check reports.
 */
function breakFor({ places, target }: Alignment, at: number): number | undefined {
  const [before, place] = [places[at - 1], places[at]];
  if (before < 0 || place <= before) return undefined;
  for (let each = place; each > before; each--) if (target.gaps[each] >= GAP.paragraph) return each;
  return -1;
}
