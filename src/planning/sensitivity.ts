import { createHash } from 'node:crypto';
import type { ScoredNode, Sensitivity } from './evaluation';

const STEP = 0.05;
const SENSITIVE_ABOVE = 0.03;
const MOST_CHILDREN_TRIED_IN_FULL = 20;
const SAMPLED_TRIALS = 16_384;

/** Scores this close differ only by the order in which they were added up. */
export const TIE = 1e-12;

/** Two alternatives that are next to each other in the order. */
interface Neighbours {
  readonly lower: number;
  readonly higher: number;
  /** How far the higher one's score can fall against the lower's before they change places. */
  readonly margin: number;
}

/** What a child adds to a margin with its weight stepped down, and up. */
type Term = readonly [number, number];

/**
 * How often a step in the weights of each inner node's children changes the order.
 * @param survivors Indexes into the scores of a tree that lacks none.
 */
export function sensitivityOf(tree: ScoredNode, survivors: readonly number[]): Sensitivity[] {
  const sum = (index: number): number => tree.scores[index].weightedSum ?? 0;
  const byName = (a: number, b: number): number =>
    tree.scores[a].alternative < tree.scores[b].alternative ? -1 : 1;
  const order = survivors.toSorted((a, b) =>
    Math.abs(sum(a) - sum(b)) > TIE ? sum(a) - sum(b) : byName(a, b),
  );
  const neighbours = order.slice(1).map((higher, at): Neighbours => {
    const lower = order[at];
    return { lower, higher, margin: sum(higher) - sum(lower) - TIE * byName(lower, higher) };
  });
  const visit = (node: ScoredNode, path: string): Sensitivity[] => {
    if (!node.children) return [];
    const { changeRatio, ...how } = tryWeights(node, node.children, neighbours);
    return [
      { node: path, changeRatio, sensitive: changeRatio > SENSITIVE_ABOVE, ...how },
      ...node.children.flatMap((child) => visit(child, `${path} > ${child.name}`)),
    ];
  };
  return visit(tree, tree.name);
}

function tryWeights(
  node: ScoredNode,
  children: readonly ScoredNode[],
  neighbours: readonly Neighbours[],
): Pick<Sensitivity, 'changeRatio' | 'method' | 'trials'> {
  const atRisk = neighbours
    .map((pair) => termsOf(node, children, pair))
    .filter((terms) => terms.reduce((least, term) => least + Math.min(...term), 0) < 0);
  if (atRisk.length === 0) return { changeRatio: 0, method: 'stable', trials: 0 };
  const inFull = children.length <= MOST_CHILDREN_TRIED_IN_FULL;
  const trials = inFull ? 2 ** children.length : SAMPLED_TRIALS;
  const changed = new Uint8Array(trials);
  for (const terms of atRisk) {
    const margins = inFull ? everySum(terms) : sampledSums(terms);
    for (let trial = 0; trial < trials; trial++) if (margins[trial] < 0) changed[trial] = 1;
  }
  return {
    changeRatio: changed.reduce((count, flag) => count + flag, 0) / trials,
    method: inFull ? 'exhaustive' : 'sampled',
    trials,
  };
}

/**
 * With stepped weights x, the margin becomes rest + Σ x·lead / Σ x. That has the sign of
 * Σ x·(rest + lead): one term for each child, and nothing else of the tree.
 */
function termsOf(node: ScoredNode, children: readonly ScoredNode[], pair: Neighbours): Term[] {
  const lead = ({ scores }: ScoredNode): number =>
    node.totalWeight * ((scores[pair.higher].utility ?? 0) - (scores[pair.lower].utility ?? 0));
  const rest = pair.margin - lead(node);
  return children.map((child) => [
    Math.max(0, child.weight - STEP) * (rest + lead(child)),
    Math.min(1, child.weight + STEP) * (rest + lead(child)),
  ]);
}

function everySum(terms: readonly Term[]): Float64Array {
  const sums = new Float64Array(2 ** terms.length);
  terms.forEach(([down, up], child) => {
    const known = 1 << child;
    for (let trial = 0; trial < known; trial++) {
      sums[known + trial] = sums[trial] + up;
      sums[trial] += down;
    }
  });
  return sums;
}

function sampledSums(terms: readonly Term[]): Float64Array {
  const sums = new Float64Array(SAMPLED_TRIALS);
  terms.forEach((term, child) => {
    // Seeded by the child's place, so that every pair and every run sees the same trials.
    const coins = createHash('shake256', { outputLength: SAMPLED_TRIALS / 8 })
      .update(String(child))
      .digest();
    for (let trial = 0; trial < SAMPLED_TRIALS; trial++) {
      sums[trial] += term[(coins[trial >> 3] >> (trial & 7)) & 1];
    }
  });
  return sums;
}
