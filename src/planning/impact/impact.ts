/** The impact factors of one criterion, in order. Rates are fractions. */
export const FACTOR_NAMES = {
  IF1: 'Count',
  IF2: 'Spread',
  IF3: 'Weight',
  IF4: 'Discounted Weight',
  IF5: 'Potential',
  IF6: 'Range',
  IF7: 'Discounted Potential',
  IF8: 'Discounted Range',
  IF9: 'Maximum Potential',
  IF10: 'Maximum Range',
  IF11: 'Variation',
  IF12: 'Maximum Variation',
  IF13: 'Rejection Potential Count',
  IF14: 'Rejection Potential Rate',
  IF15: 'Rejection Count',
  IF16: 'Rejection Rate',
  IF17: 'Reject Count',
  IF18: 'Reject Rate',
} as const;

/** The impact factors of a set of criteria, in order. */
export const SET_FACTOR_NAMES = {
  SIF1: 'Spread',
  SIF2: 'Coverage',
  SIF3: 'Weight',
  SIF4: 'Potential',
  SIF5: 'Maximum Potential',
  SIF6: 'Range',
  SIF7: 'Maximum Range',
  SIF8: 'Variation',
  SIF9: 'Maximum Variation',
  SIF10: 'Rejection Potential Count',
  SIF11: 'Rejection Potential Rate',
  SIF12: 'Rejection Count',
  SIF13: 'Rejection Rate',
  SIF14: 'Rejection Spread',
  SIF15: 'Reject Count',
  SIF16: 'Reject Rate',
} as const;

export type Factors = Readonly<Record<keyof typeof FACTOR_NAMES, number>>;
export type SetFactors = Readonly<Record<keyof typeof SET_FACTOR_NAMES, number>>;

/** Which criteria drove the decisions in a set of plans. */
export interface Impact {
  /** How many plans were assessed, with mapped leaves or without. */
  readonly N: number;
  /** The plans whose weights are not set yet. */
  readonly leftOut: readonly LeftOutPlan[];
  readonly leaves: { readonly total: number; readonly mapped: number; readonly unmapped: number };
  /** By URI. */
  readonly criteria: Readonly<Record<string, CriterionImpact>>;
  /** Each level of the hierarchy, before those below it. */
  readonly sets: readonly SetImpact[];
  readonly rankings: Rankings;
  readonly warnings: readonly string[];
}

export interface LeftOutPlan {
  readonly name: string;
  readonly document: string;
  readonly state?: number;
}

export interface CriterionImpact extends Factors {
  readonly name?: string;
  readonly category: readonly string[];
  /** How many leaves are mapped to it. */
  readonly leaves: number;
  /** The measured values, one for each sample: numbers by unit, and labels by how often they occur. */
  readonly values: {
    readonly numeric: readonly NumericValues[];
    readonly ordinal: readonly { readonly value: string; readonly count: number }[];
  };
  /** How many alternatives had a utility of 0, and of up to 1, 2, 3, 4 and 5. */
  readonly utilities: readonly number[];
  /** Each different transformer, the most used first. */
  readonly transformers: readonly TransformerUse[];
}

export interface NumericValues {
  readonly unit?: string;
  readonly count: number;
  readonly minimum: number;
  readonly lowerQuartile: number;
  readonly median: number;
  readonly upperQuartile: number;
  readonly maximum: number;
  readonly mean: number;
}

export type TransformerUse = { readonly leaves: number } & (
  | {
      readonly kind: 'ordinal';
      readonly targets: readonly { readonly value: string; readonly utility: number }[];
    }
  | {
      readonly kind: 'numeric';
      readonly linear: boolean;
      readonly thresholds: readonly number[];
      readonly unit?: string;
    }
);

export interface SetImpact extends SetFactors {
  /** The names from the top of the hierarchy down to this level. */
  readonly path: readonly string[];
  /** The URIs of the criteria at this level and below it. */
  readonly members: readonly string[];
  /** The sum of IF17, in which an alternative may count several times. */
  readonly SIF15byThesis: number;
}

/** Each lists every criterion, the foremost first. */
export interface Rankings {
  readonly representative: readonly {
    readonly uri: string;
    /** The share of all IF8 that this criterion and those above it hold. */
    readonly cumulativeShare: number;
    /** Whether it belongs to the minimal representative set. */
    readonly inSet: boolean;
  }[];
  readonly criticality: readonly { readonly uri: string; readonly criticality: number }[];
  /** Without the criteria that cost nothing. `priority` is absent where a cost is missing. */
  readonly automation: readonly {
    readonly uri: string;
    readonly criticality: number;
    readonly cost?: number;
    readonly priority?: number;
  }[];
}

/** A level of a criteria hierarchy. */
export interface CriteriaSet {
  readonly name: string;
  /** The URIs at this very level. */
  readonly criteria: readonly string[];
  readonly sets: readonly CriteriaSet[];
}

/** What `assessImpact(plans: Iterable<Plan> | AsyncIterable<Plan>, options)` takes. */
export interface ImpactOptions {
  /** By default, the taxonomy in which the plans file their criteria. */
  readonly hierarchy?: CriteriaSet;
  /** By URI, what it would cost to automate the measurement, in any one unit. */
  readonly costs?: ReadonlyMap<string, number>;
}
