/** A plan's decision. Null stands for what cannot be known until a value is supplied. */
export interface Evaluation {
  /** The plan's own name. */
  readonly plan: string;
  readonly document: string;
  readonly outcome: 'decided' | 'tied' | 'allKnockedOut' | 'incomplete' | 'noAlternatives';
  /** How many leaves the tree has. */
  readonly leaves: number;
  readonly discarded: readonly string[];
  /** In the plan's order, without the discarded. */
  readonly alternatives: readonly AlternativeScore[];
  readonly storedRecommendation: string | null;
  /** Null unless the outcome is `decided` or `tied`. Of those tied, the first in the plan. */
  readonly winner: string | null;
  /** Those not knocked out, best first. Empty for an incomplete plan. */
  readonly ranking: readonly string[];
  /** For each inner node. Empty for an incomplete plan. */
  readonly sensitivity: readonly Sensitivity[];
  readonly missing: readonly MissingValue[];
  readonly warnings: readonly string[];
  readonly tree: ScoredNode;
}

export interface AlternativeScore {
  readonly name: string;
  readonly weightedSum: number | null;
  readonly weightedMultiplication: number | null;
  /** By the values that are there. */
  readonly knockedOut: boolean;
  /** The names of the leaves whose utility is 0. */
  readonly zeroLeaves: readonly string[];
  /** The paths of those of them that have weight, and so knock it out. */
  readonly knockedOutBy: readonly string[];
}

export interface Sensitivity {
  /** The names from the root down, joined by " > ". */
  readonly node: string;
  readonly changeRatio: number;
  readonly sensitive: boolean;
  /** `stable`: proved, without trials, that none can change the order. */
  readonly method: 'exhaustive' | 'stable' | 'sampled';
  readonly trials: number;
}

/** A value that is absent or has no utility. */
export interface MissingValue {
  /** The names from the root down, joined by " > ". */
  readonly leaf: string;
  readonly line: number;
  readonly alternative: string;
  readonly sample?: string;
  readonly value?: string;
  readonly cause: 'noTransformer' | 'badTransformer' | 'missingValue' | 'unmappableValue';
  readonly message: string;
}

export interface ScoredNode {
  readonly name: string;
  /** As a share of its parent. */
  readonly weight: number;
  /** As a share of the whole. */
  readonly totalWeight: number;
  /** In the order of `alternatives`. */
  readonly scores: readonly NodeScore[];
  /** Absent for a leaf. */
  readonly children?: readonly ScoredNode[];
  /** A leaf's kind of scale, its restriction and unit, and the URI that it is mapped to. */
  readonly scale?: string;
  readonly restriction?: string;
  readonly unit?: string;
  readonly criterion?: string;
}

export interface NodeScore {
  readonly alternative: string;
  /** From 0 to 5, before the node's own weight. For an inner node, its children's weighted sum. */
  readonly utility: number | null;
  readonly weightedSum: number | null;
  readonly weightedMultiplication: number | null;
  /** A leaf's measured values. */
  readonly values?: readonly (string | null)[];
}
