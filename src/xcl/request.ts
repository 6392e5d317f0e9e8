import { InputError, quoted } from '../errors';
import { childNamed, childrenNamed, token, type Document, type XmlElement } from '../xml/element';
import { openDocument, type ReadOptions } from './documents';

/** What to compare, and with which metrics: a PCR or a coco. */
export interface Request {
  readonly kind: 'PCR' | 'coco';
  /** The name of the document that it came from, for messages. */
  readonly name: string;
  readonly sets: readonly RequestSet[];
}

/** A compSet. */
export interface RequestSet {
  readonly source?: string;
  readonly target?: string;
  readonly properties: readonly RequestedProperty[];
}

export interface RequestedProperty {
  readonly id: string;
  readonly name: string;
  readonly unit?: string;
  /** Its share in the similarity; 1 when not given. */
  readonly weight?: number;
  /** Absent for the metrics that fit the values. */
  readonly metrics?: readonly RequestedMetric[];
}

export interface RequestedMetric {
  readonly id: string;
  readonly name: string;
  readonly param?: string;
}

/** Reads a PCR or a coco. */
export async function readRequest(document: Document, options: ReadOptions): Promise<Request> {
  const { kind, root } = await openDocument(document, ['PCR', 'coco'], options);
  const sets = childrenNamed(root, 'compSet').map((set) => ({
    source: childNamed(set, 'source')?.attributes.get('name'),
    target: childNamed(set, 'target')?.attributes.get('name'),
    properties: childrenNamed(set, 'property').map((each) => readProperty(each, document.name)),
  }));
  return { kind, name: document.name, sets };
}

function readProperty(property: XmlElement, document: string): RequestedProperty {
  const weight = token(property, 'weight');
  if (weight !== undefined && !(Number(weight) >= 0 && Number(weight) <= 1e15)) {
    const reason = `the weight ${quoted(weight)} is not a number from 0 to 10^15`;
    throw new InputError(reason, { document, line: property.line });
  }
  return {
    ...identity(property),
    unit: property.attributes.get('unit'),
    weight: weight === undefined ? undefined : Number(weight),
    metrics: childrenNamed(property, 'metric').map((metric) => ({
      ...identity(metric),
      param: token(metric, 'param') || undefined,
    })),
  };
}

function identity(element: XmlElement): { id: string; name: string } {
  return { id: token(element, 'id') ?? '0', name: element.attributes.get('name') ?? '' };
}
