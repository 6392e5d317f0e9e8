import { hexOfFlow, leaf, node, utf8Text, type XmlNode } from '../xml/node';
import type { Description, NormData, Property, PropertySet, ValueSet } from './description';
import { flowOf } from './description';
import { XCL_NAMESPACE } from './documents';

/** XCDL 1.0 has these units and no others. The rest are the catalogue's, and go without saying. */
const UNITS = ['bit', 'twip', 'pixel', 'inch', 'meter', 'palette', 'point'];

/** A description as XCDL 1.0. normData is spelt out only as the result is written. */
export function xcdlNode({ objects }: Description): XmlNode {
  let properties = 0;
  return node(
    'xcdl',
    { xmlns: XCL_NAMESPACE, id: '0' },
    objects.map((object, index) =>
      node('object', { id: object.id }, [
        object.data !== undefined && node('data', { id: `d${index + 1}` }, object.data),
        object.normData.map(normDataNode),
        object.properties.map((property) => propertyNode(property, `p${++properties}`)),
        object.propertySets.map(propertySetNode),
      ]),
    ),
  );
}

function normDataNode(data: NormData): XmlNode {
  const { id, type, bytes } = data;
  return node(
    'normData',
    { id, type: type ?? 'other' },
    type === 'text' && bytes ? utf8Text([bytes]) : hexOfFlow(flowOf(data)),
  );
}

function propertyNode({ name, id, source, category, valueSets }: Property, own: string): XmlNode {
  return node('property', { id: own, source: source ?? 'raw', cat: category ?? 'descr' }, [
    node('name', { id: `id${id ?? 0}` }, name),
    valueSets.map(valueSetNode),
  ]);
}

function valueSetNode({ id, rawValue, values, objectRef, dataRefs }: ValueSet): XmlNode {
  return node('valueSet', { id }, [
    leaf('rawValue', rawValue),
    values.length > 0 &&
      node('labValue', {}, [
        values.map(({ text, unit }) =>
          node('val', { unit: UNITS.find((each) => each === unit) }, text),
        ),
        values.map(({ type }) => leaf('type', type === 'bool' ? 'XCLLabel' : type)),
      ]),
    leaf('objectRef', objectRef),
    dataRefs.map(({ scope, propertySetId }) => node('dataRef', { ind: scope, propertySetId })),
  ]);
}

function propertySetNode({ id, members, ranges }: PropertySet): XmlNode {
  const refs = ranges.map(({ begin, end, normDataId }) =>
    node('ref', { begin, end, id: normDataId }),
  );
  return node('propertySet', { id }, [
    node(
      'valueSetRelations',
      {},
      members.map(({ valueSetId, name }) => node('ref', { valueSetId, name })),
    ),
    refs.length > 0 && node('dataRef', {}, refs),
  ]);
}
