import { mixedContent, type XmlElement } from '../../../xml/element';

/** An attribute by its local name, so that strict and transitional namespaces read alike. */
export function attribute(element: XmlElement | undefined, name: string): string | undefined {
  for (const [key, value] of element?.attributes ?? []) {
    if (key === name || key.endsWith(`}${name}`)) return value;
  }
  return undefined;
}

export function integer(element: XmlElement | undefined, name: string): number | undefined {
  const text = attribute(element, name) ?? '';
  return /^\s*-?\d{1,15}\s*$/.test(text) ? Number(text) : undefined;
}

/** Strict files write "50%" where transitional ones write 50000. */
export function percent(element: XmlElement | undefined, name: string): number | undefined {
  const text = attribute(element, name) ?? '';
  const number = parseFloat(text) / (text.endsWith('%') ? 1 : 1000);
  return Number.isFinite(number) ? number : undefined;
}

/** Whether an attribute is there and says yes. */
export function flag(element: XmlElement | undefined, name: string): boolean {
  return /^(1|true|on)$/.test(attribute(element, name) ?? '');
}

/** The nearest element of one of these names around an element. */
export function ancestor({ parent }: XmlElement, ...names: string[]): XmlElement | undefined {
  return !parent || names.includes(parent.name) ? parent : ancestor(parent, ...names);
}

/** The first element down a path of local names. */
export function at(element: XmlElement | undefined, ...path: string[]): XmlElement | undefined {
  return path.reduce((from, name) => from?.children.find((each) => each.name === name), element);
}

export function all(element: XmlElement | undefined, ...names: string[]): XmlElement[] {
  return element?.children.filter(({ name }) => names.includes(name)) ?? [];
}

/** The outermost elements of these names below an element. */
export function below(element: XmlElement | undefined, ...names: string[]): XmlElement[] {
  return (element?.children ?? []).flatMap((child) =>
    names.includes(child.name) ? [child] : below(child, ...names),
  );
}

/** All the text within an element, in order. */
export function textWithin(element: XmlElement): string {
  return mixedContent(element)
    .map((item) => (typeof item === 'string' ? item : textWithin(item)))
    .join('');
}

/** The last of several elements with one value of an attribute wins. */
export function byAttribute(elements: XmlElement[], name: string): Map<string, XmlElement> {
  return new Map(elements.map((element) => [attribute(element, name) ?? '', element]));
}

/** Bytes that depend on what an element says, and not on prefixes or the order of attributes. */
export function canonical(element: XmlElement): Buffer {
  const form = (node: XmlElement): unknown => [
    node.name,
    [...node.attributes].filter(([key]) => !/\}(rsid\w*|paraId|textId)$/.test(key)).sort(),
    mixedContent(node).map((item) => (typeof item === 'string' ? item : form(item))),
  ];
  return Buffer.from(JSON.stringify(form(element)));
}

/** A style and those it is based on, nearest first. A loop ends where it closes. */
export function lineage(
  style: XmlElement | undefined,
  parentOf: (style: XmlElement) => XmlElement | undefined,
): XmlElement[] {
  const line = new Set<XmlElement>();
  for (let next = style; next && !line.has(next); next = parentOf(next)) line.add(next);
  return [...line];
}
