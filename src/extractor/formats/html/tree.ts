import { defaultTreeAdapter, parse, type DefaultTreeAdapterTypes } from 'parse5';
import { InputError } from '../../../errors';
import { LimitError } from '../../../limits';
import type { SourceFile } from '../../source-file';

export type Element = DefaultTreeAdapterTypes.Element;
export type Node = DefaultTreeAdapterTypes.ChildNode;

const VOID = /^(area|base|br|col|embed|hr|img|input|link|meta|param|source|track|wbr)$/i;

export interface Tree {
  readonly nodes: readonly Node[];
  /** The text that the nodes' locations refer to. */
  readonly source: string;
}

/** Parses as a browser with scripts off does, but refuses a file that stops inside markup. */
export function parseTree(page: string, file: SourceFile): Tree {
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
  const source = /^\s*<\?xml/.test(page) ? fromXml(page, file) : page;
  const { childNodes } = parse(source, {
    sourceCodeLocationInfo: true,
    scriptingEnabled: false,
    treeAdapter,
    onParseError({ code, startLine: line }) {
      if (!code.startsWith('eof-')) return;
      throw new InputError(`the HTML ends early (${code})`, { document, line });
    },
  });
  return { nodes: childNodes, source };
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

export function elementsIn(element: Element, tags: RegExp): Element[] {
  return element.childNodes.filter((node): node is Element => tags.test(node.nodeName));
}

export function textOf(node: Node): string {
  if ('tagName' in node) return childrenOf(node).map(textOf).join('');
  return 'value' in node ? node.value : '';
}
