import { closeSync, openSync } from 'node:fs';
import { Worker } from 'node:worker_threads';
import { InstallError, messageOf, withFile } from '../errors';
import { takeJobs } from '../pool/take-jobs';
import { withoutComparison, type Verification } from '../verify/verification';
import { verifyPair, type Candidate, type Onlookers } from '../verify/verify';
import { fileBytes } from '../io/bytes';
import { bytesOfPath, hasStrayBytes } from '../io/file-names';
import { openFolder } from '../io/folder';
import type { JobFile, PairJob } from './runner';

/** A busy main thread never hears that its parent has died, so a second thread watches. */
const WATCHDOG = `
  const parent = require('node:worker_threads').workerData;
  setInterval(() => process.ppid === parent || process.kill(process.pid, 'SIGKILL'), 500);
`;

export async function verifyJob(
  { source, target, ...settings }: PairJob,
  onlookers?: Onlookers,
): Promise<Verification> {
  const descriptors: number[] = [];
  const candidate = ({ name, path, folder }: JobFile): Candidate => ({
    name,
    open() {
      if (folder) return openFolder(path, name);
      if (!hasStrayBytes(path)) return fileBytes(path, name);
      // No string names this file to the system, but for that of a descriptor.
      const descriptor = withFile(name, () => openSync(bytesOfPath(path), 'r'));
      descriptors.push(descriptor);
      return fileBytes(`/dev/fd/${descriptor}`, name);
    },
  });
  try {
    return await verifyPair(candidate(source), candidate(target), { ...settings, ...onlookers });
  } catch (error) {
    const message =
      error instanceof InstallError
        ? error.message
        : `the comparison failed with an internal error: ${messageOf(error)}`;
    return withoutComparison(
      { name: source.name },
      { name: target.name },
      { cause: 'crash', outcome: 'undetermined', message },
    );
  } finally {
    for (const descriptor of descriptors) closeSync(descriptor);
  }
}

/** Makes this process a worker of a local runner. */
export function takePairJobs(work: (job: PairJob) => Promise<Verification>): void {
  new Worker(WATCHDOG, { eval: true, workerData: Number(process.argv[2]) }).unref();
  takeJobs(work);
}
