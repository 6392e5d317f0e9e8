/** A resolution is three properties, of which `resolutionUnit` says what the other two mean. */
import { nearestNumber } from '../metrics/decimal';
import { findFormat } from '../xcl/catalogue';
import { RESOLUTION_UNITS, sameAspect, sameDots } from '../xcl/resolution';
import { storesWholeDots, type Dots } from '../xcl/resolution';
import { numberIn, onlyText, type Side } from './operands';
import type { Agreement, Quantity } from './quantities';

const NO_SIZE = ['unspecified', 'undefined'];

/** One dot an inch is not 50 a metre, however coarse "1" is. */
const FEWEST_ROUNDED = 25;

function unitLabelOf(side: Side): string {
  return onlyText(side, 'resolutionUnit')?.toLowerCase() ?? '';
}

/** Undefined unless the side states one unit that is known. */
export function resolutionUnitOf(side: Side): string | undefined {
  const label = unitLabelOf(side);
  if (givesSize(side)) return `per ${label}`;
  return NO_SIZE.includes(label) ? 'aspect ratio' : undefined;
}

/** Whether the resolution gives the picture a physical size. */
export function givesSize(side: Side): boolean {
  return RESOLUTION_UNITS.has(unitLabelOf(side));
}

/** XCDL that names no format may be of one that stores whole dots, if the unit has changed. */
export function resolutionAgreement([source, target]: readonly [Side, Side]): Agreement {
  const dotsOf = ({ written, unit, amount }: Quantity, side: Side, other: Quantity): Dots => {
    const [dots, oneDot] = [amount, unit.size].map((each) => nearestNumber(each));
    const format = findFormat(onlyText(side, 'formatPuid') ?? '');
    const converted = oneDot !== nearestNumber(other.unit.size);
    const rounds = format ? storesWholeDots(format.name) : converted;
    const stated = numberIn(written.text);
    const whole = rounds && Number.isInteger(stated) && stated >= FEWEST_ROUNDED;
    return { perMetre: dots, rounding: whole ? oneDot / 2 : 0 };
  };
  return (a, b) => sameDots(dotsOf(a, source, b), dotsOf(b, target, a));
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
  const [before, after] = [source, target].map(aspectOf);
  return Number.isNaN(before / after) ? undefined : sameAspect(before, after);
}
