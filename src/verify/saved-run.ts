import { InputError } from '../errors';
import type { Bytes } from '../io/bytes';
import type { Summary } from './summary';
import type { Verification } from './verification';

/** What `planets verify --format json` wrote. */
export type SavedRun =
  | { readonly single: Verification }
  | {
      /** As saved, so an older release's has fewer members. */
      readonly summary: Summary;
      /** Reads the pairs afresh at each call. */
      readonly pairs: () => Iterable<Verification>;
    };

/** Opens a saved run. Throws an InputError, here or among the pairs, if it is none. */
export function readSavedRun(name: string, bytes: Bytes): SavedRun {
  let run;
  try {
    run = JSON.parse(
      Buffer.concat([...bytes.chunks()].map((each) => Buffer.from(each))).toString(),
    ) as
      | Verification
      | { verdict: Summary['verdict']; summary: Omit<Summary, 'verdict'>; pairs: Verification[] };
  } catch {
    throw new InputError('is not JSON', { document: name });
  }
  if (!('pairs' in run)) return { single: run };
  const { verdict, summary, pairs } = run;
  return { summary: { verdict, ...summary }, pairs: () => pairs };
}
