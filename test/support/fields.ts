import { spelling } from '../../src/extractor/values';

/** Fields with each entry and digest as XCDL spells it. */
export function spelt(fields) {
  const spell = (value) => (value?.name === undefined ? value : spelling(value));
  return Object.fromEntries(
    Object.entries(fields).map(([name, field]) => [
      name,
      Array.isArray(field) ? field.map(spell) : spell(field),
    ]),
  );
}
