import { InputError } from '../errors';
import { PTDL_VIEW } from '../xcl/ptdl-extensions';
import { mixedContent, XML_NAMESPACE, XSI, type XmlElement } from '../xml/element';
import type { XmlNode } from '../xml/node';

type Scope = ReadonlyMap<string, string>;

const OUTERMOST: Scope = new Map([
  ['', ''],
  ['xml', XML_NAMESPACE],
]);
const MAY_BE_EMPTY = ['File', 'InputFormat', 'OutputFormat'];

/** Whether a child of one of PTDL's elements is a writer's own. */
export function isExtension(element: XmlElement): boolean {
  const { parent } = element;
  return (
    parent?.name === 'File' ||
    parent?.namespace !== element.namespace ||
    PTDL_VIEW.replace?.(element) !== element
  );
}

/**
 * A child of `ptdl`, ready to be written into any document: it declares the namespaces that it
 * needs. Only the layout between PTDL's own elements is left behind.
 */
export function copyElement(top: XmlElement, document: string): XmlNode {
  // A document pasted into a message without a namespace takes on the message's default one.
  const own = (namespace: string): string => (namespace === top.namespace ? '' : namespace);

  function copy(element: XmlElement, extension: boolean, outer: Scope): XmlNode {
    const unordered = element.children.some((child) => child.textOffset === undefined);
    if (element.bulk || (extension && unordered && element.text.trim() !== '')) {
      const place = { document, line: element.line };
      throw new InputError(`<${element.name}> cannot be kept whole: send PTDL as content`, place);
    }
    const needed = new Map<string, string>();
    const attributes: [string, string][] = [];
    for (const [key, value] of element.attributes) {
      const end = key.lastIndexOf('}');
      const namespace = key.slice(1, Math.max(end, 1));
      const prefix = end < 0 ? '' : (prefixOf(element, namespace) ?? `ns${attributes.length}`);
      if (prefix) needed.set(prefix, namespace);
      attributes.push([prefixed(prefix, key.slice(end + 1)), value]);
    }
    if (extension) {
      for (const prefix of prefixesInValues(element)) {
        const namespace = namespaceOf(element, prefix);
        if (namespace !== undefined) needed.set(prefix, prefix ? namespace : own(namespace));
      }
    }
    const prefix = own(element.namespace) === '' ? '' : (element.spelling?.prefix ?? '');
    needed.set(prefix, own(element.namespace));
    const fresh = [...needed].filter(([name, namespace]) => outer.get(name) !== namespace);
    for (const [name, namespace] of fresh) {
      attributes.push([name ? `xmlns:${name}` : 'xmlns', namespace]);
    }
    const scope = fresh.length > 0 ? new Map([...outer, ...fresh]) : outer;
    const container = element.children.length > 0 || MAY_BE_EMPTY.includes(element.name);
    const children = (container && !extension ? element.children : mixedContent(element)).map(
      (item) =>
        typeof item === 'string' ? item : copy(item, extension || isExtension(item), scope),
    );
    // The writer indents nothing that has text, however little.
    if (extension && element.children.length > 0 && element.text === '') children.push('');
    return {
      name: prefixed(prefix, element.name),
      attributes: Object.fromEntries(attributes.sort(([a], [b]) => (a < b ? -1 : 1))),
      children,
    };
  }

  return copy(top, false, OUTERMOST);
}

function prefixed(prefix: string, name: string): string {
  return prefix ? `${prefix}:${name}` : name;
}

/** A value such as `xs:date` means nothing without its prefix's declaration. */
function prefixesInValues({ attributes, text }: XmlElement): string[] {
  const words = [text, ...attributes.values()].join(' ').match(/[\p{L}\p{M}\p{N}_.-]+:?/gu) ?? [];
  const prefixes = words.filter((word) => word.endsWith(':')).map((word) => word.slice(0, -1));
  return attributes.has(`{${XSI}}type`) ? ['', ...prefixes] : prefixes;
}

function namespaceOf(element: XmlElement | undefined, prefix: string): string | undefined {
  return element && (element.spelling?.declared[prefix] ?? namespaceOf(element.parent, prefix));
}

function prefixOf(element: XmlElement, namespace: string): string | undefined {
  if (namespace === OUTERMOST.get('xml')) return 'xml';
  for (let at: XmlElement | undefined = element; at; at = at.parent) {
    for (const prefix in at.spelling?.declared) {
      if (prefix !== '' && namespaceOf(element, prefix) === namespace) return prefix;
    }
  }
  return undefined;
}
