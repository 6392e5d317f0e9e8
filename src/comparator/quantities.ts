/**
 * Brings the two sides of a property to one unit before any metric sees them.
 *
 * The target is converted, exactly, into the source's unit. A change of unit rounds, so where the
 * two then differ by no more than the rounding of the coarser, the target takes the source's number.
 * Resolutions and colours have rules of their own for that, which they share with verify.
 */
import type { PropertyOperand, WrittenValue } from '../metrics/operand';
import { abs, divide, fractionText, isGreater, multiply } from '../metrics/rational';
import { parseRational, ratio, subtract, type Rational } from '../metrics/rational';
import { RESOLUTION_UNITS } from '../xcl/resolution';

export type Operands = readonly [source: PropertyOperand, target: PropertyOperand];

interface Unit {
  /** Only units of one dimension convert. */
  readonly dimension: string;
  /** In the dimension's base unit. */
  readonly size: Rational;
}

const INCH = ratio(254, 10_000);

const length = (size: Rational): Unit => ({ dimension: 'length', size });

const UNITS = new Map<string, Unit>([
  ['meter', length(ratio(1))],
  ['inch', length(INCH)],
  ['point', length(divide(INCH, ratio(72)))],
  ['twip', length(divide(INCH, ratio(1440)))],
  ['bit', { dimension: 'data', size: ratio(1) }],
  ['byte', { dimension: 'data', size: ratio(8) }],
  ...[...RESOLUTION_UNITS].map(([name, tenths]): [string, Unit] => [
    `per ${name}`,
    { dimension: 'resolution', size: ratio(10_000, tenths) },
  ]),
  ['whole', { dimension: 'fraction', size: ratio(1) }],
  ['hundred thousandth', { dimension: 'fraction', size: ratio(1, 100_000) }],
]);

/** A fraction is taken to be as fine as one of 16-bit numbers, which is what JPEG 2000 stores. */
const FRACTION_PRECISION = ratio(1, 10_000);

/** One inch is not 100 points, however coarse "1" is. */
const MOST_ROUNDING = ratio(1, 50);

function findUnit(name: string | undefined): Unit | undefined {
  return UNITS.get(name?.trim() ?? '');
}

/** A value that is one number in a unit that converts. */
export interface Quantity {
  readonly written: WrittenValue;
  readonly unit: Unit;
  /** In the base unit. */
  readonly amount: Rational;
}

function quantityOf(written: WrittenValue): Quantity | undefined {
  const [unit, number] = [findUnit(written.unit), parseRational(written.text.trim())];
  return unit && number && { written, unit, amount: multiply(number, unit.size) };
}

/** Half of the last place that is written, in the base unit. */
function roundingOf({ written, unit, amount }: Quantity): Rational {
  const decimal = /^[+-]?\d*(?:\.(\d*))?$/.exec(written.text.trim());
  if (!decimal) return multiply(abs(amount), FRACTION_PRECISION);
  return divide(unit.size, ratio(2n * 10n ** BigInt(decimal.at(1)?.length ?? 0)));
}

/** Whether the source's quantity and the target's are one. */
export type Agreement = (source: Quantity, target: Quantity) => boolean;

const withinRounding: Agreement = (a, b) => {
  const gap = abs(subtract(a.amount, b.amount));
  if (isGreater(gap, multiply(abs(a.amount), MOST_ROUNDING))) return false;
  const allowed = a.unit === b.unit ? [] : [roundingOf(a), roundingOf(b)];
  return gap.n === 0n || allowed.some((each) => !isGreater(gap, each));
};

function inUnit({ written, amount }: Quantity, model: Quantity): WrittenValue {
  const { n, d } = divide(amount, model.unit.size);
  return { ...written, text: fractionText(n, d), unit: model.written.unit };
}

/** Each value is searched for among so many of the source's, which keeps long lists quick. */
const MOST_SEARCHED = 64;

/** Both sides in the unit of the source's first quantity. What does not convert stays as it is. */
export function inOneUnit([source, target]: Operands, agree = withinRounding): Operands {
  const all = [source, target].flatMap(({ valueSets }) => valueSets.flatMap((set) => set.values));
  const units = new Set(all.map(({ unit }) => findUnit(unit)));
  if (units.size === 1 && agree === withinRounding) return [source, target];
  const own = source.valueSets.flatMap(({ values }) =>
    values.flatMap(split).flatMap((value) => quantityOf(value) ?? []),
  );
  if (own.length === 0) return [source, target];
  const searched = own.slice(0, MOST_SEARCHED);
  const convert = (side: PropertyOperand, rounded: boolean): PropertyOperand => {
    let place = 0;
    return withValues(side, (values) =>
      values.flatMap(split).map((value) => {
        const quantity = quantityOf(value);
        if (quantity?.unit.dimension !== own[0].unit.dimension) return value;
        const candidates = rounded ? [own.at(place++) ?? own[0], ...searched] : [];
        const same = candidates.find(
          (each) => each.unit.dimension === quantity.unit.dimension && agree(each, quantity),
        );
        return { ...inUnit(same ?? quantity, own[0]), type: value.type };
      }),
    );
  };
  return [convert(source, false), convert(target, true)];
}

/** A list of numbers as one value for each. */
export function split(value: WrittenValue): WrittenValue[] {
  const words = value.text.trim().split(/\s+/);
  return words.every((word) => parseRational(word))
    ? words.map((text) => ({ ...value, text }))
    : [value];
}

/** The operand with each value set's values replaced. */
export function withValues(
  operand: PropertyOperand,
  replace: (values: readonly WrittenValue[]) => readonly WrittenValue[],
): PropertyOperand {
  return {
    ...operand,
    valueSets: operand.valueSets.map((set) => ({ ...set, values: replace(set.values) })),
  };
}
