import { legalText, node, type XmlNode } from '../xml/node';
import type { Provenance } from './entry';

/** The child that valid PTDL is sure to have. */
function part(parent: XmlNode, name: string): XmlNode {
  const found = parent.children.find(
    (child): child is XmlNode =>
      typeof child !== 'string' && 'name' in child && child.name === name,
  );
  if (!found) throw new Error(`<${parent.name}> has no <${name}>`);
  return found;
}

function textOf({ children }: XmlNode): string {
  return children
    .filter((child) => typeof child === 'string')
    .join('')
    .trim();
}

export function provenanceOf(element: XmlNode): Provenance {
  const source = part(element, 'Source');
  return {
    suppliedBy: textOf(part(part(source, 'SuppliedBy'), 'Name')),
    suppliedAt: textOf(part(source, 'SuppliedAt')),
    lastModifiedBy: textOf(part(part(source, 'LastModifiedBy'), 'Name')),
    lastModifiedAt: textOf(part(source, 'LastModifiedAt')),
  };
}

/** All of an entry but its own Source, as text to compare. */
export function contentOf(element: XmlNode): string {
  const source = part(element, 'Source');
  return JSON.stringify([element.attributes, element.children.filter((each) => each !== source)]);
}

/** The given element, with the stored one's supplier, as changed now. */
export function replacing(
  stored: XmlNode,
  given: XmlNode,
  by: string | undefined,
  now: Date,
): XmlNode {
  const [before, source] = [part(stored, 'Source'), part(given, 'Source')];
  const updated = node(
    'Source',
    source.attributes,
    part(before, 'SuppliedBy'),
    part(before, 'SuppliedAt'),
    by?.trim()
      ? node('LastModifiedBy', {}, node('Name', {}, legalText(by.trim())))
      : part(source, 'LastModifiedBy'),
    node('LastModifiedAt', {}, now.toISOString()),
  );
  return { ...given, children: given.children.map((each) => (each === source ? updated : each)) };
}
