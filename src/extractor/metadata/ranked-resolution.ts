import { mergeFields, valuesOf, type Fields, type Value } from '../fields';

const EXIF_NAMES = Object.entries({
  resolutionX: 'XResolution',
  resolutionY: 'YResolution',
  resolutionUnit: 'ResolutionUnit',
});

/** A container's resolution outranks Exif's, which stays as `exif` values where it differs. */
export function withResolution(own: Fields, metadata: Fields): Fields {
  const textsOf = (fields: Fields): string[] =>
    EXIF_NAMES.flatMap(([name, tag]) =>
      valuesOf(fields[name]).map((value) => `${tag}=${textOf(value)}`),
    );
  const theirs = textsOf(metadata);
  const rest = Object.entries(metadata).filter(
    ([key]) => !EXIF_NAMES.some(([name]) => name === key),
  );
  const agree = theirs.join() === textsOf(own).join();
  return mergeFields(own, Object.fromEntries(rest), { exif: agree ? [] : theirs });
}

function textOf(value: Value): string {
  if (typeof value !== 'object') return String(value);
  if (!('numerator' in value)) return JSON.stringify(value);
  return String(Number(value.numerator) / Number(value.denominator));
}
