import { quoted } from '../../errors';
import { childNamed, childrenNamed, isTrue, token, XSI, type XmlElement } from '../../xml/element';
import type { Filter } from './filter-call';
import { readAllowed, type Allowed } from './allowed';
import { interpretationOf, type Interpretation } from './values';
import { faultAt, type Fault } from './fault';

/** What items and symbols share. Processings change a grammar while it is matched. */
interface Matchable {
  readonly line: number;
  identifier?: string;
  name?: string;
  optional: boolean;
  multiple: boolean;
  length?: number;
  /** The length is not the XCEL's own, but came from a processing. */
  lengthSupplied: boolean;
  start?: number;
  externalSource?: string;
  internalSource?: string;
  bigEndian: boolean;
  readonly startsRun: boolean;
  readonly filters: Map<string, Filter>;
}

export interface Item extends Matchable {
  readonly kind: 'item';
  readonly defines: boolean;
  readonly order: string;
  readonly objectType?: string;
  readonly newObject: boolean;
  readonly children: readonly (Element | Processing)[];
}

export interface XcelSymbol extends Matchable {
  readonly kind: 'symbol';
  interpretation: Interpretation;
  readonly utf8: boolean;
  readonly allowed?: Allowed;
}

export type Element = Item | XcelSymbol;

export interface Processing {
  readonly kind: 'processing';
  readonly line: number;
  readonly type: string;
  readonly xcelRef?: string;
  readonly xcelNameRef?: string;
  readonly methods: readonly Method[];
}

export interface Method {
  readonly name: string;
  readonly line: number;
  readonly params: readonly Param[];
}

export interface Param {
  readonly kind: 'value' | 'mathEx' | 'valueRef' | 'listRef' | 'nameRef';
  readonly text: string;
}

export interface Grammar {
  /** What errors call the XCEL. */
  readonly name: string;
  readonly pre?: Item;
  readonly root: Item;
  readonly post?: Item;
  readonly elements: Map<string, Element>;
  readonly processings: readonly Processing[];
}

/** The grammar of an XCEL that is valid by the schema. */
export function readGrammar(document: XmlElement, name: string): Grammar {
  const elements = new Map<string, Element>();
  const processings: Processing[] = [];

  function indexed<T extends Element>(element: T): T {
    const { identifier } = element;
    if (identifier !== undefined && !elements.has(identifier)) elements.set(identifier, element);
    return element;
  }

  function child(xml: XmlElement): Element | Processing {
    if (xml.name === 'item') return item(xml);
    if (xml.name !== 'processing') return indexed(readSymbol(xml, faultAt(name, xml.line)));
    const processing = readProcessing(xml, name);
    processings.push(processing);
    return processing;
  }

  function item(xml: XmlElement): Item {
    return indexed({
      kind: 'item',
      ...readMatchable(xml, faultAt(name, xml.line)),
      defines: typeOf(xml) !== 'structuringItem',
      order: token(xml, 'order') ?? 'sequence',
      objectType: token(xml, 'objectType'),
      newObject: isTrue(token(xml, 'newObject')),
      children: childrenNamed(xml, 'item', 'symbol', 'property', 'processing').map(child),
    });
  }

  const [[pre], [root], , [post]] = [
    'preProcessing',
    'formatDescription',
    'templates',
    'postProcessing',
  ].map((section) => childNamed(document, section)?.children.map(item) ?? []);
  return { name, pre, root, post, elements, processings };
}

function typeOf(xml: XmlElement): string | undefined {
  return token(xml, `{${XSI}}type`)?.split(':').at(-1);
}

function readMatchable(xml: XmlElement, fault: Fault): Matchable {
  function extent(...names: string[]): number | undefined {
    const long = childNamed(childNamed(xml, 'range') ?? xml, ...names);
    const fixed = long && (typeOf(long) ?? 'fixed') === 'fixed' ? long.text.trim() : undefined;
    const text = fixed ?? names.map((name) => token(xml, name)).find((each) => each !== undefined);
    if (text === undefined) return undefined;
    if (!/^\d{1,15}$/.test(text)) throw fault(`${names[0]} is ${quoted(text)}, not a number`);
    return Number(text);
  }
  return {
    line: xml.line,
    identifier: token(xml, 'identifier'),
    name: (token(xml, 'name') ?? childNamed(xml, 'name')?.text.trim()) || undefined,
    optional: isTrue(token(xml, 'optional')),
    multiple: isTrue(token(xml, 'multiple')),
    length: extent('length'),
    lengthSupplied: false,
    start: extent('startposition', 'start'),
    externalSource: token(xml, 'externalSource'),
    internalSource: token(xml, 'internalSource'),
    bigEndian: false,
    startsRun: isTrue(token(xml, 'normDataRelation')),
    filters: new Map(),
  };
}

function readSymbol(xml: XmlElement, fault: Fault): XcelSymbol {
  const common = readMatchable(xml, fault);
  const utf8 = token(xml, 'encoding')?.toLowerCase() === 'utf-8';
  const stated = interpretationOf(token(xml, 'interpretation') ?? 'uint8', fault);
  const interpretation = utf8 ? interpretationOf('ASCII', fault) : stated;
  const allowed = readAllowed(xml, interpretation, fault);
  const overrides = ['ASCII', 'uint8'].includes(interpretation.name);
  const length = overrides
    ? (allowed?.length ?? common.length)
    : (common.length ?? allowed?.length);
  return { kind: 'symbol', ...common, length, interpretation, utf8, allowed };
}

function readProcessing(xml: XmlElement, document: string): Processing {
  return {
    kind: 'processing',
    line: xml.line,
    type: token(xml, 'type') ?? '',
    xcelRef: token(xml, 'xcelRef'),
    xcelNameRef: token(xml, 'xcelNameRef'),
    methods: xml.children.map((method) => ({
      name: token(method, 'name') ?? '',
      line: method.line,
      params: method.children.map((param) => readParam(param, faultAt(document, param.line))),
    })),
  };
}

function readParam(xml: XmlElement, fault: Fault): Param {
  for (const kind of ['valueRef', 'listRef', 'nameRef'] as const) {
    const text = token(xml, kind);
    if (text !== undefined) return { kind, text };
  }
  const text = xml.attributes.get('value');
  if (text === undefined) throw fault('a param needs value, valueRef, listRef or nameRef');
  return { kind: token(xml, 'valueType') === 'mathEx' ? 'mathEx' : 'value', text };
}
