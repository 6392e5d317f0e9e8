import { evaluate } from './expression';
import { applyFilters, filterOf } from './filters';
import type { Fault } from './fault';
import type { Item, Method, Param, Processing } from './grammar';
import { bytesOf, nodesNamed, setBytes, valueOf, type ResultNode } from './nodes';
import type { State } from './state';
import { withTokens } from './values';

/** Runs an item of postProcessing on the result tree. False when a guard stopped it. */
export function postProcess(state: State, item: Item, tree: readonly ResultNode[]): boolean {
  const run = (child: Item['children'][number]): boolean => {
    if (child.kind === 'symbol') throw state.grammarFault(child.line)('no symbol can be read here');
    if (child.kind === 'item') return postProcess(state, child, tree);
    return child.methods.every((method) => runMethod(state, child, method, tree));
  };
  const passes = (child: Item['children'][number]): boolean =>
    run(child) || (child.kind === 'item' && child.optional);
  if (item.order === 'choice') return item.children.some(run);
  if (item.order === 'all') return item.children.map(passes).every(Boolean);
  return item.children.every(passes);
}

function runMethod(
  state: State,
  { xcelNameRef = '' }: Processing,
  method: Method,
  tree: readonly ResultNode[],
): boolean {
  const { budget } = state;
  const nodes = nodesNamed(tree, xcelNameRef, budget);
  const [first] = nodes;
  if (!first) {
    // A grammar that means to decode content and finds none has not read the file.
    if (xcelNameRef === 'normData') throw state.mismatch();
    return false;
  }
  const fault: Fault = (reason) =>
    state.error({ offset: first.offset, element: method, reason: () => reason });
  const found = method.params.map((param) => ({
    param,
    value: resolve(state, param, tree, fault),
  }));
  if (method.name === 'isEqual' || method.name === 'isNotEqual') {
    const { value } = found[0];
    if (value === undefined) return false;
    return (valueOf(first, budget) === withTokens(value)) === (method.name === 'isEqual');
  }
  if (method.name !== 'addFilter') {
    throw state.grammarFault(method.line)(`${method.name} cannot run in postProcessing`);
  }
  if (found[1].value === undefined) return false;
  const args = found.map(({ param, value }) => {
    if (value === undefined) throw fault(`the filter needs ${param.text}, which was not found`);
    return { param, value };
  });
  const pieces = nodes.map((node) => bytesOf(node, budget));
  const bytes = pieces.length === 1 ? pieces[0] : budget.join(pieces);
  setBytes(first, applyFilters([filterOf(args, fault)], bytes, budget, fault));
  for (const node of nodes.slice(1)) Object.assign(node, { name: undefined, children: undefined });
  return true;
}

function resolve(
  state: State,
  { kind, text }: Param,
  tree: readonly ResultNode[],
  fault: Fault,
): string | undefined {
  if (kind === 'value') return text;
  if (kind === 'mathEx') {
    const latest = (id: string): string | undefined =>
      resolve(state, { kind: 'valueRef', text: id }, tree, fault);
    return evaluate(text, latest, fault)?.toString();
  }
  const node =
    kind === 'nameRef' ? nodesNamed(tree, text, state.budget).at(0) : state.matchesOf(text).at(-1);
  return node && valueOf(node, state.budget);
}
