import { quoted } from '../../errors';
import { NODE_BYTES } from './budget';
import { evaluate } from './expression';
import { filterOf, type Argument } from './filters';
import { faultAt, type Fault } from './fault';
import type { Element, Grammar, Method } from './grammar';
import type { Param, Processing } from './grammar';
import { joinValues, valueOf } from './nodes';
import type { State } from './state';
import { countOf, interpretationOf, withTokens } from './values';

interface Call {
  readonly state: State;
  readonly method: Method;
  readonly args: readonly Argument[];
  readonly values: readonly string[];
  readonly fault: Fault;
  /** The element that xcelRef names. */
  readonly target: () => Element;
}

/** The parameters that a method needs, and what it does. False fails the enclosing item. */
type Definition = readonly [params: number, run: (call: Call) => boolean | void];

/** A method that sets attributes of its target. */
const setter = (change: (value: string, fault: Fault) => Partial<Element>): Definition => [
  1,
  ({ target, values, fault }) => void Object.assign(target(), change(values[0].trim(), fault)),
];

const METHODS = new Map<string, Definition>(
  Object.entries({
    setLength: [1, setLength],
    setStartPosition: setter((value, fault) => ({ start: countOf(value, fault) })),
    setInterpretation: setter((value, fault) => ({
      interpretation: interpretationOf(value, fault),
    })),
    setName: setter((name) => ({ name: name || undefined })),
    setOptional: setter((value) => ({ optional: value === 'true' })),
    setMultiple: setter((value) => ({ multiple: value === 'true' })),
    setExternalSource: setter((externalSource) => ({ externalSource })),
    setInternalSource: setter((internalSource) => ({ internalSource })),
    setIdentifier: [1, setIdentifier],
    setByteOrder: [1, ({ state, target, values }) => setOrder(state, target(), values[0])],
    addFilter: [2, addFilter],
    setValue: [1, setValue],
    getItemNumber: [2, getItemNumber],
    isEqual: [1, isEqual],
    isNotEqual: [1, (call) => !isEqual(call)],
    valueIsNotInIndex: [2, valueIsNotInIndex],
    setSymbolDoesNotMatchHandle: [1, setHandle],
    setAddressingScheme: [1, setScheme],
    goToNextAddress: [0, ({ state }) => goTo(state, nextAddress(state))],
    goToPreviousAddress: [0, ({ state }) => goBack(state)],
    goToLastAddress: [0, ({ state }) => goTo(state, lastAddress(state))],
    unzip: [0, ({ state, method }) => checkUnzipped(state, method)],
  } satisfies Record<string, Definition>),
);

/** Refuses an XCEL with a method that could not run, whether or not this file would reach it. */
export function checkMethods({ name: document, processings }: Grammar): void {
  for (const { name, line, params } of processings.flatMap(({ methods }) => methods)) {
    const [needed] = METHODS.get(name) ?? [];
    const fault = faultAt(document, line);
    if (needed === undefined) throw fault(`the method ${quoted(name)} is not supported`);
    if (params.length < needed) throw fault(`${name} needs ${needed} param elements`);
  }
}

export function targetOf(state: State, { xcelRef = '', line }: Processing): Element {
  const target = state.grammar.elements.get(xcelRef);
  if (!target) throw state.grammarFault(line)(`no element has the identifier ${quoted(xcelRef)}`);
  return target;
}

/** Runs a processing's methods while matching. */
export function runMethods(state: State, processing: Processing): boolean {
  const target = (): Element => targetOf(state, processing);
  state.budget.step();
  for (const method of processing.methods) {
    const fault = state.faultOf(method);
    const found = method.params.map((param) => resolve(state, param, fault));
    state.budget.step(found.length + 1);
    const values = found.filter((value) => value !== undefined);
    const unresolved = method.params.filter((_, at) => found[at] === undefined);
    if (unresolved.length > 0) {
      const skipped = processing.type !== 'configureParser' && !method.name.endsWith('Equal');
      if (skipped && unresolved.every(({ kind }) => kind !== 'listRef')) continue;
      state.fail(method, () => `${quoted(unresolved[0].text)} has no value`);
      return false;
    }
    const args = values.map((value, at) => ({ value, param: method.params[at] }));
    const [, run] = METHODS.get(method.name) ?? [];
    if (run?.({ state, method, args, values, fault, target }) === false) {
      state.fail(method, () => `${method.name}(${values.map(quoted).join(', ')}) is false`);
      return false;
    }
  }
  return true;
}

function resolve(state: State, { kind, text }: Param, fault: Fault): string | undefined {
  state.budget.step(text.length);
  if (kind === 'value') return text;
  if (kind === 'mathEx') {
    const latest = (id: string): string | undefined =>
      resolve(state, { kind: 'valueRef', text: id }, fault);
    return evaluate(text, latest, fault)?.toString();
  }
  const matches = state.index.get(text);
  if (!matches) return undefined;
  if (kind === 'listRef' && matches.taken >= matches.nodes.length) return undefined;
  const node = matches.nodes.at(kind === 'listRef' ? matches.taken++ : kind === 'nameRef' ? 0 : -1);
  return node && valueOf(node, state.budget);
}

function setLength({ target, values: [count, type = 'uint8'], fault }: Call): void {
  const length = countOf(count, fault) * interpretationOf(type, fault).unit;
  Object.assign(target(), { length, lengthSupplied: true });
}

function setIdentifier({ state, target, values: [identifier] }: Call): void {
  state.budget.hold(NODE_BYTES + identifier.length);
  state.grammar.elements.set(identifier, Object.assign(target(), { identifier }));
}

function setOrder(state: State, element: Element, order: string): void {
  element.bigEndian = order === 'bigEndian';
  for (const child of element.kind === 'item' ? element.children : []) {
    state.budget.step();
    if (child.kind !== 'processing') setOrder(state, child, order);
  }
}

function addFilter({ target, args, values, fault }: Call): void {
  const element = target();
  if (element.kind === 'item' && !element.defines) {
    throw fault('a filter needs a symbol or a definition item');
  }
  element.filters.set(values[0], filterOf(args, fault));
}

function overwrite({ state, target }: Call, value: string): void {
  const node = state.matchesOf(target().identifier).at(-1);
  state.budget.hold(value.length * 2);
  if (node) node.value = value;
}

function allValues({ state, method }: Call): string[] {
  const nodes = state.matchesOf(method.params[0].text);
  state.budget.step(nodes.length);
  return nodes.map((node) => valueOf(node, state.budget));
}

function setValue(call: Call): void {
  const { values, state } = call;
  overwrite(
    call,
    values.length > 1 ? joinValues(['', ...allValues(call)], ' ', state.budget) : values[0],
  );
}

function getItemNumber(call: Call): boolean {
  const { state, method, values, fault } = call;
  const node = state.matchesOf(method.params[0].text).at(countOf(values[1], fault));
  if (node) overwrite(call, valueOf(node, state.budget));
  return node !== undefined;
}

function valueIsNotInIndex(call: Call): boolean {
  return allValues(call).filter((value) => value === call.values[1]).length < 2;
}

function isEqual({ args, fault }: Call): boolean {
  if (args.length < 2) throw fault('while matching, a comparison needs 2 param elements');
  const [a, b] = args.map(({ value, param }) =>
    param.kind === 'value' ? withTokens(value) : value,
  );
  return a === b;
}

function setHandle({ state, values: [handle], fault }: Call): void {
  if (handle !== 'skipWhiteSpace') throw fault(`the handle ${quoted(handle)} is not supported`);
  state.skipWhiteSpace = true;
}

function setScheme({ state, values: [scheme, bytes = ''], fault }: Call): void {
  if (scheme === 'byte') state.separator = undefined;
  if (scheme !== 'separator') return;
  const numbers = bytes.trim().split(/\s+/);
  state.separator = Buffer.from(numbers.map((each) => countOf(each, fault)));
}

function nextAddress({ input: { bytes, cursor }, separator }: State): number {
  return separator ? bytes.indexOf(separator, cursor + 1) : cursor + 1;
}

function lastAddress({ input: { bytes }, separator }: State): number {
  return separator ? bytes.subarray(0, -1).lastIndexOf(separator) : bytes.length - 1;
}

function goTo({ input, visited, budget, separator }: State, address: number): boolean {
  if (separator) budget.step(address < 0 ? input.bytes.length : Math.abs(address - input.cursor));
  if (address < 0 || address > input.end) return false;
  budget.hold(16);
  visited.push(input.cursor);
  input.cursor = address;
  return true;
}

function goBack({ input, visited, separator }: State): boolean {
  const address = (separator ? visited.pop() : input.cursor - 1) ?? -1;
  if (address >= 0) input.cursor = address;
  return address >= 0;
}

/** The archive is opened before matching starts, which cannot wait for it. */
function checkUnzipped(state: State, { line }: Method): void {
  if (state.depth > 0) throw state.grammarFault(line)('unzip belongs in preProcessing');
}
