import type { Leaf, Transformer } from './plan';

/** Why a leaf has no utility for an alternative. */
export interface Unscored {
  /** `noValues`: none at all, which Plato scores 0. `missingValue`: one was left blank. */
  readonly cause: 'noTransformer' | 'noValues' | 'missingValue' | 'unmappableValue';
  /** The index of the first value at fault. */
  readonly index?: number;
  readonly value?: string;
}

const DECIMAL = /^\s*[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?\s*$/i;

/** A number as Java or XML Schema spells it. Infinity is one: the PSNR of equal images. */
export function numberOf(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (DECIMAL.test(text)) return Number(text);
  const infinite = /^([+-]?)inf(inity)?$/i.exec(text.trim());
  return infinite ? Number(`${infinite[1]}Infinity`) : undefined;
}

/** A measured value's worth from 0 to 5, or undefined if the transformer does not cover it. */
export function transform(transformer: Transformer, value: string): number | undefined {
  if (transformer.kind === 'ordinal') {
    return transformer.targets.get(value) ?? transformer.targets.get(value.trim());
  }
  const number = numberOf(value);
  if (number === undefined) return undefined;
  const { thresholds, linear } = transformer;
  const increasing = thresholds[0] < thresholds[4];
  const step =
    thresholds.findLastIndex((bound) => (increasing ? number >= bound : number <= bound)) + 1;
  if (!linear || step === 0 || step === 5) return step;
  return step + (number - thresholds[step - 1]) / (thresholds[step] - thresholds[step - 1]);
}

/** The worst or the mean of an alternative's transformed values. */
export function utilityOf(leaf: Leaf, alternative: string): number | Unscored {
  if (!leaf.transformer) return { cause: 'noTransformer' };
  const values = leaf.values.get(alternative) ?? [];
  if (values.length === 0) return { cause: 'noValues' };
  let worst = Infinity;
  let sum = 0;
  for (const [index, value] of values.entries()) {
    if (value === undefined) return { cause: 'missingValue', index };
    const utility = transform(leaf.transformer, value);
    if (utility === undefined) return { cause: 'unmappableValue', index, value };
    worst = Math.min(worst, utility);
    sum += utility;
  }
  return leaf.aggregation === 'AVERAGE' ? sum / values.length : worst;
}
