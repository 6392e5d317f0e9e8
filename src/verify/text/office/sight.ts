import { numbersIn } from '../../../extractor/values';
import type { Examined, Observation } from '../../check';
import { digestsOf } from '../../part-values';
import type { Alignment } from '../alignment';
import { FLAG, GAP, type Letters, type Marking } from '../letters';
import { changed, markingsAt, overWords, SAME, unknown } from '../stated';
import { excerpt } from '../words';
import { distance, faultyPassages, groundAt, isOffice, numbersAt } from './passages';

const USUAL_SIZE = 10;
const MINUTE = 4;
/** Of 255. Letters that differ no more from their ground in any channel cannot be made out. */
const FAINT = 40;
const SYMBOL_FONT =
  /^(symbol( ?mt)?$|standard symbols|(wing|web)dings|.*dingbats|d050000l|marlett|mt extra|monotype sorts|bookshelf symbol|ms outlook|ms reference specialty)/i;
const SHAPE =
  /^(drawing|custom-shape|rect|ellipse|circle|line|path|polygon|polyline|regular-polygon|connector|caption|g)$/;

/** Why a letter cannot be read, if it cannot. */
function obstructionAt(letters: Letters): (at: number) => string | undefined {
  const stated = markingsAt(letters, 'textObstruction');
  const [size, ink, highlight] = ['fontSize', 'fontColour', 'highlightColour'].map((property) =>
    numbersAt(letters, property),
  );
  const ground = groundAt(
    letters,
    'highlightColour',
    'paragraphShading',
    'cellShading',
    'groundColour',
  );
  return (at) => {
    if ((size(at)?.[0] ?? USUAL_SIZE) < MINUTE) return 'minute';
    // Text of no stated colour turns white on dark shading, but not under a highlight.
    const colour = ink(at) ?? (highlight(at) && [0, 0, 0]);
    if (colour && distance(colour, ground(at)) <= FAINT) return 'the colour of its ground';
    return stated[at]?.value;
  };
}

function obstructed(alignment: Alignment): Observation[] {
  const { source, target } = alignment;
  const [mine, theirs] = [source, target].map(obstructionAt);
  return faultyPassages(alignment, 'legibility', (at, place) => {
    const cause = source.flags[at] & FLAG.hidden ? undefined : theirs(place);
    return cause && cause !== mine(at) ? `is now ${cause}` : undefined;
  });
}

/** A symbol font draws other signs for the letters of Latin-1 and for its own private ones. */
function otherSigns(alignment: Alignment): Observation[] {
  const { source, target } = alignment;
  const [mine, theirs] = [source, target].map((letters) => markingsAt(letters, 'fontName'));
  const symbols = (font?: Marking): string =>
    font && SYMBOL_FONT.test(font.value)
      ? font.value.toLowerCase().replace(/ ?mt$|-regular$/, '')
      : '';
  return faultyPassages(alignment, 'legibility', (at, place) => {
    const [was, is] = [mine[at], theirs[place]];
    if (was?.value === is?.value || symbols(was) === symbols(is)) return undefined;
    const own = /[\uf000-\uf0ff]/.test(source.text[at]);
    // OpenSymbol stands in for the symbol fonts, and a program draws a bullet as it likes.
    if (own ? is?.value === 'OpenSymbol' : source.text[at] > '\xff') return undefined;
    if (source.flags[at] & (FLAG.bullet | FLAG.hidden)) return undefined;
    return `shows other signs, since ${was?.value ?? 'its font'} became ${is?.value ?? 'a text font'}`;
  });
}

/** The height that a cell's words need, if a letter is `em` of its size wide and a line `lead` high. */
function heightNeeded(
  { gaps }: Letters,
  { begin, end }: Marking,
  sizeAt: (at: number) => number,
  width: number,
  [em, lead]: readonly [number, number],
): number {
  let [height, length, largest] = [0, 0, 0];
  for (let at = begin; at < end; at++) {
    length += sizeAt(at) * em * (gaps[at] === GAP.space ? 1.5 : 1);
    largest = Math.max(largest, sizeAt(at));
    if (at + 1 < end && gaps[at + 1] < GAP.paragraph) continue;
    height += Math.max(1, Math.ceil(length / width)) * largest * lead;
    [length, largest] = [0, 0];
  }
  return height;
}

/**
 * A row that is fixed lower or narrower than in the source may hide words. Without fonts their
 * room is known only between bounds: it is surely too small, surely enough, or in doubt.
 */
function clippedRows({ source, target, places }: Alignment): Observation[] {
  const cells = target.stretches('fixedRowHeight').filter(({ begin, end }) => begin < end);
  if (cells.length === 0) return [];
  const origins = new Int32Array(target.text.length).fill(-1);
  places.forEach((place, at) => place >= 0 && (origins[place] = at));
  const [wasHigh, wasWide] = ['fixedRowHeight', 'tableCellWidth'].map((each) =>
    numbersAt(source, each),
  );
  const [wide, size, rows] = ['tableCellWidth', 'fontSize', 'mergedCellsVertical'].map((each) =>
    numbersAt(target, each),
  );
  const sizeAt = (at: number): number => size(at)?.[0] ?? USUAL_SIZE;
  return cells.flatMap((cell) => {
    const [height] = numbersIn(cell.fact);
    const [origin, width] = [origins[cell.begin], wide(cell.begin)?.[0]];
    const narrower = (width ?? Infinity) < (wasWide(origin)?.[0] ?? 0) * 0.9;
    if (height >= (wasHigh(origin)?.[0] ?? Infinity) - 0.5 && !narrower) return [];
    const subject = `legibility: a row fixed at ${height} points`;
    const room = height * (rows(cell.begin)?.[0] ?? 1);
    if (heightNeeded(target, cell, sizeAt, width ?? Infinity, [0.35, 0.8]) > room) {
      return changed(`${subject} hides part of ${excerpt(target, cell)}`);
    }
    const inner = Math.max((width ?? 0) - 12, 1);
    return heightNeeded(target, cell, sizeAt, inner, [0.65, 1.2]) > height
      ? unknown(`${subject} may hide part of ${excerpt(target, cell)}`)
      : [];
  });
}

function shapesIn({ objects }: Examined): number {
  return digestsOf(objects[0], 'otherData').filter(({ name }) => SHAPE.test(name)).length;
}

/** Each word that could be read in the source must be legible in a DOCX or ODT. */
export const wordsInSight = overWords((alignment, pair) => {
  const { source } = alignment;
  if (!isOffice(pair.target) || source.text === '') return [];
  const faults = [...obstructed(alignment), ...otherSigns(alignment), ...clippedRows(alignment)];
  // A text box may become a shape.
  const boxes = source.sides.filter(({ value }) => value === 'textBox').length;
  const remaining = alignment.target.sides.filter(({ value }) => value === 'textBox').length;
  const added = shapesIn(pair.target) - shapesIn(pair.source) - Math.min(boxes, remaining);
  if (isOffice(pair.source) && added > 0) {
    faults.push(unknown('legibility: the target adds a shape, which may cover something'));
  }
  return faults.length > 0 ? faults : [SAME];
});
