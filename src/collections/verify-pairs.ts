import { setImmediate } from 'node:timers/promises';
import { packageVersion } from '../io/package-files';
import { withoutComparison, type Finding } from '../verify/verification';
import { stateOf } from './file-state';
import { digestOf, type Journal } from './journal/journal';
import { doubt, type Planned } from './plan';
import type { PairSettings, Runner } from './runner';

export interface RunOptions extends PairSettings {
  readonly signal: AbortSignal;
  /** Called once for each pair. */
  readonly settled: (how: Settled) => void;
}

/** remembered: from an earlier run. unopened: a finding that took no work. */
export type Settled = 'verified' | 'remembered' | 'unopened';

/** How often a pair whose files keep changing is read. */
const ATTEMPTS = 3;

/** Gives every pair in the journal a result that holds for its files as they are now. */
export async function verifyPairs(
  journal: Journal,
  runner: Runner,
  { policy, limits, sourceEncoding, signal, settled }: RunOptions,
): Promise<void> {
  const named = sourceEncoding === undefined ? [] : [sourceEncoding];
  const settings = digestOf([packageVersion(), policy, limits, ...named]).toString('hex');
  const { size } = journal;
  let next = 1;
  let failed = false;

  function refuse(planned: Planned, finding: Finding): Settled {
    const [source, target] = [planned.source, planned.target].map((file) => ({
      name: file?.name ?? '',
    }));
    const checked = new Date().toISOString();
    journal.record(planned, { ...withoutComparison(source, target, finding), checked });
    return 'unopened';
  }

  async function settle(planned: Planned): Promise<Settled> {
    if (planned.finding) return refuse(planned, planned.finding);
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      const before = stateOf(planned);
      if ('finding' in before) return refuse(planned, before.finding);
      const stamp = digestOf([settings, planned, before.marks]);
      if (journal.isDone(planned, stamp)) return 'remembered';
      const { source, target } = planned;
      const verification = await runner.run({ source, target, policy, limits, sourceEncoding });
      const after = stateOf(planned);
      if ('finding' in after || after.marks !== before.marks) continue;
      // A crash, a hang or a failed read reaches no profile, and may not happen again.
      const lasting = verification.profile !== undefined || verification.verdict === 'preserved';
      const checked = verification.checked ?? new Date().toISOString();
      journal.record(planned, { ...verification, checked }, lasting ? stamp : undefined);
      return 'verified';
    }
    return refuse(planned, doubt('unstable', 'the files kept changing while they were read'));
  }

  async function lane(): Promise<void> {
    while (next <= size && !failed) {
      signal.throwIfAborted();
      const how = await settle(journal.plannedAt(next++));
      settled(how);
      // Lets signals and the workers' results in.
      if (how !== 'verified') await setImmediate();
    }
  }

  try {
    await Promise.all(Array.from({ length: Math.min(runner.capacity, size) }, lane));
  } finally {
    failed = true;
  }
}
