import { isUtf8 } from 'node:buffer';
import type { Budget } from './budget';
import type { Item } from './grammar';
import { numbersText, type Interpretation } from './values';

/** A match of a symbol or an item: a node of the result tree. */
export interface ResultNode {
  name?: string;
  /** Where in the file the match began. */
  readonly offset: number;
  /** The node's bytes are these from `start` to `end`, unless they are its children's. */
  source?: Buffer;
  start: number;
  end: number;
  readonly interpretation: Interpretation;
  readonly bigEndian: boolean;
  readonly utf8: boolean;
  labelled: boolean;
  /** A label, or what a processing has put in place of the bytes' value. */
  value?: string;
  readonly startsRun: boolean;
  children?: ResultNode[];
  /** The item, where it starts a new object. */
  readonly object?: Item;
}

/** Keeps a value, written out as numbers, within what a string can hold. */
const LONGEST_VALUE = 2 ** 25;

export function bytesOf(node: ResultNode, budget: Budget): Buffer {
  budget.step();
  if (node.source) return node.source.subarray(node.start, node.end);
  return budget.join((node.children ?? []).map((child) => bytesOf(child, budget)));
}

export function setBytes(node: ResultNode, bytes: Buffer): void {
  Object.assign(node, { source: bytes, start: 0, end: bytes.length });
  Object.assign(node, { value: undefined, labelled: false, children: undefined });
}

export function isText(node: ResultNode): boolean {
  return node.interpretation.text && !node.labelled;
}

export function valueOf(node: ResultNode, budget: Budget): string {
  const { source, start, end, interpretation, value } = node;
  if (value !== undefined) {
    budget.step(value.length);
    return value;
  }
  if (!source) {
    const values = (node.children ?? []).map((child) => valueOf(child, budget));
    return joinValues(values, isText(node) ? '' : ' ', budget);
  }
  checkLength(end - start, budget);
  if (end - start === 1 && !interpretation.signed && !node.utf8) {
    return interpretation.text ? String.fromCharCode(source[start]) : String(source[start]);
  }
  const bytes = source.subarray(start, end);
  if (!interpretation.text) return numbersText(bytes, interpretation, node.bigEndian);
  if (node.utf8 && !isUtf8(bytes)) throw budget.file.fault('the text is not UTF-8', start);
  return bytes.toString(node.utf8 ? 'utf8' : 'latin1');
}

export function joinValues(values: readonly string[], between: string, budget: Budget): string {
  checkLength(
    values.reduce((sum, { length }) => sum + length + 1, 0),
    budget,
  );
  return values.join(between);
}

function checkLength(length: number, budget: Budget): void {
  if (length > LONGEST_VALUE) {
    throw budget.file.fault(`a value of ${length} bytes is longer than ${LONGEST_VALUE}`);
  }
  budget.step(length);
}

/** The nodes of a name, at any depth, in the file's order. */
export function nodesNamed(
  nodes: readonly ResultNode[],
  name: string,
  budget: Budget,
): ResultNode[] {
  budget.step(nodes.length);
  return nodes.flatMap((node) =>
    node.name === name ? [node] : nodesNamed(node.children ?? [], name, budget),
  );
}
