import { InputError } from '../errors';
import { decodeBulk } from '../xml/bulk-decoders';
import type { Flow } from '../io/flow';
import type { DeferredBytes } from '../xml/element';
import { childNamed, childrenNamed, token, type Document, type XmlElement } from '../xml/element';
import type {
  DataRef,
  Description,
  LabelledValue,
  NormData,
  Property,
  PropertySet,
  ValueSet,
  XclObject,
} from './description';
import { asNormData } from './description';
import { openDocument, type ReadOptions } from './documents';

/** Reads XCDL of any dialect. */
export async function readXcdl(document: Document, options: ReadOptions): Promise<Description> {
  const { root } = await openDocument(document, ['XCDL'], options);
  const objects = childrenNamed(root, 'object').map((object) => readObject(object, document.name));
  if (objects.length === 0) {
    throw new InputError('the XCDL has no object', { document: document.name, line: root.line });
  }
  return { objects };
}

function readObject(object: XmlElement, document: string): XclObject {
  return {
    id: token(object, 'id') ?? '',
    data: childNamed(object, 'data')?.text,
    normData: childrenNamed(object, 'normData').map((data) => readNormData(data, document)),
    properties: childrenNamed(object, 'property').map(readProperty),
    propertySets: childrenNamed(object, 'propertySet').map(readPropertySet),
  };
}

function readNormData(element: XmlElement, document: string): NormData {
  const { bulk } = element;
  if (!bulk) throw new Error('normData was parsed without being lifted');
  if ('fault' in bulk)
    throw new InputError(bulk.fault.message, { document, line: bulk.fault.line });
  if (element.children.length > 0) {
    const line = element.children[0].line;
    throw new InputError('normData cannot hold elements', { document, line });
  }
  const id = token(element, 'id') ?? '';
  const type = token(element, 'type');
  if (type === undefined || type === 'image' || type === 'audio') {
    return { id, type, ...('bytes' in bulk ? bulk : asNormData(flowOfChunks(bulk.deferred))) };
  }
  if ('deferred' in bulk) throw new Error('only hex is deferred');
  if (type === 'object' || type === 'other') {
    // These types do not say whether they hold bytes or text, so the layout has to.
    const spaced = /^\s*([\da-f]{2}(\s+|$))*[\da-f]?$/i.test(bulk.bytes.toString('latin1', 0, 256));
    const bytes = spaced && decodeBulk('hex', bulk.bytes);
    if (bytes && typeof bytes !== 'string') {
      // Bytes of no known kind, as normData without a type is.
      return { id, type: type === 'other' ? undefined : type, bytes };
    }
  }
  return { id, type: 'text', bytes: bulk.bytes };
}

function flowOfChunks(bytes: DeferredBytes): Flow {
  return {
    size: bytes.size,
    // eslint-disable-next-line @typescript-eslint/require-await -- a flow is asynchronous
    async *bands() {
      yield* bytes.chunks();
    },
  };
}

function readProperty(property: XmlElement): Property {
  const name = childNamed(property, 'name');
  // The 2007 dialect has the vocabulary's number on the property, later ones on the name.
  const id = /^(?:id)?(\d{1,9})$/.exec((name && token(name, 'id')) ?? token(property, 'id') ?? '');
  return {
    name: name?.text.trim() ?? '',
    id: id ? Number(id[1]) : undefined,
    source: token(property, 'source'),
    category: token(property, 'cat'),
    valueSets: childrenNamed(property, 'valueSet').map(readValueSet),
  };
}

function readValueSet(valueSet: XmlElement): ValueSet {
  return {
    id: token(valueSet, 'id') ?? '',
    rawValue: childNamed(valueSet, 'rawValue')?.text,
    values: childrenNamed(valueSet, 'labValue', 'labVal').flatMap(readValues),
    objectRef: childNamed(valueSet, 'objectRef')?.text.trim(),
    dataRefs: childrenNamed(valueSet, 'dataRef').map(readDataRef),
  };
}

/** Types pair with values by position, and the last type serves the rest. */
function readValues(labValue: XmlElement): LabelledValue[] {
  const types = childrenNamed(labValue, 'type').map((type) => type.text.trim());
  return childrenNamed(labValue, 'val', 'value').map((value, index) => {
    const type = types[index] ?? types.at(-1) ?? 'string';
    return {
      text: value.text,
      type: type === 'fixedLabel' ? 'XCLLabel' : type,
      unit: token(value, 'unit'),
    };
  });
}

function readDataRef(dataRef: XmlElement): DataRef {
  const ind = token(dataRef, 'ind');
  return {
    scope: ind === 'normSpecific' || ind === 'none' ? ind : 'global',
    propertySetId: token(dataRef, 'propertySetId'),
  };
}

function readPropertySet(set: XmlElement): PropertySet {
  const refsIn = (name: string): XmlElement[] =>
    childrenNamed(set, name).flatMap((list) => childrenNamed(list, 'ref'));
  return {
    id: token(set, 'id'),
    members: refsIn('valueSetRelations').map((ref) => ({
      valueSetId: token(ref, 'valueSetId') ?? '',
      name: token(ref, 'name'),
    })),
    ranges: refsIn('dataRef').map((ref) => ({
      begin: Number(token(ref, 'begin')),
      end: Number(token(ref, 'end')),
      normDataId: token(ref, 'id') ?? '',
    })),
  };
}
