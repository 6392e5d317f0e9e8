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

export function missing(source: JobFile): Unpaired {
  const message = `the target of ${source.name} is missing`;
  return { source, finding: { cause: 'missing', outcome: 'changed', message } };
}

export function extra(target: JobFile): Unpaired {
  return { target, finding: doubt('extra', `${target.name} is extra: it has no source`) };
}
