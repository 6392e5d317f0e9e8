import { InputError } from '../errors';
import { LimitError } from '../limits';
import type { Description } from '../xcl/description';
import type { Request, RequestSet } from '../xcl/request';
import { comparePair, type PairOptions } from './compare-pair';
import type { Comparison, ComparisonSet } from './comparison';

/** A source or target, read only when its turn comes so that targets do not pile up in memory. */
export interface Subject {
  /** Absent when the caller gave none: the request's name for it then stands in. */
  readonly name?: string;
  describe(): Promise<Description>;
}

/** The request has a number of compSets that fits neither one for all nor one for each target. */
export class CompSetCountError extends InputError {}

/** Compares a source with each target. Without a request, all that either side has. */
export async function compareSubjects(
  source: Subject,
  targets: readonly Subject[],
  request: Request | undefined,
  options: PairOptions,
): Promise<Comparison> {
  if (targets.length === 0) throw new InputError('there is no target to compare with');
  if (targets.length > options.limits.maxTargets)
    throw new LimitError('maxTargets', options.limits);
  const requestSets = request && setsFor(request, targets);
  const description = await source.describe();
  const sets: ComparisonSet[][] = [];
  for (const [index, target] of targets.entries()) {
    const set = requestSets?.[index];
    const named = request?.sets.length === targets.length ? set?.target : undefined;
    const compare = (from: Description, to: Description): Promise<ComparisonSet[]> =>
      comparePair(
        { name: source.name ?? set?.source ?? 'source', description: from },
        { name: target.name ?? named ?? targetRole(index, targets.length), description: to },
        set?.properties,
        options,
      );
    try {
      const other = await target.describe();
      const compared = await compare(description, other);
      await other.readToEnd?.();
      // Rarely, decoding has shown a further property.
      const [from, to] = [await description.completed?.(), await other.completed?.()];
      sets.push(from || to ? await compare(from ?? description, to ?? other) : compared);
    } finally {
      // Where both are at fault, the source is the one to be named.
      await description.readToEnd?.();
    }
  }
  return { sets: sets.flat() };
}

/** What to call a target that has no name. */
export function targetRole(index: number, count: number): string {
  return count === 1 ? 'target' : `target ${index + 1}`;
}

/** The compSet of each target: by name where all names match, else by position. */
function setsFor({ name, sets }: Request, targets: readonly Subject[]): readonly RequestSet[] {
  if (sets.length === 1) return targets.map(() => sets[0]);
  if (sets.length !== targets.length) {
    throw new CompSetCountError(
      `has ${sets.length} compSets for ${targets.length} target${targets.length === 1 ? '' : 's'}: ` +
        'give one compSet for all targets, or one for each',
      { document: name },
    );
  }
  for (const shorten of [(path: string): string => path, baseName]) {
    const byName = new Map(sets.map((set) => [set.target && shorten(set.target), set]));
    const matched = targets.flatMap(({ name }) => (name && byName.get(shorten(name))) || []);
    if (new Set(matched).size === targets.length) return matched;
  }
  return sets;
}

function baseName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
}
