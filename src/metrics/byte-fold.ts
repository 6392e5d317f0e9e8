import { byteDifferences, type ByteDifferences } from './byte-differences';

type Both<T> = readonly [T, T];

/** What the metrics that were asked for need besides the differences. */
export interface Needs {
  readonly counts: boolean;
  readonly groupSizes: readonly number[];
  readonly whole: boolean;
}

/** All that one pass over two sequences of bytes leaves for the metrics. */
export interface Folded {
  /** Over the positions that both sides have. */
  readonly differences: ByteDifferences;
  /** For each side, how often each value of a byte occurs. */
  readonly counts?: Both<Float64Array>;
  /** By their size, how many groups of positions differ. */
  readonly differingGroups: ReadonlyMap<number, number>;
}

export function countBytes(bytes: Uint8Array, counts: Float64Array): void {
  for (let i = 0; i < bytes.length; i++) counts[bytes[i]]++;
}

/** Gathers a `Folded` from bands. */
export class ByteFold {
  private readonly sums = { differing: 0, absoluteSum: 0n, squareSum: 0n };
  private readonly counts?: Both<Float64Array>;
  /** `next` is the first position past the last group that was found to differ. */
  private readonly groups: { readonly size: number; differing: number; next: number }[];
  private position = 0;

  constructor({ counts, groupSizes }: Needs) {
    if (counts) this.counts = [new Float64Array(256), new Float64Array(256)];
    this.groups = groupSizes.map((size) => ({ size, differing: 0, next: 0 }));
  }

  /** The bands are of one length, or one is empty because its side has ended. */
  add([a, b]: Both<Uint8Array>): void {
    this.counts?.forEach((counts, n) => countBytes([a, b][n], counts));
    if (a.length !== b.length) return;
    const { sums, position } = this;
    const { differing, absoluteSum, squareSum } = byteDifferences(a, b);
    sums.differing += differing;
    sums.absoluteSum += absoluteSum;
    sums.squareSum += squareSum;
    this.position += a.length;
    if (differing === 0) return;
    for (const group of this.groups) {
      for (let at = Math.max(0, group.next - position); at < a.length; at++) {
        if (a[at] === b[at]) continue;
        group.differing++;
        group.next = (Math.floor((position + at) / group.size) + 1) * group.size;
        at = group.next - position - 1;
      }
    }
  }

  result(): Folded {
    const differingGroups = new Map(this.groups.map(({ size, differing }) => [size, differing]));
    return { differences: this.sums, counts: this.counts, differingGroups };
  }
}

/** What a side gives against itself. */
export function foldedWithItself(counts?: Float64Array): Folded {
  return {
    differences: { differing: 0, absoluteSum: 0n, squareSum: 0n },
    counts: counts && [counts, counts],
    differingGroups: new Map(),
  };
}
