import type { Leaf, Scale } from '../plan';
import { transform } from '../utility';
import { isGap, type Gap, type Measure, type Outcome, type Value } from './measure';

/** Stands in for the PSNR of equal images, unless the scale ends sooner. */
const INFINITE_DECIBELS = 1000;

const FIXED_LABELS: Partial<Record<Scale['kind'], string>> = {
  boolean: 'Yes/No',
  yan: 'Yes/Acceptable/No',
};

export function isNumeric({ kind }: Scale): boolean {
  return /integer|float|range/i.test(kind);
}

/** Empty for free text and for numbers. */
export function labelsOf(scale: Scale): string[] {
  if (isNumeric(scale) || scale.kind === 'freeString') return [];
  return (scale.restriction || FIXED_LABELS[scale.kind])?.split('/') ?? [];
}

/** The worst of the outcomes, as the leaf's scale writes it. One gap leaves the worst unknown. */
export function worstValue(
  outcomes: readonly Outcome[],
  leaf: Leaf,
  measure: Measure,
): string | Gap {
  const { scale, transformer } = leaf;
  if (!scale) return { reason: 'the leaf has no scale' };
  const texts = new Set<string>();
  for (const outcome of outcomes) {
    const text = isGap(outcome) ? outcome : written(outcome, scale);
    if (isGap(text)) return text;
    texts.add(text);
  }
  if (texts.size === 1) return [...texts][0];
  const ranked = [...texts].map((text) => ({
    text,
    utility: (transformer && transform(transformer, text)) ?? -1,
    badness: badnessOf(text, leaf, measure),
  }));
  if (!transformer && ranked.some(({ badness }) => Number.isNaN(badness))) {
    return { reason: 'the values differ, and without a transformer none is the worst' };
  }
  return ranked.sort((a, b) => a.utility - b.utility || b.badness - a.badness)[0].text;
}

/** Settles what the transformer does not: two values on one step, or no transformer at all. */
function badnessOf(text: string, { scale, transformer }: Leaf, { badness }: Measure): number {
  if (!scale || !isNumeric(scale)) {
    return ['lossless', 'lossy', 'no'].indexOf(text.trim().toLowerCase());
  }
  if (badness) return badness(Number(text));
  if (transformer?.kind !== 'numeric') return NaN;
  return Number(text) * (transformer.thresholds[0] < transformer.thresholds[4] ? -1 : 1);
}

function written(value: Value, scale: Scale): string | Gap {
  const label = typeof value === 'boolean' ? (value ? 'Yes' : 'No') : String(value);
  const text = isNumeric(scale)
    ? writtenNumber(value, scale)
    : scale.kind === 'freeString'
      ? label
      : labelsOf(scale).find((each) => each.trim().toLowerCase() === label.toLowerCase());
  const name = [scale.kind, scale.restriction].filter(Boolean).join(' ');
  return text ?? { reason: `the value ${label} does not fit the leaf's scale (${name})` };
}

function writtenNumber(value: Value, { kind, restriction = '' }: Scale): string | undefined {
  if (typeof value !== 'number') return undefined;
  const [first, second] = restriction.split('/').map(parseFloat);
  const [low, high] = kind.endsWith('Range')
    ? [first, second]
    : kind.startsWith('positive')
      ? [0, first]
      : [];
  const top = high === undefined || Number.isNaN(high) ? Infinity : high;
  const number = value === Infinity ? Math.min(INFINITE_DECIBELS, top) : value;
  if (!Number.isFinite(number) || number < (low ?? -Infinity) || number > top) return undefined;
  return /int/i.test(kind) && !Number.isSafeInteger(number) ? undefined : String(number);
}
