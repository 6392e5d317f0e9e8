import { createHash, randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { Queue } from 'bullmq';
import type { Redis } from 'ioredis';
import { InputError } from '../../errors';
import type { Limits } from '../../limits';
import { withoutComparison, type Verification } from '../../verify/verification';
import { connect, OUT_OF_MEMORY, redisAddress, refusalOf, repliesOf } from './connection';
import {
  answersKey,
  FORMAT,
  LEASE_MS,
  leaseKey,
  PREFIX,
  PRODUCT,
  QUEUE,
  sizeOf,
  WORKERS_KEY,
  type Answer,
  type QueuedPair,
  type Settings,
} from './messages';
import type { PairJob, Runner } from '../runner';

/** Keeps a thousand cores busy, in a few megabytes of Redis. */
const CAPACITY = 2048;
const POLL_MS = 50;
const AUDIT_MS = 1000;
/** Workers need a moment to reconnect before their absence is news. */
const QUIET_AUDITS = 3;
/** Refusals that waiting does not mend. */
const LASTING = /^(NOPERM|NOAUTH|WRONGTYPE|MOVED|CROSSSLOT|ERR unknown)/;

interface Waiting {
  readonly pair: QueuedPair;
  resolve(verification: Verification): void;
  reject(error: Error): void;
}

/** Puts pairs on a BullMQ queue, for `planets worker` on any host that sees the files. */
export async function redisRunner(url: string, limits: Limits): Promise<Runner> {
  const address = redisAddress(url);
  const redis = await connect(address);
  const queue = new Queue<QueuedPair>(QUEUE, {
    connection: redis,
    prefix: PREFIX,
    defaultJobOptions: { removeOnComplete: true, removeOnFail: true },
    streams: { events: { maxLen: 100 } },
  });
  // The failure of a command tells the same.
  queue.on('error', () => undefined);
  try {
    await queue.waitUntilReady();
    await removeAbandoned(queue, redis);
  } catch (error) {
    const cause = refusalOf(error);
    // The run waits for memory.
    if (cause !== OUT_OF_MEMORY) {
      redis.disconnect();
      throw new InputError(`Redis at ${address.shown} cannot be used (${cause})`);
    }
  }
  return new RedisRunner(redis, queue, address.shown, limits.maxSeconds);
}

/** Workers discard the jobs of a killed run, but there may have been no worker since. */
async function removeAbandoned(queue: Queue<QueuedPair>, redis: Redis): Promise<void> {
  const jobs = (await queue.getWaiting()).filter((job) => job?.data !== undefined);
  for (const run of new Set(jobs.map(({ data }) => data.run))) {
    if (await redis.exists(leaseKey(run))) continue;
    const abandoned = jobs.filter(({ data }) => data.run === run);
    await Promise.all(abandoned.map(({ id }) => queue.remove(String(id))));
  }
}

class RedisRunner implements Runner {
  readonly capacity = CAPACITY;
  private readonly id = randomUUID();
  private readonly waiting = new Map<string, Waiting>();
  private readonly unsent = new Set<string>();
  private readonly settings = new Map<string, string>();
  private readonly exchanging: Promise<void>;
  private count = 0;
  private auditsWithoutWorker = 0;
  private stopped?: Error;

  constructor(
    private readonly redis: Redis,
    private readonly queue: Queue<QueuedPair>,
    private readonly shown: string,
    private readonly maxSeconds: number,
  ) {
    this.exchanging = this.exchange();
  }

  async run({ source, target, limits, ...rest }: PairJob): Promise<Verification> {
    const settings: Settings = { ...rest, limits: { ...limits, maxSeconds: this.maxSeconds } };
    const text = JSON.stringify(settings);
    const digest = createHash('sha256').update(text).digest('hex');
    this.settings.set(digest, text);
    const pair: QueuedPair = {
      format: FORMAT,
      product: PRODUCT,
      run: this.id,
      settings: digest,
      source: { name: source.name, path: source.path, size: await sizeOf(source.path) },
      target: { name: target.name, path: target.path, size: await sizeOf(target.path) },
    };
    if (this.stopped) throw this.stopped;
    const id = `${this.id}-${this.count++}`;
    this.unsent.add(id);
    return new Promise((resolve, reject) => this.waiting.set(id, { pair, resolve, reject }));
  }

  async close(): Promise<void> {
    this.stop(new Error('the run was closed'));
    await this.exchanging;
    // What cannot be removed now lapses with the lease.
    await Promise.allSettled([
      this.redis.del(leaseKey(this.id), answersKey(this.id)),
      ...[...this.waiting.keys()].map((id) => this.queue.remove(id)),
    ]);
    await this.queue.close();
    this.redis.disconnect();
  }

  private stop(why: Error): void {
    this.stopped ??= why;
    for (const each of this.waiting.values()) each.reject(this.stopped);
  }

  /** The only user of the connection, so its steps never overlap. Each is safe to repeat. */
  private async exchange(): Promise<void> {
    let audited = 0;
    let failing: string | undefined;
    while (!this.stopped) {
      try {
        if (performance.now() - audited >= AUDIT_MS) {
          await this.audit();
          audited = performance.now();
        }
        await this.collect();
        await this.send();
        if (failing) tell(`Redis at ${this.shown} is back`);
        failing = undefined;
      } catch (error) {
        const cause = this.redis.status === 'ready' ? refusalOf(error) : 'no connection';
        const message = `Redis at ${this.shown} cannot be used (${cause})`;
        if (LASTING.test(cause)) return this.stop(new InputError(message));
        if (cause !== failing) tell(`${message}: waiting for it`);
        failing = cause;
      }
      await sleep(POLL_MS);
    }
  }

  private async renewLease(): Promise<void> {
    if (this.settings.size === 0) return;
    const key = leaseKey(this.id);
    repliesOf(await this.redis.multi().hset(key, this.settings).pexpire(key, LEASE_MS).exec());
  }

  /** A worker answers before its job goes, so a job that is gone without an answer was lost. */
  private async audit(): Promise<void> {
    await this.renewLease();
    const ids = [...this.waiting.keys()];
    const keys = [WORKERS_KEY, ...ids.map((id) => this.queue.toKey(id))];
    const [worker, ...found] = repliesOf(
      await this.redis.pipeline(keys.map((key) => ['exists', key])).exec(),
    );
    for (const [index, id] of ids.entries()) if (!found[index]) this.unsent.add(id);
    this.auditsWithoutWorker = worker || ids.length === 0 ? 0 : this.auditsWithoutWorker + 1;
    if (this.auditsWithoutWorker === QUIET_AUDITS) {
      tell(`no worker of version ${PRODUCT} is on ${this.shown}: waiting for \`planets worker\``);
    }
  }

  private async collect(): Promise<void> {
    const key = answersKey(this.id);
    const [texts] = repliesOf(await this.redis.multi().lrange(key, 0, -1).del(key).exec());
    for (const text of texts as string[]) {
      const answer = JSON.parse(text) as Answer;
      // A pair that was done twice counts once.
      const waiting = this.waiting.get(answer.id);
      this.waiting.delete(answer.id);
      this.unsent.delete(answer.id);
      waiting?.resolve(verificationOf(answer, waiting.pair));
    }
  }

  /** BullMQ ignores a job whose id it already has. */
  private async send(): Promise<void> {
    const jobs = [...this.unsent].flatMap((jobId) => {
      const data = this.waiting.get(jobId)?.pair;
      return data ? [{ name: 'verify', data, opts: { jobId } }] : [];
    });
    if (jobs.length === 0) return;
    await this.renewLease();
    await this.queue.addBulk(jobs);
    for (const { opts } of jobs) this.unsent.delete(opts.jobId);
  }
}

function verificationOf(answer: Answer, { source, target }: QueuedPair): Verification {
  if ('verification' in answer) return answer.verification;
  return withoutComparison(
    { name: source.name },
    { name: target.name },
    { cause: 'worker', outcome: 'undetermined', message: answer.refusal },
  );
}

function tell(message: string): void {
  process.stderr.write(`planets: ${message}\n`);
}
