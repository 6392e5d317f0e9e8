import { InputError } from '../errors';
import { LimitError, type Limits } from '../limits';
import {
  qualifiedName,
  token,
  type Document,
  type Violation,
  type XmlElement,
} from '../xml/element';
import { parseXml, type Lifting } from '../xml/parse';
import { allValid, validateElement, type SchemaView } from '../xml/validate';
import { PTDL_VIEW, withPtdlAdvice } from './ptdl-extensions';

export const XCL_NAMESPACE = 'http://www.planets-project.eu/xcl/schemas/xcl';

interface KindEntry {
  readonly root: string;
  readonly schema: string;
  readonly namespace: string;
  readonly replace?: SchemaView['replace'];
  readonly advise?: (violation: Violation) => Violation;
}

const KINDS = {
  XCDL: { root: 'xcdl', schema: 'xcdl.xsd', namespace: XCL_NAMESPACE },
  PCR: { root: 'pcRequest', schema: 'pcr.xsd', namespace: XCL_NAMESPACE },
  coco: { root: 'coco', schema: 'coco.xsd', namespace: XCL_NAMESPACE },
  CPR: { root: 'cpResponse', schema: 'cpr.xsd', namespace: XCL_NAMESPACE },
  copra: { root: 'copra', schema: 'copra.xsd', namespace: XCL_NAMESPACE },
  FPM: { root: 'fpmResponse', schema: 'fpm.xsd', namespace: '' },
  PTDL: { root: 'ptdl', schema: 'ptdl.xsd', namespace: '', ...PTDL_VIEW, advise: withPtdlAdvice },
  XCEL: { root: 'XCELDocument', schema: 'xcel.xsd', namespace: XCL_NAMESPACE },
  profile: { root: 'profile', schema: 'profile.xsd', namespace: 'urn:planets-comparator:profile' },
} satisfies Record<string, KindEntry>;

export type DocumentKind = keyof typeof KINDS;

const KIND_NAMES = Object.keys(KINDS) as DocumentKind[];

/** Roots that were validated ahead, and have not been opened yet. */
const knownValid = new WeakSet<XmlElement>();

export interface ReadOptions {
  readonly limits: Limits;
  /** False skips the schema check, as the originals' -novalidation did. */
  readonly validate?: boolean;
}

export interface Validation {
  readonly kind: DocumentKind | 'unknown';
  readonly valid: boolean;
  readonly violations: readonly Violation[];
}

/** Lifts XCDL's normData, in a file or inside a message. */
export const NORM_DATA_LIFTING: Lifting = {
  names: /normData/,
  defersHex: true,
  encodingOf(element) {
    const { name, parent } = element;
    if (name !== 'normData' || parent?.name !== 'object' || parent.parent?.name !== 'xcdl') {
      return undefined;
    }
    const type = token(element, 'type');
    return type === undefined || type === 'image' || type === 'audio' ? 'hex' : 'text';
  },
};

/** Parses and validates a document that must be of one of some kinds. */
export async function openDocument<Kind extends DocumentKind>(
  document: Document,
  kinds: readonly Kind[],
  options: ReadOptions,
): Promise<{ readonly kind: Kind; readonly root: XmlElement }> {
  const root = await rootOf(document, options.limits);
  const found = kindOf(root);
  const kind = kinds.find((wanted) => wanted === found);
  if (!kind) {
    const actual = found ? `this is ${found}` : `its root element is <${qualifiedName(root)}>`;
    throw new InputError(`wrong kind of document: expected ${kinds.join(' or ')}, but ${actual}`, {
      document: document.name,
      line: root.line,
    });
  }
  const [first, ...more] = options.validate === false ? [] : schemaViolations(root, KINDS[kind]);
  if (first) {
    const rest = more.length > 0 ? ` (and ${more.length} more)` : '';
    throw new InputError(`not valid ${kind}: ${first.message}${rest}`, {
      document: document.name,
      line: first.line,
    });
  }
  return { kind, root };
}

/** Finds a document's kind and everything that is wrong with it. */
export async function validateDocument(document: Document, limits: Limits): Promise<Validation> {
  let root: XmlElement;
  try {
    root = await rootOf(document, limits);
  } catch (error) {
    // A limit says nothing about validity.
    if (!(error instanceof InputError) || error instanceof LimitError) throw error;
    return invalid('unknown', [{ line: error.line, message: error.reason }]);
  }
  const kind = kindOf(root);
  if (!kind) {
    const message = `<${qualifiedName(root)}> is not the root of ${KIND_NAMES.join(', ')}`;
    return invalid('unknown', [{ line: root.line, message }]);
  }
  const violations = [...schemaViolations(root, KINDS[kind]), ...bulkFaults(root)];
  return violations.length > 0 ? invalid(kind, violations) : { kind, valid: true, violations };
}

function invalid(kind: Validation['kind'], violations: readonly Violation[]): Validation {
  return {
    kind,
    valid: false,
    violations: violations.toSorted((a, b) => (a.line ?? 0) - (b.line ?? 0)),
  };
}

function rootOf(document: Document, limits: Limits): Promise<XmlElement> | XmlElement {
  return 'root' in document
    ? document.root
    : parseXml(document, { limits, lifting: NORM_DATA_LIFTING });
}

function kindOf(root: XmlElement): DocumentKind | undefined {
  // A document pasted into a message without a namespace takes on the message's default one.
  const known = ['', XCL_NAMESPACE, root.parent?.namespace];
  return KIND_NAMES.find((kind) => {
    const entry: KindEntry = KINDS[kind];
    return entry.root === root.name && [...known, entry.namespace].includes(root.namespace);
  });
}

/**
 * Validates the XCDLs among some parsed trees together, which is quicker than one by one when they
 * are small. If any is invalid nothing is noted, and each is validated when it is opened.
 */
export function validateXcdlsAhead(roots: readonly XmlElement[]): void {
  const xcdls = roots.filter((root) => kindOf(root) === 'XCDL');
  if (xcdls.length < 2) return;
  const trees = xcdls.map((root) => ({ root, view: viewOf(root, KINDS.XCDL) }));
  if (allValid(trees, KINDS.XCDL.schema)) for (const root of xcdls) knownValid.add(root);
}

function viewOf(root: XmlElement, kind: KindEntry): SchemaView {
  return {
    namespaceOf: ({ namespace }) => (namespace === root.namespace ? kind.namespace : namespace),
    replace: kind.replace,
  };
}

function schemaViolations(root: XmlElement, kind: KindEntry): Violation[] {
  if (knownValid.delete(root)) return [];
  return validateElement(root, kind.schema, viewOf(root, kind))
    .map(({ line, message }) => ({ line, message: message.replaceAll(`{${kind.namespace}}`, '') }))
    .map((violation) => kind.advise?.(violation) ?? violation);
}

function bulkFaults(element: XmlElement): Violation[] {
  return element.bulk && 'fault' in element.bulk
    ? [element.bulk.fault]
    : element.children.flatMap(bulkFaults);
}
