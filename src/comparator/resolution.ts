/** A resolution is three properties, of which `resolutionUnit` says what the other two mean. */
import { numberIn, onlyText, type Side } from './operands';
import { findUnit } from './quantities';

const UNITS = new Map([
  ['inch', 'per inch'],
  ['centimeter', 'per centimetre'],
  ['centimetre', 'per centimetre'],
  ['meter', 'per metre'],
  ['metre', 'per metre'],
  ['unspecified', 'aspect ratio'],
  ['undefined', 'aspect ratio'],
]);

/** Two shapes of a pixel this near are one, rounded. */
const ASPECT_PRECISION = 1e-3;

/** Undefined unless the side states one unit that is known. */
export function resolutionUnitOf(side: Side): string | undefined {
  return UNITS.get(onlyText(side, 'resolutionUnit')?.toLowerCase() ?? '');
}

/** Whether the resolution gives the picture a physical size. */
export function givesSize(side: Side): boolean {
  return findUnit(resolutionUnitOf(side)) !== undefined;
}

/** Pixels are square unless stated. NaN where the statement is incomplete. */
function aspectOf(side: Side): number {
  if (!side.find('resolutionX') && !side.find('resolutionY')) return 1;
  const [x, y] = ['X', 'Y'].map((axis) => numberIn(onlyText(side, `resolution${axis}`)));
  return x / y;
}

/** Whether the source says no more than the shape of its pixels. */
export function onlyGivesShape(side: Side): boolean {
  const stated = side.find('resolutionX') ?? side.find('resolutionY');
  return !stated || resolutionUnitOf(side) === 'aspect ratio';
}

/** Undefined if either side's shape cannot be told. */
export function sameShapeOfPixels(source: Side, target: Side): boolean | undefined {
  const change = aspectOf(source) / aspectOf(target);
  return Number.isNaN(change) ? undefined : Math.abs(change - 1) <= ASPECT_PRECISION;
}
