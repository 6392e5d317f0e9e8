import type { Limits } from '../../limits';
import type { Description } from '../../xcl/description';
import type { Scale } from '../plan';

export type Value = boolean | number | string;

/** Why there is no value. */
export interface Gap {
  readonly reason: string;
}

export type Outcome = Value | Gap;

export function isGap(outcome: unknown): outcome is Gap {
  return typeof outcome === 'object' && outcome !== null && 'reason' in outcome;
}

/** A sample, and what an alternative made of it. */
export interface FilePair {
  readonly sampleSize: number;
  readonly outputSize: number;
  /** A sample that we cannot read still has a size. */
  readonly sample: Description | Gap;
  readonly output: Description;
  readonly limits: Limits;
}

/** Something that can be computed for a leaf. */
export interface Measure {
  /** As version 3 has it. */
  readonly uri: string;
  /** As version 4 has it, where that differs. */
  readonly numberedUri?: string;
  /** For a leaf that has none. */
  readonly scale: Scale;
  /** Grows as a number gets worse, whatever the transformer. */
  readonly badness?: (value: number) => number;
  /** One outcome for each page, frame or other object. */
  readonly run: (pair: FilePair) => readonly Outcome[] | Promise<readonly Outcome[]>;
}

export const OBJECT_URI = 'outcome://object/';
export const YES_NO: Scale = { kind: 'boolean', restriction: 'Yes/No' };
