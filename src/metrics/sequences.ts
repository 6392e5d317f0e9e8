import { oncePer } from '../io/once-per';
import { byteDifferences, type ByteDifferences } from './byte-differences';
import { isText, requireSameCount, wholeOf, type NormDataPair, type Pair } from './pair';
import { allocate, Refusal } from './refusal';
import { codePointsOf, countCodePoints, decodeCodePoints, type Symbols } from './text';
import { itemKey } from './values';

type Both<T> = readonly [T, T];

function total(lengths: readonly number[]): number {
  return lengths.reduce((sum, length) => sum + length, 0);
}

function joined(parts: readonly Uint8Array[]): Uint8Array {
  if (parts.length === 1) return parts[0];
  const whole = allocate(Uint8Array, total(parts.map((part) => part.length)));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

/** Each side's one value as a sequence: bytes, code points or the items of a list. */
export const symbolsOf = oncePer((pair: Pair): Both<Symbols> => {
  if (pair.kind === 'normData') {
    const [a, b] = [pair.a, pair.b].map((parts) => joined(wholeOf(parts, pair.limits)));
    return pair.isText ? [decodeCodePoints(a), decodeCodePoints(b)] : [a, b];
  }
  const [a, b] = [pair.a[0].items, pair.b[0].items];
  if (isText(pair)) return [codePointsOf(a[0].text), codePointsOf(b[0].text)];
  const ids = new Map<string, number>();
  const [idsA, idsB] = [a, b].map((items) =>
    Uint32Array.from(items, (item) => {
      const key = itemKey(item, pair.withUnits);
      const id = ids.get(key) ?? ids.size;
      ids.set(key, id);
      return id;
    }),
  );
  return [idsA, idsB];
});

const partLengthsOf = oncePer((pair: Pair): number[][] => {
  if (pair.kind === 'property') return symbolsOf(pair).map((symbols) => [symbols.length]);
  return [pair.a, pair.b].map((parts) =>
    pair.isText ? wholeOf(parts, pair.limits).map(countCodePoints) : parts.map(({ size }) => size),
  );
});

export function lengthsOf(pair: Pair): Both<number> {
  const [a, b] = partLengthsOf(pair);
  return [total(a), total(b)];
}

/** The length of both sides. Refuses a pair whose positions do not pair up. */
export function pairedLength(pair: Pair): number {
  const [a, b] = partLengthsOf(pair);
  requireSameCount('lengths', total(a), total(b));
  requireSameCount('numbers of normData elements', a.length, b.length);
  a.forEach((length, i) => requireSameCount(`lengths of normData element ${i + 1}`, length, b[i]));
  if (pair.knownToDiffer && differingPositions(pair) === 0) {
    throw new Refusal(
      'lengths',
      'the bytes are the same but their shape or layout differs, so positions do not pair up',
    );
  }
  return total(a);
}

/** Over the bytes that both sides have, as if their parts were joined. */
export const differencesOf = oncePer((pair: NormDataPair): ByteDifferences => {
  if (pair.folded) return pair.folded.differences;
  const [a, b] = [pair.a, pair.b].map((parts) => wholeOf(parts, pair.limits));
  const sums = { differing: 0, absoluteSum: 0n, squareSum: 0n };
  for (let i = 0, j = 0, atA = 0, atB = 0; i < a.length && j < b.length;) {
    const length = Math.min(a[i].length - atA, b[j].length - atB);
    const found = byteDifferences(
      a[i].subarray(atA, atA + length),
      b[j].subarray(atB, atB + length),
    );
    sums.differing += found.differing;
    sums.absoluteSum += found.absoluteSum;
    sums.squareSum += found.squareSum;
    atA += length;
    atB += length;
    if (atA === a[i].length) [i, atA] = [i + 1, 0];
    if (atB === b[j].length) [j, atB] = [j + 1, 0];
  }
  return sums;
});

/** How many of the positions that both sides have differ. */
export const differingPositions = oncePer((pair: Pair): number => {
  if (pair.kind === 'normData' && !pair.isText) return differencesOf(pair).differing;
  const [a, b] = symbolsOf(pair);
  if (a.BYTES_PER_ELEMENT === 1 && b.BYTES_PER_ELEMENT === 1 && pair.kind === 'normData') {
    return differencesOf(pair).differing;
  }
  const length = Math.min(a.length, b.length);
  let differing = 0;
  for (let i = 0; i < length; i++) if (a[i] !== b[i]) differing++;
  return differing;
});
