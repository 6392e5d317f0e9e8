/** a, b, c, d, e, f. */
export type Matrix = readonly number[];
export type Point = readonly [x: number, y: number];

export const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];

export function apply([a, b, c, d, e, f]: Matrix, x: number, y: number): Point {
  return [a * x + c * y + e, b * x + d * y + f];
}

export function multiply([a, b, c, d, e, f]: Matrix, then: Matrix): Matrix {
  const [p, q, r, s] = then;
  return [a * p + b * r, a * q + b * s, c * p + d * r, c * q + d * s, ...apply(then, e, f)];
}

export function rounded(value: number): number {
  return Math.round(value * 100) / 100 + 0;
}
