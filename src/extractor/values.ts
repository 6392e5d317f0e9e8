import { fractionText } from '../metrics/rational';
import type { CatalogueProperty } from '../xcl/catalogue';
import type { LabelledValue } from '../xcl/description';
import type { PartLink, Ratio, Value } from './fields';

/** A value as XCDL spells it. */
export function labelledValue(
  value: Exclude<Value, PartLink>,
  { type, unit }: CatalogueProperty,
): LabelledValue {
  const text = textOf(value);
  const numeric = type === 'int' || type === 'rational';
  // Files hold what their specifications forbid, such as 1/0. That is kept, as text.
  if (numeric && !/^[-\d./ ]+$/.test(text)) return { text, type: 'string' };
  return { text, type: type === 'int' && /[./]/.test(text) ? 'rational' : type, unit };
}

function textOf(value: Exclude<Value, PartLink>): string {
  if (typeof value === 'number') return numberText(value);
  if (typeof value !== 'object') return String(value);
  return 'list' in value ? Array.from(value.list, numberText).join(' ') : ratioText(value);
}

/** Without an exponent, which XCDL's numbers do not have. */
function numberText(value: number): string {
  const text = String(value);
  if (!text.includes('e')) return text;
  return Math.abs(value) < 1 ? value.toFixed(30).replace(/\.?0+$/, '') : String(BigInt(value));
}

function ratioText({ numerator, denominator }: Ratio): string {
  const [top, bottom] = [BigInt(numerator), BigInt(denominator)];
  return bottom === 0n ? `${top} over 0` : fractionText(top, bottom);
}
