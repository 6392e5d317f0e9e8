import { InputError } from '../../errors';
import type { ByteDocument } from '../../xml/element';
import { openSpreadsheet, type Spreadsheet } from '../../io/spreadsheet';

/** A file or folder of a DROID or Siegfried export. */
export interface ExportItem {
  readonly folder: boolean;
  /** Its PUIDs, each with the name that the export gives the format. */
  readonly formats: Map<string, string>;
}

/** Positions in a row; -1 for a column that is not there. */
interface Columns {
  readonly siegfried: boolean;
  /** What tells one file from the next. */
  readonly keys: readonly number[];
  readonly ids: readonly number[];
  /** How far a format's name stands from its id, if it is given. */
  readonly nameOffset?: number;
  /** DROID puts further identifications beyond the last heading. */
  readonly width: number;
  readonly type: number;
  readonly formatCount: number;
  readonly errors: number;
}

const PUID = /^(x-)?fmt\/[\da-z]+$/i;
const SEPARATORS = [',', ';', '\t', '|'];
const ROWS_ABOVE_HEADER = 10;

/** Streams an export. The rows of a file with several identifications follow one another. */
export async function* readExport({ name, bytes }: ByteDocument): AsyncIterable<ExportItem> {
  const sheet = await openSpreadsheet(name, bytes);
  let columns: Columns | undefined;
  let item: ExportItem | undefined;
  let itemKey = '';
  for await (const { line, cells } of sheet.rows(await separatorOf(sheet, name))) {
    // Exports that were joined repeat their header.
    const header = !columns || /^(id|puid)$/i.test(cells[columns.ids[0]]) ? columnsOf(cells) : null;
    if (header) [columns, itemKey] = [header, ''];
    if (header || !columns) continue;
    const folder = cells[columns.type]?.trim().toLowerCase() === 'folder';
    if (cells.length <= columns.ids[0] && !folder && !statesNoFormat(cells, columns)) {
      throw new InputError('the row ends before its PUID', { document: name, line });
    }
    if (isRemark(cells, columns)) continue;
    const key = columns.keys.map((column) => cells[column]).join('\0');
    if (!item || key !== itemKey || key === '') {
      if (item) yield item;
      [item, itemKey] = [{ folder, formats: new Map() }, key];
    }
    addFormats(item.formats, cells, columns);
  }
  if (item) yield item;
}

/** A row that someone added, such as a total. DROID types every row; Siegfried writes UNKNOWN. */
function isRemark(cells: readonly string[], { ids, type, errors, siegfried }: Columns): boolean {
  if (siegfried) return [...ids, errors].every((column) => !cells[column]);
  return type >= 0 && !/^(file|folder|container)$/i.test(cells[type]) && !PUID.test(cells[ids[0]]);
}

/** A spreadsheet program may drop the empty cells at the end of such a row. */
function statesNoFormat(cells: readonly string[], { formatCount, errors }: Columns): boolean {
  return cells[formatCount] === '0' || !/^(done)?$/i.test(cells[errors] ?? '');
}

function addFormats(
  formats: Map<string, string>,
  cells: readonly string[],
  { ids, width, nameOffset }: Columns,
): void {
  for (let column = ids[0]; column < cells.length; column++) {
    if (column < width && !ids.includes(column)) continue;
    const id = cells[column].trim();
    if (!PUID.test(id)) continue;
    formats.set(id.toLowerCase(), nameOffset ? (cells[column + nameOffset] ?? '').trim() : '');
  }
}

function columnsOf(cells: readonly string[]): Columns | undefined {
  const names = cells.map((cell) => cell.trim().toLowerCase().replaceAll(' ', '_'));
  const where = (pattern: RegExp): number[] =>
    names.flatMap((name, column) => (pattern.test(name) ? [column] : []));
  const droid = where(/^puid[._]?\d*$/);
  const named = names.includes('filename') || names.includes('namespace');
  const ids = droid.length === 0 && named ? where(/^id[._]?\d*$/) : droid;
  if (ids.length === 0) return undefined;
  const [nameColumn] = where(/^format(_name)?\d*$/);
  return {
    siegfried: droid.length === 0,
    keys: where(droid.length > 0 ? /^(id|uri|file_path)$/ : /^filename$/),
    ids,
    nameOffset: nameColumn === undefined ? undefined : nameColumn - ids[0],
    width: names.findLastIndex((name) => name !== '') + 1,
    type: names.indexOf('type'),
    formatCount: names.indexOf('format_count'),
    errors: names.findIndex((name) => name === 'errors' || name === 'status'),
  };
}

/** The separator is the one that makes a header. */
async function separatorOf(sheet: Spreadsheet, document: string): Promise<string> {
  let failure: InputError | undefined;
  for (const separator of sheet.separator ? [sheet.separator] : SEPARATORS) {
    try {
      let rows = 0;
      for await (const { cells } of sheet.rows(separator)) {
        if (columnsOf(cells)) return separator;
        if (++rows > ROWS_ABOVE_HEADER) break;
      }
    } catch (error) {
      // Quotes are out of place under the wrong separator.
      if (!(error instanceof InputError)) throw error;
      failure ??= error;
    }
  }
  const reason =
    'is not a CSV export of DROID (with a PUID column) or Siegfried (with filename and id)';
  throw failure ?? new InputError(reason, { document });
}
