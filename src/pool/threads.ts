import { parentPort, Worker } from 'node:worker_threads';

const IDLE_MS = 500;

/**
 * Runs each job on a thread that has no other, so callers ration them with `onFreeCore`. A thread
 * without work ends by itself, and never keeps the process alive.
 */
export class Threads<Job, Result> {
  private readonly idle = new Map<Worker, NodeJS.Timeout>();

  /** @param script A module that calls `takeThreadJobs`. */
  constructor(private readonly script: string) {}

  async run(job: Job): Promise<Result> {
    const thread = this.take();
    const result = await new Promise<Result>((resolve, reject) => {
      const ended = (): void => reject(new Error('a thread ended in the middle of its job'));
      thread.once('error', reject).once('exit', ended);
      thread.once('message', (answer: Result) => {
        thread.off('error', reject).off('exit', ended);
        resolve(answer);
      });
      thread.postMessage(job);
    });
    thread.unref();
    const end = (): void => {
      this.idle.delete(thread);
      void thread.terminate();
    };
    this.idle.set(thread, setTimeout(end, IDLE_MS).unref());
    return result;
  }

  private take(): Worker {
    for (const [thread, timer] of this.idle) {
      clearTimeout(timer);
      this.idle.delete(thread);
      thread.ref();
      return thread;
    }
    // The default range for code takes half a gigabyte of address space for each thread.
    return new Worker(this.script, { execArgv: [], resourceLimits: { codeRangeSizeMb: 32 } });
  }
}

/** Makes this thread one of a Threads. If `work` throws, the thread ends and its job is rejected. */
export function takeThreadJobs<Job, Result>(work: (job: Job) => Promise<Result>): void {
  parentPort?.on('message', (job: Job) => {
    void work(job).then((result) => parentPort?.postMessage(result));
  });
}
