// When two statements of primaries and curves mean the same colours.

/** The exponent by which light is encoded, as PNG's gamma is, or the name of another curve. */
export type Curve = number | string;

/** What a matrix profile says (ICC.1:2022, 8.4.3), or a grey one of a single curve. */
export interface ColourSpace {
  /** Red, green and blue, each as X, Y and Z under the D50 light of every profile. Absent for grey. */
  readonly colorants?: readonly number[];
  readonly curve: Curve;
}

/** As x and y. The primaries are red, green and blue. */
export const SRGB_WHITE = [0.3127, 0.329];
export const SRGB_PRIMARIES = [0.64, 0.33, 0.3, 0.6, 0.15, 0.06];
/** What stands for sRGB's curve where only a gamma can be stated. */
export const SRGB_GAMMA = 1 / 2.2;

/** Makers adapt to D50 in slightly different ways. */
const COLORANT_ROUNDING = 1e-3;
/** So much of a gamma moves no 8-bit level by more than a fifth. */
const GAMMA_ROUNDING = 2e-3;
const FRACTION_ROUNDING = 1e-4;

/** PNG states gamma and chromaticities in hundred thousandths. As fractions, none comes near 100. */
export function inHundredThousandths(value: number): boolean {
  return value > 100;
}

/** For a gamma or a chromaticity. */
export function sameFraction(a: number, b: number): boolean {
  return Math.abs(a - b) <= FRACTION_ROUNDING;
}

/** Whether a profile has the white, primaries and curve that are stated. Grey has only the curve. */
export function hasColours(
  { colorants, curve: own }: ColourSpace,
  white: readonly number[],
  primaries: readonly number[],
  curve: Curve,
): boolean {
  const sameCurve =
    typeof own === 'number' && typeof curve === 'number'
      ? Math.abs(own / curve - 1) <= GAMMA_ROUNDING
      : own === curve;
  if (!sameCurve || white.length !== 2 || primaries.length !== 6) return false;
  if (!colorants) return white.every((value, n) => sameFraction(value, SRGB_WHITE[n]));
  return colorantsOf(white, primaries).every(
    (value, n) => Math.abs(value - colorants[n]) <= COLORANT_ROUNDING,
  );
}

type Vector = readonly number[];

const D50 = [0.9642, 1, 0.8249];
/** By columns: from XYZ to the cone responses in which a white is adapted (ICC.1:2022, annex E). */
const BRADFORD = [
  [0.8951, -0.7502, 0.0389],
  [0.2664, 1.7135, -0.0685],
  [-0.1614, 0.0367, 1.0296],
];

/** Each primary is as strong as it must be for the three to make the white, which becomes D50. */
function colorantsOf(white: Vector, primaries: Vector): number[] {
  const xyz = ([x, y]: Vector): Vector => [x, y, 1 - x - y];
  const light = xyz(white).map((value) => value / white[1]);
  const colours = [0, 2, 4].map((at) => xyz(primaries.slice(at)));
  const [from, to] = [light, D50].map((each) => times(BRADFORD, each));
  return solved(colours, light).flatMap((strength, n) => {
    const cones = times(BRADFORD, colours[n]).map((cone, k) => (strength * cone * to[k]) / from[k]);
    return solved(BRADFORD, cones);
  });
}

function times([a, b, c]: readonly Vector[], [x, y, z]: Vector): Vector {
  return [0, 1, 2].map((n) => a[n] * x + b[n] * y + c[n] * z);
}

/** The vector that these columns turn into `result`, by Cramer's rule. */
function solved(columns: readonly Vector[], result: Vector): number[] {
  return [0, 1, 2].map((n) => determinant(columns.with(n, result)) / determinant(columns));
}

function determinant([a, b, c]: readonly Vector[]): number {
  const minor = (i: number, j: number): number => b[i] * c[j] - b[j] * c[i];
  return a[0] * minor(1, 2) + a[1] * minor(2, 0) + a[2] * minor(0, 1);
}
