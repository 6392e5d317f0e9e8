import { InputError } from '../../errors';
import type { ByteDocument, XmlElement } from '../../xml/element';
import { legalText } from '../../xml/node';

/** Where an element lies, in code units of the file's encoding. */
interface Span {
  readonly start: number;
  readonly contentStart: number;
  /** Absent for `<name/>`. */
  contentEnd?: number;
  end: number;
}

interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** How a wide encoding starts: its bytes to a unit, and which of them holds an ASCII character. */
const WIDE: readonly (readonly [RegExp, number, number])[] = [
  [/^(fffe|3c00)0000/, 4, 0],
  [/^0000(feff|003c)/, 4, 3],
  [/^(fffe|3c00)/, 2, 0],
  [/^(feff|003c)/, 2, 1],
];

const NOT_TAGS = [
  ['<!--', '-->'],
  ['<![CDATA[', ']]>'],
  ['<?', '?>'],
];

/** Text in ASCII, so that it fits any encoding. */
export function escaped(text: string): string {
  return legalText(text).replace(/[^ -~]|[<>&"']/gu, (each) => `&#${each.codePointAt(0)};`);
}

/** Changes some elements of a parsed document, and keeps every other byte as it is. */
export class Splicer {
  private readonly bytes: Buffer;
  private readonly width: number;
  private readonly low: number;
  private readonly spans = new Map<XmlElement, Span>();
  private readonly edits: Edit[] = [];
  private readonly appended = new Map<XmlElement, string[]>();

  /** @param within Any element that was parsed from the document. */
  constructor(
    private readonly document: ByteDocument,
    within: XmlElement,
  ) {
    this.bytes = document.bytes.read(0, document.bytes.size);
    const start = this.bytes.toString('hex', 0, 4);
    [, this.width, this.low] = WIDE.find(([pattern]) => pattern.test(start)) ?? [/^/, 1, 0];
    let root = within;
    while (root.parent) root = root.parent;
    this.locate(root, 0);
  }

  remove(element: XmlElement): void {
    const { start, end } = this.spanOf(element);
    this.edits.push({ start, end, text: '' });
  }

  /** Markup is ASCII, without prefixes: it gets that of its parent. */
  replace(element: XmlElement, markup: string): void {
    const { start, end } = this.spanOf(element);
    this.edits.push({ start, end, text: this.within(element.parent ?? element, markup) });
  }

  /** Adds a child before another, or else last. */
  insert(parent: XmlElement, markup: string, before?: XmlElement): void {
    if (markup === '') return;
    const text = this.within(parent, markup);
    if (!before) this.appended.set(parent, [...(this.appended.get(parent) ?? []), text]);
    else
      this.edits.push({ start: this.spanOf(before).start, end: this.spanOf(before).start, text });
  }

  /** Without a value, removes it. */
  setAttribute(element: XmlElement, name: string, value?: string): void {
    const { start, contentStart } = this.spanOf(element);
    const tag = this.text(start, contentStart);
    const text = value === undefined ? '' : ` ${name}="${escaped(value)}"`;
    const found = [...tag.matchAll(/\s([^\s=]+)\s*=\s*("[^"]*"|'[^']*')/g)].find(
      (match) => match[1] === name,
    );
    const at = start + (found?.index ?? 1 + this.tagName(element).length);
    this.edits.push({ start: at, end: at + (found?.[0].length ?? 0), text });
  }

  result(): Buffer {
    const endings = [...this.appended].map(([parent, texts]): Edit => {
      const { contentEnd, end } = this.spanOf(parent);
      const text = texts.join('');
      return contentEnd === undefined
        ? { start: end - 2, end, text: `>${text}</${this.tagName(parent)}>` }
        : { start: contentEnd, end: contentEnd, text };
    });
    const pieces: Buffer[] = [];
    let at = 0;
    for (const edit of [...this.edits, ...endings].sort(
      (a, b) => a.start - b.start || a.end - b.end,
    )) {
      if (edit.start < at) throw new Error('two changes to a plan overlap');
      pieces.push(this.bytes.subarray(at * this.width, edit.start * this.width));
      pieces.push(this.encoded(edit.text));
      at = edit.end;
    }
    return Buffer.concat([...pieces, this.bytes.subarray(at * this.width)]);
  }

  private within(parent: XmlElement, markup: string): string {
    const prefix = /^.*:/.exec(this.tagName(parent))?.[0] ?? '';
    return markup.replace(/<\/?/g, (opening) => opening + prefix);
  }

  private tagName(element: XmlElement): string {
    const { start, contentStart } = this.spanOf(element);
    return this.text(start + 1, contentStart).split(/[ \t\r\n/>]/, 1)[0];
  }

  private spanOf(element: XmlElement): Span {
    return this.spans.get(element) ?? this.lost();
  }

  /** The parser has vouched for the markup, so its tags come in the order of the tree. */
  private locate(element: XmlElement, from: number): number {
    const start = this.nextTag(from);
    const contentStart = this.tagEnd(start);
    const span: Span = { start, contentStart, end: contentStart };
    this.spans.set(element, span);
    if (/^\w+$/.test(element.name) && !this.tagName(element).endsWith(element.name)) this.lost();
    if (this.character(contentStart - 2) === '/') return span.end;
    let at = contentStart;
    for (const child of element.children) at = this.locate(child, at);
    span.contentEnd = this.nextTag(at);
    if (this.character(span.contentEnd + 1) !== '/') this.lost();
    return (span.end = this.tagEnd(span.contentEnd));
  }

  private nextTag(from: number): number {
    for (let at = from; ;) {
      at = this.find('<', at);
      if (!'!?'.includes(this.character(at + 1))) return at;
      const head = this.text(at, at + 9);
      const [opening, closing] = NOT_TAGS.find(([each]) => head.startsWith(each)) ?? [];
      at = closing ? this.find(closing, at + opening.length) : this.tagEnd(at);
    }
  }

  private tagEnd(start: number): number {
    for (let at = start; at * this.width < this.bytes.length; at++) {
      const character = this.character(at);
      if (character === '>') return at + 1;
      if (character === '"' || character === "'") at = this.find(character, at + 1);
    }
    return this.lost();
  }

  private find(text: string, from: number): number {
    const wanted = this.encoded(text);
    let at = this.bytes.indexOf(wanted, from * this.width);
    while (at >= 0 && at % this.width !== 0) at = this.bytes.indexOf(wanted, at + 1);
    return at < 0 ? this.lost() : at / this.width;
  }

  /** The code unit as a character, which is all that markup needs. */
  private character(at: number): string {
    const { bytes, width, low } = this;
    if ((at + 1) * width > bytes.length) return '\0';
    const unit = low ? bytes.readUIntBE(at * width, width) : bytes.readUIntLE(at * width, width);
    return String.fromCharCode(Math.min(unit, 0xfffd));
  }

  private text(start: number, end: number): string {
    return Array.from({ length: end - start }, (_, n) => this.character(start + n)).join('');
  }

  private encoded(text: string): Buffer {
    const { width, low } = this;
    const bytes = Buffer.alloc(text.length * width);
    for (let n = 0; n < text.length; n++) {
      const unit = text.charCodeAt(n);
      if (low) bytes.writeUIntBE(unit, n * width, width);
      else bytes.writeUIntLE(unit, n * width, width);
    }
    return bytes;
  }

  private lost(): never {
    throw new InputError('cannot be changed in its encoding: save it as UTF-8', {
      document: this.document.name,
    });
  }
}
