import type { Registry } from './registry';

export const PATHWAY_BOUNDS = {
  limit: { fallback: 10, most: 1000 },
  maxSteps: { fallback: 5, most: 50 },
} as const;

export interface PathwayQuery {
  /** The formats at hand. An item may be a list such as `fmt/10:fmt/13`. */
  readonly from: readonly string[];
  readonly to: string;
  readonly limit?: number;
  readonly maxSteps?: number;
}

export interface PathwaySearch {
  readonly from: readonly string[];
  readonly to: string;
  readonly pathways: readonly FoundPathway[];
  /** Why there may be more pathways than these. */
  readonly stoppedBy?: 'limit' | 'maxSteps' | 'effort';
}

export interface FoundPathway {
  readonly steps: readonly object[];
  /** The properties that FPM can compare between the first format and the last. */
  readonly checkable: readonly string[];
}

/** For the answer as PTDL, see `pathwaysNode(registry, search)` in pathways-ptdl.ts. */
export declare function findPathways(registry: Registry, query: PathwayQuery): PathwaySearch;
