import { unfit, type Pair } from './pair';
import { divide, multiply, ratio, subtract, type Rational } from './rational';
import { Refusal } from './refusal';

type Two = [Rational, Rational];

/** The number of each side, if each side's value is one number. */
export function singleNumbers(pair: Pair): Two | undefined {
  if (pair.kind === 'normData') return undefined;
  const [a, b] = [pair.a, pair.b].map(([{ items }]) =>
    items.length === 1 ? items[0].number : undefined,
  );
  return a && b && [a, b];
}

function typesOf(pair: Pair): string[] {
  return pair.kind === 'normData' ? [] : [pair.a, pair.b].map(([{ items }]) => items[0].type);
}

export function integers(pair: Pair): Two {
  const numbers = singleNumbers(pair);
  if (!numbers || typesOf(pair).includes('rational')) throw unfit(pair, 'one int a side');
  return numbers;
}

/** An int counts as a rational when the other side is one. */
export function rationals(pair: Pair): Two {
  const numbers = singleNumbers(pair);
  if (!numbers || typesOf(pair).every((type) => type === 'int')) {
    throw unfit(pair, 'one rational a side');
  }
  return numbers;
}

export function quotient(a: Rational, b: Rational, divisor = "the target's value"): Rational {
  if (b.n === 0n) throw new Refusal('zeroDivisor', `the divisor, ${divisor}, is 0`);
  return divide(a, b);
}

export function percentDeviation(pair: Pair): Rational {
  const numbers = singleNumbers(pair);
  if (!numbers) throw unfit(pair, 'one number a side');
  const [a, b] = numbers;
  return multiply(quotient(subtract(b, a), a, "the source's value"), ratio(100));
}
