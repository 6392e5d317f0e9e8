/** The outcome of comparing one source with its targets. */
export interface Comparison {
  /** One for each target, or for each object of each target where there are several. */
  readonly sets: readonly ComparisonSet[];
}

export interface ComparisonSet {
  readonly source: string;
  readonly target: string;
  /**
   * From 0 to 1, for the whole pair and not this object alone. It is 1 only when everything
   * that counts was compared and is equal.
   */
  readonly similarity: number;
  /** The object's position from 1, when either side has several. */
  readonly object?: number;
  /** The side that has no object at this position. */
  readonly missing?: 'source' | 'target';
  readonly properties: readonly PropertyResult[];
}

export interface PropertyResult {
  readonly id: string;
  readonly name: string;
  readonly unit?: string;
  /** partial: a metric could not run. failed: a side lacks the property. */
  readonly status: 'complete' | 'partial' | 'failed';
  /** Who lacks a failed property. */
  readonly missing?: 'source' | 'target' | 'both';
  /**
   * Why the property is left out of the similarity: it says only how a file is stored, or only the
   * target has it. A property that a request names always counts.
   */
  readonly uncounted?: 'storage' | 'added';
  /** Whether the values are the same, whatever the metrics. Absent if that cannot be told. */
  readonly equal?: boolean;
  readonly values?: ComparedValues;
  readonly metrics: readonly MetricResult[];
}

/** What was compared: one entry for each value set or normData element. */
export interface ComparedValues {
  /** The source's XCDL type, or `hex` for binary normData. */
  readonly type: string;
  readonly source: readonly (string | NormDataEcho)[];
  readonly target: readonly (string | NormDataEcho)[];
}

export interface NormDataEcho {
  /** The size of the whole normData in bytes. */
  readonly size: number;
  /** Its start, or all of it on request. */
  readonly bytes: Uint8Array;
  /** Whether the bytes are UTF-8 text. */
  readonly text: boolean;
}

/** Has a value and its text, or an error. */
export interface MetricResult {
  readonly id: string;
  readonly name: string;
  readonly param?: string;
  /** A bigint for an integer, which is exact at any size. */
  readonly value?: boolean | bigint | number;
  /** The value as a CPR prints it. */
  readonly text?: string;
  readonly error?: MetricError;
}

export interface MetricError {
  /** `code022` where there is one, else `code09`. */
  readonly code: string;
  /** The code that Comparator 0.22 had for this cause. */
  readonly code022?: string;
  /** The code in the scheme of Comparator 0.9. */
  readonly code09: string;
  readonly reason: string;
}
