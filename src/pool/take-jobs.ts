import { keepToOneCore } from './cores';

/**
 * Makes this process a worker of a Pool. If `work` throws, the process ends and the pool replaces
 * it. `orphaned` runs when the pool's process has died without closing the pool.
 */
export function takeJobs<Job, Result extends object>(
  work: (job: Job) => Promise<Result>,
  orphaned?: () => void,
): void {
  keepToOneCore();
  // A terminal or a service manager signals the whole group; the pool decides when a worker ends.
  process.on('SIGINT', () => undefined);
  process.on('SIGTERM', () => undefined);
  const leave = (): void => {
    orphaned?.();
    process.exit();
  };
  process.on('disconnect', leave);
  process.on('message', (job) => {
    void work(job as Job).then((result) =>
      process.send?.(result, undefined, undefined, (error) => error && leave()),
    );
  });
}
