import type { Report } from './report';

const WRITERS = {
  text: () => import('./text.js'),
  json: () => import('./json.js'),
  csv: () => import('./csv.js'),
  'csv-excel': () => import('./csv-excel.js'),
  premis: () => import('./premis.js'),
} satisfies Record<string, () => Promise<{ readonly REPORT: Report }>>;

export type ReportFormat = keyof typeof WRITERS;

export const REPORT_FORMATS = Object.keys(WRITERS) as readonly ReportFormat[];

export async function loadReport(format: ReportFormat): Promise<Report> {
  return (await WRITERS[format]()).REPORT;
}
