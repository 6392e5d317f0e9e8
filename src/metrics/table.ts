import type { ValueShape } from '../xcl/catalogue';
import type { Metric } from './metric';
import { VALUE_METRICS } from './value-rows';
import { VALUE_SET_METRICS } from './value-set-rows';

export type { Metric, ValueShape };

/** Every metric, by rising id. */
export const METRICS: readonly Metric[] = [...VALUE_METRICS, ...VALUE_SET_METRICS];

const BY_NAME = new Map(
  METRICS.flatMap((metric) =>
    [metric.name, ...(metric.aliases ?? [])].map((name) => [name.toLowerCase(), metric] as const),
  ),
);

/** By name or alias, trimmed and in any case. */
export function findMetric(name: string): Metric | undefined {
  return BY_NAME.get(name.trim().toLowerCase());
}

/**
 * What FPM offers for a property: `multiple` if it usually has several value sets, `ranged` if
 * its values apply to ranges of normData.
 */
export function metricsFor(
  shape: ValueShape,
  options: { multiple?: boolean; ranged?: boolean } = {},
): Metric[] {
  // A reference has no value to compare, so counting its value sets is all there is to offer.
  const holds = { multiple: options.multiple || shape === 'reference', ranged: options.ranged };
  return METRICS.filter(
    ({ shapes, offeredIf }) => shapes.includes(shape) && (!offeredIf || holds[offeredIf]),
  );
}
