import type { Finding } from '../verify/verification';
import type { JobFile } from './runner';

/** One entry of a collection's report: two files to verify, or what kept them from pairing. */
export type Planned = Pair | Unpaired;

export interface Pair {
  readonly source: JobFile;
  readonly target: JobFile;
  readonly finding?: undefined;
}

export interface Unpaired {
  readonly source?: JobFile;
  readonly target?: JobFile;
  readonly finding: Finding;
}

export function doubt(cause: string, message: string): Finding {
  return { cause, outcome: 'undetermined', message };
}
