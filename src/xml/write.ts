import {
  encodeAttributeValueLookup,
  encodeAttributeValueRegex,
  encodeTextValueLookup,
  encodeTextValueRegex,
} from 'xmlbuilder2/lib/constants';
import type { XMLBuilderCBOptions } from 'xmlbuilder2/lib/interfaces';
import { XMLCBWriter } from 'xmlbuilder2/lib/writers/XMLCBWriter';
import { legalText, type BulkText, type FlowingText, type XmlNode } from './node';

export interface WriteOptions {
  /** One element a line, indented. */
  readonly indent?: boolean;
  /** Leave out the XML declaration. */
  readonly headless?: boolean;
}

/** Text that needs no escape anywhere, as nearly all does. */
const PLAIN = /^[ !#-%'-;=?-~]*$/;

type Piece = string | BulkText | FlowingText;

/** Writes a document as UTF-8. Bulk text is produced only as the chunks are taken. */
export function* writeXml(root: XmlNode, options: WriteOptions = {}): Iterable<Uint8Array> {
  for (const piece of piecesOf(root, options)) yield* chunksOf(piece);
}

/** `writeXml` for a document that may hold flows. An error in one is thrown when it is reached. */
export async function* streamXml(
  root: XmlNode,
  options: WriteOptions = {},
): AsyncIterable<Uint8Array> {
  for (const piece of piecesOf(root, options)) {
    if (typeof piece === 'string') yield Buffer.from(piece);
    else yield* 'stream' in piece ? piece.stream() : piece.chunks();
  }
}

function chunksOf(piece: Piece): Iterable<Uint8Array> {
  if (typeof piece === 'string') return [Buffer.from(piece)];
  if ('stream' in piece) throw new Error('a flow can only be written by streamXml');
  return piece.chunks();
}

/**
 * A document's markup, and the bulk text that stands between. This drives
 * xmlbuilder2's streaming writer itself: its builders first make a DOM node of everything, which
 * costs more than the comparison. These are inner modules, so package.json pins the version.
 */
function piecesOf(root: XmlNode, options: WriteOptions): Piece[] {
  // The writer's own indentation would add white space to values.
  const writer = new XMLCBWriter({ prettyPrint: false } as XMLBuilderCBOptions);
  const pieces: Piece[] = [];
  let markup = options.headless ? '' : `${writer.declaration('1.0', 'UTF-8')}\n`;

  function add({ name, attributes, children }: XmlNode, margin: string): void {
    markup += writer.openTagBegin(name);
    for (const key in attributes) {
      const value = attributes[key];
      if (value === undefined) continue;
      markup += writer.attribute(
        key,
        escaped(String(value), encodeAttributeValueRegex, encodeAttributeValueLookup),
      );
    }
    markup += writer.openTagEnd(name, children.length === 0, false);
    if (children.length === 0) return;
    const indent = options.indent && children.every(isNode);
    const inner = `${margin}  `;
    for (const child of children) {
      if (indent) markup += writer.text(inner);
      if (isNode(child)) add(child, inner);
      else if (typeof child === 'string') {
        markup += writer.text(escaped(child, encodeTextValueRegex, encodeTextValueLookup));
      } else {
        pieces.push(markup, child);
        markup = '';
      }
    }
    if (indent) markup += writer.text(margin);
    markup += writer.closeTag(name);
  }

  add(root, '\n');
  return [...pieces, options.indent ? `${markup}\n` : markup];
}

/** Writes a document that is known to fit a string. */
export function xmlString(root: XmlNode, options?: WriteOptions): string {
  return Buffer.concat([...writeXml(root, options)]).toString();
}

function isNode(child: XmlNode['children'][number]): child is XmlNode {
  return typeof child !== 'string' && 'name' in child;
}

function escaped(text: string, marks: RegExp, escapes: Readonly<Record<string, string>>): string {
  if (PLAIN.test(text)) return text;
  return legalText(text)
    .replaceAll('&', '&amp;')
    .replace(marks, (mark) => escapes[mark]);
}
