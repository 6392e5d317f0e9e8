import { parseXml } from 'libxmljs2';
import { XML_NAMESPACE, XSI, type Violation, type XmlElement } from './element';
import { schemaFor } from './schemas';

/** How a tree is shown to a schema. */
export interface SchemaView {
  /** The namespace to validate an element in, where dialects differ from the schema. */
  readonly namespaceOf?: (element: XmlElement) => string;
  /** What to validate in an element's place: itself, a stand-in, or nothing. */
  readonly replace?: (element: XmlElement) => XmlElement | undefined;
}

/** libxml2 keeps an element's line in 16 bits. */
const COUNTABLE_LINES = 65_000;

/** Attributes that are hints to a reader, and no part of the content. */
const IGNORED_NAMESPACES = [XSI, 'http://schemas.xmlsoap.org/soap/envelope/'];

/** SOAP encoding's other attributes move the items of an array, so they cannot be passed over. */
const IGNORED_ATTRIBUTES = ['arrayType', 'root'].map(
  (name) => `{http://schemas.xmlsoap.org/soap/encoding/}${name}`,
);

/**
 * Validates an element and all below it against a schema in xsd/. libxml2 sees only a copy of the
 * tree that we wrote: no DOCTYPE, no schema location and no bulk data.
 */
export function validateElement(
  root: XmlElement,
  schemaFile: string,
  view: SchemaView = {},
): Violation[] {
  const elements: XmlElement[] = [];
  const pieces = [''];
  serialise(root, '', view, elements, pieces);
  const violations: Violation[] = [];
  // A line break after an element's name tells it apart in libxml2's report. A long document is
  // validated again for each stretch of elements, but only once it is known to be invalid.
  for (let first = 0; first < elements.length; first += COUNTABLE_LINES) {
    const last = first + COUNTABLE_LINES;
    const text = pieces.reduce(
      (start, piece, index) => start + (index > first && index <= last + 1 ? '\n' : ' ') + piece,
    );
    const copy = parseXml(text, { nonet: true, huge: true });
    if (copy.validate(schemaFor(schemaFile, root.name))) return [];
    for (const error of copy.validationErrors) {
      const index = first + (error.line ?? 0) - 2;
      if (index < first || index >= last) continue;
      violations.push({ line: elements[index].line, message: error.message.trim().slice(0, 600) });
    }
  }
  return violations.length > 0 ? violations : [{ line: root.line, message: 'is not valid' }];
}

/** Writes the tree as pieces that each end with an element's name. */
function serialise(
  element: XmlElement,
  outerNamespace: string,
  view: SchemaView,
  elements: XmlElement[],
  pieces: string[],
): void {
  const namespace = view.namespaceOf?.(element) ?? element.namespace;
  let tag = namespace === outerNamespace ? '' : `xmlns="${escaped(namespace)}"`;
  for (const [key, value] of element.attributes) tag += attribute(key, value, tag.length);
  const blank = element.children.length > 0 && !/[^ \t\r\n]/.test(element.text);
  elements.push(element);
  pieces[pieces.length - 1] += `<${element.name}`;
  pieces.push(`${tag}>${blank ? '' : escaped(element.text)}`);
  for (const child of element.children) {
    const shown = view.replace ? view.replace(child) : child;
    if (shown) serialise(shown, namespace, view, elements, pieces);
  }
  pieces[pieces.length - 1] += `</${element.name}>`;
}

function attribute(key: string, value: string, unique: number): string {
  if (!key.startsWith('{')) return ` ${key}="${escaped(value)}"`;
  const namespace = key.slice(1, key.lastIndexOf('}'));
  const name = key.slice(namespace.length + 2);
  if (IGNORED_NAMESPACES.includes(namespace) || IGNORED_ATTRIBUTES.includes(key)) return '';
  if (namespace === XML_NAMESPACE) return ` xml:${name}="${escaped(value)}"`;
  return ` xmlns:n${unique}="${escaped(namespace)}" n${unique}:${name}="${escaped(value)}"`;
}

function escaped(text: string): string {
  if (!/[&<>"\t\n\r]/.test(text)) return text;
  return text.replace(/[&<>"\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`);
}
