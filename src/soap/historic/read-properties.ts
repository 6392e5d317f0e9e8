import { nameKey } from '../../comparator/operands';
import { InputError, quoted } from '../../errors';
import type { Description, LabelledValue, NormData, Property } from '../../xcl/description';
import type { PropertySet, XclObject } from '../../xcl/description';
import { decodeBulk } from '../../xml/bulk-decoders';
import { childNamed, childrenNamed, type XmlElement } from '../../xml/element';
import type { Lifting } from '../../xml/parse';
import { readClauses, unescaped, type Clause } from './clauses';
import { CONTENT_LIFTING } from './digital-object';

const NORM_DATA_NAME = /^normData(image|text|audio|object|other)?$/i;
const NORM_DATA_TYPES = ['image', 'text', 'audio', 'object', 'other'] as const;

/** Lifts the values of normData too, which are as large as the files they describe. */
export const PROPERTIES_LIFTING: Lifting = {
  names: /bytes|dataHandler|value/,
  encodingOf(element) {
    const { name, parent } = element;
    if (name !== 'value' || parent?.name !== 'props') return CONTENT_LIFTING.encodingOf(element);
    return NORM_DATA_NAME.test(field(parent, 'name') ?? '') ? 'text' : undefined;
  },
};

/** One `props` element. */
interface Prop {
  readonly element: XmlElement;
  readonly name: string;
  readonly clauses: readonly Clause[];
  readonly refuse: (reason: string) => never;
}

function field(element: XmlElement, name: string): string | undefined {
  return childNamed(element, name)?.text.trim() || undefined;
}

function clause({ clauses }: Prop, keyword: string): Clause | undefined {
  return clauses.find(([first]) => first === keyword);
}

function clausesOf({ clauses }: Prop, keyword: string): Clause[] {
  return clauses.filter(([first]) => first === keyword);
}

/** The Description that a characteriseResult holds. Nested results are objects, in order. */
export function readCharacterisation(result: XmlElement): Description {
  const document = result.name;
  const objects = objectElements(result, document).map((each, index) =>
    readObject(each, field(each, 'fragmentID') ?? `o${index + 1}`, document),
  );
  return { objects };
}

function objectElements(result: XmlElement, document: string): XmlElement[] {
  const report = childNamed(result, 'report');
  if (report && (field(report, 'status') !== 'SUCCESS' || field(report, 'type') === 'ERROR')) {
    throw new InputError(
      `its report says that characterisation failed: ${quoted(field(report, 'message') ?? '')}`,
      { document, line: report.line },
    );
  }
  const nested = childrenNamed(result, 'results').flatMap((each) => objectElements(each, document));
  return nested.length > 0 && !childNamed(result, 'props') ? nested : [result, ...nested];
}

function readProp(element: XmlElement, document: string): Prop {
  const name = field(element, 'name') ?? field(element, 'uri')?.replace(/^.*#/, '');
  const place = { document, line: element.line };
  if (!name) throw new InputError('a property has neither a name nor a URI', place);
  return {
    element,
    name,
    clauses: readClauses(field(element, 'description') ?? ''),
    refuse(reason) {
      throw new InputError(`the property ${quoted(name)} ${reason}`, place);
    },
  };
}

function readObject(result: XmlElement, id: string, document: string): XclObject {
  const normData: NormData[] = [];
  const propertySets: PropertySet[] = [];
  const plain: Prop[] = [];
  for (const element of childrenNamed(result, 'props')) {
    const prop = readProp(element, document);
    if (clause(prop, 'valueSet')) plain.push(prop);
    else if (NORM_DATA_NAME.test(prop.name)) normData.push(readNormData(prop));
    else if (prop.name === 'propertySet' && !field(element, 'value'))
      propertySets.push(readPropertySet(prop));
    else plain.push(prop);
  }
  refuseNamesakes(plain);
  return { id, normData, properties: readProperties(plain), propertySets };
}

/** Properties match by name, so two of one name could swap their values unseen. */
function refuseNamesakes(props: readonly Prop[]): void {
  const uris = new Map<string, string>();
  for (const { element, name, refuse } of props) {
    const uri = field(element, 'uri')?.toLowerCase();
    if (uri === undefined) continue;
    if ((uris.get(nameKey(name)) ?? uri) !== uri) refuse('is given under two different URIs');
    uris.set(nameKey(name), uri);
  }
}

function valueBytes(prop: Prop): Buffer {
  const value = childNamed(prop.element, 'value');
  const bulk = value?.bulk ?? { bytes: Buffer.from(value?.text ?? '') };
  if ('fault' in bulk) return prop.refuse(bulk.fault.message);
  if ('deferred' in bulk) throw new Error('a value was left in its message');
  const { bytes } = bulk;
  return clause(prop, 'percentEncoded') ? Buffer.from(unescaped(bytes.toString())) : bytes;
}

function readNormData(prop: Prop): NormData {
  const id = clause(prop, 'normData')?.[1] ?? '';
  const type = [field(prop.element, 'type'), NORM_DATA_NAME.exec(prop.name)?.[1]]
    .map((given) => NORM_DATA_TYPES.find((known) => known === given?.toLowerCase()))
    .find((found) => found !== undefined);
  const written = valueBytes(prop);
  if (type === 'text') return { id, type, bytes: written };
  const bytes = decodeBulk('hex', written);
  if (typeof bytes !== 'string') return { id, type, bytes };
  if (type === 'object' || type === 'other') return { id, type: 'text', bytes: written };
  return prop.refuse(`is not hex: ${bytes}`);
}

function readProperties(props: readonly Prop[]): Property[] {
  const properties: Property[] = [];
  let values: LabelledValue[] = [];
  for (const prop of props) {
    const text = valueBytes(prop).toString();
    const type = field(prop.element, 'type') ?? 'string';
    const unit = field(prop.element, 'unit');
    const value = {
      text,
      type,
      // The unit field is a real unit only where it does not repeat the type.
      unit: clause(prop, 'valueUnit')?.[1] ?? (unit === type || unit === 'none' ? undefined : unit),
    };
    const id = clause(prop, 'valueSet')?.[1] ?? '';
    if (clause(prop, 'continuesValueSet')) {
      const last = properties.at(-1);
      if (last?.name !== prop.name || last.valueSets[0].id !== id)
        prop.refuse('does not follow the value that it continues');
      values.push(value);
      continue;
    }
    values = type === 'none' ? [] : [value];
    const number = /^id(\d{1,9})$/.exec(clause(prop, 'property')?.[1] ?? '');
    const objectRef = clause(prop, 'objectRef')?.[1];
    const dataRefs = clausesOf(prop, 'dataRef').map(([, propertySetId]) => ({
      scope: 'normSpecific' as const,
      propertySetId,
    }));
    properties.push({
      name: prop.name,
      id: number ? Number(number[1]) : undefined,
      valueSets: [
        {
          id,
          values,
          rawValue: (type === 'none' && text) || undefined,
          objectRef: objectRef === 'none' ? undefined : objectRef,
          dataRefs,
        },
      ],
    });
  }
  return properties;
}

function readPropertySet(prop: Prop): PropertySet {
  return {
    id: clause(prop, 'id')?.[1],
    members: clausesOf(prop, 'ref').map(([, valueSetId = '', name]) => ({ valueSetId, name })),
    ranges: clausesOf(prop, 'range').map(([, normDataId, begin, end]) =>
      /^-?\d+ -?\d+$/.test(`${begin} ${end}`)
        ? { normDataId, begin: Number(begin), end: Number(end) }
        : prop.refuse('has a range that is not like "range nd1 0 5"'),
    ),
  };
}
