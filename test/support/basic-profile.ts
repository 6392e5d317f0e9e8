import { attr, parse } from './xml';

export const PREFIXES = {
  w: 'http://schemas.xmlsoap.org/wsdl/',
  soap: 'http://schemas.xmlsoap.org/wsdl/soap/',
  xs: 'http://www.w3.org/2001/XMLSchema',
};
const ENCODING = 'http://schemas.xmlsoap.org/soap/encoding/';

export const find = (node, path) => node.find(path, PREFIXES);

/** A WSDL and every schema that it reaches, as a client fetches them. `edit` changes each text. */
export async function fetchDescription(address, edit = (text) => text) {
  const documents = new Map();
  const texts = [];
  async function visit(url) {
    if (documents.has(url)) return;
    if (new URL(url).origin !== new URL(address).origin) throw new Error(`${url} is not ours`);
    const response = await fetch(url);
    if (!response.ok) throw new Error(`${url} answers ${response.status}`);
    texts.push(edit(await response.text()));
    const document = parse(texts.at(-1));
    documents.set(url, document);
    for (const link of find(document, '//xs:*[@schemaLocation]')) {
      await visit(new URL(attr(link, 'schemaLocation'), url).href);
    }
  }
  await visit(address);
  const [wsdl, ...schemas] = documents.values();
  return { wsdl, schemas, documents: [wsdl, ...schemas], texts };
}

/** The namespace and local name in an attribute whose value is a QName. */
function resolved(element, attribute) {
  const [local, prefix = null] = attr(element, attribute).split(':').reverse();
  const declared = element.namespaces().find((each) => each.prefix() === prefix);
  return { namespace: declared?.href(), local };
}

function referred(element, attribute, kind) {
  return find(element, `/*/w:${kind}[@name='${resolved(element, attribute).local}']`)[0];
}

/** The operations of the SOAP 1.1 bindings, with the parts and the body element of each message. */
export function operationsOf({ wsdl }) {
  return find(wsdl, '/*/w:binding[soap:binding]/w:operation').map((bound) => {
    const name = attr(bound, 'name');
    const binding = bound.parent();
    const [abstract] = find(referred(binding, 'type', 'portType'), `w:operation[@name='${name}']`);
    const style =
      find(bound, '../soap:binding/@style | soap:operation/@style').at(-1)?.value() ?? 'document';
    const partsOf = (kind) =>
      (abstract ? find(abstract, `w:${kind}`) : []).flatMap((use) =>
        find(referred(use, 'message', 'message'), 'w:part'),
      );
    const side = (kind, suffix) => {
      const parts = partsOf(kind);
      const [body] = find(bound, `w:${kind}/soap:body`);
      const { namespace, local } =
        style === 'document' && parts[0]?.attr('element')
          ? resolved(parts[0], 'element')
          : { namespace: attr(body, 'namespace'), local: name + suffix };
      return { parts, element: `{${namespace}}${local}` };
    };
    const [input, output] = [side('input', ''), side('output', 'Response')];
    return { name, bound, binding, style, input, output, faultParts: partsOf('fault') };
  });
}

const label = (node) => find(node, 'ancestor-or-self::*/@name').at(-1)?.value() ?? node.name();
const repeated = (values) => values.filter((value, index) => values.indexOf(value) !== index);
const namesAt = (node, path) => find(node, `${path}/@name`).map((name) => name.value());

/** A rule that every node at a path breaks, or every one of them that `breaks` picks. */
const none = (path, breaks?) => (description) =>
  description.documents
    .flatMap((document) => find(document, path))
    .filter((node) => breaks?.(node, description) ?? true)
    .map(label);

const noOperation = (style, breaks) => (description) =>
  operationsOf(description)
    .filter((operation) => (style ?? operation.style) === operation.style && breaks(operation))
    .map(({ name }) => name);

const lacks = (attribute, parts) => parts.some((part) => !part.attr(attribute));
const bodyParts = ({ input, output }) => [...input.parts, ...output.parts];

/** Read from the text, because libxml2 overrides the encoding of a string. */
const onlyDeclared =
  (field, allowed) =>
  ({ texts }) =>
    texts
      .flatMap((text) => new RegExp(`^<\\?xml[^>]* ${field}=["']([^"']*)`).exec(text)?.[1] ?? [])
      .filter((value) => !allowed.test(value));

const outsideSchemas = (attribute) =>
  none(`//w:part[@${attribute}]`, (part) => {
    const known = find(part, '//xs:schema/@targetNamespace | //xs:import/@namespace');
    const { namespace } = resolved(part, attribute);
    return namespace !== PREFIXES.xs && !known.some((each) => each.value() === namespace);
  });

/** The rules of WS-I Basic Profile 1.1 for descriptions. Each gives the names of what breaks it. */
export const DESCRIPTION_RULES = {
  'R2003 schemas are imported only in the types': none('//xs:import[not(parent::xs:schema)]'),
  'R2004 only schemas are imported as schemas': ({ schemas }) =>
    schemas.flatMap((schema) => find(schema, '/*[not(self::xs:schema)]')).map(label),
  'R2023 the types come first': none(
    '/*/w:types/preceding-sibling::w:*[not(self::w:documentation or self::w:import)]',
  ),
  'R4003 and R2010 the encoding is UTF-8 or UTF-16': onlyDeclared('encoding', /^utf-(8|16)$/i),
  'R4004 and R2011 the XML version is 1.0': onlyDeclared('version', /^1\.0$/),
  'R2101 references stay in the namespace of the WSDL': none(
    '//w:*[@message or @binding] | /*/w:binding',
    (node, { wsdl }) =>
      resolved(
        node,
        ['message', 'binding', 'type'].find((name) => node.attr(name)),
      ).namespace !== attr(wsdl.root(), 'targetNamespace'),
  ),
  'R2102 parts use namespaces that the types define or import': (description) =>
    ['element', 'type'].flatMap((attribute) => outsideSchemas(attribute)(description)),
  'R2105 an inline schema that declares anything has a namespace': none(
    "//w:types/xs:schema[not(@targetNamespace != '')]/*[not(self::xs:import or self::xs:annotation)]",
  ),
  'R2110 no type derives from a SOAP-encoded array': none(
    '//xs:*[@base]',
    (node) => resolved(node, 'base').namespace === ENCODING,
  ),
  'R2111 no type has a wsdl:arrayType': none('//*[@w:arrayType]'),
  'R2112 no element is named ArrayOf': none("//xs:element[starts-with(@name, 'ArrayOf')]"),
  'R2203 RPC parts are types': noOperation('rpc', (each) => lacks('type', bodyParts(each))),
  'R2204 document parts are elements': noOperation('document', (each) =>
    lacks('element', bodyParts(each)),
  ),
  'R2205 fault parts are elements': noOperation(undefined, (each) =>
    lacks('element', each.faultParts),
  ),
  'R2206 the element of a part is a global one': none(
    '//w:part[@element]',
    (part, { documents }) => {
      const { namespace, local } = resolved(part, 'element');
      const path = `//xs:schema[@targetNamespace='${namespace}']/xs:element[@name='${local}']`;
      return documents.every((document) => find(document, path).length === 0);
    },
  ),
  'R2210 a document message has at most one part': noOperation(
    'document',
    ({ input, output }) => input.parts.length > 1 || output.parts.length > 1,
  ),
  'R2303 every operation starts with its input': none(
    '//w:portType/w:operation[not(w:input) or w:output/following-sibling::w:input]',
  ),
  'R2304 operations have distinct names': ({ wsdl }) =>
    find(wsdl, '/*/w:portType').flatMap((portType) => repeated(namesAt(portType, 'w:operation'))),
  'R2306 no part is both a type and an element': none('//w:part[@type and @element]'),
  'R2401 every binding is to SOAP 1.1': none('/*/w:binding[not(soap:binding)]'),
  'R2701 and R2702 the transport is HTTP': none(
    "//soap:binding[not(@transport = 'http://schemas.xmlsoap.org/soap/http')]",
  ),
  'R2705 a binding has one style': (description) =>
    noOperation('rpc', ({ binding }) =>
      operationsOf(description).some(
        (other) => label(other.binding) === label(binding) && other.style !== 'rpc',
      ),
    )(description),
  'R2706 every use is literal': none("//soap:*[@use != 'literal']"),
  'R2710 the operations of a binding have distinct signatures': (description) =>
    repeated(
      operationsOf(description).map(({ binding, input }) => `${label(binding)} ${input.element}`),
    ),
  'R2711 SOAP 1.1 ports have distinct addresses': ({ wsdl }) =>
    repeated(find(wsdl, '//soap:address/@location').map((location) => location.value())),
  'R2716 a document binding names no namespace': noOperation(
    'document',
    ({ bound }) => find(bound, './/soap:*[@namespace]').length > 0,
  ),
  'R2717 an RPC body names an absolute namespace': noOperation('rpc', ({ bound }) =>
    find(bound, './/soap:body').some((body) => !URL.canParse(attr(body, 'namespace') ?? '')),
  ),
  'R2718 a binding has the operations of its portType': none('/*/w:binding', (binding) => {
    const names = (node) => namesAt(node, 'w:operation').sort().join();
    return names(binding) !== names(referred(binding, 'type', 'portType'));
  }),
  'R2721 and R2754 a bound fault repeats its name': none('//soap:fault[not(@name = ../@name)]'),
  'R2726 a bound fault names no namespace': none('//soap:fault[@namespace]'),
};
