import { excerpt } from '../words';
import type { ShownCell } from './cells';
import { centreOf, contrast, isUpright, type Sheet } from './sheet';
import type { Flaw } from './shown-letters';
import type { SourceLook } from './source-look';

/** In points: how far words may reach into the next column, and the widest border. */
const [OVERHANG, WIDEST_RULE] = [2, 3];

/**
 * The cells whose words stand in another column. A page does not say where its columns are, so
 * each cell is held against the first cell of every column: it must be on the right side of the
 * others, and no border may part it from its own.
 */
export function misplacedCells(
  cells: readonly ShownCell[],
  look: SourceLook,
  sheet: Sheet,
): Flaw[] {
  const level = cells.filter(({ letters }) => letters.every(({ glyph }) => isUpright(glyph)));
  return piecesOf(level).flatMap((piece) => {
    const backwards = runsBackwards(piece);
    const heads = new Map<number, ShownCell>();
    return piece.flatMap((cell) => {
      const other = [...heads.values()].find(
        (head) => head.row !== cell.row && isOutOfLine(cell, head, backwards, sheet),
      );
      if (!other) {
        if (cell.column === cell.lastColumn && !heads.has(cell.column))
          heads.set(cell.column, cell);
        return [];
      }
      const words = excerpt(look.letters, other);
      const wrong =
        other.column === cell.column
          ? `is no longer in one column with ${words}`
          : `belongs in column ${cell.column}, and has reached column ${other.column} with ${words}`;
      return cell.letters.map(({ at }) => ({ at, wrong }));
    });
  });
}

/** On a page of several columns, a table goes on at the top of the next. */
function piecesOf(cells: readonly ShownCell[]): ShownCell[][] {
  const pieces: ShownCell[][] = [];
  let first: ShownCell | undefined;
  for (const cell of cells) {
    if (cell.row !== first?.row) {
      if (!first || cell.box.bottom < first.box.top) pieces.push([]);
      first = cell;
    }
    // A cell that is itself cut in two has no one place.
    const [start, end] = [cell.letters[0], cell.letters[cell.letters.length - 1]];
    if (end.glyph.box.bottom > start.glyph.box.top - start.glyph.size)
      pieces[pieces.length - 1].push(cell);
  }
  return pieces;
}

/** Whether the columns run from right to left. */
function runsBackwards(cells: readonly ShownCell[]): boolean {
  const votes = cells
    .slice(1)
    .map((cell, at) =>
      cell.row === cells[at].row ? Math.sign(cell.box.left - cells[at].box.left) : 0,
    );
  return votes.reduce((sum, vote) => sum + vote, 0) < 0;
}

function isOutOfLine(cell: ShownCell, head: ShownCell, backwards: boolean, sheet: Sheet): boolean {
  if (cell.lastColumn < head.column || head.column < cell.column) {
    const [left, right] = cell.column < head.column !== backwards ? [cell, head] : [head, cell];
    return left.box.right > right.box.left + OVERHANG;
  }
  if (cell.column !== cell.lastColumn) return false;
  const [left, right] = cell.box.left < head.box.left ? [cell, head] : [head, cell];
  const heights = [cell, head].map(({ letters }) => centreOf(letters[0].glyph.box)[1]);
  for (let x = left.box.right; x < right.box.left; x += sheet.pixel) {
    const isRule = (y: number): boolean =>
      [-WIDEST_RULE, WIDEST_RULE].every(
        (off) => contrast(sheet.ground(x, y), sheet.ground(x + off, y)) > 24,
      );
    if (heights.every(isRule)) return true;
  }
  return false;
}
