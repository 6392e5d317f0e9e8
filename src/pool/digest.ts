import { createHash } from 'node:crypto';
import { on, once } from 'node:events';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { usableCores } from './cores';

/** A hash of bytes that come in bands. */
export interface Digest {
  /** The band is free again when this resolves. */
  update(band: Uint8Array): void | Promise<void>;
  result(): Uint8Array | Promise<Uint8Array>;
  /** Call in any case. */
  close(): void;
}

/** Fewer bytes are hashed sooner than a thread starts. */
export const THREAD_BYTES = 48 * 1024 * 1024;
const BANDS_AHEAD = 8;
const SCRIPT = join(__dirname, '..', '..', 'dist', 'pool', 'digest-thread.js');

/** Hashes on another thread where `size` makes that worth while and a thread can be had. */
export async function startDigest(algorithm: string, size: number): Promise<Digest> {
  const thread = size >= THREAD_BYTES && usableCores() > 1 && (await startThread(algorithm));
  if (thread) return digestOn(thread);
  const hash = createHash(algorithm);
  return { update: (band) => void hash.update(band), result: () => hash.digest(), close() {} };
}

async function startThread(algorithm: string): Promise<Worker | undefined> {
  try {
    const thread = new Worker(SCRIPT, {
      workerData: algorithm,
      execArgv: [],
      resourceLimits: { codeRangeSizeMb: 32 },
    });
    await once(thread, 'online');
    return thread;
  } catch {
    return undefined;
  }
}

/** A few buffers go to the thread and back, so that neither side waits or allocates. */
function digestOn(thread: Worker): Digest {
  const answers = on(thread, 'message');
  let sent = 0;
  // Only while it is awaited does the thread keep the process alive.
  thread.unref();
  async function answer(): Promise<Uint8Array<ArrayBuffer>> {
    thread.ref();
    const [bytes] = (await answers.next()).value as [Uint8Array<ArrayBuffer>];
    thread.unref();
    sent--;
    return bytes;
  }
  return {
    async update(band) {
      const back = sent >= BANDS_AHEAD ? (await answer()).buffer : undefined;
      const buffer = back && back.byteLength >= band.length ? back : new ArrayBuffer(band.length);
      const copy = new Uint8Array(buffer, 0, band.length);
      copy.set(band);
      thread.postMessage(copy, [buffer]);
      sent++;
    },
    async result() {
      while (sent > 0) await answer();
      thread.postMessage(null);
      return answer();
    },
    close: () => void thread.terminate(),
  };
}
