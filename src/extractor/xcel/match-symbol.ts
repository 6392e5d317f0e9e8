import { quoted } from '../../errors';
import { isAllowed } from './allowed';
import { applyFilters } from './filters';
import type { XcelSymbol } from './grammar';
import { setBytes, valueOf, type ResultNode } from './nodes';
import type { State } from './state';

const WHITE_SPACE = [0, 9, 10, 12, 13, 32];

/** Reads a symbol at the cursor, and moves past it if it matches. */
export function matchSymbol(
  state: State,
  symbol: XcelSymbol,
  firstRound: boolean,
): ResultNode | undefined {
  const { input } = state;
  const { cursor, end, bytes } = input;
  const stop = endOf(state, symbol, cursor);
  if (stop > end) return overrun(state, symbol, stop);
  let node = read(state, symbol, cursor, stop);
  if (!node && firstRound && state.skipWhiteSpace) {
    let start = cursor;
    while (start < end && WHITE_SPACE.includes(bytes[start])) start++;
    state.budget.step(start - cursor);
    const later = start > cursor ? endOf(state, symbol, start) : Infinity;
    if (later <= end) node = read(state, symbol, start, later);
  }
  if (node) state.record(symbol, node);
  return node;
}

function endOf({ input, separator, budget }: State, symbol: XcelSymbol, start: number): number {
  const { bytes, end } = input;
  const { length } = symbol;
  if (length === 0) return start;
  if (separator) {
    const next = bytes.subarray(0, end).indexOf(separator, start + 1);
    const stop = next < 0 ? Math.max(end, start + 1) : next;
    budget.step(stop - start);
    return stop;
  }
  if (length === undefined) return Math.max(start, end);
  if (!symbol.utf8) return start + length;
  let at = start;
  for (let count = 0; count < length && at <= end; count++) {
    const lead = bytes[at] ?? 0;
    at += lead < 0xc0 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  }
  budget.step(at - start);
  return at;
}

function overrun(state: State, symbol: XcelSymbol, stop: number): undefined {
  const { input } = state;
  const [needed, left] = [stop - input.cursor, Math.max(0, input.end - input.cursor)];
  const whole = input.end === input.bytes.length;
  const failure = state.fail(
    symbol,
    () => `the ${whole ? 'data' : 'item'} ends early: ${needed} bytes are needed, ${left} are left`,
  );
  // No other reading of the grammar makes up for a value that the file promises and lacks.
  const promised = symbol.lengthSupplied || symbol.start !== undefined;
  if (whole && promised && symbol.name !== undefined && !symbol.multiple && !symbol.optional) {
    throw state.error(failure);
  }
  if (whole && failure.offset >= (input.ranOut?.offset ?? 0)) {
    input.ranOut = failure;
  }
  return undefined;
}

function read(
  state: State,
  symbol: XcelSymbol,
  start: number,
  end: number,
): ResultNode | undefined {
  const { input, budget } = state;
  const { allowed, filters } = symbol;
  const node: ResultNode = {
    name: symbol.name,
    offset: input.base + start,
    source: input.bytes,
    start,
    end,
    interpretation: symbol.interpretation,
    bigEndian: symbol.bigEndian,
    utf8: symbol.utf8,
    labelled: false,
    value: undefined,
    startsRun: symbol.startsRun,
  };
  if (filters.size > 0) {
    const bytes = input.bytes.subarray(start, end);
    setBytes(node, applyFilters(filters.values(), bytes, budget, state.faultOf(symbol)));
  }
  if (allowed && symbol.length !== 0) {
    const value = valueOf(node, budget);
    if (!isAllowed(allowed, value, budget)) {
      state.fail(symbol, () => `the value ${quoted(value)} is not allowed`);
      return undefined;
    }
    node.value = allowed.labels?.get(value);
    node.labelled = node.value !== undefined;
  }
  input.cursor = end;
  return node;
}
