/** One requested property of one object. */
export interface Score {
  readonly weight: number;
  /** From 0 to 1, and 1 only when every metric ran and the sides are the same. */
  readonly score: number;
}

/** The most that a pair scores when anything differs or was not compared. */
const NEARLY_ONE = 0.999999;

/** The weighted mean of the scores, which neither rounding nor a weight of 0 can lift to 1. */
export function similarityOf(scores: readonly Score[], everyObjectPaired: boolean): number {
  if (scores.length === 0) return 0;
  if (everyObjectPaired && scores.every(({ score }) => score === 1)) return 1;
  const weights = scores.reduce((sum, { weight }) => sum + weight, 0);
  const total = scores.reduce((sum, { weight, score }) => sum + weight * score, 0);
  return weights === 0 ? 0 : Math.min(total / weights, NEARLY_ONE);
}
