import type { XmlElement } from '../../../xml/element';
import type { Fields } from '../../fields';
import { all, attribute, below, integer } from './markup';
import { beyondPage, measureOf, type Page } from './obstruction';
import type { OdtStyles } from './odt-styles';
import { colour, points } from './typography';

export interface Table {
  readonly fields: Fields;
  readonly cells: ReadonlyMap<XmlElement, Fields>;
}

/** How many rows, columns or cells an element stands for. */
export function times(element: XmlElement): number {
  const name = element.name === 'table-row' ? 'number-rows-repeated' : 'number-columns-repeated';
  return Math.max(integer(element, name) ?? 1, 1);
}

function count(elements: readonly XmlElement[]): number {
  return elements.reduce((total, each) => total + times(each), 0);
}

const cellsOf = (row: XmlElement): XmlElement[] => all(row, 'table-cell', 'covered-table-cell');

/** A table's size, and the extent and look of each cell. One that is not repeated has a place. */
export function tableOf(table: XmlElement, styles: OdtStyles, page: Page): Table {
  const rows = below(table, 'table-row');
  const columns = below(table, 'table-column', 'table-row').filter(
    ({ name }) => name === 'table-column',
  );
  const widths = columns.map((column) => ({
    repeats: times(column),
    each: points(styles.properties('table-column', column)('column-width')) ?? 0,
  }));
  /** The width of the columns from `first`, which counts from 1. */
  function widthOf(first: number, across: number): number {
    let [x, width] = [1, 0];
    for (const { repeats, each } of widths) {
      width += each * Math.max(0, Math.min(x + repeats, first + across) - Math.max(x, first));
      x += repeats;
    }
    return width;
  }
  const ground = (family: string, element: XmlElement): Fields[string] =>
    colour(styles.properties(family, element)('background-color'));
  const own = styles.properties('table', table);
  const share = { center: 0.5, right: 1 }[own('align') ?? ''];
  const spare = measureOf(page) - widthOf(1, count(columns));
  const fitted = own('rel-width') !== undefined || (own('align') ?? 'margins') === 'margins';
  const left = share ? spare * share : (points(own('margin-left')) ?? 0);
  const cells = new Map<XmlElement, Fields>();
  let y = 1;
  for (const row of rows) {
    const style = styles.properties('table-row', row);
    const grows = style('min-row-height') || style('use-optimal-row-height') === 'true';
    const fixed = (!grows && points(style('row-height'))) || undefined;
    const behind = ground('table-row', row) ?? ground('table', table);
    let [x, start] = [1, left];
    for (const cell of cellsOf(row)) {
      const [across, down] = ['columns', 'rows'].map(
        (way) => integer(cell, `number-${way}-spanned`) ?? 1,
      );
      const width = widthOf(x, across);
      cells.set(cell, {
        tableCell: times(row) === 1 && times(cell) === 1 ? { list: [y, x] } : undefined,
        cellShading: ground('table-cell', cell) ?? behind,
        mergedCellsHorizontal: across > 1 ? across : undefined,
        mergedCellsVertical: down > 1 ? down : undefined,
        fixedRowHeight: fixed,
        tableCellWidth: (fixed && Math.round(width)) || undefined,
        textObstruction: fitted ? undefined : beyondPage(page, start, start + width),
        hidden: /^(collapse|filter)$/.test(attribute(row, 'visibility') ?? '') || undefined,
      });
      start += widthOf(x, times(cell));
      x += times(cell);
    }
    y += times(row);
  }
  const fields = {
    tableNumberOfRows: count(rows),
    tableNumberOfColumns: rows.reduce((most, row) => Math.max(most, count(cellsOf(row))), 0),
    hidden: own('display') === 'false' || undefined,
  };
  return { fields, cells };
}
