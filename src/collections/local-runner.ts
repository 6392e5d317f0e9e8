import { packagePath } from '../io/package-files';
import { Pool, PoolError } from '../pool/pool';
import { withoutComparison, type Verification } from '../verify/verification';
import type { PairJob, Runner } from './runner';

/** Verifies pairs in worker processes on this host. Closing it rejects the jobs under way. */
export function localRunner(
  workers: number,
  maxSeconds: number,
  script = packagePath('dist', 'collections', 'worker.js'),
): Runner {
  const pool = new Pool<PairJob, Verification>({
    script,
    args: [String(process.pid)],
    size: workers,
    maxQueue: Infinity,
    maxSeconds,
  });
  return {
    capacity: workers,
    async run(job) {
      try {
        return await pool.run(job, { heavy: true });
      } catch (error) {
        if (!(error instanceof PoolError) || error.kind === 'cancelled') throw error;
        const overran = error.kind === 'overran';
        return withoutComparison(
          { name: job.source.name },
          { name: job.target.name },
          {
            cause: overran ? 'timeout' : 'crash',
            outcome: 'undetermined',
            message: overran
              ? `the pair took more than ${maxSeconds} seconds (--max-seconds)`
              : 'the worker crashed on this pair, or ran out of memory',
          },
        );
      }
    },
    close: () => pool.close(),
  };
}
