import type { Verification } from '../verify/verification';
import type { VerifyOptions } from '../verify/verify';

/** All that a verdict depends on, but for the files. Plain data: it survives JSON. */
export type PairSettings = Pick<
  VerifyOptions,
  'policy' | 'limits' | 'sourceEncoding' | 'oneFile' | 'accept'
>;

/** One pair to verify, in another process or on another host. */
export interface PairJob extends PairSettings {
  readonly source: JobFile;
  readonly target: JobFile;
}

export interface JobFile {
  /** What the report calls it. */
  readonly name: string;
  /** Absolute. */
  readonly path: string;
  /** Only in a single pair: a journal could not tell that a folder has changed. */
  readonly folder?: boolean;
}

/** Where the pairs of a collection are worked on. */
export interface Runner {
  /** How many jobs to keep under way. */
  readonly capacity: number;
  /** A pair that crashes or hangs its worker is undetermined. Rejects only if the run must stop. */
  run(job: PairJob): Promise<Verification>;
  close(): Promise<void>;
}
