import type { Box } from '../../../extractor/pages';
import type { Part } from '../../../extractor/reader';
import { valuesOf, type Fields } from '../../../extractor/fields';
import { numbersIn } from '../../../extractor/values';
import { spansOf } from '../../part-values';
import type { Extent } from '../follow';
import { lettersOf } from '../letters';
import { colourOf, type Colour } from './sheet';
import type { ShownLetter } from './shown-letters';

/** A cell of the source. Its letters include those of any table within it. */
export interface Cell extends Extent {
  /** From 1, in the order of reading. */
  readonly table: number;
  readonly row: number;
  readonly column: number;
  readonly lastColumn: number;
  readonly shading?: Colour;
}

export interface Cells {
  /** The innermost cell around each letter. */
  readonly around: readonly (Cell | undefined)[];
  /** Those that are shaded and have no letters, by table. */
  readonly blank: ReadonlyMap<number, readonly Cell[]>;
}

/** A cell with those of its letters that are on one page. */
export interface ShownCell extends Cell {
  readonly letters: readonly ShownLetter[];
  readonly box: Box;
}

export function cellsOf(text: Part): Cells {
  const { letterAt, text: letters } = lettersOf(text);
  const around = new Array<Cell | undefined>(letters.length);
  const blank = new Map<number, Cell[]>();
  const numbers = (field: Fields[string]): number[] => valuesOf(field).flatMap(numbersIn);
  const open: { table: number; end: number; next: number }[] = [];
  let tables = 0;
  // Spans come in the order of reading, each before those within it.
  for (const span of spansOf(text)) {
    const { fields } = span;
    const [begin, end] = [letterAt(span.begin), letterAt(span.end)];
    if (fields.tableNumberOfRows !== undefined && begin < end)
      open.push({ table: ++tables, end, next: 0 });
    if (fields.tableCell === undefined) continue;
    const [row, column] = numbers(fields.tableCell);
    const order = row * 65536 + column;
    // An empty cell at a table's very end is the next table's if its place is an earlier one.
    const isPast = (last = open.at(-1)): boolean =>
      last !== undefined && (last.end < end || (last.end === begin && last.next > order));
    while (isPast()) open.pop();
    const within = open.at(-1);
    if (!within) continue;
    within.next = order;
    const { table } = within;
    const lastColumn = column + (numbers(fields.mergedCellsHorizontal).at(0) ?? 1) - 1;
    const shading =
      fields.cellShading === undefined ? undefined : colourOf(numbers(fields.cellShading));
    const cell = { begin, end, table, row, column, lastColumn, shading };
    around.fill(cell, begin, end);
    if (begin === end && shading !== undefined && !blank.get(table)?.push(cell))
      blank.set(table, [cell]);
  }
  return { around, blank };
}

/** The cells of a page, table by table and in the order of reading. */
export function tablesShown(letters: readonly ShownLetter[], { around }: Cells): ShownCell[][] {
  const byCell = new Map<Cell, ShownLetter[]>();
  for (const letter of letters) {
    const cell = around[letter.at];
    if (cell && !byCell.get(cell)?.push(letter)) byCell.set(cell, [letter]);
  }
  const byTable = new Map<number, ShownCell[]>();
  for (const [cell, own] of byCell) {
    const box = own
      .map(({ glyph }) => glyph.box)
      .reduce((a, b) => ({
        left: Math.min(a.left, b.left),
        top: Math.min(a.top, b.top),
        right: Math.max(a.right, b.right),
        bottom: Math.max(a.bottom, b.bottom),
      }));
    const shown = { ...cell, letters: own, box };
    if (!byTable.get(cell.table)?.push(shown)) byTable.set(cell.table, [shown]);
  }
  return [...byTable.values()];
}
