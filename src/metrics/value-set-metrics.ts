import { oncePer } from '../io/once-per';
import type { Span } from './operand';
import { requireSameUnits, requireValues, unfit, type Pair, type PropertyPair } from './pair';
import { ratio, type Rational } from './rational';
import { Refusal } from './refusal';
import { spansKey, valueKey, type ValueSet } from './values';

type Side = 'a' | 'b';

function propertyOf(pair: Pair): PropertyPair {
  if (pair.kind === 'normData') throw unfit(pair, 'a property with value sets');
  return pair;
}

/** A key for the value of each value set. */
export const valueKeysOf = oncePer((pair: PropertyPair): Record<Side, string[]> => ({
  a: pair.a.map((set) => valueKey(set, pair.withUnits)),
  b: pair.b.map((set) => valueKey(set, pair.withUnits)),
}));

export function valueSetCount(pair: Pair, side: Side): bigint {
  return BigInt(propertyOf(pair)[side].length);
}

function requireSameNumber({ a, b }: PropertyPair): void {
  if (a.length === b.length) return;
  throw new Refusal(
    'valueSetCounts',
    `the numbers of value sets differ: ${a.length} in the source, ${b.length} in the target`,
  );
}

/** How many of a side's value sets have their value on the other side. */
export function matchCount(pair: Pair, side: Side): bigint {
  const property = propertyOf(pair);
  requireValues(pair);
  requireSameUnits(pair);
  const keys = valueKeysOf(property);
  const others = new Set(keys[side === 'a' ? 'b' : 'a']);
  return BigInt(keys[side].filter((key) => others.has(key)).length);
}

export function matchShare(pair: Pair, side: Side): Rational {
  return ratio(matchCount(pair, side), valueSetCount(pair, side));
}

export function allValuesMatch(pair: Pair): boolean {
  const matches = [matchCount(pair, 'a'), matchCount(pair, 'b')];
  requireSameNumber(propertyOf(pair));
  return matches.every((count) => count === valueSetCount(pair, 'a'));
}

function spansOf(sets: readonly ValueSet[]): Span[] {
  return sets.flatMap((set) => set.spans);
}

function rangedOf(pair: Pair): PropertyPair {
  const property = propertyOf(pair);
  if ([...property.a, ...property.b].some((set) => set.spans.length > 0)) return property;
  throw new Refusal('noRanges', 'neither side ties the property to a range of normData');
}

function coverOf(sets: readonly ValueSet[]): bigint {
  return spansOf(sets).reduce((sum, { begin, end }) => sum + BigInt(end) - BigInt(begin) + 1n, 0n);
}

export function coverDifference(pair: Pair): bigint {
  const { a, b } = rangedOf(pair);
  return coverOf(a) - coverOf(b);
}

export function sameRanges(pair: Pair): boolean {
  const property = rangedOf(pair);
  requireValues(pair);
  requireSameNumber(property);
  return spansKey(spansOf(property.a)) === spansKey(spansOf(property.b));
}

function setsByValue(pair: PropertyPair, side: Side): Map<string, ValueSet[]> {
  const groups = new Map<string, ValueSet[]>();
  valueKeysOf(pair)[side].forEach((key, i) => {
    const group = groups.get(key) ?? [];
    group.push(pair[side][i]);
    groups.set(key, group);
  });
  return groups;
}

export function sameRangesByValue(pair: Pair): boolean {
  const property = rangedOf(pair);
  if (!allValuesMatch(pair)) return false;
  const inB = setsByValue(property, 'b');
  return [...setsByValue(property, 'a')].every(
    ([key, sets]) => spansKey(spansOf(sets)) === spansKey(spansOf(inB.get(key) ?? [])),
  );
}
