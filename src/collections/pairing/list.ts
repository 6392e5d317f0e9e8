import { dirname, resolve } from 'node:path';
import { InputError } from '../../errors';
import { fileBytes } from '../../io/bytes';
import { pathOfBytes, pathOfShown } from '../../io/file-names';
import { identityOf, realPathOf } from '../file-state';
import type { Planned } from '../plan';
import type { JobFile } from '../runner';
import { openSpreadsheet, type Spreadsheet } from '../../io/spreadsheet';
import { causeColumn, loneRow } from './own-lists';

const SIDES = ['source', 'target'];
const SEPARATORS = ['\t', ';', ',', '|'];
const FAULTS_IN_A_MESSAGE = 20;

/** The pairs that a CSV or TSV file lists. After the last, throws if any row was bad. */
export async function* listedPairs(list: string): AsyncIterable<Planned> {
  const sheet = await openSpreadsheet(list, fileBytes(list));
  const [folder, here] = [dirname(list), '.'].map(realPathOf);
  const faults: string[] = [];
  let badRows = 0;
  let columns: readonly number[] | undefined;
  let causes: number | undefined;
  for await (const { line, cells } of sheet.rows(await separatorOf(sheet, folder))) {
    if (!columns) {
      const named = namedColumns(cells);
      const headed = named.some(({ length }) => length > 0);
      if (headed && named.some(({ length }) => length !== 1)) {
        const reason = 'the header needs one column named source and one named target';
        throw new InputError(reason, { document: list, line });
      }
      columns = headed ? named.flat() : [0, 1];
      causes = causeColumn(cells);
      if (headed) continue;
    }
    const paths = columns.map((column) => cells[column] ?? '');
    const bad = paths.findIndex((path) => path.trim() === '' || path.includes('\0'));
    const given = paths.filter((path) => path.trim() !== '' && !path.includes('\0'));
    const hasFirst = (base: string): boolean =>
      identityOf(fileOf(given[0], base).path) !== undefined;
    const isOwn = causes !== undefined && given.length > 0;
    const base = isOwn && !hasFirst(folder) && hasFirst(here) ? here : folder;
    if (bad < 0) yield { source: fileOf(paths[0], base), target: fileOf(paths[1], base) };
    else if (isOwn) {
      const planned = loneRow(fileOf(given[0], base), bad === 1, cells[causes ?? 0] ?? '');
      if (planned) yield planned;
    } else if (++badRows <= FAULTS_IN_A_MESSAGE) faults.push(`line ${line} names no ${SIDES[bad]}`);
  }
  if (badRows > faults.length) faults.push(`${badRows - faults.length} more rows are bad`);
  if (badRows > 0) throw new InputError(faults.join('; '), { document: list });
}

/** For the source and for the target, the columns that a header gives that name. */
function namedColumns(cells: readonly string[]): number[][] {
  const names = cells.map((cell) => cell.trim().toLowerCase());
  const matching = (pattern: string): number[] =>
    names.flatMap((name, column) => (new RegExp(`^${pattern}$`).test(name) ? [column] : []));
  return SIDES.map((side) =>
    matching(names.includes(side) ? side : `${side}[ _-]?(file|path|file[ _-]?name)`),
  );
}

/** Names may hold commas and semicolons, so a header or an existing file decides. */
async function separatorOf(sheet: Spreadsheet, folder: string): Promise<string> {
  if (sheet.separator !== undefined) return sheet.separator;
  const scores: number[] = [];
  for (const separator of SEPARATORS) {
    const cells = await firstRow(sheet, separator);
    const exists = (cell: string): boolean => identityOf(fileOf(cell, folder).path) !== undefined;
    const headed = namedColumns(cells).flat().length;
    scores.push(cells.length < 2 ? 0 : 1 + 3 * headed + cells.slice(0, 2).filter(exists).length);
  }
  const best = Math.max(...scores);
  return best === 0 ? ',' : SEPARATORS[scores.indexOf(best)];
}

async function firstRow(sheet: Spreadsheet, separator: string): Promise<readonly string[]> {
  try {
    for await (const { cells } of sheet.rows(separator)) return cells;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  return [];
}

/** The file as it is written, or else as another system would have written the same name. */
function fileOf(cell: string, folder: string): JobFile {
  const name = cell.trim().replaceAll('\\', '/');
  const spellings = new Set([cell, name, name.normalize('NFC'), name.normalize('NFD')]);
  if (!/[\u0100-\uffff]/.test(name)) spellings.add(pathOfBytes(Buffer.from(name, 'latin1')));
  // Our CSV guards what a spreadsheet would take for a formula, and spells out stray bytes.
  const plain = cell.replace(/^'(?=[-=+@\t\r\uff0b\uff0d\uff1d\uff20])/, '');
  spellings.add(pathOfShown(plain));
  const exists = (spelling: string): boolean => identityOf(resolve(folder, spelling)) !== undefined;
  const found = spellings.size > 1 ? [...spellings].find(exists) : undefined;
  const shown = found === cell ? cell : found === pathOfShown(plain) ? plain : name;
  return { name: shown, path: resolve(folder, found ?? name) };
}
