import { csvRows } from '../../io/csv';
import { printable, table } from '../../io/table';
import { MAPPING_COLUMNS } from '../../planning/measure/mapping';
import type { PlanMeasurement, Suggestion } from '../../planning/measure/measurement';

/** Suggestions as a mapping file. */
export function mappingCsv(suggestions: readonly Suggestion[]): string {
  return csvRows([
    MAPPING_COLUMNS,
    ...suggestions.map((row) => MAPPING_COLUMNS.map((column) => row[column])),
  ]);
}

/** Scripts count on the order: a new column goes last. */
const COLUMNS = ['leaf', 'uri', 'alternative', 'sample', 'value', 'previous', 'reason'] as const;

export function measurementCsv({ measured, left }: PlanMeasurement): string {
  const rows: readonly Partial<Record<(typeof COLUMNS)[number], string>>[] = [...measured, ...left];
  return csvRows([
    ['status', ...COLUMNS],
    ...rows.map((row) => [
      row.value === undefined ? 'left' : 'measured',
      ...COLUMNS.map((column) => {
        const text = row[column];
        // As text, a negative number would be disarmed like a formula.
        return /^(value|previous)$/.test(column) && String(Number(text)) === text && text !== 'NaN'
          ? Number(text)
          : text;
      }),
    ]),
  ]);
}

export function measurementText(report: PlanMeasurement): string {
  const { plan: name, measured, left, suggestions } = report;
  const empty = left.filter(({ alternative }) => alternative !== undefined).length;
  const short = (value: string): string =>
    /^-?\d+\.\d{7}/.test(value) ? String(Number(Number(value).toPrecision(6))) : value;
  const sections = [
    `${printable(name)}: ${measured.length} of ${measured.length + empty} values measured\n`,
    measured.length > 0 &&
      table(
        ['Leaf', 'Alternative', 'Sample', 'Value'],
        measured.map((row) => [row.leaf, row.alternative, row.sample ?? 'all', short(row.value)]),
      ),
    left.length === 0
      ? 'Nothing is left for a person.\n'
      : `Left for a person:\n${left
          .map(({ leaf, alternative, sample, reason, previous }) => {
            const place = [leaf, alternative, sample].filter((part) => part !== undefined);
            const removed =
              previous === undefined ? '' : ` (the old value ${previous} was removed)`;
            return `  ${printable(`${place.join(', ')}: ${reason}${removed}`)}\n`;
          })
          .join('')}`,
    suggestions.length > 0 &&
      `Suggested mappings:\n${mappingCsv(suggestions).split('\r\n').map(printable).join('\n')}`,
  ];
  return sections.filter((section) => section !== false).join('\n');
}
