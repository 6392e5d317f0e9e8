import { quoted } from '../errors';
import { LimitError, type Limits } from '../limits';
import type { Flow } from '../io/flow';
import { flowOf } from '../xcl/description';
import type { Folded } from './byte-fold';
import type { NormDataPart, Operand, PropertyOperand } from './operand';
import { Refusal } from './refusal';
import { familyOf, readValueSets, type Item, type ValueSet } from './values';

/** The source (a) and the target (b) of one property, read and ready for any metric. */
export type Pair = PropertyPair | NormDataPair;

interface Sides<T> {
  readonly a: readonly T[];
  readonly b: readonly T[];
  readonly limits: Limits;
  /** Why the types cannot be compared, if they cannot. */
  readonly typeClash?: string;
  /** The samples differ even if these bytes do not, as when a blank page changes its shape. */
  readonly knownToDiffer?: boolean;
}

export interface PropertyPair extends Sides<ValueSet> {
  readonly kind: 'property';
  /** Both sides state units, so a unit is part of a value. */
  readonly withUnits: boolean;
  readonly unitClash?: string;
}

export interface NormDataPair extends Sides<Flow> {
  readonly kind: 'normData';
  readonly isText: boolean;
  /** What a pass over both sides found. Without it, the metrics need them in memory. */
  readonly folded?: Folded;
}

/** The bytes of a side's parts, for a metric that needs the whole. */
export function wholeOf(parts: readonly Flow[], limits: Limits): Uint8Array[] {
  return parts.map(({ held }) => {
    if (held) return held;
    const { reason } = new LimitError('maxDecodedBytes', limits);
    throw new Refusal('tooLarge', `needs all of the normData in memory, which is ${reason}`);
  });
}

function distinct(sets: readonly ValueSet[], name: (item: Item) => string | undefined): string[] {
  const names = new Set<string | undefined>();
  for (const { items } of sets) for (const item of items) names.add(name(item));
  return [...names].filter((found) => found !== undefined).sort();
}

function contrast(what: string, a: string, b: string): string {
  return `the ${what} differ: ${a} in the source, ${b} in the target`;
}

function typesOf(sets: readonly ValueSet[]): string {
  return distinct(sets, ({ type }) => (type === 'digits' ? 'number' : type)).join(' and ');
}

function unitClashOf(a: readonly ValueSet[], b: readonly ValueSet[]): string | undefined {
  const [inA, inB] = [a, b].map((sets) => distinct(sets, (item) => item.unit));
  if (inA.length === 0 || inB.length === 0) return undefined;
  if (JSON.stringify(inA) !== JSON.stringify(inB)) {
    return contrast('units', quoted(inA.join(', ')), quoted(inB.join(', ')));
  }
  if (a.length > 1 || b.length > 1) return undefined;
  for (const [i, { unit }] of a[0].items.entries()) {
    const other = b[0].items.at(i)?.unit;
    if (unit !== undefined && other !== undefined && unit !== other) {
      return contrast(`units of item ${i + 1}`, quoted(unit), quoted(other));
    }
  }
  return undefined;
}

function propertyPair(source: PropertyOperand, target: PropertyOperand, limits: Limits): Pair {
  const a = readValueSets(source, target);
  const b = readValueSets(target, source);
  const clash = distinct(a, familyOf).join() !== distinct(b, familyOf).join();
  return {
    kind: 'property',
    a,
    b,
    limits,
    typeClash: clash ? contrast('types', typesOf(a), typesOf(b)) : undefined,
    withUnits: [a, b].every((sets) => distinct(sets, (item) => item.unit).length > 0),
    unitClash: unitClashOf(a, b),
  };
}

function partClash(a: readonly NormDataPart[], b: readonly NormDataPart[]): string | undefined {
  for (let i = 0; i < Math.min(a.length, b.length); i++) {
    const types = [a[i].type, b[i].type];
    if (types[0] === types[1] || (types.includes(undefined) && !types.includes('text'))) continue;
    return contrast('normData types', types[0] ?? 'binary', types[1] ?? 'binary');
  }
  return undefined;
}

export function pairOf(a: Operand, b: Operand, limits: Limits): Pair {
  if (a.kind === 'property' && b.kind === 'property') return propertyPair(a, b, limits);
  const [partsA, partsB] = [a, b].map((side) => (side.kind === 'normData' ? side.parts : []));
  const pair = normDataPair(partsA, partsB, limits);
  return a.kind === b.kind ? pair : { ...pair, typeClash: contrast('types', a.kind, b.kind) };
}

export function normDataPair(
  a: readonly NormDataPart[],
  b: readonly NormDataPart[],
  limits: Limits,
): NormDataPair {
  return {
    kind: 'normData',
    a: a.map(flowOf),
    b: b.map(flowOf),
    limits,
    isText: [...a, ...b].every((part) => part.type === 'text'),
    typeClash: partClash(a, b),
  };
}

export function hasSeveralValueSets(pair: PropertyPair): boolean {
  return pair.a.length > 1 || pair.b.length > 1;
}

/** Whether each side is one value, and that value a text. */
export function isText(pair: Pair): boolean {
  if (pair.kind === 'normData') return pair.isText;
  return [pair.a, pair.b].every(
    ([{ items }, ...more]) =>
      more.length === 0 && items.length === 1 && familyOf(items[0]) === 'text',
  );
}

/** Refuses a pair with a missing labValue or with types that do not compare. */
export function requireValues(pair: Pair): void {
  if (pair.kind === 'property') {
    const [inA, inB] = [pair.a, pair.b].map((sets) => sets.some((set) => set.items.length === 0));
    const side = inA && inB ? 'each side' : inA ? 'the source' : 'the target';
    if (inA || inB) throw new Refusal('noLabValue', `a value set of ${side} has no labValue`);
  }
  if (pair.typeClash) throw new Refusal('types', pair.typeClash);
}

export function requireSameUnits(pair: Pair): void {
  if (pair.kind === 'property' && pair.unitClash) throw new Refusal('units', pair.unitClash);
}

/** Refuses all but one comparable value a side. */
export function requireOneValue(pair: Pair): void {
  if (pair.kind === 'property' && hasSeveralValueSets(pair)) {
    throw new Refusal(
      'severalValueSets',
      `needs one value set a side, but the source has ${pair.a.length} and the target ${pair.b.length}`,
    );
  }
  requireValues(pair);
}

function shapeOf(sets: readonly ValueSet[]): string {
  const { length } = sets[0].items;
  return length === 1 ? typesOf(sets) : `a list of ${length} (${typesOf(sets)})`;
}

/** The refusal of a metric that needs another kind of value. */
export function unfit(pair: Pair, needs: string): Refusal {
  const found =
    pair.kind === 'normData'
      ? `this is ${pair.isText ? 'text' : 'binary'} normData`
      : `the source is ${shapeOf(pair.a)} and the target ${shapeOf(pair.b)}`;
  return new Refusal('unfit', `needs ${needs}, but ${found}`);
}

export function requireSameCount(what: string, a: number, b: number): void {
  if (a !== b) throw new Refusal('lengths', contrast(what, String(a), String(b)));
}
