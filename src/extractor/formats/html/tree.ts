import { defaultTreeAdapter, parse, type DefaultTreeAdapterTypes } from 'parse5';
import { InputError } from '../../../errors';
import { LimitError } from '../../../limits';
import type { SourceFile } from '../../source-file';

export type Element = DefaultTreeAdapterTypes.Element;
export type Node = DefaultTreeAdapterTypes.ChildNode;

const VOID = /^(area|base|br|col|embed|hr|img|input|link|meta|param|source|track|wbr)$/i;

/** Parses as a browser with scripts off does, but refuses a file that stops inside markup. */
export function parseTree(source: string, file: SourceFile): readonly Node[] {
  const { limits, name: document } = file;
  let [depth, nodes] = [0, 0];
  const treeAdapter: typeof defaultTreeAdapter = {
    ...defaultTreeAdapter,
    onItemPush() {
      if (++depth > limits.maxDepth) throw new LimitError('maxDepth', limits, { document });
    },
    onItemPop() {
      depth--;
    },
    createElement(tag, namespace, attributes) {
      nodes += 1 + attributes.length;
      if (nodes > limits.maxNodes) throw new LimitError('maxNodes', limits, { document });
      return defaultTreeAdapter.createElement(tag, namespace, attributes);
    },
  };
  return parse(/^\s*<\?xml/.test(source) ? fromXml(source, file) : source, {
    scriptingEnabled: false,
    treeAdapter,
    onParseError({ code, startLine: line }) {
      if (!code.startsWith('eof-')) return;
      throw new InputError(`the HTML ends early (${code})`, { document, line });
    },
  }).childNodes;
}

/** An HTML parser takes CDATA for a comment, and lets `<script/>` swallow the page. */
function fromXml(source: string, file: SourceFile): string {
  if (!/<\/html\s*>/i.test(source)) throw file.fault('the XHTML ends early: </html> is missing');
  if (source.includes('<!ENTITY')) throw file.unsupported('entity declarations are not read');
  return source
    .replace(/^\s*<\?xml\s[^>]*>/, '')
    .replace(/<!\[CDATA\[([^]*?)(?:\]\]>|$)/g, (_, text: string) =>
      text.replaceAll('&', '&amp;').replaceAll('<', '&lt;'),
    )
    .replace(/<([\w:-]+)(\s[^<>]*)?\/>/g, (whole, tag: string, rest: string | undefined) =>
      VOID.test(tag) ? whole : `<${tag}${rest ?? ''}></${tag}>`,
    );
}

export function childrenOf(element: Element): readonly Node[] {
  return 'content' in element
    ? (element as DefaultTreeAdapterTypes.Template).content.childNodes
    : element.childNodes;
}

function elementsIn(element: Element, tags: RegExp): Element[] {
  return element.childNodes.filter((node): node is Element => tags.test(node.nodeName));
}

export function textOf(node: Node): string {
  if ('tagName' in node) return childrenOf(node).map(textOf).join('');
  return 'value' in node ? node.value : '';
}

/** The row and column of each cell, from 1. Below a cell that spans rows, they are left open. */
export function cellPlaces(table: Element): [Element, number[]][] {
  const places: [Element, number[]][] = [];
  let [y, spannedTo] = [0, 0];
  const rows = elementsIn(table, /^t(head|body|foot)$/).flatMap((each) => elementsIn(each, /^tr$/));
  for (const row of rows) {
    const known = ++y > spannedTo;
    let x = 1;
    for (const cell of elementsIn(row, /^t[dh]$/)) {
      if (known) places.push([cell, [y, x]]);
      x += Math.min(1000, count(cell, 'colspan'));
      spannedTo = Math.max(spannedTo, y + count(cell, 'rowspan') - 1);
    }
  }
  return places;
}

function count(cell: Element, name: string): number {
  return Math.max(1, parseInt(cell.attrs.find((each) => each.name === name)?.value ?? '') || 1);
}

/** Rows and columns, counting the columns that merged cells take up. */
export function tableSize(table: Element): { rows: number; columns: number } {
  let [rows, columns] = [0, 0];
  for (const group of elementsIn(table, /^t(head|body|foot)$/)) {
    const freed = new Map<number, number>();
    let width = 0;
    for (const row of elementsIn(group, /^tr$/)) {
      width -= freed.get(rows) ?? 0;
      for (const cell of elementsIn(row, /^t[dh]$/)) {
        const [across, until] = [
          Math.min(1000, count(cell, 'colspan')),
          rows + count(cell, 'rowspan'),
        ];
        width += across;
        freed.set(until, (freed.get(until) ?? 0) + across);
      }
      columns = Math.max(columns, width);
      rows++;
    }
  }
  return { rows, columns };
}
