import { InputError, type Place } from '../errors';

/** Such as 1.200 or 1,200, which is 1200 in one country and 1.2 in the next. */
const TWO_WAYS = /^[+-]?[1-9]\d{0,2}([.,])\d{3}$/;
const FRACTION = /^[+-]?\d*([.,])\d+(e[+-]?\d+)?$/i;

/**
 * The sign that a spreadsheet writes before decimals: the one in those of its numbers that can be
 * read in only one way. Where none tells, commas between the cells imply a point.
 */
export function decimalMarkOf(numbers: readonly string[], separator: string): string | undefined {
  const telling = numbers.filter((text) => !TWO_WAYS.test(text));
  const marks = new Set(telling.flatMap((text) => FRACTION.exec(text)?.[1] ?? []));
  if (marks.size === 0 && separator === ',') return '.';
  return marks.size === 1 ? [...marks][0] : undefined;
}

/** A number with either sign before its decimals. One that may hold thousands must have `mark`. */
export function decimalOf(text: string, mark: string | undefined, place?: Place): number {
  const sign = TWO_WAYS.exec(text)?.[1];
  if (sign === undefined || sign === mark) return Number(text.replace(',', '.'));
  throw new InputError(
    `the ${sign === ',' ? 'comma' : 'point'} in ${text} may mark thousands or decimals: ` +
      `write ${text.replace(sign, '')} or ${text}0`,
    place,
  );
}
