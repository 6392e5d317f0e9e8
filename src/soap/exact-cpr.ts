import type {
  Comparison,
  MetricResult,
  NormDataEcho,
  PropertyResult,
} from '../comparator/comparison';
import { hexText, node, type XmlNode } from '../xml/node';

/** The CPR of a comparison, with attributes for all that a CPR rounds or leaves out. */
export function exactCpr(cpr: XmlNode, { sets }: Comparison): XmlNode {
  return revised(cpr, ['compSet'], sets, (written, { similarity, properties }) =>
    revised(
      added(written, { exactSimilarity: similarity }),
      ['property'],
      properties,
      exactProperty,
    ),
  );
}

/** Stubs made from the WSDL of 1.0.0 may refuse an attribute that its schema lacks. */
export function plainCpr(cpr: XmlNode, { sets }: Comparison): XmlNode {
  return revised(cpr, ['compSet'], sets, (written, { properties }) =>
    revised(written, ['property'], properties, (each) => added(each, { uncounted: undefined })),
  );
}

function exactProperty(written: XmlNode, { equal, values, metrics }: PropertyResult): XmlNode {
  const withValues = revised(written, ['values'], values ? [values] : [], (list, compared) =>
    revised(
      added(list, { exactType: compared.type }),
      ['src', 'tar'],
      [...compared.source, ...compared.target],
      exactValue,
    ),
  );
  return revised(added(withValues, { equal }), ['metrics'], [metrics], (list) =>
    revised(list, ['metric'], metrics, exactMetric),
  );
}

function exactValue(written: XmlNode, value: string | NormDataEcho): XmlNode {
  if (typeof value === 'string') return written;
  const hexOf = value.text ? 'text' : 'binary';
  return node(written.name, { ...written.attributes, hexOf }, hexText(value.bytes));
}

function exactMetric(written: XmlNode, { param, value, error }: MetricResult): XmlNode {
  return added(written, {
    param,
    exactResult: typeof value === 'number' ? value : undefined,
    code09: error?.code09,
    code022: error?.code022,
  });
}

function added(written: XmlNode, attributes: XmlNode['attributes']): XmlNode {
  return { ...written, attributes: { ...written.attributes, ...attributes } };
}

/** Revises the children of some names, each with the item that it was written from. */
function revised<Item>(
  parent: XmlNode,
  names: readonly string[],
  items: readonly Item[],
  revise: (child: XmlNode, item: Item) => XmlNode,
): XmlNode {
  let next = 0;
  const children = parent.children.map((child) =>
    typeof child !== 'string' && 'name' in child && names.includes(child.name)
      ? revise(child, items[next++])
      : child,
  );
  return { ...parent, children };
}
