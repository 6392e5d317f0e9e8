import { createHash } from 'node:crypto';
import { describe } from '../../src/extractor/describe';
import { limitsOf } from '../../src/limits';
import { findFormat } from '../../src/xcl/catalogue';
import { inputDocument } from '../../src/xml/input';

export const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex');

/** Describes a path or bytes, and holds every property found against what FPM declares. */
export async function extract(input, limits = {}) {
  const description = await describe(inputDocument(input, 'file'), { limits: limitsOf(limits) });
  const declared = findFormat(description.format.puid).properties.map(({ name }) => name);
  const found = description.objects.flatMap(({ properties }) => properties.map(({ name }) => name));
  expect({ undeclared: found.filter((name) => !declared.includes(name)) }).toEqual({
    undeclared: [],
  });
  return description;
}

/** An object's values by name: a text for one value set, a list for several. */
export const valuesOf = ({ properties }) =>
  Object.fromEntries(
    properties.map(({ name, valueSets }) => {
      const texts = valueSets.map(({ values, objectRef }) => objectRef ?? values[0]?.text);
      return [name, texts.length === 1 ? texts[0] : texts];
    }),
  );

export const normDataOf = ({ normData }) => Buffer.concat(normData.map(({ bytes }) => bytes));

/** The stretches of text that each value of a ranged property covers, as `[value, text]`. */
export function stretchesOf(object, name) {
  const characters = [...normDataOf(object).toString()];
  const { valueSets = [] } = object.properties.find((each) => each.name === name) ?? {};
  return valueSets
    .flatMap(({ values, objectRef, dataRefs }) =>
      object.propertySets
        .filter(({ id }) => dataRefs.some(({ propertySetId }) => propertySetId === id))
        .flatMap(({ ranges }) => ranges)
        .map((range) => ({ value: objectRef ?? values[0].text, ...range })),
    )
    .sort((a, b) => a.begin - b.begin)
    .map(({ value, begin, end }) => [value, characters.slice(begin, end + 1).join('')]);
}
