import { fork, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';

export interface PoolOptions {
  /** A module that calls `takeJobs`. */
  readonly script: string;
  readonly args?: readonly string[];
  /** Heavy jobs at once. As many workers again are kept for light jobs alone. */
  readonly size: number;
  readonly maxQueue: number;
  readonly maxSeconds: number;
}

export interface JobOptions {
  readonly heavy: boolean;
  /** Takes the job off the queue, or ends the worker that has it. */
  readonly signal?: AbortSignal;
  /** Called when a worker takes the job. */
  readonly started?: () => void;
}

/** A job ended without a result. */
export class PoolError extends Error {
  constructor(readonly kind: 'full' | 'overran' | 'died' | 'cancelled') {
    super(`the job has no result: ${kind}`);
  }
}

interface Task<Job, Result> {
  readonly job: Job;
  readonly heavy: boolean;
  readonly started?: () => void;
  settle(outcome: { result: Result } | PoolError): void;
  worker?: ChildProcess;
  timer?: NodeJS.Timeout;
}

/** Node's timers take a longer delay for 1 ms. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/**
 * Runs jobs in child processes: libxmljs2 does not load in a worker thread, and a process can be
 * killed in the middle of native code. A worker that dies costs its job alone.
 */
export class Pool<Job extends object, Result> {
  /** Workers that have died or been ended. */
  lost = 0;
  private readonly workers = new Set<ChildProcess>();
  private readonly idle: ChildProcess[] = [];
  private readonly running = new Map<ChildProcess, Task<Job, Result>>();
  private readonly queue: Task<Job, Result>[] = [];
  private closed = false;

  constructor(private readonly options: PoolOptions) {}

  /** Starts workers ahead of the first jobs. */
  warm(): void {
    while (this.workers.size < this.options.size) this.idle.push(this.spawn());
  }

  get load(): { readonly workers: number; readonly running: number; readonly waiting: number } {
    return { workers: this.workers.size, running: this.running.size, waiting: this.queue.length };
  }

  run(job: Job, { heavy, signal, started }: JobOptions): Promise<Result> {
    return new Promise((resolve, reject) => {
      if (this.closed || signal?.aborted) return reject(new PoolError('cancelled'));
      const cancel = (): void => this.abandon(task, 'cancelled');
      const task: Task<Job, Result> = {
        job,
        heavy,
        started,
        settle(outcome) {
          clearTimeout(task.timer);
          signal?.removeEventListener('abort', cancel);
          if (outcome instanceof PoolError) reject(outcome);
          else resolve(outcome.result);
        },
      };
      signal?.addEventListener('abort', cancel);
      this.queue.push(task);
      this.dispatch();
      if (!task.worker && this.queue.length > this.options.maxQueue) this.abandon(task, 'full');
    });
  }

  /** Cancels every job, and returns when no worker is left. */
  async close(): Promise<void> {
    this.closed = true;
    for (const task of [...this.queue, ...this.running.values()]) this.abandon(task, 'cancelled');
    await Promise.all(
      [...this.workers].map((worker) => {
        const exit = once(worker, 'exit');
        worker.kill('SIGKILL');
        return exit;
      }),
    );
  }

  private dispatch(): void {
    const { size, maxSeconds } = this.options;
    while (!this.closed && (this.idle.length > 0 || this.workers.size < 2 * size)) {
      const heavyJobs = [...this.running.values()].filter(({ heavy }) => heavy).length;
      const next = this.queue.findIndex(({ heavy }) => !heavy || heavyJobs < size);
      if (next < 0) return;
      const [task] = this.queue.splice(next, 1);
      task.worker = this.idle.pop() ?? this.spawn();
      task.timer = setTimeout(
        () => this.abandon(task, 'overran'),
        Math.min(maxSeconds * 1000, LONGEST_TIMER_MS),
      );
      this.running.set(task.worker, task);
      task.worker.send(task.job);
      task.started?.();
    }
  }

  private abandon(task: Task<Job, Result>, why: PoolError['kind']): void {
    const { worker } = task;
    if (!worker) {
      this.queue.splice(this.queue.indexOf(task), 1);
      return task.settle(new PoolError(why));
    }
    if (!this.running.delete(worker)) return;
    // The caller cleans up after the job, so the worker must have stopped writing first.
    worker.once('exit', () => task.settle(new PoolError(why)));
    worker.kill('SIGKILL');
  }

  private spawn(): ChildProcess {
    const worker = fork(this.options.script, this.options.args ?? [], {
      serialization: 'advanced',
      execArgv: [],
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    });
    const finish = (outcome: { result: Result } | PoolError): void => {
      this.running.get(worker)?.settle(outcome);
      this.running.delete(worker);
      this.dispatch();
    };
    const gone = (): void => {
      if (!this.workers.delete(worker)) return;
      this.lost++;
      if (this.idle.includes(worker)) this.idle.splice(this.idle.indexOf(worker), 1);
      finish(new PoolError('died'));
    };
    worker.on('message', (result) => {
      if (!this.running.has(worker)) return;
      this.idle.push(worker);
      finish({ result: result as Result });
    });
    worker.on('exit', gone);
    worker.on('error', () => (worker.pid === undefined ? gone() : worker.kill('SIGKILL')));
    this.workers.add(worker);
    return worker;
  }
}
