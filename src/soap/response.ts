import { XSI, type XmlElement } from '../xml/element';
import { leaf, node, type Content, type XmlNode } from '../xml/node';
import { OWN_NAMESPACE } from './namespaces';

/** The wrapper that answers a request in our own namespace. */
export function response({ name }: XmlElement, ...content: Content[]): XmlNode {
  return node(`pc:${name}Response`, { 'xmlns:pc': OWN_NAMESPACE }, content);
}

type Scalar = string | number | boolean | null | undefined;

/** XML Schema spells infinity INF. */
function spelled(value: Scalar): string | undefined {
  return typeof value === 'number' ? String(value).replace('Infinity', 'INF') : value?.toString();
}

/** An element whose attributes are a record's fields, but for those that are null. */
export function record<Fields extends { [Name in keyof Fields]: Scalar }>(
  name: string,
  fields: Fields,
  ...content: Content[]
): XmlNode {
  const attributes = Object.entries<Scalar>(fields).map(
    ([key, value]) => [key, spelled(value)] as const,
  );
  return node(`pc:${name}`, Object.fromEntries(attributes), content);
}

/** An element for each item. A null one is nil, so that the rest keep their places. */
export function list(name: string, items: readonly Scalar[] = []): Content {
  return items.map((item) =>
    item === null
      ? node(`pc:${name}`, { 'xmlns:xsi': XSI, 'xsi:nil': true })
      : leaf(`pc:${name}`, spelled(item)),
  );
}
