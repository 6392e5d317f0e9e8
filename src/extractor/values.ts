import { fractionText } from '../metrics/rational';
import type { CatalogueProperty } from '../xcl/catalogue';
import type { LabelledValue } from '../xcl/description';
import { has, type PartLink, type Ratio, type Value } from './fields';

/** A value as XCDL spells it. */
export function labelledValue(
  value: Exclude<Value, PartLink>,
  { type, unit }: CatalogueProperty,
): LabelledValue {
  const text = spelling(value);
  const numeric = type === 'int' || type === 'rational';
  // Files hold what their specifications forbid, such as 1/0. That is kept, as text.
  if (numeric && !/^[-\d./ ]+$/.test(text)) return { text, type: 'string' };
  return { text, type: type === 'int' && /[./]/.test(text) ? 'rational' : type, unit };
}

/** The one spelling of a value, in XCDL and in findings. */
export function spelling(value: Value): string {
  if (typeof value === 'number') return numberText(value);
  if (typeof value !== 'object') return String(value);
  if ('list' in value) return Array.from(value.list, numberText).join(' ');
  if ('numerator' in value) return ratioText(value);
  if ('part' in value) return `.:o${value.part + 1}`;
  if ('value' in value) return `${value.name}=${value.value}`;
  if ('sha256' in value) return `${value.name}=sha256:${value.sha256}`;
  if ('space' in value) return value.digest;
  if ('frame' in value) return value.label ? `${value.frame}=${value.label}` : `${value.frame}`;
  if ('url' in value) return `${value.tag} ${value.attribute}=${value.url}`;
  if ('level' in value) return `${value.level} ${value.title}=${value.destination}`;
  if ('link' in value) return `page ${value.page} Link ${value.link}`;
  if ('address' in value) {
    const { displayName, address } = value;
    return displayName ? `${JSON.stringify(displayName)} <${address}>` : `<${address}>`;
  }
  const { page, subtype, box, title, appearance } = value;
  return `page ${page} ${subtype} [${box.join(' ')}] ${title}=sha256:${appearance}`;
}

/** Each value once, in the order in which they first come. */
export function withoutRepeats<Each extends Value>(values: readonly Each[]): Each[] {
  return [...new Map(values.map((value) => [spelling(value), value])).values()];
}

/** In the order of their spellings, for values whose stored order means nothing. */
export function sorted<Each extends Value>(values: readonly Each[]): Each[] {
  return values
    .map((value) => ({ value, text: spelling(value) }))
    .sort((a, b) => Number(a.text > b.text) - Number(a.text < b.text))
    .map(({ value }) => value);
}

/** The numbers that a value stands for. NaN for one that is no number, such as a text or 1/0. */
export function numbersIn(value: Value): readonly number[] {
  if (typeof value === 'number' || typeof value === 'bigint') return [Number(value)];
  if (has(value, 'list')) return Array.from(value.list);
  if (has(value, 'value')) return value.numbers ?? [NaN];
  if (!has(value, 'numerator') || Number(value.denominator) === 0) return [NaN];
  return [Number(value.numerator) / Number(value.denominator)];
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
