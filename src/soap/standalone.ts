import { InputError } from '../errors';
import { mixedContent, token, XSI, type InlineDocument, type XmlElement } from '../xml/element';
import { base64Text, hexText, node, utf8Text, type Content, type XmlNode } from '../xml/node';
import { writeXml } from '../xml/write';
import { DOCUMENT_PARAMETERS } from './document-parameter';
import { OWN_NAMESPACE } from './services';

const PREFIXES = new Map([
  ['http://www.w3.org/XML/1998/namespace', 'xml'],
  [XSI, 'xsi'],
]);

/** An inline document as a UTF-8 file with all its elements, attributes, text and bulk data. */
export function standalone({ name: document, root }: InlineDocument): Iterable<Uint8Array> {
  function copy(element: XmlElement, outer: string): XmlNode {
    // A document pasted into a message without a namespace takes on the message's default one.
    const namespace = element.namespace === OWN_NAMESPACE ? '' : element.namespace;
    const { bulk, line } = element;
    if (bulk && 'fault' in bulk) {
      throw new InputError(bulk.fault.message, { document, line: bulk.fault.line });
    }
    // The parser keeps neither the prefix that a type needs nor a child's place in bulk data.
    if (token(element, `{${XSI}}type`)?.includes(':') || (bulk && element.children.length > 0)) {
      throw new InputError(
        `<${element.name}> cannot be stored whole from inline xml: send the document as content`,
        { document, line },
      );
    }
    return node(
      element.name,
      { xmlns: namespace === outer ? undefined : namespace, ...attributesOf(element) },
      bulk
        ? bulkText(element, bulk.bytes)
        : mixedContent(element).map((item) =>
            typeof item === 'string' ? item : copy(item, namespace),
          ),
    );
  }
  return writeXml(copy(root, ''));
}

function bulkText(element: XmlElement, bytes: Buffer): Content {
  const encoding = DOCUMENT_PARAMETERS.lifting?.encodingOf(element);
  if (encoding === 'hex') return hexText(bytes);
  return encoding === 'base64' ? base64Text([bytes]) : utf8Text([bytes]);
}

function attributesOf({ attributes }: XmlElement): Record<string, string> {
  return Object.fromEntries(
    [...attributes].flatMap(([key, value], index) => {
      if (!key.startsWith('{')) return [[key, value]];
      const end = key.lastIndexOf('}');
      const namespace = key.slice(1, end);
      const prefix = PREFIXES.get(namespace) ?? `n${index}`;
      const attribute = [`${prefix}:${key.slice(end + 1)}`, value];
      return prefix === 'xml' ? [attribute] : [[`xmlns:${prefix}`, namespace], attribute];
    }),
  ) as Record<string, string>;
}
