import { numbersIn } from '../../../extractor/values';
import type { Observation } from '../../check';
import type { Alignment } from '../alignment';
import { GAP, type Letters, type Marking } from '../letters';
import { changed, unknown } from '../stated';
import { excerpt } from '../words';
import { numbersAt, sizesAt } from './passages';

/** The width and height, in points, that a row or a text box is fixed at around a letter. */
type Rooms = (at: number) => readonly (number | undefined)[];

const PADDING = 12;

function rowsOf(letters: Letters): Rooms {
  const sides = ['tableCellWidth', 'fixedRowHeight'].map((each) => numbersAt(letters, each));
  return (at) => sides.map((side) => side(at)?.[0]);
}

function boxesOf(letters: Letters): Rooms {
  const size = numbersAt(letters, 'fixedFrameSize');
  return (at) => size(at) ?? [];
}

/** The height that some words need, if a letter is `em` of its size wide and a line `lead` high. */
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
 * A row or text box that is fixed lower or narrower than in the source may hide words. Without fonts
 * their room is known only between bounds: it is surely too small, surely enough, or in doubt.
 */
export function clippedWords({ source, target, places }: Alignment): Observation[] {
  const kinds = [
    { name: 'row', fixed: target.stretches('fixedRowHeight'), roomsOf: rowsOf },
    { name: 'text box', fixed: target.stretches('fixedFrameSize'), roomsOf: boxesOf },
  ].filter(({ fixed }) => fixed.length > 0);
  if (kinds.length === 0) return [];
  const origins = new Int32Array(target.text.length).fill(-1);
  for (const [at, place] of places.entries()) if (place >= 0) origins[place] = at;
  const [sizeAt, rows] = [sizesAt(target), numbersAt(target, 'mergedCellsVertical')];
  return kinds.flatMap(({ name, fixed, roomsOf }) => {
    const [mine, theirs] = [source, target].map(roomsOf);
    return fixed.flatMap((words) => {
      const height = numbersIn(words.fact).at(-1) ?? 0;
      const [width] = theirs(words.begin);
      const [wasWide = 0, wasHigh = Infinity] = mine(origins[words.begin]);
      const shrunk = height < wasHigh - 1 || (width ?? Infinity) < wasWide * 0.9;
      if (!shrunk || words.begin === words.end) return [];
      const subject = `legibility: a ${name} fixed at ${height} points`;
      const most = height * (rows(words.begin)?.[0] ?? 1);
      if (heightNeeded(target, words, sizeAt, width ?? Infinity, [0.35, 0.8]) > most) {
        return changed(`${subject} hides part of ${excerpt(target, words)}`);
      }
      const inner = Math.max((width ?? 0) - PADDING, 1);
      return heightNeeded(target, words, sizeAt, inner, [0.65, 1.2]) > height
        ? unknown(`${subject} may hide part of ${excerpt(target, words)}`)
        : [];
    });
  });
}
