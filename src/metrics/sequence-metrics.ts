import { quoted } from '../errors';
import { LimitError } from '../limits';
import { editDistance } from './edit-distance';
import { countGroups } from './groups';
import { isText, requireSameCount, unfit, type Pair } from './pair';
import { ratio, type Rational } from './rational';
import { Refusal } from './refusal';
import { differingPositions, pairedLength, symbolsOf } from './sequences';
import { sameRun, WordCursor, type Symbols } from './text';

/** 0 for a parameter that is no size. */
export function groupSizeOf(param = ''): number {
  const written = param.trim() || '1';
  return /^\+?\d+$/.test(written) ? Math.min(Number(written), Number.MAX_SAFE_INTEGER) : 0;
}

function groupSize(param = ''): number {
  const size = groupSizeOf(param);
  if (size > 0) return size;
  throw new Refusal('param', `param must be a whole number from 1, not ${quoted(param)}`);
}

function share(part: number, whole: number): Rational {
  if (whole === 0) throw new Refusal('zeroDivisor', 'both sides are empty, so the divisor is 0');
  return ratio(part, whole);
}

function textsOf(pair: Pair): readonly [Symbols, Symbols] {
  if (!isText(pair)) throw unfit(pair, 'one text a side');
  return symbolsOf(pair);
}

export function hammingDistance(pair: Pair): bigint {
  pairedLength(pair);
  return BigInt(differingPositions(pair));
}

export function differingGroupShare(pair: Pair, param?: string): Rational {
  const size = groupSize(param);
  const length = pairedLength(pair);
  const groups = Math.ceil(length / size);
  const positions = differingPositions(pair);
  if (size === 1 || positions === 0) return share(positions, groups);
  const folded = pair.kind === 'normData' ? pair.folded?.differingGroups.get(size) : undefined;
  if (folded !== undefined) return share(folded, groups);
  const [a, b] = symbolsOf(pair);
  let differing = 0;
  for (let at = 0; at < length; at += size) {
    if (!sameRun(a, at, b, at, Math.min(size, length - at))) differing++;
  }
  return share(differing, groups);
}

export function unpairedGroupShare(pair: Pair, param?: string): Rational {
  const size = groupSize(param);
  const groups = Math.ceil(pairedLength(pair) / size);
  if (differingPositions(pair) === 0) return share(0, groups);
  return share(countGroups(...symbolsOf(pair), size).unpaired, groups);
}

export function jaccardDistance(pair: Pair, param?: string): Rational {
  const { union, shared } = countGroups(...symbolsOf(pair), groupSize(param));
  return share(union - shared, union);
}

export function diceCoefficient(pair: Pair, param?: string): Rational {
  const { union, shared } = countGroups(...symbolsOf(pair), groupSize(param));
  return share(2 * shared, union + shared);
}

export function levenshteinDistance(pair: Pair): bigint {
  const [a, b] = textsOf(pair);
  const distance = editDistance(a, b, pair.limits.maxEditSteps);
  if (distance !== undefined) return BigInt(distance);
  const { reason } = new LimitError('maxEditSteps', pair.limits);
  throw new Refusal(
    'workLimit',
    `texts of ${a.length} and ${b.length} characters are too unlike: ${reason}`,
  );
}

function countWords(text: Symbols): number {
  const words = new WordCursor(text);
  let count = 0;
  while (words.next()) count++;
  return count;
}

export function differingWords(pair: Pair): bigint {
  const [a, b] = textsOf(pair);
  requireSameCount('numbers of words', countWords(a), countWords(b));
  const [inA, inB] = [new WordCursor(a), new WordCursor(b)];
  let differing = 0;
  while (inA.next() && inB.next()) {
    if (inA.length !== inB.length || !sameRun(a, inA.begin, b, inB.begin, inA.length)) differing++;
  }
  return BigInt(differing);
}
