import type { Leaf, Scale } from '../plan';
import { numberOf } from '../utility';

/** What a leaf's transformer could give, whatever was measured. */
export interface Reach {
  /** The highest utility less the lowest. */
  readonly span: number;
  readonly canReject: boolean;
}

export function reachOf({ scale, transformer }: Leaf): Reach {
  if (transformer === undefined) return { span: 0, canReject: false };
  if (transformer.kind === 'ordinal') {
    const targets = [...transformer.targets.values()];
    return { span: spanOf(targets), canReject: targets.includes(0) };
  }
  const { thresholds } = transformer;
  const [first, last] = [thresholds[0], thresholds[thresholds.length - 1]];
  const [low, high] = boundsOf(scale);
  // Plato takes whole steps here even in linear mode, and equal thresholds as increasing.
  const step = (value: number): number =>
    thresholds.filter((threshold) => (first <= last ? value >= threshold : value <= threshold))
      .length;
  const unbounded = scale?.kind === 'integer' || scale?.kind === 'float';
  return {
    span: Math.abs(step(high) - step(low)),
    canReject: unbounded || (first < last && low < first) || (first > last && high > first),
  };
}

export function spanOf(utilities: readonly number[]): number {
  if (utilities.length === 0) return 0;
  return utilities.reduce((a, b) => Math.max(a, b)) - utilities.reduce((a, b) => Math.min(a, b));
}

function boundsOf(scale: Scale | undefined): readonly [number, number] {
  const parts = (scale?.restriction ?? '').split('/');
  switch (scale?.kind) {
    case 'positiveInteger':
    case 'positiveFloat':
      return [0, numberOf(parts.at(-1)) ?? Infinity];
    case 'intRange':
    case 'floatRange':
      return [numberOf(parts[0]) ?? -Infinity, numberOf(parts[1]) ?? Infinity];
    default:
      return [-Infinity, Infinity];
  }
}
