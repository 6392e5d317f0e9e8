import { stat } from 'node:fs/promises';
import { packageVersion } from '../../io/package-files';
import type { Verification } from '../../verify/verification';
import { bytesOfPath } from '../../io/file-names';
import type { JobFile, PairSettings } from '../runner';

/*
 * What lies in Redis. None of it is the record: the run knows which pairs it waits for, and adds
 * again whatever goes missing.
 */

export const FORMAT = 1;
export const PRODUCT = packageVersion();

export const PREFIX = 'planets';
/** A queue for each version, so that one report never mixes two versions' verdicts. */
export const QUEUE = `pairs-${PRODUCT}`;
/** Exists while a worker of this version lives. */
export const WORKERS_KEY = `${PREFIX}:workers:${PRODUCT}`;

/** How long a run's keys outlive it. */
export const LEASE_MS = 15_000;

/** A hash of Settings by digest. Workers discard the jobs of a run that no longer renews it. */
export const leaseKey = (run: string): string => `${PREFIX}:run:${run}`;
/** A list of Answers. */
export const answersKey = (run: string): string => `${PREFIX}:run:${run}:answers`;

/** Far larger than a job, so stored once for the run. */
export type Settings = PairSettings;

export interface QueuedFile extends JobFile {
  /** As the run sees it, to notice another file under the same path on the worker's host. */
  readonly size?: number;
}

/** Every later format keeps `format`, `product` and `run`. */
export interface QueuedPair {
  readonly format: number;
  readonly product: string;
  readonly run: string;
  readonly settings: string;
  readonly source: QueuedFile;
  readonly target: QueuedFile;
}

export type Outcome = { readonly verification: Verification } | { readonly refusal: string };

export type Answer = Outcome & { readonly id: string };

export function sizeOf(path: string): Promise<number | undefined> {
  return stat(bytesOfPath(path)).then(
    (stats) => (stats.isFile() ? stats.size : undefined),
    () => undefined,
  );
}
