import { hostname } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { Worker, type Job } from 'bullmq';
import { InputError, messageOf } from '../../errors';
import { clearAbandoned } from '../../io/temporary';
import type { Verification } from '../../verify/verification';
import { localRunner } from '../local-runner';
import { connect, redisAddress, refusalOf, repliesOf } from './connection';
import { allowedFolders, obstacleTo } from './files';
import {
  answersKey,
  FORMAT,
  LEASE_MS,
  leaseKey,
  PREFIX,
  PRODUCT,
  QUEUE,
  WORKERS_KEY,
  type Answer,
  type Outcome,
  type QueuedPair,
  type Settings,
} from './messages';
import type { PairJob, Runner } from '../runner';

/** The work is in child processes, so this one is always free to renew a short lock. */
const LOCK_MS = 5000;
const BEAT_MS = 1000;
/** A pair that takes down whole workers must not go round for ever. */
const MOST_TAKEOVERS = 5;
const START_MS = 10_000;
const STORAGE_MS = 120_000;

export interface WorkerOptions {
  readonly url: string;
  readonly workers: number;
  readonly allowPaths: readonly string[];
  readonly tell: (message: string) => void;
}

export interface RedisWorker {
  /** Takes no more pairs, and returns when those under way are answered. */
  close(): Promise<void>;
}

/** Verifies the pairs that runs put on the queue. */
export async function redisWorker(options: WorkerOptions): Promise<RedisWorker> {
  const { workers, tell } = options;
  const address = redisAddress(options.url);
  const folders = allowedFolders(options.allowPaths);
  const redis = await connect(address);
  clearAbandoned();
  const runners = new Runners(workers);
  const underWay = new Set<Promise<void>>();

  async function outcomeOf({ data, stalledCounter }: Job<QueuedPair>): Promise<Outcome | null> {
    if (data.format !== FORMAT || data.product !== PRODUCT) {
      return { refusal: `the worker on ${hostname()} is version ${PRODUCT}, and the run is not` };
    }
    const text = await redis.hget(leaseKey(data.run), data.settings);
    if (text === null) return null;
    const { source, target } = data;
    if (stalledCounter >= MOST_TAKEOVERS) {
      return { refusal: `${source.name} lost its worker ${stalledCounter} times` };
    }
    const refusal = await inTime(
      obstacleTo(source, folders).then((first) => first ?? obstacleTo(target, folders)),
      STORAGE_MS,
      `${source.name} is on storage that does not answer the worker on ${hostname()}`,
    );
    if (refusal !== undefined) return { refusal };
    try {
      const settings = JSON.parse(text) as Settings;
      return { verification: await runners.run({ ...settings, source, target }) };
    } catch (error) {
      return { refusal: `${source.name} failed on ${hostname()}: ${messageOf(error)}` };
    }
  }

  /** If Redis fails here the job is dropped, and its run adds it again. */
  async function answer(job: Job<QueuedPair>): Promise<void> {
    const outcome = await outcomeOf(job);
    if (!outcome) return;
    const key = answersKey(job.data.run);
    const text = JSON.stringify({ id: String(job.id), ...outcome } satisfies Answer);
    repliesOf(await redis.multi().rpush(key, text).pexpire(key, LEASE_MS).exec());
  }

  const worker = new Worker<QueuedPair>(
    QUEUE,
    (job) => {
      const work = answer(job).finally(() => underWay.delete(work));
      underWay.add(work);
      return work;
    },
    {
      connection: { ...address.options, maxRetriesPerRequest: null },
      prefix: PREFIX,
      autorun: false,
      concurrency: workers,
      lockDuration: LOCK_MS,
      lockRenewTime: 2 * BEAT_MS,
      stalledInterval: BEAT_MS,
      maxStalledCount: MOST_TAKEOVERS,
      runRetryDelay: BEAT_MS,
      drainDelay: 1,
    },
  );

  let told = '';
  const news = (message: string): void => {
    if (message !== told) tell(message);
    told = message;
  };
  const failed = (error: Error): void => {
    // A lost lock or connection mends itself; a refusal by Redis needs its keeper.
    if (error.name === 'ReplyError') news(`Redis at ${address.shown} refuses: ${refusalOf(error)}`);
  };
  worker.on('error', failed);
  // Run on a connection that failed to start, BullMQ loops without letting even a signal in.
  const started = worker.waitUntilReady().then(() => undefined, refusalOf);
  const obstacle = await inTime(started, START_MS, 'no answer');
  if (obstacle !== undefined) {
    redis.disconnect();
    await inTime(worker.close(true).catch(failed), BEAT_MS, undefined);
    throw new InputError(`Redis at ${address.shown} cannot be used (${obstacle})`);
  }
  worker.run().catch(failed);
  const beat = (): void => void redis.set(WORKERS_KEY, 1, 'PX', LOCK_MS).catch(failed);
  const beating = setInterval(beat, BEAT_MS);
  const ready = (): void => {
    beat();
    news(`taking pairs from Redis at ${address.shown}, ${workers} at once`);
  };
  redis.on('ready', ready);
  redis.on('reconnecting', () => news(`Redis at ${address.shown} is gone: waiting for it`));
  ready();

  return {
    async close() {
      clearInterval(beating);
      const closed = worker.close().catch(failed);
      // BullMQ would wait for ever for a Redis that is gone.
      do {
        await Promise.allSettled(underWay);
        await inTime(closed, 2 * BEAT_MS, undefined);
      } while (underWay.size > 0);
      await runners.close();
      redis.disconnect();
    },
  };
}

async function inTime<T>(work: Promise<T>, ms: number, otherwise: T): Promise<T> {
  const done = new AbortController();
  try {
    return await Promise.race([work, sleep(ms, otherwise, { signal: done.signal })]);
  } finally {
    done.abort();
  }
}

/** A local runner has one time limit, and runs that share a worker may each have their own. */
class Runners implements Runner {
  private readonly bySeconds = new Map<number, { readonly runner: Runner; busy: number }>();

  constructor(readonly capacity: number) {}

  async run(job: PairJob): Promise<Verification> {
    const { maxSeconds } = job.limits;
    let entry = this.bySeconds.get(maxSeconds);
    if (!entry) {
      for (const [seconds, { runner, busy }] of this.bySeconds) {
        if (busy === 0 && this.bySeconds.delete(seconds)) void runner.close();
      }
      entry = { runner: localRunner(this.capacity, maxSeconds), busy: 0 };
      this.bySeconds.set(maxSeconds, entry);
    }
    entry.busy++;
    try {
      return await entry.runner.run(job);
    } finally {
      entry.busy--;
    }
  }

  async close(): Promise<void> {
    await Promise.all([...this.bySeconds.values()].map(({ runner }) => runner.close()));
  }
}
