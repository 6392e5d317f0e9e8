import type { XmlElement } from '../../../xml/element';
import type { Fields } from '../../fields';
import { isOn, shading, val, type DocxStyles } from './docx-styles';
import { all, at, attribute, below, flag, integer } from './markup';
import { beyondPage, measureOf, type Page } from './obstruction';
import { twips } from './typography';

export interface Cell {
  readonly element: XmlElement;
  readonly fields: Fields;
  /** What the table's style gives it, nearest first. */
  readonly styles: readonly XmlElement[];
}

export interface Table {
  readonly fields: Fields;
  readonly cells: readonly Cell[];
}

/** The switches of a tblLook, in the order of their bits from 0x20. */
const LOOKS = ['firstRow', 'lastRow', 'firstColumn', 'lastColumn', 'noHBand', 'noVBand'];
const USUAL_LOOK = '04A0';

const spanOf = (cell: XmlElement): number => integer(at(cell, 'tcPr', 'gridSpan'), 'val') ?? 1;
const sum = (numbers: readonly number[]): number => numbers.reduce((a, b) => a + b, 0);

function continues(cell: XmlElement | undefined, merge: 'vMerge' | 'hMerge'): boolean {
  const mark = at(cell, 'tcPr', merge);
  return mark !== undefined && val(mark) !== 'restart';
}

/** A row's cells by the column, from 1, in which each begins. */
function placed(row: XmlElement): Map<number, XmlElement> {
  const cells = new Map<number, XmlElement>();
  let column = 1 + (integer(at(row, 'trPr', 'gridBefore'), 'val') ?? 0);
  for (const cell of below(row, 'tc')) {
    cells.set(column, cell);
    column += Math.max(spanOf(cell), 1);
  }
  return cells;
}

/** A table's size, and the place, extent and look of each of its cells. */
export function tableOf(table: XmlElement, styles: DocxStyles, page: Page): Table {
  const rows = below(table, 'tr');
  const grid = rows.map(placed);
  const widths = all(at(table, 'tblGrid'), 'gridCol').map(
    (each) => twips(attribute(each, 'w')) ?? 0,
  );
  const properties = at(table, 'tblPr');
  const line = styles.line('table', val(properties, 'tblStyle'));
  const special = line.flatMap((style) => all(style, 'tblStylePr'));
  const share = { center: 0.5, right: 1, end: 1 }[val(properties, 'jc') ?? ''];
  const indent = twips(attribute(at(properties, 'tblInd'), 'w')) ?? 0;
  const left = share ? (measureOf(page) - sum(widths)) * share : indent;
  const fitted = attribute(at(properties, 'tblW'), 'type') === 'pct';
  const cells = rows.flatMap((row, y) => {
    const height = at(row, 'trPr', 'trHeight');
    const fixed = (attribute(height, 'hRule') === 'exact' && twips(val(height))) || undefined;
    return [...grid[y]].map(([column, element], x, beside): Cell => {
      const kinds = kindsOf(table, line, [y, rows.length], [x, beside.length]);
      const own = [
        ...kinds.flatMap((kind) => special.filter((each) => attribute(each, 'type') === kind)),
        ...line,
      ];
      const tableCell = { list: [y + 1, column] };
      if ((y > 0 && continues(element, 'vMerge')) || (x > 0 && continues(element, 'hMerge'))) {
        return { element, styles: own, fields: { tableCell } };
      }
      let [across, down] = [spanOf(element), 1];
      for (let next = x + 1; continues(beside[next]?.[1], 'hMerge'); next++) {
        across += spanOf(beside[next][1]);
      }
      const merges = at(element, 'tcPr', 'vMerge') !== undefined;
      while (merges && continues(grid[y + down]?.get(column), 'vMerge')) down++;
      const grounds = [
        at(element, 'tcPr'),
        at(row, 'tblPrEx'),
        ...own.map((style) => at(style, 'tcPr')),
        properties,
        ...own.map((style) => at(style, 'tblPr')),
      ];
      const width = sum(widths.slice(column - 1, column - 1 + across));
      const start = left + sum(widths.slice(0, column - 1));
      const fields = {
        tableCell,
        cellShading: shading(grounds.map((each) => at(each, 'shd')).find(Boolean)),
        mergedCellsHorizontal: across > 1 ? across : undefined,
        mergedCellsVertical: down > 1 ? down : undefined,
        fixedRowHeight: fixed,
        tableCellWidth: (fixed && Math.round(width)) || undefined,
        textObstruction: fitted ? undefined : beyondPage(page, start, start + width),
        hidden: isOn(at(row, 'trPr', 'hidden')) || undefined,
      };
      return { element, styles: own, fields };
    });
  });
  const tableNumberOfColumns = grid.reduce(
    (most, row) => Math.max(most, sum([...row.values()].map(spanOf))),
    widths.length,
  );
  return { fields: { tableNumberOfRows: rows.length, tableNumberOfColumns }, cells };
}

/** The conditional parts of a table's style that apply to a cell, strongest first. */
function kindsOf(
  table: XmlElement,
  line: readonly XmlElement[],
  [y, rows]: [number, number],
  [x, columns]: [number, number],
): string[] {
  const look = at(table, 'tblPr', 'tblLook');
  const bits = parseInt(look ? (val(look) ?? '0') : USUAL_LOOK, 16);
  const [firstRow, lastRow, firstColumn, lastColumn, noRowBands, noColumnBands] = LOOKS.map(
    (name, bit) => (attribute(look, name) ? flag(look, name) : (bits & (0x20 << bit)) !== 0),
  );
  const [top, bottom] = [firstRow && y === 0, lastRow && y === rows - 1];
  const [left, right] = [firstColumn && x === 0, lastColumn && x === columns - 1];
  const band = (index: number, setting: string): string => {
    const size = [table, ...line].map((each) => integer(at(each, 'tblPr', setting), 'val'));
    return `band${1 + (Math.floor(index / (size.find(Boolean) ?? 1)) % 2)}`;
  };
  return Object.entries({
    nwCell: top && left,
    neCell: top && right,
    swCell: bottom && left,
    seCell: bottom && right,
    firstRow: top,
    lastRow: bottom,
    firstCol: left,
    lastCol: right,
    [`${band(y - Number(firstRow), 'tblStyleRowBandSize')}Horz`]: !(noRowBands || top || bottom),
    [`${band(x - Number(firstColumn), 'tblStyleColBandSize')}Vert`]: !(
      noColumnBands ||
      left ||
      right
    ),
    wholeTable: true,
  }).flatMap(([kind, applies]) => (applies ? kind : []));
}
