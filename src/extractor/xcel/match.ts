import { quoted } from '../../errors';
import { NODE_BYTES } from './budget';
import { applyFilters } from './filters';
import type { Element, Item, Processing } from './grammar';
import { matchSymbol } from './match-symbol';
import { runMethods, targetOf } from './methods';
import { bytesOf, setBytes, type ResultNode } from './nodes';
import { inputOf, type Input, type State } from './state';
import { BYTES } from './values';

/** Matches the whole grammar, and gives the result tree. */
export function matchGrammar(state: State): ResultNode[] {
  const nodes: ResultNode[] = [];
  if (!repeat(state, state.grammar.root, nodes)) throw state.mismatch();
  checkNotCutOff(state);
  return nodes;
}

/**
 * A grammar need not read all of a file. But if it began on what it left unread, and gave up only
 * because the bytes ran out, the file is cut off.
 */
function checkNotCutOff(state: State): void {
  const { ranOut, base, cursor } = state.input;
  if (ranOut && ranOut.offset > base + cursor) throw state.error(ranOut);
}

/** Matches an element as often as it may. False if not even once, though it be optional. */
function repeat(state: State, element: Element, out: ResultNode[]): boolean {
  if (++state.depth > state.budget.file.limits.maxXcelDepth)
    throw state.budget.over('maxXcelDepth');
  const { input } = state;
  const once = element.name === 'dummy' || element.identifier === 'dummy';
  let rounds = 0;
  for (;;) {
    const before = input.cursor;
    if (!place(state, element, out, rounds)) break;
    rounds++;
    if (!element.multiple || once || input.cursor === before) break;
  }
  state.depth--;
  return rounds > 0;
}

/** Matches an element once, in its source and at its start. A failure leaves no trace. */
function place(state: State, element: Element, out: ResultNode[], round: number): boolean {
  state.budget.step();
  const outer = state.input;
  const other = otherInput(state, element);
  if (other === null) return false;
  const input = (state.input = other ?? outer);
  const { cursor, end, ranOut } = input;
  const count = out.length;
  const { start = cursor } = element;
  const detour = start !== cursor;
  if (detour) {
    input.cursor = start;
    input.end = input.bytes.length;
    input.ranOut = undefined;
  }
  const matched =
    element.kind === 'item'
      ? matchItem(state, element, out)
      : keepSymbol(state, element, out, round);
  if (!matched) out.length = count;
  else if (other || detour) checkNotCutOff(state);
  if (detour) input.ranOut = ranOut;
  if (detour || !matched) input.cursor = cursor;
  input.end = end;
  state.input = outer;
  return matched;
}

/** Undefined for an element that stays in the current source, and null if its own is missing. */
function otherInput(state: State, element: Element): Input | undefined | null {
  const { externalSource, internalSource } = element;
  if (externalSource !== undefined) {
    return inputOf(state.sources.open(externalSource, state.faultOf(element)), externalSource);
  }
  if (internalSource === undefined) return undefined;
  const node = state.matchesOf(internalSource).at(-1);
  if (!node) {
    state.fail(element, () => `the internal source ${quoted(internalSource)} has no match`);
    return null;
  }
  state.index.delete(internalSource);
  return inputOf(bytesOf(node, state.budget), state.input.name, node.offset);
}

function keepSymbol(
  state: State,
  symbol: Exclude<Element, Item>,
  out: ResultNode[],
  round: number,
): boolean {
  const node = matchSymbol(state, symbol, round === 0);
  if (!node) return false;
  if (node.name === undefined && !node.startsRun && state.defining === 0) return true;
  // Text is read a character at a time, and would otherwise cost a node for each.
  const last = round > 0 ? out[out.length - 1] : undefined;
  const joins = (node.name ?? 'normData') === 'normData' && !node.labelled && !node.startsRun;
  if (last && joins && last.source === node.source && last.end === node.start) {
    if ((node.end - node.start) % node.interpretation.unit === 0) {
      out[out.length - 1] = { ...last, end: node.end };
      return true;
    }
  }
  state.budget.hold(NODE_BYTES);
  out.push(node);
  return true;
}

function matchItem(state: State, item: Item, out: ResultNode[]): boolean {
  const { input, budget } = state;
  const start = input.cursor;
  if (item.length !== undefined) input.end = Math.min(input.end, start + item.length);
  if (!item.defines && !item.newObject) {
    if (!matchChildren(state, item, out)) return false;
    if (item.identifier !== undefined) state.record(item, stretchOf(input, start));
    return true;
  }
  const children: ResultNode[] = [];
  state.defining++;
  const matched = matchChildren(state, item, children);
  state.defining--;
  if (!matched || children.length === 0) return matched;
  const { interpretation, bigEndian, utf8, labelled } = children[0];
  const node: ResultNode = {
    name: item.name,
    offset: input.base + start,
    start: 0,
    end: 0,
    children,
    interpretation,
    bigEndian,
    utf8,
    labelled,
    startsRun: item.startsRun,
    object: item.newObject ? item : undefined,
  };
  if (item.filters.size > 0) {
    const bytes = bytesOf(node, budget);
    setBytes(node, applyFilters(item.filters.values(), bytes, budget, state.faultOf(item)));
  }
  budget.hold(NODE_BYTES);
  state.record(item, node);
  out.push(node);
  return true;
}

/** What a reference to a structuring item gives: the bytes that it passed over. */
function stretchOf({ bytes, base, cursor }: Input, start: number): ResultNode {
  return {
    offset: base + start,
    source: bytes,
    start,
    end: cursor,
    interpretation: BYTES,
    bigEndian: false,
    utf8: false,
    labelled: false,
    startsRun: false,
  };
}

function matchChildren(state: State, item: Item, out: ResultNode[]): boolean {
  const { order, children } = item;
  if (order === 'choice') return children.some((child) => attempt(state, child, out));
  if (order === 'all') return matchAll(state, item, out);
  return children.every((child) => attempt(state, child, out) || isOptional(child));
}

function matchAll(state: State, { children }: Item, out: ResultNode[]): boolean {
  const seen = new Set<Element | Processing>();
  const spent = new Set<Element | Processing>();
  for (let at = 0; at < children.length; at++) {
    const child = children[at];
    const before = state.input.cursor;
    state.budget.step();
    if (spent.has(child) || !attempt(state, child, out)) continue;
    seen.add(child);
    if (child.kind === 'processing' || !child.multiple || state.input.cursor === before) {
      spent.add(child);
    }
    at = -1;
  }
  const missing = children.find((child) => !seen.has(child) && !isOptional(child));
  if (missing) state.fail(missing, () => 'a part that the format needs is missing');
  return !missing;
}

function isOptional(child: Element | Processing): boolean {
  return child.kind !== 'processing' && child.optional;
}

function attempt(state: State, child: Element | Processing, out: ResultNode[]): boolean {
  if (child.kind !== 'processing') return repeat(state, child, out);
  if (!runMethods(state, child)) return false;
  if (child.type !== 'pullXCEL' || child.xcelRef === undefined) return true;
  const target = targetOf(state, child);
  return repeat(state, target, out) || target.optional;
}
