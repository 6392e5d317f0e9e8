import { nearestNumber } from '../metrics/decimal';
import type { Operand, Span, ValueSetOperand } from '../metrics/operand';
import { parseRational } from '../metrics/rational';
import { findProperty } from '../xcl/catalogue';
import { flowOf } from '../xcl/description';
import type { Description, NormData, ValueSet, XclObject } from '../xcl/description';

/** An object's properties and normData, found by name. */
export interface Side {
  /** Every name that finds something, as the object spells it. */
  readonly entries: readonly Entry[];
  /** By the exact name (trimmed, in any case), else by the catalogue's aliases. */
  find(name: string): Entry | undefined;
}

export interface Entry {
  readonly name: string;
  readonly id?: number;
  /** The elements, if this is normData. */
  readonly parts?: readonly NormData[];
  operand(): Operand;
}

const NUMERIC_TYPES = ['int', 'rational'];

/** The names that ask for normData, each with the elements that it takes. */
const NORM_DATA_NAMES = new Map<string, (data: NormData) => boolean>([
  ['normdata', () => true],
  ['normdataimage', ({ type }) => type === 'image' || type === undefined],
  ['normdataaudio', ({ type }) => type === 'audio' || type === undefined],
  ['normdatatext', ({ type }) => type === 'text'],
]);

export function nameKey(name: string): string {
  return name.trim().toLowerCase();
}

export function sideOf(description: Description, object: XclObject): Side {
  const properties = propertyEntries(description, object);

  function find(name: string): Entry | undefined {
    const takes = NORM_DATA_NAMES.get(nameKey(name));
    if (takes) {
      const parts = object.normData.filter(takes);
      if (parts.every((part) => flowOf(part).size === 0)) return undefined;
      return { name: 'normData', parts, operand: () => ({ kind: 'normData', parts }) };
    }
    const known = findProperty(name);
    return [name, ...(known ? [known.name, ...known.aliases] : [])]
      .map((candidate) => properties.get(nameKey(candidate)))
      .find((entry) => entry !== undefined);
  }

  const normData = find('normData');
  return { entries: [...(normData ? [normData] : []), ...properties.values()], find };
}

/** The text of each value set of a property. */
export function textsIn(side: Side, name: string): string[] {
  const operand = side.find(name)?.operand();
  if (operand?.kind !== 'property') return [];
  return operand.valueSets.map(({ values, opaque }) =>
    [...values.map(({ text }) => text.trim()), ...(opaque ? [opaque] : [])].join(' '),
  );
}

/** The property's value, unless it has none or several that disagree. */
export function onlyText(side: Side, name: string): string | undefined {
  const texts = new Set(textsIn(side, name));
  return texts.size === 1 ? [...texts][0] : undefined;
}

/** NaN unless the text is one number. */
export function numberIn(text = ''): number {
  const number = parseRational(text.trim());
  return number ? nearestNumber(number) : NaN;
}

function propertyEntries(description: Description, object: XclObject): Map<string, Entry> {
  const entries = new Map<string, Entry & { valueSets: ValueSet[] }>();
  let spans: Map<string | undefined, Span[]> | undefined;

  function add(name: string, id: number | undefined, valueSets: readonly ValueSet[]): void {
    const merged = entries.get(nameKey(name))?.valueSets ?? [];
    for (const valueSet of valueSets) merged.push(valueSet);
    if (merged.length === 0 || entries.has(nameKey(name))) return;
    const operand = (): Operand => ({
      kind: 'property',
      numeric: NUMERIC_TYPES.includes(findProperty(name)?.type ?? ''),
      valueSets: merged.map((each) =>
        valueSetOperand(each, description, (spans ??= spansOf(object))),
      ),
    });
    entries.set(nameKey(name), { name, id, valueSets: merged, operand });
  }

  for (const { name, id, valueSets } of object.properties) {
    // A property that bears normData's name must not hide behind it.
    add(NORM_DATA_NAMES.has(nameKey(name)) ? `${name} property` : name, id, valueSets);
  }
  if (object.data !== undefined) {
    add('data', undefined, [
      { id: '', values: [{ text: object.data, type: 'string' }], dataRefs: [] },
    ]);
  }
  return entries;
}

/** The ranges of each property set. Ids are local to a file, so normData goes by position. */
function spansOf(object: XclObject): Map<string | undefined, Span[]> {
  const parts = new Map(object.normData.map(({ id }, index) => [id, index]));
  const spans = new Map<string | undefined, Span[]>();
  for (const { id, ranges } of object.propertySets) {
    const own = ranges.map(({ begin, end, normDataId }) => ({
      part: parts.get(normDataId) ?? -1,
      begin,
      end,
    }));
    spans.set(id, (spans.get(id) ?? []).concat(own));
  }
  return spans;
}

function valueSetOperand(
  { values, rawValue, objectRef, dataRefs }: ValueSet,
  description: Description,
  spans: ReadonlyMap<string | undefined, readonly Span[]>,
): ValueSetOperand {
  // The raw form of a labelled value is storage: its byte order, say.
  const raw = values.length === 0 ? rawValue?.trim() : undefined;
  const reference = objectRef === undefined ? undefined : referenceTo(objectRef, description);
  return {
    values,
    opaque: [raw, reference].filter((part) => part !== undefined).join(' ') || undefined,
    spans: dataRefs
      .filter(({ scope }) => scope === 'normSpecific')
      .flatMap(({ propertySetId }) => spans.get(propertySetId) ?? []),
  };
}

function referenceTo(objectRef: string, { objects }: Description): string {
  const index = objects.findIndex(({ id }) => objectRef === `.:${id}` || objectRef === id);
  return index < 0 ? objectRef : `object ${index + 1}`;
}
