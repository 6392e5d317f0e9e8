// The thesis names the factors behind each ranking. How they are combined here is our own choice.
import { largest, share, sum } from './factors';
import type { Factors, Rankings } from './impact';

type Entry = readonly [uri: string, factors: Factors];

/** The share of all discounted range that the representative set holds. */
const REPRESENTED_SHARE = 0.9;
/** A range, on the scale of 0 to 5, too large to drop however few plans have the criterion. */
const DECISIVE_RANGE = 0.25;
const ROUNDING = 1e-12;

/** Ties keep the order of `criteria`. */
export function rank(criteria: readonly Entry[], costs?: ReadonlyMap<string, number>): Rankings {
  const top = largest(criteria, ([, { IF5 }]) => IF5);
  const criticality = criteria
    .map(([uri, { IF5, IF14, IF18 }]) => ({
      uri,
      criticality: (share(IF5, top) + IF14 + IF18) / 3,
    }))
    .sort((a, b) => b.criticality - a.criticality);
  const automation = criticality
    .flatMap((entry): Rankings['automation'] => {
      const cost = costs?.get(entry.uri);
      if (cost === undefined) return [entry];
      return cost === 0 ? [] : [{ ...entry, cost, priority: entry.criticality / cost }];
    })
    .sort((a, b) => (b.priority ?? -1) - (a.priority ?? -1));
  return { representative: representative(criteria), criticality, automation };
}

function representative(criteria: readonly Entry[]): Rankings['representative'] {
  const ordered = criteria.toSorted(([, a], [, b]) => b.IF8 - a.IF8 || b.IF6 - a.IF6);
  const total = sum(ordered, ([, { IF8 }]) => IF8);
  let held = 0;
  return ordered.map(([uri, { IF6, IF8, IF15 }]) => {
    const needed = IF8 > 0 && held / total < REPRESENTED_SHARE - ROUNDING;
    held += IF8;
    const inSet = needed || IF6 >= DECISIVE_RANGE - ROUNDING || IF15 > 0;
    return { uri, cumulativeShare: share(held, total), inSet };
  });
}
