import { stringify, type Options } from 'csv-stringify/sync';

const OPTIONS: Options = {
  record_delimiter: 'windows',
  escape_formulas: true,
  // Some spreadsheets split at these too, and what follows could be a formula.
  quoted_match: /[;\t\r\n]/,
  cast: { number: (value) => ({ value: String(value), escape_formulas: false }) },
};

/** Rows as CSV in which a spreadsheet finds no formula. */
export function csvRows(rows: readonly (readonly (string | number | undefined)[])[]): string {
  return stringify([...rows], OPTIONS);
}
