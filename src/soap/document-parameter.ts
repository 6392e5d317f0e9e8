import { InputError } from '../errors';
import { PLAN_LIFTING } from '../planning/read-plan';
import { NORM_DATA_LIFTING } from '../xcl/documents';
import { token, type ByteDocument, type Document, type XmlElement } from '../xml/element';
import { contentOf } from './content';
import type { Call, Endpoint } from './endpoint';
import { referencedBytes } from './references';
import { OWN_NAMESPACE } from './namespaces';
import { storedBytes } from './stored';

/** Whether an element is the child of a parameter: Envelope, Body, operation, parameter, this. */
function isCarrier(element: XmlElement, name: string): boolean {
  const envelope = element.parent?.parent?.parent?.parent;
  return element.name === name && envelope !== undefined && envelope.parent === undefined;
}

function nameWithin(element: XmlElement): string | undefined {
  if (!element.parent) return undefined;
  if (!isCarrier(element, 'xml')) return nameWithin(element.parent);
  return inlineName(token(element.parent, 'name') || element.parent.name);
}

/** The lines of an inline document are those of the message. */
function inlineName(name: string): string {
  return `${name} (inline in the request)`;
}

/** How the services of our own namespace carry documents. */
export const DOCUMENT_PARAMETERS: Omit<Endpoint, 'schema' | 'operations'> = {
  namespace: OWN_NAMESPACE,
  lifting: {
    defersHex: true,
    names: new RegExp(`content|${NORM_DATA_LIFTING.names.source}|${PLAN_LIFTING.names.source}`),
    encodingOf: (element) =>
      isCarrier(element, 'content')
        ? 'base64'
        : (NORM_DATA_LIFTING.encodingOf(element) ?? PLAN_LIFTING.encodingOf(element)),
  },
  holdsDocument: (element) => isCarrier(element, 'xml'),
  nameWithin,
};

/** The name that the client gave a document, or its address. */
export function givenName(parameter: XmlElement): string | undefined {
  const [carrier] = parameter.children;
  return (
    parameter.attributes.get('name') || (carrier.name === 'uri' ? carrier.text.trim() : undefined)
  );
}

/** The document that a valid parameter holds or points to. */
export async function documentOf(
  parameter: XmlElement,
  call: Call,
  role: string = parameter.name,
): Promise<Document> {
  const name = givenName(parameter) ?? role;
  const [carrier] = parameter.children;
  switch (carrier.name) {
    case 'xml':
      return { name: inlineName(name), root: carrier.children[0] };
    case 'content':
      return { name, bytes: contentOf(carrier, name, call) };
    case 'uri':
      return { name, bytes: await referencedBytes(carrier.text.trim(), name, call) };
    default:
      return { name, bytes: await storedBytes(carrier.text, name, call) };
  }
}

/** The roots of the documents that a valid request holds as inline xml. */
export function inlineRoots(request: XmlElement): XmlElement[] {
  return request.children.flatMap(({ children: [carrier] }) =>
    carrier?.name === 'xml' ? carrier.children : [],
  );
}

/** A parameter that must be a file's own bytes. */
export async function fileOf(parameter: XmlElement, call: Call): Promise<ByteDocument> {
  const document = await documentOf(parameter, call);
  if ('bytes' in document) return document;
  throw new InputError('a file cannot be sent as inline xml: use content, uri or key', {
    document: document.name,
  });
}
