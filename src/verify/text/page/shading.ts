import { FLAG } from '../letters';
import type { Cell, ShownCell } from './cells';
import { centreOf, difference, WHITE, type Colour, type Sheet } from './sheet';
import type { Flaw, ShownLetter } from './shown-letters';
import type { SourceLook } from './source-look';
import { isBeyond } from './visibility';

/** By how much a channel may differ, as when a pattern of dots becomes one colour. */
const TOLERANCE = 24;
/** Nearer to white than this, a ground is paper. */
const PAPER = 4;
const MOST_SAMPLES = 40;

/** The cells whose shading is lost, added or of another colour. */
export function wrongShading(cells: readonly ShownCell[], look: SourceLook, sheet: Sheet): Flaw[] {
  const paper = sheet.ground(sheet.width / 2, 0);
  return cells.flatMap(({ letters, shading }) => {
    const grounds = letters
      .filter(({ at }) => !look.isMarked(at))
      .slice(0, MOST_SAMPLES)
      .flatMap(({ glyph: { box } }) => [
        sheet.ground(...centreOf(box)),
        sheet.ground(box.left, box.top),
      ]);
    const wanted = shading ?? WHITE;
    const fits = (ground: Colour): boolean =>
      isAlike(ground, wanted) ||
      (shading === undefined && ground === paper) ||
      ground === look.ground(letters[0].at);
    // What runs off the page is told as that.
    if (letters.some(({ glyph }) => isBeyond(glyph.box, sheet))) return [];
    if (grounds.length === 0 || grounds.filter(fits).length * 3 >= grounds.length) return [];
    const ground = grounds.filter((each) => !fits(each))[0];
    const wrong = isAlike(wanted, WHITE)
      ? `is in a cell that is now shaded ${nameOf(ground)}`
      : isAlike(ground, WHITE)
        ? 'is in a cell that has lost its shading'
        : `is in a cell whose shading was ${nameOf(wanted)} and is ${nameOf(ground)}`;
    // A picture or shape behind a table shows through its cells.
    const doubtful = look.styled || look.drawn || new Set(grounds).size > 3;
    return letters.map(({ at }) => ({ at, wrong, doubtful }));
  });
}

/** The letters that are no longer highlighted, or whose paragraph has lost its shading. */
export function unmarkedLetters(
  letters: readonly ShownLetter[],
  look: SourceLook,
  sheet: Sheet,
): Flaw[] {
  return letters.flatMap(({ glyph: { box, text }, at }) => {
    if (!look.isMarked(at) || look.letters.flags[at] & FLAG.label || !/[\p{L}\p{N}]/u.test(text))
      return [];
    const [[x, y], wanted] = [centreOf(box), look.ground(at)];
    const grounds = [box.top, y, box.bottom].map((height) => sheet.ground(x, height));
    if (isAlike(wanted, WHITE) || grounds.some((ground) => isAlike(ground, wanted))) return [];
    return { at, wrong: `has lost the colour ${nameOf(wanted)} behind it`, doubtful: look.styled };
  });
}

/**
 * The empty cells whose shading is lost. One is looked for beside the words of its row: under the
 * words of its column if there are any, and else anywhere.
 */
export function unshadedBlanks(
  blank: readonly Cell[],
  cells: readonly ShownCell[],
  sheet: Sheet,
): Cell[] {
  const rows = new Map(cells.map((cell) => [cell.row, cell]));
  const columns = new Map(
    cells.filter((cell) => cell.column === cell.lastColumn).map((cell) => [cell.column, cell]),
  );
  return blank.filter(({ row, column, shading = WHITE }) => {
    const [beside, above] = [rows.get(row), columns.get(column)];
    if (!beside) return false;
    const [, y] = centreOf(beside.letters[0].glyph.box);
    const { left, right } = above?.box ?? { left: 0, right: sheet.width };
    for (let x = Math.max(0, left); x <= Math.min(right, sheet.width); x++) {
      if (isAlike(sheet.ground(x, y), shading) && isAlike(sheet.ground(x + 2, y), shading))
        return false;
    }
    return true;
  });
}

/** The palest shading is still not paper. */
function isAlike(a: Colour, b: Colour): boolean {
  const [first, second] = [a, b].map((each) => difference(each, WHITE) <= PAPER);
  return difference(a, b) <= (first === second ? TOLERANCE : PAPER);
}

function nameOf(colour: Colour): string {
  return colour === 0 ? 'black' : `#${colour.toString(16).padStart(6, '0')}`;
}
