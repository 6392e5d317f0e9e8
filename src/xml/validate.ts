import { XML_NAMESPACE, XSI, type Violation, type XmlElement } from './element';
import { libxml } from './libxml';
import { SEVERAL, schemaFor, schemaForSeveral } from './schemas';

/** How a tree is shown to a schema. */
export interface SchemaView {
  /** The namespace to validate an element in, where dialects differ from the schema. */
  readonly namespaceOf?: (element: XmlElement) => string;
  /** What to validate in an element's place: itself, a stand-in, or nothing. */
  readonly replace?: (element: XmlElement) => XmlElement | undefined;
}

/** libxml2 keeps an element's line in 16 bits. */
const COUNTABLE_LINES = 65_000;

const PARSING = { nonet: true, huge: true };

const NOT_BLANK = /[^ \t\r\n]/;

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
  const violations: Violation[] = [];
  // A line break after an element's name tells it apart in libxml2's report. A long document is
  // validated again for each stretch of elements, but only once it is known to be invalid.
  for (let first = 0, count = 1; first < count; first += COUNTABLE_LINES) {
    const stretch: XmlElement[] = [];
    count = 0;
    const text = serialise(root, '', view, (element) => {
      if (count++ < first || stretch.length > COUNTABLE_LINES) return '';
      stretch.push(element);
      return '\n';
    });
    const copy = libxml().parseXml(text, PARSING);
    if (copy.validate(schemaFor(schemaFile, root.name))) return [];
    for (const error of copy.validationErrors) {
      const index = (error.line ?? 0) - 2;
      if (index < 0 || index >= COUNTABLE_LINES) continue;
      violations.push({ line: stretch[index].line, message: error.message.trim().slice(0, 600) });
    }
  }
  return violations.length > 0 ? violations : [{ line: root.line, message: 'is not valid' }];
}

/**
 * Whether trees with the same root element are all valid. This is one call to libxml2, so the
 * schema is compiled once. It does not tell what is wrong: `validateElement` does.
 */
export function allValid(
  trees: readonly { readonly root: XmlElement; readonly view: SchemaView }[],
  schemaFile: string,
): boolean {
  const { schema, namespace } = schemaForSeveral(schemaFile, trees[0].root.name);
  const content = trees.map(({ root, view }) => serialise(root, namespace, view)).join('');
  const text = `<${SEVERAL} xmlns="${escaped(namespace)}">${content}</${SEVERAL}>`;
  return libxml().parseXml(text, PARSING).validate(schema);
}

/** `afterName` sees each element in document order, and gives the white space for its start tag. */
function serialise(
  element: XmlElement,
  outerNamespace: string,
  view: SchemaView,
  afterName?: (element: XmlElement) => string,
): string {
  const { name, attributes, children, text } = element;
  const namespace = view.namespaceOf?.(element) ?? element.namespace;
  let xml = `<${name}${afterName?.(element) ?? ''}`;
  if (namespace !== outerNamespace) xml += ` xmlns="${escaped(namespace)}"`;
  if (attributes.size > 0) {
    attributes.forEach((value, key) => (xml += attribute(key, value, xml.length)));
  }
  xml += children.length > 0 && !NOT_BLANK.test(text) ? '>' : `>${escaped(text)}`;
  for (const child of children) {
    const shown = view.replace ? view.replace(child) : child;
    if (shown) xml += serialise(shown, namespace, view, afterName);
  }
  return `${xml}</${name}>`;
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
