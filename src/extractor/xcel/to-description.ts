import { findProperty } from '../../xcl/catalogue';
import type { DataRef, Description, NormDataType } from '../../xcl/description';
import type { Property, PropertySet, Range, ValueSet, XclObject } from '../../xcl/description';
import { NODE_BYTES } from './budget';
import type { Item } from './grammar';
import { bytesOf, isText, valueOf, type ResultNode } from './nodes';
import type { State } from './state';

/** Names that say how a file is read, and nothing of what it holds. */
const UNWRITTEN = ['dummy', 'byteOrder', 'signature'];

type OpenValueSet = ValueSet & { readonly dataRefs: DataRef[] };
type OpenSet = PropertySet & { readonly ranges: Range[] };

interface Member {
  readonly name: string;
  readonly valueSet: OpenValueSet;
}

/** The named nodes of a result tree as XCDL's objects. */
export function describeTree(state: State, tree: ResultNode[], rawData: boolean): Description {
  const objects: XclObject[] = [];
  let [item, nodes] = [state.grammar.root, tree];
  // An object that would hold nothing but a link to another gives way to that one.
  for (let only = written(nodes); only.length === 1 && only[0].object; only = written(nodes)) {
    [item, nodes] = [only[0].object, only[0].children ?? []];
  }
  const queue = [{ item, nodes }];
  const link = (object: Item, children: ResultNode[]): string => {
    state.budget.file.checkObjects(queue.push({ item: object, nodes: children }));
    return `.:o${queue.length}`;
  };
  for (const next of queue) {
    objects.push(toObject(state, next.item, next.nodes, objects.length + 1, { rawData, link }));
  }
  return { objects };
}

function isWritten({ name }: ResultNode): boolean {
  return name !== undefined && !UNWRITTEN.includes(name);
}

function written(nodes: readonly ResultNode[]): ResultNode[] {
  return nodes.flatMap((node) =>
    node.object || isWritten(node) ? [node] : written(node.children ?? []),
  );
}

function toObject(
  state: State,
  item: Item,
  tree: readonly ResultNode[],
  number: number,
  { rawData, link }: { rawData: boolean; link: (item: Item, nodes: ResultNode[]) => string },
): XclObject {
  const { budget } = state;
  const normDataId = `nd${number}`;
  const properties = new Map<string, Map<string, OpenValueSet>>();
  const sets = new Map<string, OpenSet>();
  const pieces: Buffer[] = [];
  const runs: { begin: number; set?: OpenSet }[] = [];
  let text: boolean | undefined;
  let [position, count] = [0, 0];

  function addContent(node: ResultNode): void {
    text ??= node.interpretation.text;
    const value = text ? valueOf(node, budget) : '';
    budget.hold(value.length * 2);
    const piece = text ? Buffer.from(value) : bytesOf(node, budget);
    pieces.push(piece);
    position += text ? value.replace(/[\udc00-\udfff]/g, '').length : piece.length;
  }

  function addValue(name: string, node: ResultNode, objectRef?: string): Member {
    const value = objectRef ?? propertyText(valueOf(node, budget));
    const valueSets = properties.get(name) ?? new Map<string, OpenValueSet>();
    properties.set(name, valueSets);
    let valueSet = valueSets.get(value);
    if (!valueSet) {
      budget.hold(2 * NODE_BYTES + 2 * value.length);
      valueSet = {
        id: `v${number}_${++count}`,
        rawValue: rawData && !objectRef ? hexOf(node) : undefined,
        values: objectRef ? [] : [{ text: value, type: typeOf(node, value) }],
        objectRef,
        dataRefs: [],
      };
      valueSets.set(value, valueSet);
    }
    return { name, valueSet };
  }

  function hexOf(node: ResultNode): string {
    const bytes = bytesOf(node, budget);
    budget.hold(bytes.length * 32);
    return bytes.toString('hex').replace(/..(?!$)/g, '$& ');
  }

  function setOf(members: readonly Member[], ranged: boolean): OpenSet {
    const key = `${ranged} ${members.map(({ valueSet }) => valueSet.id).join()}`;
    const known = sets.get(key);
    if (known) return known;
    const id = `${normDataId}_s${sets.size + 1}`;
    for (const { valueSet } of members) {
      valueSet.dataRefs.push({ scope: ranged ? 'normSpecific' : 'global', propertySetId: id });
    }
    const named = members.map(({ name, valueSet }) => ({ name, valueSetId: valueSet.id }));
    const set = { id, members: named, ranges: [] };
    sets.set(key, set);
    return set;
  }

  function visit(nodes: readonly ResultNode[], grouped: boolean): void {
    const members = new Map<string, Member>();
    const started: typeof runs = [];
    for (const node of nodes) {
      const { name = '', object, children = [] } = node;
      const run: (typeof runs)[number] | undefined = node.startsRun
        ? { begin: position }
        : undefined;
      if (run) runs.push(run);
      if (name === 'normData' && !object) {
        addContent(node);
        continue;
      }
      const objectRef = object && link(object, children);
      const member = isWritten(node) ? addValue(name, node, objectRef) : undefined;
      if (member) members.set(member.valueSet.id, member);
      if (run && grouped) started.push(run);
      else if (run && member) run.set = setOf([member], true);
      if (!object && children.length > 0) visit(children, true);
    }
    if (!grouped || members.size === 0) return;
    const set = setOf([...members.values()], started.length > 0);
    for (const run of started) run.set = set;
  }

  visit(tree, false);
  runs.forEach(({ begin, set }, at) => {
    set?.ranges.push({ begin, end: (runs[at + 1]?.begin ?? position) - 1, normDataId });
  });
  const bytes = pieces.length === 1 ? pieces[0] : budget.join(pieces);
  return {
    id: `o${number}`,
    normData: [{ id: normDataId, ...normDataOf(state, item, bytes, text) }],
    properties: [...properties]
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([name, all]): Property => ({
        name,
        id: findProperty(name)?.id,
        valueSets: [...all.values()],
      })),
    propertySets: [...sets.values()],
  };
}

/** The zero bytes that end or pad a string are no part of it. */
function propertyText(value: string): string {
  let end = value.length;
  while (end > 0 && value[end - 1] === '\0') end--;
  return value.slice(0, end);
}

function typeOf(node: ResultNode, value: string): string {
  if (node.labelled) return 'XCLLabel';
  if (isText(node) || /[^-\d/ ]|\/0|^$/.test(value)) return 'string';
  return node.interpretation.rational || value.includes('/') ? 'rational' : 'int';
}

function normDataOf(
  state: State,
  item: Item,
  bytes: Buffer,
  text?: boolean,
): { type?: NormDataType; bytes: Buffer } {
  const stated = item.objectType as NormDataType | undefined;
  if (stated !== 'image' && stated !== 'audio') {
    return { type: (text ?? stated === 'text') ? 'text' : undefined, bytes };
  }
  if (!text) return { type: stated, bytes };
  // A report such as tiffinfo's spells the samples as XCDL does.
  const digits = bytes.toString('latin1').replace(/\s+/g, '');
  if (digits.length % 2 === 1 || /[^\da-f]/i.test(digits)) {
    throw state.faultOf(item)(`the normData of an ${stated} object is text that is not hex`);
  }
  return { type: stated, bytes: Buffer.from(digits, 'hex') };
}
