import { InputError } from '../errors';
import { mixedContent, XML_NAMESPACE, type InlineDocument, type XmlElement } from '../xml/element';
import {
  base64Text,
  hexOfChunks,
  hexText,
  node,
  utf8Text,
  type Content,
  type XmlNode,
} from '../xml/node';
import { writeXml } from '../xml/write';
import { DOCUMENT_PARAMETERS } from './document-parameter';
import { OWN_NAMESPACE } from './namespaces';
import { SOAP_11, SOAP_12 } from './versions';

/** Namespaces by prefix. */
type Scope = Readonly<Record<string, string>>;

const OUTERMOST: Scope = { '': '', xml: XML_NAMESPACE };

/** What a message declares for its own sake. */
const MESSAGE_NAMESPACES = [OWN_NAMESPACE, SOAP_11.namespace, SOAP_12.namespace];

/** An inline document as a UTF-8 file with all its elements, attributes, text and bulk data. */
export function standalone({ name: document, root }: InlineDocument): Iterable<Uint8Array> {
  function copy(element: XmlElement, written: Scope, inherited: Scope = {}): XmlNode {
    const { bulk, line, spelling } = element;
    if (bulk && 'fault' in bulk) {
      throw new InputError(bulk.fault.message, { document, line: bulk.fault.line });
    }
    if (bulk && element.children.length > 0) {
      throw new InputError(
        `<${element.name}> cannot be stored whole from inline xml: send the document as content`,
        { document, line },
      );
    }
    const prefix = spelling?.prefix ?? '';
    const needed = { ...inherited, ...spelling?.declared, [prefix]: element.namespace };
    // A document pasted into a message without a namespace takes on the message's default one.
    if (needed[''] === OWN_NAMESPACE) needed[''] = '';
    const attributes = [...element.attributes].map(([key, value]) => {
      if (!key.startsWith('{')) return [key, value] as const;
      const end = key.lastIndexOf('}');
      const namespace = key.slice(1, end);
      const scope = scopeOf(element);
      const used = Object.keys(scope).find((each) => each && scope[each] === namespace) ?? '';
      needed[used] = namespace;
      return [`${used}:${key.slice(end + 1)}`, value] as const;
    });
    const fresh = Object.entries(needed).filter(([each, namespace]) => written[each] !== namespace);
    const inner = fresh.length > 0 ? { ...written, ...needed } : written;
    return node(
      prefix ? `${prefix}:${element.name}` : element.name,
      Object.fromEntries([
        ...fresh.map(([each, namespace]) => [each ? `xmlns:${each}` : 'xmlns', namespace] as const),
        ...attributes,
      ]),
      bulk
        ? 'deferred' in bulk
          ? hexOfChunks(bulk.deferred)
          : bulkText(element, bulk.bytes)
        : mixedContent(element).map((item) =>
            typeof item === 'string' ? item : copy(item, inner),
          ),
    );
  }
  // Values such as an xsi:type may use a prefix that only the message declares.
  const around = Object.entries(scopeOf(root.parent)).filter(
    ([, namespace]) => !MESSAGE_NAMESPACES.includes(namespace),
  );
  return writeXml(copy(root, OUTERMOST, Object.fromEntries(around)));
}

function scopeOf(element: XmlElement | undefined): Scope {
  if (!element) return OUTERMOST;
  const outer = scopeOf(element.parent);
  return element.spelling ? { ...outer, ...element.spelling.declared } : outer;
}

function bulkText(element: XmlElement, bytes: Buffer): Content {
  const encoding = DOCUMENT_PARAMETERS.lifting?.encodingOf(element);
  if (encoding === 'hex') return hexText(bytes);
  return encoding === 'base64' ? base64Text([bytes]) : utf8Text([bytes]);
}
