import { constants } from 'node:buffer';
import { SaxesParser, type SaxesOptions, type SaxesTagNS } from 'saxes';
import { InputError, type Place } from '../errors';
import { LimitError, type Limits } from '../limits';
import { bulkDecoder, HexCounter, type BulkDecoder, type BulkEncoding } from './bulk-decoders';
import { BulkScanner } from './bulk-scanner';
import {
  isTrue,
  qualifiedName,
  XSI,
  type Bulk,
  type ByteDocument,
  type XmlElement,
} from './element';
import { decodeXml } from '../io/encoding';
import { deferredHex, type Stretch } from './deferred-hex';

/** Which elements hold bulk data, to be decoded straight to bytes. */
export interface Lifting {
  /** Matches the local name of every such element: only those are offered to `encodingOf`. */
  readonly names: RegExp;
  encodingOf(element: XmlElement): BulkEncoding | undefined;
  /** Hex in a large UTF-8 document is only checked, and left where it lies. */
  readonly defersHex?: boolean;
}

export interface ParseOptions {
  readonly limits: Limits;
  readonly lifting?: Lifting;
  /** SOAP forbids even a DOCTYPE that declares nothing. */
  readonly refuseDoctype?: boolean;
  /** Leave out an element marked xsi:nil: some toolkits write a parameter not given that way. */
  readonly dropsNil?: (element: XmlElement) => boolean;
  /** Note where each element stands in its parent's text, for `mixedContent`. */
  readonly keepsOrder?: boolean;
  /** A better name for the document when the fault lies inside this element. */
  readonly nameWithin?: (element: XmlElement) => string | undefined;
}

type OpenElement = { -readonly [Key in keyof XmlElement]: XmlElement[Key] } & {
  children: XmlElement[];
};

interface Lift {
  readonly element: OpenElement;
  readonly decoder: BulkDecoder;
  readonly scanner: BulkScanner;
  readonly start: number;
  /** Where the content lies, if it is deferred. */
  readonly stretches?: Stretch[];
}

const XMLNS = 'http://www.w3.org/2000/xmlns/';
const NIL = `{${XSI}}nil`;
const GREATER_THAN = 0x3e;
const WINDOW_BYTES = 4096;
/** The hex of a smaller document is decoded at once, which spares reading it again. */
export const DEFER_FROM_BYTES = 8 * 1024 * 1024;
const NO_ATTRIBUTES: ReadonlyMap<string, string> = new Map();

/**
 * With all our handlers set, a plain SaxesParser has too many properties for V8, which turns it
 * into a hash table and parses at a third of the speed. A subclass's instances get more room.
 */
class Parser<Options extends SaxesOptions> extends SaxesParser<Options> {}

/** Parses a document of any size. Nothing is fetched, and no entity is ever expanded. */
export async function parseXml(document: ByteDocument, options: ParseOptions): Promise<XmlElement> {
  if (document.bytes.size === 0) throw new InputError('is empty', { document: document.name });
  let builder: TreeBuilder | undefined;
  try {
    const text = await decodeXml(document.bytes, document.charset);
    const defers = options.lifting?.defersHex && text.sizeBound >= DEFER_FROM_BYTES;
    const stored = defers && text.stored ? { name: document.name, bytes: text.stored } : undefined;
    builder = new TreeBuilder(options, text.sizeBound, stored);
    for (const chunk of text.chunks) builder.write(chunk);
    return builder.close();
  } catch (error) {
    if (!(error instanceof InputError) || error.document !== undefined) throw error;
    const within = builder?.open && options.nameWithin?.(builder.open);
    const place: Place = { document: within ?? document.name, line: builder?.line() ?? 1 };
    throw error instanceof LimitError
      ? new LimitError(error.limit, options.limits, place)
      : new InputError(error.reason, place);
  }
}

/**
 * Feeds markup to saxes and builds the tree. Near a tag that may open bulk data it feeds one tag
 * at a time, so that the scanner can take over at the very next byte.
 */
class TreeBuilder {
  open?: OpenElement;
  private root?: XmlElement;
  private readonly parser = new Parser({
    xmlns: true,
    defaultXMLVersion: '1.0',
    forceXMLVersion: true,
  });
  private lastClosed?: OpenElement;
  private lift?: Lift;
  /** All lifted bytes. Pages that are never written cost no memory. */
  private arena?: Buffer;
  private arenaUsed = 0;
  /** Bytes given to `write` so far. */
  private written = 0;
  private pending?: Buffer;
  private scanning = false;
  private tagByTag = false;
  private markupEnded = false;
  private tagLine = 1;
  private depth = 0;
  private nodes = 0;
  private markupBytes = 0;

  constructor(
    private readonly options: ParseOptions,
    private readonly sizeBound: number,
    private readonly deferredIn?: ByteDocument,
  ) {
    const { parser } = this;
    const addText = (text: string): void => {
      if (this.open) this.open.text += text;
    };
    const endMarkup = (): void => {
      this.markupEnded = true;
    };
    parser.on('opentagstart', () => (this.tagLine = parser.line - (parser.column === 0 ? 1 : 0)));
    parser.on('opentag', (tag) => this.openElement(tag));
    parser.on('closetag', () => this.closeElement());
    parser.on('text', addText);
    parser.on('cdata', addText);
    parser.on('comment', endMarkup);
    parser.on('processinginstruction', endMarkup);
    parser.on('doctype', (doctype) => checkDoctype(doctype, options));
    parser.on('error', (error) => {
      const cause = error.message.replace(/^\d+:\d+: /, '').replace(/\.$/, '');
      if (cause === 'unexpected close tag' && this.lastClosed) {
        this.open = this.lastClosed;
        const { name, line } = this.lastClosed;
        throw new InputError(`not well-formed XML: <${name}> of line ${line} is not closed`);
      }
      throw new InputError(`not well-formed XML: ${cause.slice(0, 200)}`);
    });
  }

  line(): number {
    return this.parser.line + (this.lift?.decoder.lines ?? 0);
  }

  write(next: Buffer): void {
    const chunk = this.pending ? Buffer.concat([this.pending, next]) : next;
    this.pending = undefined;
    this.written += next.length;
    const offset = this.written - chunk.length;
    for (let at = 0; at < chunk.length;) {
      if (!this.scanning || !this.lift) {
        at = this.tagByTag || this.lift ? this.feedTag(chunk, at) : this.feedWindow(chunk, at);
        continue;
      }
      const end = this.lift.scanner.scan(chunk, at);
      if (this.lift.stretches) this.addStretch(this.lift.stretches, offset + at, offset + end.at);
      at = end.at;
      this.scanning = !end.markup;
      if (!end.markup) {
        if (at < chunk.length) this.pending = Buffer.from(chunk.subarray(at));
        return;
      }
    }
  }

  close(): XmlElement {
    if (this.open) {
      const { name, line } = this.open;
      throw new InputError(`not well-formed XML: it ends inside <${name}> of line ${line}`);
    }
    this.parser.close();
    if (!this.root) throw new InputError('not well-formed XML: no root element');
    return this.root;
  }

  private addStretch(stretches: Stretch[], start: number, end: number): void {
    const last = stretches.at(-1);
    if (last?.end === start) last.end = end;
    else if (end > start) {
      stretches.push({ start, end });
      if (last) this.check('maxNodes', ++this.nodes);
    }
  }

  /** Feeds as much as is sure to open no bulk data. */
  private feedWindow(chunk: Buffer, at: number): number {
    const { lifting } = this.options;
    if (!lifting) return this.feed(chunk, at, chunk.length);
    let end = Math.min(at + WINDOW_BYTES, chunk.length);
    while (end < chunk.length && (chunk[end] & 0xc0) === 0x80) end++;
    const name = chunk.toString('latin1', at, end).search(lifting.names);
    this.feed(chunk, at, name < 0 ? end : at + name);
    this.tagByTag = true;
    return name < 0 ? end : at + name;
  }

  private feedTag(chunk: Buffer, at: number): number {
    const end = this.feed(chunk, at, chunk.indexOf(GREATER_THAN, at) + 1 || chunk.length);
    // saxes reports a comment at its "--", which a chunk may end on: wait for the ">".
    if (chunk[end - 1] === GREATER_THAN) {
      this.scanning = this.markupEnded && !!this.lift && this.lift.element === this.open;
      this.markupEnded = false;
    }
    return end;
  }

  private feed(chunk: Buffer, at: number, end: number): number {
    this.markupBytes += end - at;
    this.check('maxMarkupBytes', this.markupBytes);
    this.parser.write(chunk.toString('utf8', at, end));
    return end;
  }

  private check(limit: 'maxMarkupBytes' | 'maxDepth' | 'maxNodes', count: number): void {
    if (count > this.options.limits[limit]) throw new LimitError(limit, this.options.limits);
  }

  private openElement(tag: SaxesTagNS): void {
    let attributes: Map<string, string> | undefined;
    let declares = false;
    for (const key in tag.attributes) {
      const { uri, local, value } = tag.attributes[key];
      declares ||= uri === XMLNS;
      if (uri === XMLNS) continue;
      (attributes ??= new Map()).set(qualifiedName({ namespace: uri, name: local }), value);
    }
    const element: OpenElement = {
      name: tag.local,
      namespace: tag.uri,
      attributes: attributes ?? NO_ATTRIBUTES,
      children: [],
      text: '',
      bulk: undefined,
      line: this.tagLine + (this.lift?.decoder.lines ?? 0),
      parent: this.open,
    };
    if (this.options.keepsOrder) element.textOffset = this.open?.text.length;
    if (this.options.keepsOrder && (declares || tag.prefix !== '')) {
      element.spelling = { prefix: tag.prefix, declared: tag.ns };
    }
    this.check('maxDepth', ++this.depth);
    this.check('maxNodes', (this.nodes += 1 + element.attributes.size));
    const nil = isTrue(attributes?.get(NIL)) && this.options.dropsNil?.(element);
    if (!nil) this.open?.children.push(element);
    this.root ??= element;
    this.open = element;
    this.markupEnded = true;
    this.tagByTag = false;
    const encoding = this.lift ? undefined : this.options.lifting?.encodingOf(element);
    if (!encoding) return;
    if (encoding === 'hex' && this.deferredIn) {
      const decoder = new HexCounter();
      this.lift = { element, decoder, scanner: new BulkScanner(decoder), start: 0, stretches: [] };
      return;
    }
    this.arena ??= Buffer.allocUnsafe(Math.min(this.sizeBound, constants.MAX_LENGTH));
    const decoder = bulkDecoder(encoding, this.arena, this.arenaUsed);
    this.lift = { element, decoder, scanner: new BulkScanner(decoder), start: this.arenaUsed };
  }

  private contentOf({ decoder, start, stretches }: Lift): Bulk {
    if (stretches && this.deferredIn) {
      return { deferred: deferredHex(this.deferredIn, stretches, decoder.end) };
    }
    if (decoder.end >= constants.MAX_LENGTH) {
      throw new InputError(`more than ${constants.MAX_LENGTH} bytes of data in one document`);
    }
    this.arenaUsed = decoder.end;
    return { bytes: decoder.decoded().subarray(start) };
  }

  private closeElement(): void {
    const { lift } = this;
    if (lift && lift.element === this.open) {
      const { element, decoder } = lift;
      decoder.finish();
      const content = this.contentOf(lift);
      element.bulk = decoder.fault
        ? {
            fault: {
              line: element.line + decoder.fault.lines,
              message: `in <${element.name}>, ${decoder.fault.reason}`,
            },
          }
        : content;
      this.parser.line += decoder.lines;
      this.lift = undefined;
    }
    this.lastClosed = this.open;
    this.open = this.open?.parent as OpenElement | undefined;
    this.depth--;
    this.markupEnded = true;
  }
}

function checkDoctype(doctype: string, options: ParseOptions): void {
  if (doctype.includes('<!ENTITY')) throw new InputError('entity declarations are refused');
  if (options.refuseDoctype) throw new InputError('a SOAP message must not have a DOCTYPE');
  // An internal subset can add attributes that the document does not show.
  if (/\[\s*[^\s\]]/.test(doctype.replace(/"[^"]*"|'[^']*'/g, ''))) {
    throw new InputError('declarations in a DOCTYPE are refused: remove the DOCTYPE');
  }
}
