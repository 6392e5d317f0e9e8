import { differenceViewer } from '../../reports/difference/difference';
import { pairReport } from '../../reports/verification/html/report';
import type { Html } from '../../reports/html/html';
import type { Verification } from '../../verify/verification';
import type { Onlookers } from '../../verify/verify';

export interface Reported extends Verification {
  /** The report, where it had to be written while the files were open. */
  readonly report?: string;
}

/** Runs a verification, and writes its HTML report with the difference made visible. */
export async function withHtmlReport(
  verify: (onlookers: Onlookers) => Promise<Verification>,
): Promise<Reported> {
  const { verification, difference } = await withDifference(verify);
  return { ...verification, report: pairReport(verification, difference) };
}

/** Runs a verification, and draws the difference while the files are open. */
export async function withDifference(
  verify: (onlookers: Onlookers) => Promise<Verification>,
): Promise<{ verification: Verification; difference?: Html }> {
  const viewer = differenceViewer();
  let difference: Html | undefined;
  const verification = await verify({
    watchers: viewer.watchers,
    async inspect(pair) {
      difference = await viewer.view(pair);
    },
  });
  return { verification, difference };
}
