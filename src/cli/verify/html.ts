import { differenceView } from '../../reports/difference/difference';
import { pairReport } from '../../reports/verification/html/report';
import type { Html } from '../../reports/html/html';
import type { Verification } from '../../verify/verification';
import type { VerifyOptions } from '../../verify/verify';

export interface Reported extends Verification {
  /** The report, where it had to be written while the files were in memory. */
  readonly report?: string;
}

/** Runs a verification, and writes its HTML report with the difference made visible. */
export async function withHtmlReport(
  verify: (inspect: VerifyOptions['inspect']) => Promise<Verification>,
): Promise<Reported> {
  let difference: Html | undefined;
  const verification = await verify(async (pair) => {
    difference = await differenceView(pair);
  });
  return { ...verification, report: pairReport(verification, difference) };
}
