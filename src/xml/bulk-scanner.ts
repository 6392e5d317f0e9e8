import { InputError, quoted } from '../errors';
import type { BulkDecoder } from './bulk-decoders';

const CDATA_START = Buffer.from('<![CDATA[');
const CDATA_END = Buffer.from(']]>');
const [LESS_THAN, AMPERSAND, SEMICOLON, BRACKET, RETURN, LINE_FEED] = Buffer.from('<&;]\r\n');

/** Leaves room for a character reference padded with zeros. */
const LONGEST_REFERENCE = 1024;

const ENTITIES = new Map([
  ['amp', '&'],
  ['lt', '<'],
  ['gt', '>'],
  ['quot', '"'],
  ['apos', "'"],
]);

/** Where a scan stopped, and why: at markup for the parser, or for want of more input. */
export interface ScanEnd {
  readonly at: number;
  readonly markup: boolean;
}

/**
 * Reads an element's character data (plain runs, references and CDATA sections) straight from
 * bytes into a decoder, so that it never becomes a string.
 */
export class BulkScanner {
  private inCdata = false;
  private afterReturn = false;

  constructor(private readonly decoder: BulkDecoder) {}

  /** What it leaves unread without finding markup must come again, before the next chunk. */
  scan(chunk: Buffer, from: number): ScanEnd {
    let at = from;
    for (;;) {
      const found = chunk.indexOf(this.inCdata ? CDATA_END : LESS_THAN, at);
      const end = found < 0 ? beforeBrackets(chunk, at) : found;
      if (this.inCdata) this.writeRun(chunk.subarray(at, end));
      else {
        const stop = at + this.writeText(chunk.subarray(at, end), found >= 0);
        if (stop < end) return { at: stop, markup: false };
      }
      if (found < 0) return { at: end, markup: false };
      this.afterReturn = false;
      const delimiter = this.inCdata ? CDATA_END : CDATA_START;
      const next = chunk.subarray(found, found + delimiter.length);
      if (!next.equals(delimiter)) {
        return { at: found, markup: !next.equals(CDATA_START.subarray(0, next.length)) };
      }
      this.inCdata = !this.inCdata;
      at = found + delimiter.length;
    }
  }

  /** Writes text with references. Returns how much it took: less if one may go on later. */
  private writeText(text: Buffer, complete: boolean): number {
    for (let at = 0; ;) {
      const reference = text.indexOf(AMPERSAND, at);
      const run = text.subarray(at, reference < 0 ? text.length : reference);
      const stray = run.includes(BRACKET) ? run.indexOf(CDATA_END) : -1;
      this.writeRun(stray < 0 ? run : run.subarray(0, stray));
      if (stray >= 0) throw new InputError('not well-formed XML: "]]>" outside a CDATA section');
      if (reference < 0) return text.length;
      const end = text.indexOf(SEMICOLON, reference);
      if (end < 0 && !complete && text.length - reference <= LONGEST_REFERENCE) return reference;
      if (end < 0 || end - reference > LONGEST_REFERENCE) {
        throw new InputError('not well-formed XML: write "&" as &amp;');
      }
      const { lines } = this.decoder;
      this.decoder.write(Buffer.from(referenced(text.toString('utf8', reference + 1, end))));
      this.decoder.lines = lines;
      this.afterReturn = false;
      at = end + 1;
    }
  }

  /** XML reads CR LF, and a lone CR, as LF. */
  private writeRun(whole: Buffer): void {
    if (whole.length === 0) return;
    const rest = this.afterReturn && whole[0] === LINE_FEED ? whole.subarray(1) : whole;
    const run = rest.subarray(this.decoder.skim?.(rest));
    this.afterReturn = false;
    if (!run.includes(RETURN)) return this.decoder.write(run);
    const clean = Buffer.allocUnsafe(run.length);
    let length = 0;
    let afterReturn = false;
    for (let at = 0; at < run.length; at++) {
      const byte = run[at];
      if (byte !== LINE_FEED || !afterReturn) clean[length++] = byte === RETURN ? LINE_FEED : byte;
      afterReturn = byte === RETURN;
    }
    this.afterReturn = afterReturn;
    this.decoder.write(clean.subarray(0, length));
  }
}

/** The end of the chunk, less up to two brackets that may begin a "]]>". */
function beforeBrackets(chunk: Buffer, from: number): number {
  let end = chunk.length;
  while (end > from && end > chunk.length - 2 && chunk[end - 1] === BRACKET) end--;
  return end;
}

function referenced(name: string): string {
  const entity = ENTITIES.get(name);
  if (entity !== undefined) return entity;
  const code = /^#(\d+|x[\da-fA-F]+)$/.test(name) ? Number(`0${name.slice(1)}`) : NaN;
  const allowed =
    code === 0x9 ||
    code === 0xa ||
    code === 0xd ||
    (code >= 0x20 && code <= 0xd7ff) ||
    (code >= 0xe000 && code <= 0xfffd) ||
    (code >= 0x10000 && code <= 0x10ffff);
  if (allowed) return String.fromCodePoint(code);
  throw new InputError(`not well-formed XML: ${quoted(`&${name};`)} stands for no XML character`);
}
