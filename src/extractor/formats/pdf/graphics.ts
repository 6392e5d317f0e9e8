import type { PdfFont } from './fonts';

/** a, b, c, d, e, f. */
export type Matrix = readonly number[];
export type Point = readonly [x: number, y: number];

export const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];

/** The part of PDF's graphics state that is followed. */
export interface Graphics {
  matrix: Matrix;
  font?: PdfFont;
  /** The number that each of Tf, Tc, Tw, Tz, TL, Ts and Tr last set. */
  text: Readonly<Record<string, number>>;
  /** The last colours, line styles and other settings that a drawing depends on. */
  paint: Readonly<Record<string, string>>;
  /** Red, green and blue from 0 to 255, where the file gives the fill colour so or as a grey. */
  fill?: readonly number[];
  /** What is certain to show through the clipping paths, if there are any. */
  clip?: readonly [number, number, number, number];
  /** Whether transparency or a transfer function has been set. */
  blended?: boolean;
}

export function initialGraphics(): Graphics {
  const text = { Tf: 0, Tc: 0, Tw: 0, Tz: 100, TL: 0, Ts: 0, Tr: 0 };
  return { matrix: IDENTITY, text, paint: { fill: '0,0,0', stroke: '0,0,0', w: '1' } };
}

export function apply([a, b, c, d, e, f]: Matrix, x: number, y: number): Point {
  return [a * x + c * y + e, b * x + d * y + f];
}

export function multiply([a, b, c, d, e, f]: Matrix, then: Matrix): Matrix {
  const [p, q, r, s] = then;
  return [a * p + b * r, a * q + b * s, c * p + d * r, c * q + d * s, ...apply(then, e, f)];
}

export function moved(matrix: Matrix, x: number, y: number): Matrix {
  return [matrix[0], matrix[1], matrix[2], matrix[3], ...apply(matrix, x, y)];
}

export function rounded(value: number): number {
  return Math.round(value * 100) / 100 + 0;
}

/** What the distance from one glyph's end to the next one's start means to a reader. */
export function gapBetween(
  end: Point,
  start: Point,
  [dx, dy]: Point,
  size: number,
): 'word' | 'lineBreak' | undefined {
  const [x, y] = [start[0] - end[0], start[1] - end[1]];
  const unit = Math.hypot(dx, dy) * size || 1;
  const [along, across] = [(x * dx + y * dy) / unit, (y * dx - x * dy) / unit];
  if (Math.abs(across) > 0.7) return 'lineBreak';
  return along > 0.15 || along < -2 ? 'word' : undefined;
}
