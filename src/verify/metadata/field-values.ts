/** Values as people write them. Units and enumerations are those of Exif 2.32. */
import { numberOf } from '../fractions';
import { clockOf, numbersIn } from './exif-spellings';
import { isoMoment } from './moments';

type Wording = (value: number) => string | undefined;

function rounded(value: number, decimals: number): number {
  return Number(value.toFixed(decimals));
}

function unit(suffix: string, decimals = 2): Wording {
  return (value) => `${rounded(value, decimals)}${suffix}`;
}

/** From a list such as "0 auto, 1 manual". */
function words(list: string): Wording {
  const entries = list.split(/,\s+/).map((each) => /^(\d+) (.*)/.exec(each) ?? []);
  return (value) => entries.find(([, number]) => Number(number) === value)?.[2];
}

const stop = (value: number): number => rounded(value, value < 1 ? 2 : 1);
const fNumber: Wording = (value) => `f/${stop(value)}`;
const apexAperture: Wording = (value) => fNumber(2 ** (value / 2));
const seconds: Wording = (value) =>
  value > 0 && value <= 0.25 ? `1/${Math.round(1 / value)} s` : `${rounded(value, 2)} s`;

const flash: Wording = (bits) => {
  if (bits & 32) return 'no flash';
  const mode = ['', ', forced on', ', switched off', ', auto'][(bits >> 3) & 3];
  return `${bits & 1 ? 'fired' : 'did not fire'}${mode}${bits & 64 ? ', red-eye reduction' : ''}`;
};

const WORDINGS = new Map<string, Wording>(
  Object.entries({
    'f-number': fNumber,
    aperture: apexAperture,
    'widest-aperture': apexAperture,
    'exposure-time': seconds,
    'shutter-speed': (value: number) => seconds(2 ** -value),
    'exposure-bias': (value: number) => `${value > 0 ? '+' : ''}${rounded(value, 2)} EV`,
    brightness: unit(' EV'),
    gamma: unit(''),
    'iso-speed': unit(''),
    'focal-length': unit(' mm'),
    'focal-length-in-35-mm-film': unit(' mm'),
    'subject-distance': unit(' m'),
    'digital-zoom': (value: number) => (value === 0 ? 'not used' : `${rounded(value, 2)}×`),
    'focal-plane-x-resolution': unit(''),
    'focal-plane-y-resolution': unit(''),
    'gps-latitude': unit('°', 6),
    'gps-longitude': unit('°', 6),
    'gps-altitude': unit(' m'),
    'direction-of-view': unit('°'),
    'altitude-reference': words('0 above sea level, 1 below sea level'),
    flash,
    'exposure-program': words(`0 not defined, 1 manual, 2 normal program, 3 aperture priority,
      4 shutter priority, 5 creative, 6 action, 7 portrait, 8 landscape`),
    'metering-mode': words(`0 unknown, 1 average, 2 centre-weighted, 3 spot, 4 multi-spot,
      5 pattern, 6 partial, 255 other`),
    'light-source':
      words(`0 unknown, 1 daylight, 2 fluorescent, 3 tungsten, 4 flash, 9 fine weather,
      10 cloudy, 11 shade, 12 daylight fluorescent, 13 day white fluorescent,
      14 cool white fluorescent, 15 white fluorescent, 16 warm white fluorescent, 17 standard light A,
      18 standard light B, 19 standard light C, 20 D55, 21 D65, 22 D75, 23 D50, 24 studio tungsten,
      255 other`),
    'focal-plane-resolution-unit': words('1 none, 2 inch, 3 centimetre'),
    'sensing-method': words(`1 not defined, 2 one-chip colour area, 3 two-chip colour area,
      4 three-chip colour area, 5 colour sequential area, 7 trilinear, 8 colour sequential linear`),
    'file-source': words('0 other, 1 film scanner, 2 print scanner, 3 digital camera'),
    'scene-type': words('1 directly photographed'),
    'custom-rendered': words('0 normal, 1 custom'),
    'exposure-mode': words('0 auto, 1 manual, 2 auto bracket'),
    'white-balance': words('0 auto, 1 manual'),
    'scene-capture-type': words('0 standard, 1 landscape, 2 portrait, 3 night'),
    'gain-control': words(
      '0 none, 1 low gain up, 2 high gain up, 3 low gain down, 4 high gain down',
    ),
    contrast: words('0 normal, 1 soft, 2 hard'),
    saturation: words('0 normal, 1 low, 2 high'),
    sharpness: words('0 normal, 1 soft, 2 hard'),
    'subject-distance-range': words('0 unknown, 1 macro, 2 close, 3 distant'),
  }),
);

const SIDES = new Map(Object.entries({ N: 'north', S: 'south', E: 'east', W: 'west' }));

/** The value of the Exif field with this id, or undefined where it is best left as it is. */
export function exifInWords(id: string, value: string): string | undefined {
  if (id === 'lens-specification') return lensInWords(numbersIn(value));
  if (id === 'gps-time') return /^[\d./]+(,? [\d./]+){2}$/.test(value) ? clockOf(value) : undefined;
  if (/^gps-l(at|ong)itude$/.test(id) && SIDES.has(value)) return SIDES.get(value);
  const number = /^[-+]?[\d./]+$/.test(value) ? numberOf(value) : NaN;
  return Number.isFinite(number) ? WORDINGS.get(id)?.(number) : undefined;
}

/** The shortest and longest focal length, then the widest aperture at each, or 0/0 if unknown. */
function lensInWords(numbers: readonly number[]): string | undefined {
  const range = (ends: readonly number[]): string =>
    [...new Set(ends.filter((each) => each > 0).map(stop))].join('-');
  const [lengths, stops] = [numbers.slice(0, 2), numbers.slice(2)].map(range);
  if (numbers.length !== 4 || lengths === '') return undefined;
  return stops === '' ? `${lengths} mm` : `${lengths} mm f/${stops}`;
}

/** A date, or IPTC's time of day, in one form whichever scheme held it. */
export function dateInWords(id: string, value: string): string | undefined {
  if (id === 'time-created') return isoMoment(`20000101T${value}`)?.slice(11);
  return /date|gps-time/.test(id) ? isoMoment(value) : undefined;
}

/** Whether a value is a number with its unit, such as f/4.7 or 1/250 s, and so needs no quotes. */
export function isMeasure(id: string, value: string): boolean {
  const measured = WORDINGS.has(id) || id === 'lens-specification';
  return (
    measured &&
    /^(f\/)?[-+]?[\d.]+([°×]|(\/\d+)? s|(-[\d.]+)? (mm|m|EV)( f\/[-\d.]+)?)?$/.test(value)
  );
}
