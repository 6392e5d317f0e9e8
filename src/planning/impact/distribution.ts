import type { Leaf } from '../plan';
import { numberOf } from '../utility';
import { sum } from './factors';
import type { CriterionImpact, NumericValues, TransformerUse } from './impact';

const NUMERIC_SCALE = /integer|float|range/i;
const ROUNDING = 1e-9;

/** Gathers the values, utilities and transformers of one criterion's leaves. */
export class Distribution {
  private readonly numbers = new Map<string, number[]>();
  private readonly labels = new Map<string, number>();
  private readonly bands = [0, 0, 0, 0, 0, 0];
  /** Keyed by the transformer as JSON. */
  private readonly transformers = new Map<string, number>();

  add(leaf: Leaf, values: readonly string[], utilities: readonly number[]): void {
    const unit = leaf.scale?.unit?.trim() ?? '';
    const numeric = leaf.scale
      ? NUMERIC_SCALE.test(leaf.scale.kind)
      : leaf.transformer?.kind === 'numeric';
    for (const value of values) {
      const number = numeric ? numberOf(value) : undefined;
      // JSON has no infinite number, so that is counted as a label.
      if (number !== undefined && Number.isFinite(number)) {
        if (!this.numbers.has(unit)) this.numbers.set(detached(unit), []);
        this.numbers.get(unit)?.push(number);
      } else count(this.labels, value);
    }
    for (const utility of utilities) {
      this.bands[utility <= 0 ? 0 : Math.min(5, Math.max(1, Math.ceil(utility - ROUNDING)))] += 1;
    }
    const { transformer } = leaf;
    if (transformer?.kind === 'numeric') {
      count(this.transformers, JSON.stringify({ ...transformer, unit: unit || undefined }));
    } else if (transformer) {
      const targets = [...transformer.targets]
        .map(([value, utility]) => ({ value, utility }))
        .sort((a, b) => b.utility - a.utility || byCodeUnit(a.value, b.value));
      count(this.transformers, JSON.stringify({ kind: 'ordinal', targets }));
    }
  }

  result(): Pick<CriterionImpact, 'values' | 'utilities' | 'transformers'> {
    return {
      values: {
        numeric: [...this.numbers]
          .sort(([a], [b]) => byCodeUnit(a, b))
          .map(([unit, numbers]) => summary(unit, numbers)),
        ordinal: commonestFirst(this.labels).map(([value, count]) => ({ value, count })),
      },
      utilities: this.bands,
      transformers: commonestFirst(this.transformers).map(([json, leaves]): TransformerUse => ({
        ...(JSON.parse(json) as TransformerUse),
        leaves,
      })),
    };
  }
}

/** A copy: a parser's string is a slice that keeps a whole piece of its document in memory. */
export function detached<T>(data: T): T {
  return structuredClone(data);
}

export function byCodeUnit(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}

function count(counts: Map<string, number>, key: string): void {
  const earlier = counts.get(key);
  counts.set(earlier === undefined ? detached(key) : key, (earlier ?? 0) + 1);
}

function commonestFirst(counts: ReadonlyMap<string, number>): [string, number][] {
  return [...counts].sort((a, b) => b[1] - a[1] || byCodeUnit(a[0], b[0]));
}

/** Quartiles are interpolated, as a spreadsheet's QUARTILE does it. */
function summary(unit: string, numbers: readonly number[]): NumericValues {
  const sorted = Float64Array.from(numbers).sort();
  const quantile = (fraction: number): number => {
    const at = fraction * (sorted.length - 1);
    const below = sorted[Math.floor(at)];
    return below + (at % 1) * (sorted[Math.ceil(at)] - below);
  };
  return {
    ...(unit === '' ? {} : { unit }),
    count: sorted.length,
    minimum: quantile(0),
    lowerQuartile: quantile(0.25),
    median: quantile(0.5),
    upperQuartile: quantile(0.75),
    maximum: quantile(1),
    mean: sum(numbers, (number) => number) / sorted.length,
  };
}
