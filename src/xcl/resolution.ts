// When two resolutions are the same. The comparator and verify both go by this.

/** The units that give a picture a size, each with its length in tenths of a millimetre. */
export const RESOLUTION_UNITS: ReadonlyMap<string, number> = new Map([
  ['inch', 254],
  ['centimeter', 100],
  ['centimetre', 100],
  ['meter', 10_000],
  ['metre', 10_000],
]);

/** What a fraction of 16-bit numbers, as in JPEG 2000, is sure to keep. */
const PRECISION = 1e-4;

const ASPECT_PRECISION = 1e-3;

/** A resolution along one axis. Both are in dots per metre. */
export interface Dots {
  readonly perMetre: number;
  /** How far the storage may have moved it. */
  readonly rounding: number;
}

/** Whether a format, by its name, rounds a resolution to whole dots per inch or centimetre. */
export function storesWholeDots(format: string): boolean {
  return format === 'JPEG' || format === 'PCX';
}

/** NaN for a unit that gives no size. */
export function perMetre(dots: number, unit: string): number {
  return (dots * 10_000) / (RESOLUTION_UNITS.get(unit) ?? NaN);
}

export function sameDots(a: Dots, b: Dots): boolean {
  // Programs go through whole dots per metre, and some cut them off instead of rounding.
  const throughMetres = Math.min(0.999, a.perMetre / 50);
  const allowed = Math.max(throughMetres, a.rounding, b.rounding, a.perMetre * PRECISION);
  return Math.abs(a.perMetre - b.perMetre) <= allowed * (1 + 1e-9);
}

/** Whether two ratios of dots across to dots down are one shape of pixel. */
export function sameAspect(a: number, b: number, rounding = 0): boolean {
  return Math.abs(a / b - 1) <= Math.max(ASPECT_PRECISION, rounding);
}
