import type { Bytes } from '../io/bytes';

/** A parsed element. */
export interface XmlElement {
  /** The local name. */
  readonly name: string;
  /** Empty for none. */
  readonly namespace: string;
  /** Keyed by local name, or by `{namespace}name`. Without namespace declarations. */
  readonly attributes: ReadonlyMap<string, string>;
  readonly children: readonly XmlElement[];
  /** The element's own character data, unless that was lifted into `bulk`. */
  readonly text: string;
  /** How much of the parent's text comes before it, if it was parsed with `keepsOrder`. */
  readonly textOffset?: number;
  /** Its prefix, and the namespaces that it declares by prefix, if parsed with `keepsOrder`. */
  readonly spelling?: {
    readonly prefix: string;
    readonly declared: Readonly<Record<string, string>>;
  };
  readonly bulk?: Bulk;
  readonly line: number;
  readonly parent?: XmlElement;
}

/** Lifted content: its bytes, the way to them, or what is wrong with it. */
export type Bulk =
  { readonly bytes: Buffer } | { readonly deferred: DeferredBytes } | { readonly fault: Violation };

/** Content that was checked and left in its document, to be decoded whenever it is read. */
export type DeferredBytes = Pick<Bytes, 'size' | 'chunks'>;

/** Something wrong in a document. */
export interface Violation {
  readonly line?: number;
  readonly message: string;
}

/** A document as it reaches a reader: as bytes, or already parsed as part of a message. */
export type Document = ByteDocument | InlineDocument;

export interface ByteDocument {
  readonly name: string;
  readonly bytes: Bytes;
  /** The encoding, where the transport settles it. */
  readonly charset?: string;
}

export interface InlineDocument {
  readonly name: string;
  readonly root: XmlElement;
}

export const XML_NAMESPACE = 'http://www.w3.org/XML/1998/namespace';
export const XSI = 'http://www.w3.org/2001/XMLSchema-instance';

export function childrenNamed(element: XmlElement, ...names: readonly string[]): XmlElement[] {
  return element.children.filter((child) => names.includes(child.name));
}

export function childNamed(
  element: XmlElement,
  ...names: readonly string[]
): XmlElement | undefined {
  return element.children.find((child) => names.includes(child.name));
}

/** Text and children in document order, for an element that was parsed with `keepsOrder`. */
export function mixedContent({ text, children }: XmlElement): (string | XmlElement)[] {
  const content: (string | XmlElement)[] = [];
  let at = 0;
  for (const child of children) {
    const end = child.textOffset ?? at;
    content.push(text.slice(at, end), child);
    at = end;
  }
  return [...content, text.slice(at)].filter((item) => item !== '');
}

/** An attribute's value without the white space around it. */
export function token(element: XmlElement, attribute: string): string | undefined {
  return element.attributes.get(attribute)?.trim();
}

/** The value of an xs:boolean. */
export function isTrue(text: string | undefined): boolean {
  return text !== undefined && /^\s*(true|1)\s*$/.test(text);
}

/** The name in the notation that validators print. */
export function qualifiedName({ namespace, name }: Pick<XmlElement, 'namespace' | 'name'>): string {
  return namespace === '' ? name : `{${namespace}}${name}`;
}
