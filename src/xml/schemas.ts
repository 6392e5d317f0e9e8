import type { Document, Element } from 'libxmljs2';
import { packagePath, packageText } from '../io/package-files';
import { libxml } from './libxml';

const XS = { xs: 'http://www.w3.org/2001/XMLSchema' };

/** The attributes by which one part of a schema names another. */
const REFERENCES = ['type', 'ref', 'base', 'itemType', 'memberTypes'];

/** These can bring any declaration into play without naming it. */
const OPEN_ENDED =
  'descendant::*[self::xs:any or self::xs:anyAttribute][not(@processContents="skip")]' +
  ' | descendant-or-self::xs:element[not(@type or @ref or xs:complexType or xs:simpleType)]' +
  ' | descendant-or-self::*[contains(@type, "anyType") or contains(@base, "anyType")]' +
  ' | descendant::xs:keyref | /*/*[@substitutionGroup]';

/** The element that stands around documents that are validated together. */
export const SEVERAL = 'several-documents';

interface SchemaForSeveral {
  readonly schema: Document;
  /** That of the element `SEVERAL`. */
  readonly namespace: string;
}

const schemas = new Map<string, Document>();
const schemasForSeveral = new Map<string, SchemaForSeveral>();

/**
 * A schema in xsd/, for documents with this root element. libxmljs2 compiles a schema and reads
 * its imports anew for every document, so this leaves out what such a document cannot reach.
 */
export function schemaFor(file: string, root: string): Document {
  const key = `${file} ${root}`;
  let schema = schemas.get(key);
  if (!schema) {
    const text = textOf(file).replace(/<xs:annotation>[^]*?<\/xs:annotation>/g, '');
    schema = parseSchema(text, file);
    const parts = schema.find<Element>('/*/*');
    const roots = parts.filter((part) => part.name() === 'element' && nameOf(part) === root);
    if (roots.length === 0) return schema;
    const reached = reachedFrom(roots, parts);
    for (const part of parts) if (reached && !reached.has(part)) part.remove();
    schemas.set(key, schema);
  }
  return schema;
}

/** As `schemaFor`, with an element `SEVERAL` that holds any number of such documents. */
export function schemaForSeveral(file: string, root: string): SchemaForSeveral {
  const key = `${file} ${root}`;
  let found = schemasForSeveral.get(key);
  if (!found) {
    const single = schemaFor(file, root);
    const namespace = single.root()?.attr('targetNamespace')?.value() ?? '';
    const several =
      `<xs:element name="${SEVERAL}" xmlns="${namespace}"><xs:complexType><xs:sequence>` +
      `<xs:element ref="${root}" maxOccurs="unbounded"/>` +
      '</xs:sequence></xs:complexType></xs:element>';
    const text = single.toString(false).replace('</xs:schema>', (end) => several + end);
    found = { schema: parseSchema(text, file), namespace };
    schemasForSeveral.set(key, found);
  }
  return found;
}

function parseSchema(text: string, file: string): Document {
  return libxml().parseXml(text, {
    baseUrl: packagePath('xsd', file),
    nonet: true,
    noblanks: true,
  });
}

/** A service's schema, with the parts that the services share put in, so that they can be pruned. */
function textOf(file: string): string {
  const text = packageText('xsd', file);
  const include = '<xs:include schemaLocation="service.xsd"/>';
  if (!text.includes(include)) return text;
  const [, shared] = packageText('xsd', 'service.xsd').split(/<\/?xs:schema[^>]*>/);
  return text.replace(include, '').replace('</xs:schema>', (end) => shared + end);
}

/** The top-level parts that the roots need, or undefined when this file alone does not tell. */
function reachedFrom(
  roots: readonly Element[],
  parts: readonly Element[],
): ReadonlySet<Element> | undefined {
  const schema = roots[0].parent() as Element;
  const target = schema.attr('targetNamespace')?.value() ?? '';
  const namespaces = new Map(schema.namespaces().map((each) => [each.prefix() ?? '', each.href()]));
  const names = parts.map(nameOf);
  const reached = new Set(roots);
  for (const part of reached) {
    if (part.get(OPEN_ENDED, XS)) return undefined;
    for (const reference of referencesOf(part)) {
      const [name, prefix = ''] = reference.split(':').reverse();
      const namespace = namespaces.get(prefix) ?? '';
      if (namespace === XS.xs) continue;
      const named = parts.filter((_, index) => names[index] === name);
      if (namespace !== target || named.length === 0) return undefined;
      for (const each of named) reached.add(each);
    }
  }
  return reached;
}

function referencesOf(part: Element): string[] {
  return part
    .find<Element>('descendant-or-self::*')
    .flatMap((element) => element.attrs())
    .filter((attribute) => REFERENCES.includes(attribute.name()))
    .flatMap((attribute) => attribute.value().trim().split(/\s+/));
}

function nameOf(part: Element): string | undefined {
  return part.attr('name')?.value();
}
