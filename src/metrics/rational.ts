/** An exact number. The denominator is positive; only `parseRational` promises lowest terms. */
export interface Rational {
  readonly n: bigint;
  readonly d: bigint;
}

const INTEGER = /^[+-]?\d+$/;
const FRACTION = /^([+-]?\d+)\/([+-]?\d+)$/;
const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;

// Wide enough for any double written out in full. Without bounds, a few characters could
// stand for gigabytes of digits, and reducing a fraction takes quadratic time.
const MAX_EXPONENT = 400;
const MAX_FRACTION_LENGTH = 2000;

export function ratio(n: bigint | number, d: bigint | number = 1n): Rational {
  return d < 0 ? { n: -BigInt(n), d: -BigInt(d) } : { n: BigInt(n), d: BigInt(d) };
}

function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}

function lowestTerms(n: bigint, d: bigint): Rational {
  const common = gcd(n, d);
  return ratio(n / common, d / common);
}

/** In lowest terms, as `3/2` or `72`. The denominator must not be zero. */
export function fractionText(numerator: bigint, denominator: bigint): string {
  const { n, d } = lowestTerms(numerator, denominator);
  return d === 1n ? `${n}` : `${n}/${d}`;
}

/** Reads `010`, `+5`, `72.0`, `3/2` or `1e3`. */
export function parseRational(word: string): Rational | undefined {
  if (INTEGER.test(word)) return { n: BigInt(word), d: 1n };
  if (word.length > MAX_FRACTION_LENGTH) return undefined;
  const fraction = FRACTION.exec(word);
  if (fraction) {
    const d = BigInt(fraction[2]);
    return d === 0n ? undefined : lowestTerms(BigInt(fraction[1]), d);
  }
  const decimal = DECIMAL.exec(word);
  if (!decimal) return undefined;
  const [, sign, whole, places = '', exponent = '0'] = decimal;
  if (Math.abs(Number(exponent)) > MAX_EXPONENT) return undefined;
  const digits = BigInt(sign + whole + places);
  const shift = BigInt(Number(exponent) - places.length);
  return shift < 0n ? lowestTerms(digits, 10n ** -shift) : ratio(digits * 10n ** shift);
}

export function add(a: Rational, b: Rational): Rational {
  if (a.d === b.d) return { n: a.n + b.n, d: a.d };
  // The least common denominator keeps the sum of a long list small.
  const common = gcd(a.d, b.d);
  return { n: a.n * (b.d / common) + b.n * (a.d / common), d: a.d * (b.d / common) };
}

export function subtract(a: Rational, b: Rational): Rational {
  return add(a, { n: -b.n, d: b.d });
}

export function multiply(a: Rational, b: Rational): Rational {
  return { n: a.n * b.n, d: a.d * b.d };
}

/** The divisor must not be 0. */
export function divide(a: Rational, b: Rational): Rational {
  return ratio(a.n * b.d, a.d * b.n);
}

export function abs(a: Rational): Rational {
  return a.n < 0n ? { n: -a.n, d: a.d } : a;
}

export function isGreater(a: Rational, b: Rational): boolean {
  return a.n * b.d > b.n * a.d;
}

export function sum(terms: readonly Rational[]): Rational {
  return terms.reduce(add, ratio(0));
}
