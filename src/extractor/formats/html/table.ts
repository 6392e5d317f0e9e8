import type { Fields } from '../../fields';
import { backgroundOf } from './style';
import { elementsIn, type Element } from './tree';

export const TABLE_PART = /^t(able|head|body|foot|[rdh])$/;
/** HTML's own limit on a colspan. */
const WIDEST_CELL = 1000;

export interface Table {
  readonly fields: Fields;
  readonly cells: ReadonlyMap<Element, Fields>;
}

function spanOf(cell: Element, name: string): number {
  const count = parseInt(cell.attrs.find((each) => each.name === name)?.value ?? '');
  return count >= 0 ? count : 1;
}

/** A table's size, and the place, extent and shading of each of its cells. */
export function tableOf(table: Element): Table {
  const cells = new Map<Element, Fields>();
  let [y, columns] = [0, 0];
  for (const group of elementsIn(table, /^t(head|body|foot)$/)) {
    const rows = elementsIn(group, /^tr$/);
    const lastRow = y + rows.length;
    /** The cells that span rows, by the column in which each begins. */
    const hanging = new Map<number, { across: number; until: number }>();
    for (const row of rows) {
      y++;
      let x = 1;
      for (const cell of elementsIn(row, /^t[dh]$/)) {
        for (let above = hanging.get(x); above && above.until > y; above = hanging.get(x)) {
          x += above.across;
        }
        const across = Math.min(WIDEST_CELL, spanOf(cell, 'colspan') || 1);
        // A rowspan of 0 reaches to the end of its group, and none reaches further.
        const down = Math.min(lastRow - y + 1, spanOf(cell, 'rowspan') || Infinity);
        if (down > 1) hanging.set(x, { across, until: y + down });
        cells.set(cell, {
          tableCell: { list: [y, x] },
          cellShading: [cell, row, group, table].map(backgroundOf).find(Boolean),
          mergedCellsHorizontal: across > 1 ? across : undefined,
          mergedCellsVertical: down > 1 ? down : undefined,
        });
        x += across;
        columns = Math.max(columns, x - 1);
      }
    }
  }
  return { fields: { tableNumberOfRows: y, tableNumberOfColumns: columns }, cells };
}
