import { abs, ratio, type Rational } from './rational';

/** A rational, or the square root of one: every fractional result is held exactly. */
export type Exact = Rational | { readonly rootOf: Rational };

const USUAL_PLACES = 6;

function integerRoot(square: bigint): bigint {
  if (square < 2n) return square;
  // Newton's method falls to the root from any start above it.
  let root = 1n << BigInt(square.toString(16).length * 2);
  for (;;) {
    const next = (root + square / root) >> 1n;
    if (next >= root) return root;
    root = next;
  }
}

function fractionOf(exact: Exact): Rational {
  return 'rootOf' in exact ? exact.rootOf : exact;
}

/** The magnitude times 10^places, rounded down. */
function scaled(exact: Exact, places: number): bigint {
  const { n, d } = abs(fractionOf(exact));
  const scale = 10n ** BigInt(places);
  return 'rootOf' in exact ? integerRoot((n * scale * scale) / d) : (n * scale) / d;
}

function rounded(exact: Exact, places: number): bigint {
  return (scaled(exact, places + 1) + 5n) / 10n;
}

/** Readers take 0 and 1 to mean "no difference", so rounding must never produce them. */
function misleads(exact: Exact, places: number): boolean {
  const { n, d } = fractionOf(exact);
  if (n === 0n || n === d) return false;
  const digits = rounded(exact, places);
  return digits === 0n || (n > 0n && digits === 10n ** BigInt(places));
}

function placesFor(exact: Exact): number {
  let tooFew = USUAL_PLACES - 1;
  let enough = USUAL_PLACES;
  while (misleads(exact, enough)) [tooFew, enough] = [enough, enough * 2];
  while (enough - tooFew > 1) {
    const middle = Math.floor((tooFew + enough) / 2);
    if (misleads(exact, middle)) tooFew = middle;
    else enough = middle;
  }
  return enough;
}

/** Six decimals, halves away from zero; more where six would show a false 0 or 1. */
export function decimalText(exact: Exact): string {
  const places = placesFor(exact);
  const digits = String(rounded(exact, places)).padStart(places + 1, '0');
  const sign = fractionOf(exact).n < 0n ? '-' : '';
  return `${sign}${digits.slice(0, -places)}.${digits.slice(-places)}`;
}

/** The nearest finite double that is 0 or 1 only if the exact number is. */
export function nearestNumber(exact: Exact): number {
  const { n, d } = fractionOf(exact);
  if (n === 0n) return 0;
  const places = 30 + String(d).length;
  const nearest = Number(`${scaled(exact, places)}e-${places}`);
  const magnitude = Math.min(Math.max(nearest, Number.MIN_VALUE), Number.MAX_VALUE);
  if (n < 0n) return -magnitude;
  if (magnitude !== 1 || n === d) return magnitude;
  return n > d ? 1 + Number.EPSILON : 1 - Number.EPSILON / 2;
}

/** A number as a CPR prints a rational. */
export function formatRational(value: number): string {
  if (!Number.isFinite(value)) throw new RangeError(`${value} has no decimal form`);
  let d = 1n;
  // Doubling a double is exact.
  for (; !Number.isInteger(value); value *= 2) d *= 2n;
  return decimalText(ratio(value, d));
}
