/** What was written into a plan, and what is left for a person. */
export interface PlanMeasurement {
  /** The plan's name. */
  readonly plan: string;
  /** Those that are not discarded. */
  readonly alternatives: readonly string[];
  readonly samples: readonly string[];
  readonly measured: readonly MeasuredValue[];
  readonly left: readonly LeftOver[];
  /** Rows for a mapping file. */
  readonly suggestions: readonly Suggestion[];
  readonly warnings: readonly string[];
}

export interface MeasuredValue {
  /** The names below the root, with " > " between them. */
  readonly leaf: string;
  readonly uri: string;
  readonly alternative: string;
  /** Absent where one value stands for all samples. */
  readonly sample?: string;
  readonly value: string;
  /** What the plan held before. */
  readonly previous?: string;
}

/** With an alternative, one value that is now empty. Without, a whole leaf. */
export interface LeftOver {
  readonly leaf: string;
  readonly uri?: string;
  readonly alternative?: string;
  readonly sample?: string;
  readonly reason: string;
  readonly previous?: string;
}

export interface Suggestion {
  readonly leaf: string;
  readonly property: string;
  readonly metric: string;
  readonly transformer: string;
}

export function leafName({ path }: { readonly path: readonly string[] }): string {
  return path.join(' > ');
}
