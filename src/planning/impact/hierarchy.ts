import type { Criterion } from '../plan';
import { byCodeUnit } from './distribution';
import type { CriteriaSet } from './impact';

export interface Level {
  readonly path: readonly string[];
  readonly members: readonly string[];
}

/**
 * Puts Plato 4's categories under the taxonomy's kinds of outcome. Its scopes tell only whether a
 * thing is measured on each sample, and so would make an action of a format.
 */
export function placeInTaxonomy(category: readonly string[]): readonly string[] {
  const [top, name] = category;
  if (category.length !== 2 || /^(format|effect|object)$/.test(name)) return category;
  if (/^format\b/i.test(name)) return ['outcome', 'format', name];
  if (/\beffects?\b/i.test(name)) return ['outcome', 'effect', name];
  return top === 'outcome' ? ['outcome', 'object', name] : category;
}

/** The hierarchy in which the plans themselves file their criteria. */
export function taxonomyOf(criteria: readonly Criterion[], name = 'all', depth = 0): CriteriaSet {
  const here: string[] = [];
  const below = new Map<string, Criterion[]>();
  for (const criterion of criteria) {
    const category = criterion.category.at(depth);
    if (category === undefined) here.push(criterion.uri);
    else if (below.has(category)) below.get(category)?.push(criterion);
    else below.set(category, [criterion]);
  }
  const sets = [...below]
    .sort(([a], [b]) => byCodeUnit(a, b))
    .map(([category, members]) => taxonomyOf(members, category, depth + 1));
  return { name, criteria: here, sets };
}

/** A set and all those below it. A criterion that is listed twice is one member. */
export function levelsOf(set: CriteriaSet, above: readonly string[] = []): Level[] {
  const path = [...above, set.name];
  const below = set.sets.map((each) => levelsOf(each, path));
  const members = new Set([...set.criteria, ...below.flatMap(([top]) => top.members)]);
  return [{ path, members: [...members] }, ...below.flat()];
}
