import { has, valuesOf } from '../extractor/fields';
import type { Digest, Having, Named, Reference, Value } from '../extractor/fields';
import type { Part, Span } from '../extractor/reader';
import { numbersIn, spelling, withoutRepeats } from '../extractor/values';
import { oncePer } from '../io/once-per';
import { layoutLabel } from '../xcl/samples';

const gathered = oncePer<Part, Map<string, readonly Value[]>>(() => new Map());

/** All that a part says of a property: its own values, then each distinct one of its spans. */
export function valuesIn(part: Part | undefined, property: string): readonly Value[] {
  if (!part) return [];
  const known = gathered(part);
  const values = known.get(property) ?? gather(part, property);
  known.set(property, values);
  return values;
}

function gather(part: Part, property: string): readonly Value[] {
  const { content, fields } = part;
  if (content.kind === 'image') {
    if (property === 'imageWidth') return [content.width];
    if (property === 'imageHeight') return [content.height];
    if (property === 'normDataLayout') return [layoutLabel(content)];
  }
  const ranged = spansOf(part).flatMap((span) => valuesOf(span.fields[property]));
  return [...valuesOf(fields[property]), ...withoutRepeats(ranged)];
}

export function states(part: Part | undefined, property: string): boolean {
  return valuesIn(part, property).length > 0;
}

/** For labels and free text, and for values that are only shown or tested for equality. */
export function textsOf(part: Part | undefined, property: string): string[] {
  return valuesIn(part, property).map(spelling);
}

/** The numbers of all the values, in one list. */
export function numbersOf(part: Part | undefined, property: string): number[] {
  return valuesIn(part, property).flatMap(numbersIn);
}

/** A value of another type is a reader's mistake. To pass it over would hide its loss. */
function allWith<Key extends string>(
  part: Part | undefined,
  property: string,
  key: Key,
): Having<Key>[] {
  return valuesIn(part, property).map((value) => {
    if (has(value, key)) return value;
    throw new Error(`a reader gave ${property} a value that has no ${key}`);
  });
}

export function entriesOf(part: Part | undefined, property: string): Named[] {
  return allWith(part, property, 'value');
}

export function digestsOf(part: Part | undefined, property: string): Digest[] {
  return allWith(part, property, 'sha256');
}

export function referencesOf(part: Part): Reference[] {
  return allWith(part, 'externalReference', 'url');
}

export function isText({ content }: Part): boolean {
  return content.kind === 'text';
}

/** Empty for what is no text. */
export function textOf({ content }: Part): string {
  return content.kind === 'text' ? content.text : '';
}

export function spansOf({ content }: Part): readonly Span[] {
  return content.kind === 'text' ? (content.spans ?? []) : [];
}

/** Whether any field lies over any of the text, which in plain text none does. */
export function isMarkedUp(part: Part): boolean {
  return spansOf(part).some(({ fields }) =>
    Object.values(fields).some((field) => valuesOf(field).length > 0),
  );
}

/** Whether a text is laid out on fixed pages, as a PDF's is. */
export function isPaged({ fields }: Part): boolean {
  return fields.numberOfPages !== undefined;
}
