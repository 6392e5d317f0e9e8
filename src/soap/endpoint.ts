import type { Bytes } from '../io/bytes';
import type { XmlElement } from '../xml/element';
import type { XmlNode } from '../xml/node';
import type { Lifting } from '../xml/parse';
import type { SoapRequest } from './message';

/** A service's operations: thin mappings from wire shapes to the core. */
export interface Endpoint {
  /** The namespace of the body element. */
  readonly namespace: string;
  /** The file in xsd/ that declares the body elements. */
  readonly schema: string;
  readonly lifting?: Lifting;
  /** Whether an element marked xsi:nil stays, empty. Otherwise it counts as not sent. */
  readonly keepsNil?: (element: XmlElement) => boolean;
  /** Whether an element's children are a document of their own, validated apart. */
  readonly holdsDocument?: (element: XmlElement) => boolean;
  /** An element as it is validated, where old clients may depart from the schema. */
  readonly mended?: (element: XmlElement) => XmlElement;
  /** The name of the document that an element of a broken message lies in. */
  readonly nameWithin?: (element: XmlElement) => string | undefined;
  /** By the WSDL's operation names. */
  readonly operations: Readonly<Record<string, Operation>>;
}

/** Takes the valid body element of a request, and gives that of the response. */
export type Operation = (request: XmlElement, call: Call) => Promise<XmlNode> | XmlNode;

export interface Call extends Pick<
  SoapRequest,
  'id' | 'path' | 'baseUrl' | 'scratch' | 'settings' | 'stoppable'
> {
  readonly attachments: ReadonlyMap<string, Bytes>;
}
