import type { Factors, SetFactors } from './impact';

/** What one leaf did in its plan: all that is kept of it once the plan is dropped. */
export interface Use {
  /** The plan's number. */
  readonly plan: number;
  readonly weight: number;
  readonly potential: number;
  readonly range: number;
  readonly canReject: boolean;
  /** Alternatives, numbered across all plans. */
  readonly evaluated: readonly number[];
  readonly rejected: readonly number[];
}

export function sum<T>(items: readonly T[], of: (item: T) => number): number {
  return items.reduce((total, item) => total + of(item), 0);
}

export function largest<T>(items: readonly T[], of: (item: T) => number): number {
  return items.reduce((most, item) => Math.max(most, of(item)), 0);
}

/** As in Plato, a share of nothing is 0. */
export function share(part: number, whole: number): number {
  return whole === 0 ? 0 : part / whole;
}

const weight = (use: Use): number => use.weight;
const potential = (use: Use): number => use.potential;
const range = (use: Use): number => use.range;
const variation = (use: Use): number => share(use.range, use.potential);
const rejects = (use: Use): boolean => use.rejected.length > 0;
const plansOf = (uses: readonly Use[]): number => new Set(uses.map(({ plan }) => plan)).size;

export function factorsOf(uses: readonly Use[], plans: number): Factors {
  const leaves = uses.length;
  const count = plansOf(uses);
  const able = uses.filter(({ canReject }) => canReject).length;
  const rejecting = uses.filter(rejects).length;
  const rejected = sum(uses, (use) => use.rejected.length);
  const evaluated = sum(uses, (use) => use.evaluated.length);
  return {
    IF1: count,
    IF2: share(count, plans),
    IF3: share(sum(uses, weight), leaves),
    IF4: share(sum(uses, weight), plans),
    IF5: share(sum(uses, potential), leaves),
    IF6: share(sum(uses, range), leaves),
    IF7: share(sum(uses, potential), plans),
    IF8: share(sum(uses, range), plans),
    IF9: largest(uses, potential),
    IF10: largest(uses, range),
    IF11: share(sum(uses, variation), leaves),
    IF12: largest(uses, variation),
    IF13: able,
    IF14: share(able, leaves),
    IF15: rejecting,
    IF16: share(rejecting, leaves),
    IF17: rejected,
    IF18: share(rejected, evaluated),
  };
}

/** @param members The uses of each member: none for a member that no plan has. */
export function setFactorsOf(
  members: readonly (readonly Use[])[],
  plans: number,
): SetFactors & { readonly SIF15byThesis: number } {
  const each = members.map((uses) => factorsOf(uses, plans));
  const mean = (factor: keyof Factors): number =>
    share(
      sum(each, (factors) => factors[factor]),
      members.length,
    );
  const uses = members.flat();
  const pooled = factorsOf(uses, plans);
  const rejected = new Set(uses.flatMap((use) => use.rejected)).size;
  return {
    SIF1: mean('IF2'),
    SIF2: pooled.IF2,
    SIF3: pooled.IF4,
    SIF4: pooled.IF7,
    SIF5: largestInOnePlan(uses, potential),
    SIF6: pooled.IF8,
    SIF7: largestInOnePlan(uses, range),
    SIF8: mean('IF11'),
    SIF9: mean('IF12'),
    SIF10: pooled.IF13,
    SIF11: pooled.IF14,
    SIF12: pooled.IF15,
    SIF13: pooled.IF16,
    SIF14: share(plansOf(uses.filter(rejects)), plans),
    SIF15: rejected,
    SIF16: share(rejected, new Set(uses.flatMap((use) => use.evaluated)).size),
    SIF15byThesis: pooled.IF17,
  };
}

function largestInOnePlan(uses: readonly Use[], of: (use: Use) => number): number {
  const totals = new Map<number, number>();
  for (const use of uses) totals.set(use.plan, (totals.get(use.plan) ?? 0) + of(use));
  return largest([...totals.values()], (total) => total);
}
