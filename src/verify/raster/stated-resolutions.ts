/** Every resolution that a page states. Programs differ in which of them they believe. */
import { entriesNamed, valuesWith } from '../../extractor/fields';
import { RESOLUTION_UNITS, storesWholeDots } from '../../xcl/resolution';
import { numberOf } from '../fractions';
import { numbersOf, textsOf } from '../part-values';
import type { Page } from './pages';

export interface Resolution {
  /** Across and down. */
  readonly values: readonly number[];
  /** Absent for a bare aspect ratio. */
  readonly unit?: string;
  /** How far the storage may have moved a value, in its unit. */
  readonly rounding: number;
}

/** A resolution that stands beside the format's own. */
export interface Copy extends Resolution {
  /** Such as Exif or XMP. */
  readonly place: string;
}

/** Where TIFF's three tags recur. ImageMagick repeats them in a PNG's text, and reads them there. */
const TAGGED: readonly (readonly [place: string, property: string, prefix: string])[] = [
  ['Exif', 'exif', ''],
  ['Exif', 'metadataField', 'exif:'],
  ['XMP', 'xmp_Metadata', 'tiff:'],
  ['XMP', 'metadataField', 'tiff:'],
];

const UNIT_CODES = new Map([
  ['2', 'inch'],
  ['3', 'centimeter'],
]);

function resolution([x, y]: readonly number[], unit: string, whole: boolean): Resolution[] {
  const values = [x > 0 ? x : y, y > 0 ? y : x];
  if (!(values[0] > 0 && values.every(Number.isFinite))) return [];
  const rounding = whole && values.every(Number.isInteger) ? 0.5 : 0;
  return [{ values, unit: RESOLUTION_UNITS.has(unit) ? unit : undefined, rounding }];
}

/** The format's own, or with the prefix `displayResolution` that for display in JPEG 2000. */
export function resolutionOf(
  { object, file }: Page,
  prefix = 'resolution',
): Resolution | undefined {
  const values = ['X', 'Y'].map((axis) => numbersOf(object, prefix + axis).at(0) ?? NaN);
  const [unit] = prefix === 'resolution' ? textsOf(object, 'resolutionUnit') : ['metre'];
  return resolution(values, unit, storesWholeDots(file.format.name)).at(0);
}

export function copiesOf({ object: { fields } }: Page): Copy[] {
  // ImageMagick rounds to whole dots when it brings a copy up to date.
  const copy = (place: string, values: readonly number[], unit: string): Copy[] =>
    resolution(values, unit, true).map((each) => ({ ...each, place }));
  const tagged = TAGGED.flatMap(([place, property, prefix]) => {
    const [across, down, units] = ['XResolution', 'YResolution', 'ResolutionUnit'].map((tag) =>
      entriesNamed(fields[property], prefix + tag).map(({ value }) => value.trim()),
    );
    return Array.from({ length: Math.max(across.length, down.length) }, (_, n) => {
      const unit = units.at(n) ?? 'inch';
      const values = [across, down].map((texts) => numberOf(texts.at(n) ?? ''));
      return copy(place, values, UNIT_CODES.get(unit) ?? unit);
    }).flat();
  });
  const photoshop = valuesWith(fields.otherData, 'sha256').flatMap(({ dotsPerInch }) =>
    dotsPerInch ? copy("Photoshop's resources", dotsPerInch, 'inch') : [],
  );
  const jfif = entriesNamed(fields.metadataField, 'JFIF density').flatMap(({ value }) =>
    copy('JFIF', value.split(':').map(Number), ''),
  );
  // 1 by 1 without a unit is how a writer that must state a resolution states none.
  return [...tagged, ...photoshop, ...jfif].filter(
    ({ values, unit }) => unit !== undefined || values.some((value) => value !== 1),
  );
}
