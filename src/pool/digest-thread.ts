// The thread of digest.ts: hashes each band and hands it back, and answers null with the digest.
import { createHash } from 'node:crypto';
import { parentPort, workerData } from 'node:worker_threads';

const hash = createHash(workerData as string);

parentPort?.on('message', (band: Uint8Array<ArrayBuffer> | null) => {
  if (!band) return parentPort?.postMessage(hash.digest());
  hash.update(band);
  parentPort?.postMessage(band, [band.buffer]);
});
