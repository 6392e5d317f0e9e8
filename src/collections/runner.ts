import type { Limits } from '../limits';
import type { Policy } from '../verify/policy';
import type { Verification } from '../verify/verification';

/** One pair to verify, in another process or on another host. */
export interface PairJob {
  readonly source: JobFile;
  readonly target: JobFile;
  readonly policy: Policy;
  readonly limits: Limits;
}

export interface JobFile {
  /** What the report calls it. */
  readonly name: string;
  /** Absolute. */
  readonly path: string;
}

/** Where the pairs of a collection are worked on. */
export interface Runner {
  /** How many jobs to keep under way. */
  readonly capacity: number;
  /** A pair that crashes or hangs its worker is undetermined. Rejects only if the run must stop. */
  run(job: PairJob): Promise<Verification>;
  close(): Promise<void>;
}
