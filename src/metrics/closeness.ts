import { singleNumbers } from './arithmetic';
import { nearestNumber } from './decimal';
import {
  hasSeveralValueSets,
  isText,
  type NormDataPair,
  type Pair,
  type PropertyPair,
} from './pair';
import { abs, add, divide, subtract } from './rational';
import { Refusal } from './refusal';
import { differencesOf, differingPositions, lengthsOf, symbolsOf } from './sequences';
import { hashRun, withoutCommonEnds, WordCursor, type Symbols } from './text';
import { valueKeysOf } from './value-set-metrics';
import { spansKey, valueKey, type ValueSet } from './values';

/** The highest score of sides that differ at all: the last below 1 in six decimals. */
const NEARLY = 0.999999;
/** Words are counted by this many bits of a hash, which bounds the memory for any text. */
const WORD_HASH_MASK = 2 ** 22 - 1;

/** How many items two multisets have in common. */
export function sharedCount(a: readonly string[], b: readonly string[]): number {
  const left = new Map<string, number>();
  for (const key of a) left.set(key, (left.get(key) ?? 0) + 1);
  let paired = 0;
  for (const key of b) {
    const count = left.get(key) ?? 0;
    if (count === 0) continue;
    left.set(key, count - 1);
    paired++;
  }
  return paired;
}

/** The Dice overlap of two multisets. */
function overlap(a: readonly string[], b: readonly string[]): number {
  return (2 * sharedCount(a, b)) / (a.length + b.length);
}

function valueOverlap(pair: PropertyPair): number {
  const { a, b } = valueKeysOf(pair);
  return overlap(a, b);
}

function sameParts(pair: NormDataPair): boolean {
  const { a, b, knownToDiffer } = pair;
  return (
    !knownToDiffer &&
    a.length === b.length &&
    a.every(({ size }, i) => size === b[i].size) &&
    differencesOf(pair).differing === 0
  );
}

/**
 * Whether the values, opaque ones too, are the same in any order and whatever their ranges;
 * undefined if they do not compare.
 */
export function sameValues(pair: Pair): boolean | undefined {
  if (pair.typeClash) return undefined;
  if (pair.kind === 'normData') return sameParts(pair);
  const key = (set: ValueSet): string =>
    JSON.stringify([valueKey(set, pair.withUnits), set.opaque]);
  return overlap(pair.a.map(key), pair.b.map(key)) === 1;
}

function wholeKey(set: ValueSet): string {
  return JSON.stringify([valueKey(set, true), set.opaque, spansKey(set.spans)]);
}

function whollySame(pair: Pair): boolean {
  if (pair.kind === 'normData') return sameParts(pair);
  return overlap(pair.a.map(wholeKey), pair.b.map(wholeKey)) === 1;
}

/** The characters in words that both texts have, with one for each space between those words. */
function sharedWordLength(a: Symbols, b: Symbols): number {
  const left = new Map<number, number>();
  for (const word = new WordCursor(a); word.next();) {
    const hash = hashRun(a, word.begin, word.length) & WORD_HASH_MASK;
    left.set(hash, (left.get(hash) ?? 0) + word.length + 1);
  }
  let shared = 0;
  for (const word = new WordCursor(b); word.next();) {
    const hash = hashRun(b, word.begin, word.length) & WORD_HASH_MASK;
    const available = left.get(hash) ?? 0;
    if (available <= word.length) continue;
    left.set(hash, available - word.length - 1);
    shared += word.length + 1;
  }
  return Math.max(0, shared - 1);
}

function sequenceCloseness(pair: Pair): number {
  const lengths = lengthsOf(pair);
  const [shorter, longer] = [Math.min(...lengths), Math.max(...lengths)];
  if (shorter === longer || !isText(pair)) return (shorter - differingPositions(pair)) / longer;
  // One inserted letter moves every later position, which says little about a text.
  const [a, b] = symbolsOf(pair);
  const commonEnds = a.length - withoutCommonEnds(a, b)[0].length;
  return Math.max(commonEnds, sharedWordLength(a, b)) / longer;
}

/** For values that differ. */
function valueCloseness(pair: Pair): number {
  if (pair.kind === 'normData') return sequenceCloseness(pair);
  if (hasSeveralValueSets(pair)) return valueOverlap(pair);
  const [a, b] = [pair.a[0].items, pair.b[0].items];
  if (pair.unitClash || a.length === 0) return 0;
  if (isText(pair) && (a[0].type === 'label' || b[0].type === 'label')) return 0;
  const numbers = singleNumbers(pair);
  if (!numbers) return sequenceCloseness(pair);
  const size = add(abs(numbers[0]), abs(numbers[1]));
  return nearestNumber(divide(subtract(size, abs(subtract(...numbers))), size));
}

/** From 0 to 1, and 1 only if the sides are the same in every respect. */
export function closeness(pair: Pair): number {
  if (pair.typeClash) return 0;
  if (whollySame(pair)) return 1;
  if (pair.kind === 'property' && valueOverlap(pair) === 1) return NEARLY;
  try {
    return Math.min(NEARLY, valueCloseness(pair));
  } catch (error) {
    // A text too large to decode is known to differ, and no more than that.
    if (error instanceof Refusal) return 0;
    throw error;
  }
}
