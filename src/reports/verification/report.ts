import type { Summary } from '../../verify/summary';
import type { Verification } from '../../verify/verification';

/** Writes verdicts in one format. */
export interface Report {
  single(verification: Verification): string;
  /** Holds one pair at a time, and may walk the pairs more than once. */
  collection(pairs: () => Iterable<Verification>, summary: Summary): Iterable<string>;
}
