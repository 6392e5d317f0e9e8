import type { Summary } from '../../verify/summary';
import type { Verification } from '../../verify/verification';

/** Writes verdicts in one format. */
export interface Report {
  single(verification: Verification): string;
  /** Holds one pair at a time, and may walk the pairs more than once. */
  collection(pairs: () => Iterable<Verification>, summary: Summary): Iterable<string>;
}

const WRITERS = {
  text: () => import('./text.js'),
  json: () => import('./json.js'),
  csv: () => import('./csv.js'),
  premis: () => import('./premis.js'),
} satisfies Record<string, () => Promise<{ readonly REPORT: Report }>>;

export type ReportFormat = keyof typeof WRITERS;

export const REPORT_FORMATS = Object.keys(WRITERS) as readonly ReportFormat[];

export async function loadReport(format: ReportFormat): Promise<Report> {
  return (await WRITERS[format]()).REPORT;
}
