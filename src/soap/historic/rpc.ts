import type { BulkEncoding } from '../../xml/bulk-decoders';
import type { Bytes } from '../../io/bytes';
import { childNamed, type ByteDocument, type XmlElement } from '../../xml/element';
import { node, type Content, type XmlNode } from '../../xml/node';
import { contentOf } from '../content';
import type { Call, Endpoint } from '../endpoint';
import { PLANETS_NAMESPACE } from '../namespaces';

/** The parts that hold whole documents, by name, and how each is spelled. */
export type DocumentParts = Readonly<Record<string, BulkEncoding>>;

const BLANKS = Buffer.from(' \t\r\n');

/** An RPC/literal service of 2008. */
export function rpcEndpoint(operations: Endpoint['operations'], parts?: DocumentParts): Endpoint {
  const encodings = new Map(Object.entries(parts ?? {}));
  return {
    namespace: PLANETS_NAMESPACE,
    schema: 'historic/rpc.xsd',
    lifting: parts && {
      names: new RegExp([...encodings.keys()].join('|')),
      encodingOf: ({ name, namespace }) => (namespace === '' ? encodings.get(name) : undefined),
    },
    // A list goes by position: without its nil item, a target would become the source.
    keepsNil: ({ name }) => encodings.has(name),
    operations,
  };
}

/** A part that the schema requires of a valid request. */
export function part(request: XmlElement, name: string): XmlElement {
  const found = childNamed(request, name);
  if (!found) throw new Error(`<${request.name}> passed validation without <${name}>`);
  return found;
}

/**
 * The document in a part lifted as text. The message's encoding has been undone, so it is UTF-8
 * whatever its own XML declaration says. White space before that is the message's layout.
 */
export function textDocument(element: XmlElement, call: Call, name = element.name): ByteDocument {
  return { name, bytes: withoutLeadingBlanks(contentOf(element, name, call)), charset: 'utf-8' };
}

/** The document in a part lifted as base64: a file's own bytes, in the encoding that it declares. */
export function base64Document(element: XmlElement, call: Call): ByteDocument {
  return { name: element.name, bytes: contentOf(element, element.name, call) };
}

/** Gives no bytes at all for white space alone. */
export function withoutLeadingBlanks(bytes: Bytes): Bytes {
  let start = 0;
  for (const chunk of bytes.chunks()) {
    const at = chunk.findIndex((byte) => !BLANKS.includes(byte));
    start += at < 0 ? chunk.length : at;
    if (at >= 0) break;
  }
  return bytes.slice(start, bytes.size);
}

/** The wrapper takes a prefix: under a default namespace, old clients would read the part as null. */
export function rpcResponse({ name }: XmlElement, partName: string, content: Content): XmlNode {
  return node(`ps:${name}Response`, { 'xmlns:ps': PLANETS_NAMESPACE }, node(partName, {}, content));
}
