import { csvRows } from '../../io/csv';
import type { Pairing } from '../../verify/summary';
import type { Journal } from '../journal/journal';
import { doubt, extra, missing, type Unpaired } from '../plan';
import type { JobFile } from '../runner';

/*
 * The lists that this program writes: the pairing and the CSV report. Unlike a list made by hand
 * they have rows with one file, and their paths count from where the command ran.
 */

const HEADING = ['source', 'target', 'unpaired', 'note'];
const NOT_NORMALISED = 'not-normalised';
const REPORT_CAUSES = 3;
const FEWEST_REPORT_COLUMNS = 18;

export function* pairsCsv(journal: Journal, pairing?: Pairing): Iterable<string> {
  yield csvRows([HEADING]);
  for (let position = 1, { size } = journal; position <= size; position++) {
    const { source, target, finding } = journal.plannedAt(position);
    yield csvRows([[source?.name, target?.name, finding?.cause, finding?.message]]);
  }
  for (const name of pairing?.notNormalisedNames ?? []) {
    yield csvRows([[name, '', NOT_NORMALISED, 'it has no preservation copy']]);
  }
}

/** The column that says why a row has one file, given a list's first row. Only our lists have it. */
export function causeColumn(cells: readonly string[]): number | undefined {
  const names = cells.map((cell) => cell.trim().toLowerCase());
  if (names.includes('unpaired')) return names.indexOf('unpaired');
  if (names.includes('verdict') && names.includes('causes')) return names.indexOf('causes');
  // Rows picked from a report, without its header.
  const judged = ['preserved', 'changed', 'undetermined'].includes(names[2]);
  return judged && names.length >= FEWEST_REPORT_COLUMNS ? REPORT_CAUSES : undefined;
}

/** What a row with one file stands for. Nothing, for an original that was never to have a copy. */
export function loneRow(file: JobFile, isSource: boolean, cause: string): Unpaired | undefined {
  if (!isSource) return extra(file);
  if (cause === NOT_NORMALISED) return undefined;
  if (!['ambiguous', 'unreadable', 'link'].includes(cause)) return missing(file);
  return { source: file, finding: doubt(cause, `the list names no target for ${file.name}`) };
}
