/** The ways in which formats and versions write one value, brought to one before comparing. */
import { nearestNumber } from '../metrics/decimal';
import type { PropertyOperand, WrittenValue } from '../metrics/operand';
import { parseRational } from '../metrics/rational';
import type { CatalogueProperty } from '../xcl/catalogue';
import { inHundredThousandths, sameFraction } from '../xcl/colour-space';
import { numberIn, type Side } from './operands';
import { inOneUnit, split, withValues, type Agreement, type Operands } from './quantities';
import { resolutionAgreement, resolutionUnitOf } from './resolution';

const PER_CHANNEL = ['bitsPerSample', 'significantBits'];

/** PNG states these in hundred thousandths, and other formats as fractions of one. */
const FRACTIONS = /^(gammaValue|whitePoint|1931CIE_Chromaticity)/;

export function isFraction(known: CatalogueProperty): boolean {
  return FRACTIONS.test(known.name);
}

const fractionAgreement: Agreement = (a, b) =>
  sameFraction(nearestNumber(a.amount), nearestNumber(b.amount));

/**
 * The operands of a property, so that the same thing said in two ways compares as equal.
 *
 * @param asLists Give a depth for each channel, even where the channels agree.
 */
export function speltAlike(
  known: CatalogueProperty | undefined,
  operands: Operands,
  sides: readonly [Side, Side],
  asLists = false,
): Operands {
  const each = (respell: (value: WrittenValue, side: Side) => WrittenValue): Operands => {
    const [a, b] = operands.map((operand, n) =>
      withValues(operand, (values) => values.map((value) => respell(value, sides[n]))),
    );
    return [a, b];
  };
  const stated = (test: (value: WrittenValue) => boolean): boolean =>
    operands.some(({ valueSets }) => valueSets.some(({ values }) => values.some(test)));

  if (known?.type === 'bool' || stated(({ type }) => type === 'bool')) return each(asTruth);
  if (known && /^resolution[XY]$/.test(known.name) && sides.every(resolutionUnitOf)) {
    const withUnits = each((value, side) => ({ ...value, unit: resolutionUnitOf(side) }));
    return inOneUnit(withUnits, resolutionAgreement(sides));
  }
  if (known && /^displayResolution[XY]$/.test(known.name)) {
    const withUnits = each((value) => ({ ...value, unit: 'per metre' }));
    return inOneUnit(withUnits, resolutionAgreement(sides));
  }
  const scaled = ({ text }: WrittenValue): boolean => inHundredThousandths(numberIn(text));
  if (known && isFraction(known)) {
    const anyScaled = stated(scaled);
    const unitOf = (value: WrittenValue): string =>
      scaled(value) || (anyScaled && value.type === 'int') ? 'hundred thousandth' : 'whole';
    const withUnits = each((value) => ({ ...value, unit: unitOf(value) }));
    return inOneUnit(withUnits, fractionAgreement);
  }
  // Where one side states a unit and the other does not, that other means the catalogue's.
  const measured = stated(({ unit }) => unit !== undefined)
    ? inOneUnit(each((value) => ({ ...value, unit: value.unit ?? known?.unit })))
    : operands;
  return known && PER_CHANNEL.includes(known.name) ? perChannel(measured, asLists) : measured;
}

/** XCDL has no type for truth values, so they are written as labels. */
function asTruth(value: WrittenValue): WrittenValue {
  const isTruth = value.type === 'XCLLabel' && /^\s*(true|false)\s*$/i.test(value.text);
  return isTruth ? { ...value, type: 'bool' } : value;
}

/** `8 8 8` and `8` are one depth. Against `5 6 5`, or as lists, `8` is said of each channel. */
function perChannel(operands: Operands, asLists: boolean): Operands {
  if (operands.some(({ valueSets }) => valueSets.length > 1)) return operands;
  const lists = operands.map(({ valueSets }) => valueSets[0].values.flatMap(split));
  if (!lists.every((list) => list.length > 0 && list.every(({ text }) => parseRational(text)))) {
    return operands;
  }
  const isUniform = (list: readonly WrittenValue[]): boolean =>
    list.every(({ text }) => numberIn(text) === numberIn(list[0].text));
  const uneven = lists.find((list) => !isUniform(list));
  const count = uneven?.length ?? (asLists ? Math.max(...lists.map(({ length }) => length)) : 1);
  const [a, b] = operands.map((operand, n): PropertyOperand => {
    const list = lists[n];
    return withValues(operand, () =>
      isUniform(list) ? Array<WrittenValue>(count).fill(list[0]) : list,
    );
  });
  return [a, b];
}
