import type { HeldOrFlowing } from '../xcl/description';

/** One side of a comparison of one property, in the form that the metrics take. */
export type Operand = PropertyOperand | NormDataOperand;

export interface PropertyOperand {
  readonly kind: 'property';
  /** At least one. */
  readonly valueSets: readonly ValueSetOperand[];
  /** The catalogue knows the property as a number, so digits typed `string` are numbers. */
  readonly numeric: boolean;
}

export interface ValueSetOperand {
  /** The labValue's `val` elements as written; empty when there is no labValue. */
  readonly values: readonly WrittenValue[];
  /** What else tells this value set from another: its rawValue, or the object it refers to. */
  readonly opaque?: string;
  /** The stretches of normData that the value applies to. */
  readonly spans: readonly Span[];
}

export interface WrittenValue {
  readonly text: string;
  /** int, rational, string, XCLLabel, time or bool. */
  readonly type: string;
  readonly unit?: string;
}

/** Offsets from 0, both inclusive, in the normData element at position `part`. */
export interface Span {
  readonly part: number;
  readonly begin: number;
  readonly end: number;
}

export interface NormDataOperand {
  readonly kind: 'normData';
  /** An object's normData elements in order. At least one is not empty. */
  readonly parts: readonly NormDataPart[];
}

/** What flows must go through `foldPair` before a metric runs. */
export type NormDataPart = HeldOrFlowing & {
  /** text, image, audio, object or other; absent where the XCDL does not say (binary). */
  readonly type?: string;
};
