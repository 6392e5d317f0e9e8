import { numberOf } from '../fractions';
import { numbersIn } from './exif-spellings';
import { sameMoment } from './moments';

/** libtiff passes a rational through a 32-bit float. */
const FLOAT_STEP = 2 ** -23;
/** About a millimetre. */
const DEGREE_STEP = 1e-8;
/** How far from a whole step a rounded value may be, once it is a fraction again. */
const ROUNDED = 1e-3;

const tenths = (number: number): number => number * 10;
/** Below f/1 there are two decimals. The sign keeps f/0.95 and f/9.5 apart. */
const fNumber = (number: number): number => (number < 1 ? -100 * number : tenths(number));
const aperture = (apex: number): number => fNumber(2 ** (apex / 2));
/** A short time is written as 1/250, a long one as 0.3. */
const exposure = (seconds: number): number => (seconds <= 0.25001 ? -1 / seconds : tenths(seconds));

/** A field's value in the steps in which photographers state it: f/2.3, 1/250 s, 15.4 mm. */
const STEPS = new Map<string, (value: number) => number>([
  ['exif:fnumber', fNumber],
  ['exif:aperturevalue', aperture],
  ['exif:maxaperturevalue', aperture],
  ['exif:exposuretime', exposure],
  ['exif:shutterspeedvalue', (apex) => exposure(2 ** -apex)],
  ['exif:focallength', tenths],
  ['exif:exposurebiasvalue', (stops) => stops * 100],
]);

export function holdsDate(key: string): boolean {
  return /date|gpstimestamp/.test(key);
}

/** Whether the target's value of a field says what the source's does, however it is spelt. */
export function sameValue(key: string, source: string, target: string): boolean {
  if (holdsDate(key)) return sameMoment(source, target);
  if (key.startsWith('exif:subsectime')) return Number(`.${source}`) === Number(`.${target}`);
  if (key === 'artist') return target.split(/ ?; ?/).includes(source);
  if (key === 'language') {
    const [a, b] = [source, target].map((each) => each.toLowerCase().replaceAll('_', '-'));
    return `${b}-`.startsWith(`${a}-`);
  }
  if (/serial|id$|name|model$|tag\d+$|makernote/.test(key)) return false;
  return [sameNumbers, sameDoubles, oneIsRounded].some((same) => same(key, source, target));
}

/** ExifTool writes a tag's doubles back with fifteen significant digits. */
function sameDoubles(key: string, source: string, target: string): boolean {
  if (!key.startsWith('exif:')) return false;
  const [a, b] = [source, target].map((list) => list.split(' '));
  const same = (one: string, other: string): boolean => {
    const [x, y] = [one, other].map(Number);
    // Whole numbers are exact, and "1.10" for "1.1" is text.
    if (x === y || !Number.isFinite(x - y) || !/\.|e\D/.test(one + other)) return one === other;
    const lastDigit = 10 ** (Math.floor(Math.log10(Math.abs(x))) - 14);
    return Math.abs(x - y) <= lastDigit / 2 + Math.abs(x) * Number.EPSILON;
  };
  return a.length === b.length && a.every((one, n) => same(one, b[n]));
}

function sameNumbers(key: string, source: string, target: string): boolean {
  const coordinate = /gps(dest)?(lat|long)itude$/.test(key);
  // Only fractions and lists have several spellings: "007" may be a shelf mark.
  if (!key.startsWith('exif:') || !(coordinate || /\/|, /.test(source + target))) return false;
  const [a, b] = [numbersIn(source), numbersIn(target)];
  const step = (number: number): number => {
    if (coordinate) return DEGREE_STEP;
    // A fraction over 0 is infinite, and no allowance can be a share of that.
    return Number.isInteger(number) || !Number.isFinite(number) || !(source + target).includes('/')
      ? 0
      : Math.abs(number) * FLOAT_STEP;
  };
  return (
    a.length === b.length &&
    a.every((each, n) => each === b[n] || Math.abs(each - b[n]) <= step(each))
  );
}

/** Whether one value is the other, rounded to the precision of the field. */
function oneIsRounded(key: string, source: string, target: string): boolean {
  const inSteps = STEPS.get(key);
  if (!inSteps) return false;
  const numbers = [source, target].map(numberOf);
  if (numbers[0] * numbers[1] < 0) return false;
  const [a, b] = numbers.map(inSteps);
  const whole = (steps: number): boolean => Math.abs(steps - Math.round(steps)) <= ROUNDED;
  return Math.abs(a - b) <= 0.5 + ROUNDED && (whole(a) || whole(b));
}
