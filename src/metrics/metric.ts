import type { ValueShape } from '../xcl/catalogue';
import type { Exact } from './decimal';
import type { Pair } from './pair';

export interface Metric {
  readonly id: number;
  readonly name: string;
  readonly aliases?: readonly string[];
  readonly description: string;
  readonly resultType: 'bool' | 'int' | 'rational';
  /** The shapes that FPM offers it for. */
  readonly shapes: readonly ValueShape[];
  /** What else must hold of a property for FPM to offer it. */
  readonly offeredIf?: 'multiple' | 'ranged';
  /**
   * What it needs of binary normData besides the sums of the differences: the count of each byte's
   * value, the differing groups of its parameter's size, or all of it in memory.
   */
  readonly needs?: 'counts' | 'groups' | 'whole';
  /** Throws a Refusal where it cannot run. Call it through `measure`. */
  readonly run: (pair: Pair, param?: string) => boolean | bigint | Exact;
}
