import { rm } from 'node:fs/promises';
import { LimitError, type Limits } from '../limits';
import { PoolError, type Pool } from '../pool/pool';
import { SoapFault } from '../soap/fault';
import type { Body, SoapReply, SoapRequest } from '../soap/message';

/** A small request that has run for this long has turned out heavy. */
const LIGHT_MS = 2000;

const SWEEP_MS = 100;

/** The ends of tags that name a document of unknown size, and the root of an XCEL. */
const HEAVY_SIGNS = ['uri>', 'URI>', 'key>', 'XCELDocument'].map((sign) => Buffer.from(sign));

interface LightJob {
  readonly stop: AbortController;
  startedAt?: number;
}

/** The server has no room for the request now. */
export function busy(limit: 'maxQueue' | 'maxUploads', limits: Limits): SoapFault {
  const { message } = new LimitError(limit, limits);
  return new SoapFault('Server', `the server is busy, ${message}: try again`, { status: 503 });
}

/**
 * Keeps the pool's light workers for requests that are light. One that only looked so may run on
 * until it stands in the way of others; then it is stopped, and starts again among the heavy ones.
 * One that writes goes there before it starts to, so that no write is made twice.
 */
export class Lanes {
  /** Large bodies being received. */
  uploads = 0;
  private heavyRunning = 0;
  private readonly light = new Set<LightJob>();
  private readonly timer = setInterval(() => this.makeWay(), SWEEP_MS).unref();

  constructor(
    readonly pool: Pool<SoapRequest, SoapReply>,
    private readonly size: number,
    private readonly limits: Limits,
  ) {}

  /** Takes a place for a large body, before it is read. Call the result to give the place back. */
  admitUpload(): () => void {
    const { limits } = this;
    if (this.heavyRunning >= this.size && this.pool.load.waiting >= limits.maxQueue) {
      throw busy('maxQueue', limits);
    }
    if (this.uploads >= limits.maxUploads) throw busy('maxUploads', limits);
    this.uploads++;
    return () => void this.uploads--;
  }

  async run(request: SoapRequest, signal: AbortSignal): Promise<SoapReply> {
    if (looksHeavy(request.body)) return this.runHeavy(request, signal);
    if (signal.aborted) throw new PoolError('cancelled');
    const job: LightJob = { stop: new AbortController() };
    signal.addEventListener('abort', () => job.stop.abort());
    this.light.add(job);
    try {
      const reply = await this.pool.run(
        { ...request, stoppable: true },
        {
          heavy: false,
          signal: job.stop.signal,
          started: () => (job.startedAt = performance.now()),
        },
      );
      if (!reply.handedBack) return reply;
    } catch (error) {
      if (signal.aborted || !job.stop.signal.aborted) throw error;
    } finally {
      this.light.delete(job);
    }
    await rm(request.scratch, { recursive: true, force: true });
    return this.runHeavy(request, signal);
  }

  close(): Promise<void> {
    clearInterval(this.timer);
    return this.pool.close();
  }

  private async runHeavy(request: SoapRequest, signal: AbortSignal): Promise<SoapReply> {
    let running = false;
    const started = (): void => {
      if (!running) this.heavyRunning++;
      running = true;
    };
    try {
      return await this.pool.run(request, { heavy: true, signal, started });
    } finally {
      if (running) this.heavyRunning--;
    }
  }

  private makeWay(): void {
    const jobs = [...this.light];
    if (!jobs.some(({ startedAt }) => startedAt === undefined)) return;
    const longAgo = performance.now() - LIGHT_MS;
    const overdue = jobs.filter(({ startedAt = Infinity }) => startedAt < longAgo);
    const held = overdue.length + this.heavyRunning;
    // The latest has the least work to lose.
    if (held >= this.pool.load.workers && held > this.size) overdue.at(-1)?.stop.abort();
  }
}

/** A guess: a wrong one changes how long a request waits, never its answer. */
function looksHeavy(body: Body): boolean {
  if ('file' in body) return true;
  const bytes = Buffer.from(body.buffer, body.byteOffset, body.length);
  return HEAVY_SIGNS.some((sign) => bytes.includes(sign));
}
