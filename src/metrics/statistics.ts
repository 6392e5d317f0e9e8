import { oncePer } from '../io/once-per';
import { quotient } from './arithmetic';
import type { Exact } from './decimal';
import { countBytes } from './byte-fold';
import { unfit, wholeOf, type Pair, type PropertyPair } from './pair';
import { abs, divide, isGreater, multiply, ratio, subtract, sum, type Rational } from './rational';
import { differencesOf, pairedLength } from './sequences';

type Side = 'a' | 'b';

/** A number, and how often it occurs. */
interface Tally {
  readonly number: Rational;
  readonly times: Rational;
}

const NEEDS = 'numbers or binary normData';

function numbersOf(pair: PropertyPair, side: Side): Rational[] {
  return pair[side][0].items.map(({ number }) => {
    if (!number) throw unfit(pair, NEEDS);
    return number;
  });
}

const distancesOf = oncePer((pair: Pair) => {
  if (pair.kind === 'normData') {
    if (pair.isText) throw unfit(pair, NEEDS);
    const length = pairedLength(pair);
    const { absoluteSum, squareSum } = differencesOf(pair);
    return { length, absolute: ratio(absoluteSum), squares: ratio(squareSum) };
  }
  const [a, b] = [numbersOf(pair, 'a'), numbersOf(pair, 'b')];
  const length = pairedLength(pair);
  const gaps = a.map((number, i) => abs(subtract(number, b[i])));
  return { length, absolute: sum(gaps), squares: sum(gaps.map((gap) => multiply(gap, gap))) };
});

export function blockDistance(pair: Pair): Exact {
  return distancesOf(pair).absolute;
}

export function euclidDistance(pair: Pair): Exact {
  return { rootOf: distancesOf(pair).squares };
}

export function rootMeanSquareError(pair: Pair): Exact {
  const { squares, length } = distancesOf(pair);
  return { rootOf: divide(squares, ratio(length)) };
}

function tallyOf(pair: Pair, side: Side): Tally[] {
  if (pair.kind === 'property') {
    return numbersOf(pair, side).map((number) => ({ number, times: ratio(1) }));
  }
  if (pair.isText) throw unfit(pair, NEEDS);
  const folded = pair.folded?.counts?.[side === 'a' ? 0 : 1];
  const counts = folded ?? new Float64Array(256);
  if (!folded) for (const bytes of wholeOf(pair[side], pair.limits)) countBytes(bytes, counts);
  return Array.from(counts, (count, byte) => ({ number: ratio(byte), times: ratio(count) }));
}

function countOf(tally: readonly Tally[]): Rational {
  return sum(tally.map(({ times }) => times));
}

function totalOf(tally: readonly Tally[]): Rational {
  return sum(tally.map(({ number, times }) => multiply(number, times)));
}

function meanOf(tally: readonly Tally[]): Rational {
  return divide(totalOf(tally), countOf(tally));
}

export function meanAbsoluteDeviation(pair: Pair, side: Side): Rational {
  const tally = tallyOf(pair, side);
  const mean = meanOf(tally);
  // The deviations above the mean add up to as much as those below it.
  const above = tally.filter(({ number }) => isGreater(number, mean));
  const excess = subtract(totalOf(above), multiply(mean, countOf(above)));
  return divide(multiply(excess, ratio(2)), countOf(tally));
}

export function deviationRatio(pair: Pair): Rational {
  return quotient(
    meanAbsoluteDeviation(pair, 'a'),
    meanAbsoluteDeviation(pair, 'b'),
    "the target's mean absolute deviation",
  );
}

export function standardDeviation(pair: Pair): Exact {
  const tally = tallyOf(pair, 'a');
  const mean = meanOf(tally);
  const squares = tally.map(({ number, times }) => ({ number: multiply(number, number), times }));
  return { rootOf: subtract(meanOf(squares), multiply(mean, mean)) };
}
