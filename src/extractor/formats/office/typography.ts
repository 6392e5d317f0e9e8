import type { NumberList } from '../../fields';

/** Both formats set font, size and weight apart for these kinds of writing. */
export type Script = 'ascii' | 'western' | 'asian' | 'complex';

const ASIAN = '\\u1100-\\u11ff\\u2e80-\\ud7ff\\uf900-\\ufaff\\uff00-\\uffef\\u{20000}-\\u{3ffff}';
const COMPLEX = '\\u0590-\\u109f\\u1780-\\u17ff\\ufb1d-\\ufdff\\ufe70-\\ufefc';
const SCRIPT_RUN = new RegExp(
  `([\\0-\\x7f]+)|([${ASIAN}]+)|([${COMPLEX}]+)|[^\\0-\\x7f${ASIAN}${COMPLEX}]+`,
  'gu',
);
const POINTS: Readonly<Record<string, number>> = {
  pt: 1,
  pc: 12,
  pi: 12,
  px: 0.75,
  in: 72,
  cm: 72 / 2.54,
  mm: 72 / 25.4,
};
const ROMAN = { m: 1000, cm: 900, d: 500, cd: 400, c: 100, xc: 90, l: 50, xl: 40 };
const SMALL_ROMAN = { x: 10, ix: 9, v: 5, iv: 4, i: 1 };
const LARGEST_SPELT = 9999;

export function scriptRuns(text: string): [string, Script][] {
  return Array.from(text.matchAll(SCRIPT_RUN), ([run, ascii, asian, complex]) => [
    run,
    ascii ? 'ascii' : asian ? 'asian' : complex ? 'complex' : 'western',
  ]);
}

/** A length with a unit, in points. */
export function points(length: string | undefined): number | undefined {
  const [, amount, unit] = /^(-?\d*\.?\d+)(pt|pc|pi|px|in|cm|mm)$/.exec(length ?? '') ?? [];
  return unit ? Math.round(Number(amount) * POINTS[unit] * 100) / 100 : undefined;
}

/** A length of Word's, in points. Without a unit it counts twentieths of one. */
export function twips(length: string | undefined): number | undefined {
  return /^-?\d{1,9}(\.\d+)?$/.test(length ?? '') ? Number(length) / 20 : points(length);
}

/** A colour of six hexadecimal digits. Anything else, such as "auto", names none. */
export function colour(hex: string | undefined): NumberList | undefined {
  const digits = /^#?([\da-f]{6})$/i.exec(hex ?? '')?.[1];
  return digits === undefined ? undefined : { list: [...Buffer.from(digits, 'hex')] };
}

/**
 * A number in the sequence that starts with `first`: 1, 01, a, A, i or I. Undefined for any other.
 * @param repeats After z come aa, bb, cc, and not aa, ab, ac.
 */
export function numeral(value: number, first: string, repeats = true): string | undefined {
  if (first === '') return '';
  if (!/^(0?1|[aAiI])$/.test(first)) return undefined;
  if (first.endsWith('1') || value < 1 || value > LARGEST_SPELT) {
    return String(value).padStart(first.length, '0');
  }
  const text = /i/i.test(first) ? roman(value) : letters(value, repeats);
  return /[AI]/.test(first) ? text.toUpperCase() : text;
}

function roman(value: number): string {
  let text = '';
  for (const [sign, worth] of Object.entries({ ...ROMAN, ...SMALL_ROMAN })) {
    text += sign.repeat(Math.floor(value / worth));
    value %= worth;
  }
  return text;
}

function letters(value: number, repeats: boolean): string {
  const rounds = Math.floor((value - 1) / 26);
  const last = String.fromCharCode(0x61 + ((value - 1) % 26));
  if (repeats) return last.repeat(rounds + 1);
  return (rounds > 0 ? letters(rounds, false) : '') + last;
}
