import type { FlowingText } from '../../xml/node';
import { flowOf } from '../../xcl/description';
import type { Description, NormData, Property, PropertySet } from '../../xcl/description';
import type { XclObject } from '../../xcl/description';
import { asBuffer } from '../../io/bytes';
import { hexOfFlow, leaf, node } from '../../xml/node';
import type { BulkText, Content, XmlNode } from '../../xml/node';
import { clausesText, escapedIfFragile, type Clause } from './clauses';
import { ONTOLOGY } from './namespaces';
import { reportNode, successNode } from './wrapped';

/** The fields of a D:property. Its URI follows from its name. */
export interface WireProperty {
  readonly name: string;
  readonly value?: string | BulkText | FlowingText;
  readonly unit?: string;
  readonly description?: string;
  readonly type?: string;
}

export function propertyNode(element: string, property: WireProperty): XmlNode {
  const { name, value, unit, description, type } = property;
  return node(element, {}, [
    // Clients make a java.net.URI of it, which refuses spaces.
    leaf('d:uri', ONTOLOGY + encodeURIComponent(Buffer.from(name).toString())),
    leaf('d:name', name),
    value !== undefined && node('d:value', {}, value),
    leaf('d:unit', unit),
    leaf('d:description', description),
    leaf('d:type', type),
  ]);
}

/** The content of a characteriseResult: flat for one object, else one `results` for each. */
export function characteriseContent({ objects }: Description, warning?: string): Content {
  const props = (object: XclObject): XmlNode[] =>
    objectProperties(object).map((property) => propertyNode('props', property));
  if (objects.length === 1) return [successNode('Described 1 object.', warning), props(objects[0])];
  return [
    successNode(`Described ${objects.length} objects: see the nested results.`, warning),
    objects.map((object, index) =>
      node('results', {}, [
        reportNode(`Object ${index + 1} of ${objects.length}.`),
        leaf('fragmentID', object.id),
        props(object),
      ]),
    ),
  ];
}

function objectProperties({ normData, data, properties, propertySets }: XclObject): WireProperty[] {
  return [
    ...normData.map(normDataProperty),
    ...properties.flatMap(valueProperties),
    ...(data === undefined ? [] : [{ name: 'data', ...textFields(data, []), type: 'string' }]),
    ...propertySets.map(setProperty),
  ];
}

function textFields(text: string, clauses: readonly Clause[]): Omit<WireProperty, 'name'> {
  const escaped = escapedIfFragile(text);
  return {
    value: escaped ?? text,
    description: clausesText(escaped === undefined ? clauses : [...clauses, ['percentEncoded']]),
  };
}

function normDataProperty(data: NormData): WireProperty {
  const { id, type, bytes } = data;
  const clauses = [
    ['raw', 'descr'],
    ['normData', id],
  ];
  return {
    name: `normData${type ? type[0].toUpperCase() + type.slice(1) : ''}`,
    type,
    ...(type === 'text' && bytes
      ? textFields(asBuffer(bytes).toString(), clauses)
      : { value: hexOfFlow(flowOf(data)), description: clausesText(clauses) }),
  };
}

/** One for each value of each value set. */
export function valueProperties(property: Property): WireProperty[] {
  const { name, id, source = 'raw', category = 'descr' } = property;
  return property.valueSets.flatMap(({ values, rawValue, objectRef, dataRefs, id: setId }) => {
    const place: Clause[] = [
      [source, category],
      ['property', `id${id ?? 0}`],
      ['valueSet', setId],
      ['objectRef', objectRef ?? 'none'],
    ];
    const ranges = dataRefs
      .filter(({ scope }) => scope === 'normSpecific')
      .map(({ propertySetId }) => ['dataRef', ...(propertySetId ? [propertySetId] : [])]);
    const shown = values.length > 0 ? values : [{ text: rawValue ?? '', type: 'none', unit: '' }];
    return shown.map(({ text, type, unit }, index) => ({
      name,
      // The original put the type in both fields.
      unit: type,
      type,
      ...textFields(text, [
        ...place,
        ...(unit ? [['valueUnit', unit]] : []),
        ...(index === 0 ? ranges : [['continuesValueSet']]),
      ]),
    }));
  });
}

function setProperty({ id, members, ranges }: PropertySet): WireProperty {
  return {
    name: 'propertySet',
    type: 'propertySet',
    description: clausesText([
      ...members.map(({ valueSetId, name }) => ['ref', valueSetId, ...(name ? [name] : [])]),
      ...(id ? [['id', id]] : []),
      ...ranges.map(({ normDataId, begin, end }) => ['range', normDataId, `${begin}`, `${end}`]),
    ]),
  };
}
