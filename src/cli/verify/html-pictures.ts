import { stateOf } from '../../collections/file-state';
import type { Journal } from '../../collections/journal/journal';
import { localRunner } from '../../collections/local-runner';
import type { PairSettings } from '../../collections/runner';
import { packagePath } from '../../io/package-files';
import { fromWorker } from '../../reports/html/html';
import type { Picture } from '../../reports/verification/html/collection';
import { htmlReport } from '../../reports/verification/html/report';
import type { Report } from '../../reports/verification/report';
import { groupOf } from '../../verify/groups';
import type { Verification } from '../../verify/verification';
import type { Reported } from './html';

interface Candidate {
  readonly position: number;
  readonly pair: Verification;
}

const MOST_PICTURES = 6;
const MOST_MARKUP = 8_000_000;
/** No pair is begun after this, and none is given longer. */
const SECONDS = 20;

/**
 * The HTML report, with pictures of the worst pairs. Those are read again, in a worker.
 * @param pairs As they are reported, with their losses accepted, and in the journal's order.
 */
export async function illustratedReport(
  pairs: Iterable<Verification>,
  journal: Pick<Journal, 'plannedAt'>,
  settings: PairSettings,
  signal: AbortSignal,
): Promise<Report> {
  const pictures: Picture[] = [];
  const deadline = Date.now() + SECONDS * 1000;
  const script = packagePath('dist', 'cli', 'verify', 'html-pictures-worker.js');
  const runner = localRunner(1, Math.min(SECONDS, settings.limits.maxSeconds), script);
  let room = MOST_MARKUP;
  try {
    for (const { position, pair } of worstOf(pairs)) {
      signal.throwIfAborted();
      if (Date.now() > deadline) break;
      const planned = journal.plannedAt(position);
      if (planned.finding || 'finding' in stateOf(planned)) continue;
      const { source, target } = planned;
      const again: Reported = await runner.run({ ...settings, source, target });
      if (!again.report || again.report.length > room || !sameFiles(pair, again)) continue;
      room -= again.report.length;
      pictures.push({ pair, view: fromWorker(again.report) });
    }
  } finally {
    await runner.close();
  }
  return htmlReport(pictures);
}

/** The first pairs with damaged content, then those that look different. */
function worstOf(pairs: Iterable<Verification>): Candidate[] {
  const found: Record<'damaged' | 'appearance', Candidate[]> = { damaged: [], appearance: [] };
  let position = 0;
  for (const pair of pairs) {
    position++;
    const group = groupOf(pair);
    if (pair.content && (group === 'damaged' || group === 'appearance')) {
      if (found[group].length < MOST_PICTURES) found[group].push({ position, pair });
    }
    if (found.damaged.length === MOST_PICTURES) break;
  }
  return [...found.damaged, ...found.appearance].slice(0, MOST_PICTURES);
}

/** A picture must be of the very bytes that were judged. */
function sameFiles(before: Verification, now: Verification): boolean {
  return (['source', 'target'] as const).every(
    (side) => before[side].sha256 !== undefined && before[side].sha256 === now[side].sha256,
  );
}
