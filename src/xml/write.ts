import { randomUUID } from 'node:crypto';
import { create } from 'xmlbuilder2';
import type { XMLBuilder } from 'xmlbuilder2/lib/interfaces';
import { legalText, type BulkText, type XmlNode } from './node';

export interface WriteOptions {
  /** One element a line, indented. */
  readonly indent?: boolean;
  /** Leave out the XML declaration. */
  readonly headless?: boolean;
}

/** Writes a document as UTF-8. Bulk text is produced only as the chunks are taken. */
export function* writeXml(root: XmlNode, options: WriteOptions = {}): Iterable<Uint8Array> {
  const marker = randomUUID();
  const bulk: BulkText[] = [];

  function add(parent: XMLBuilder, { name, attributes, children }: XmlNode, margin: string): void {
    const values: Record<string, string> = {};
    for (const key in attributes) {
      if (attributes[key] !== undefined) values[key] = literal(String(attributes[key]));
    }
    const element = parent.ele(name, values);
    // xmlbuilder2's own indentation would drop a value that is only white space.
    const indent = options.indent && children.length > 0 && children.every(isNode);
    for (const child of children) {
      if (indent) element.txt(`${margin}  `);
      if (isNode(child)) add(element, child, `${margin}  `);
      else if (typeof child === 'string') element.txt(literal(child));
      else {
        bulk.push(child);
        element.txt(marker);
      }
    }
    if (indent) element.txt(margin);
  }

  const document = create();
  add(document, root, '\n');
  const declaration = options.headless ? '' : '<?xml version="1.0" encoding="UTF-8"?>\n';
  const text = declaration + document.end({ headless: true }) + (options.indent ? '\n' : '');
  for (const [index, piece] of text.split(marker).entries()) {
    yield Buffer.from(piece);
    if (index < bulk.length) yield* bulk[index].chunks();
  }
}

/** Writes a document that is known to fit a string. */
export function xmlString(root: XmlNode, options?: WriteOptions): string {
  return Buffer.concat([...writeXml(root, options)]).toString();
}

function isNode(child: XmlNode['children'][number]): child is XmlNode {
  return typeof child !== 'string' && 'name' in child;
}

/** xmlbuilder2 takes "&lt;" in a text for a reference, and would write it unescaped. */
function literal(text: string): string {
  return legalText(text).replaceAll('&', '&amp;');
}
