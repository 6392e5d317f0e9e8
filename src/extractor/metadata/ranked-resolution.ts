import { mergeFields, valuesOf, type Fields, type Named, type Value } from '../fields';
import { numbersIn, spelling } from '../values';

const EXIF_NAMES = Object.entries({
  resolutionX: 'XResolution',
  resolutionY: 'YResolution',
  resolutionUnit: 'ResolutionUnit',
});

/** A container's resolution outranks Exif's, which stays as `exif` values where it differs. */
export function withResolution(own: Fields, metadata: Fields): Fields {
  return mergeFields(own, outranked(own, metadata));
}

/** The metadata without a resolution of its own, beside the fields that have the one that counts. */
export function outranked(own: Fields, metadata: Fields): Fields {
  const tagsOf = (fields: Fields): Named[] =>
    EXIF_NAMES.flatMap(([name, tag]) =>
      valuesOf(fields[name]).map((value) => ({
        name: tag,
        value: textOf(value),
        numbers: numbersIn(value),
      })),
    );
  const theirs = tagsOf(metadata);
  const rest = Object.entries(metadata).filter(
    ([key]) => !EXIF_NAMES.some(([name]) => name === key),
  );
  const agree = theirs.map(spelling).join() === tagsOf(own).map(spelling).join();
  return mergeFields(Object.fromEntries(rest), { exif: agree ? [] : theirs });
}

function textOf(value: Value): string {
  if (typeof value !== 'object') return String(value);
  if (!('numerator' in value)) return JSON.stringify(value);
  return String(Number(value.numerator) / Number(value.denominator));
}
