import { loadReport, REPORT_FORMATS } from '../../reports/verification/formats';
import type { Report } from '../../reports/verification/report';

/** HTML is made of the console's views, which the core's own writers may not import. */
export const VERIFY_FORMATS = [...REPORT_FORMATS, 'html'] as const;

export type VerifyFormat = (typeof VERIFY_FORMATS)[number];

export async function writerOf(format: VerifyFormat, all = false): Promise<Report> {
  if (format === 'text' && all)
    return (await import('../../reports/verification/text.js')).FULL_REPORT;
  if (format !== 'html') return loadReport(format);
  return (await import('../../reports/verification/html/report.js')).REPORT;
}
