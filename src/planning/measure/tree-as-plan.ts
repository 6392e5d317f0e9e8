import { InputError } from '../../errors';
import { childNamed, childrenNamed } from '../../xml/element';
import type { Leaf, Plan, TreeNode } from '../plan';
import { changelog, criterionMarkup, scaleMarkup, tag, textTag } from './markup';

/** The version that an objective tree becomes. */
const NEWEST = '4.0.2';
const WEIGHTS_SET = 11;
/** Plato requires an author and an organisation, and a tree names neither. */
const UNKNOWN = 'Unknown';

/** In UTF-16 code units, as Java counts them. */
const LONGEST_ALTERNATIVE = 30;
const LONGEST_NODE = 32_672;
const CUT = '…';

/** An objective tree as a Plato plan without values. Siblings without weights share equally. */
export function treeAsPlan(
  { name, root, document }: Plan,
  alternatives: readonly string[],
  samples: readonly string[],
): string {
  const records = samples.map((each) =>
    tag('record', { shortName: each, fullname: each }, tag('data', { hasData: false })),
  );
  const plan = lines([
    changelog(),
    tag(
      'properties',
      { name: name || 'Unnamed', author: UNKNOWN, organization: UNKNOWN },
      tag('state', { value: WEIGHTS_SET }),
      tag('description', {}),
      tag('owner', {}),
      changelog(),
    ),
    tag('basis', {}, changelog()),
    tag('sampleRecords', {}, lines([...records, changelog()])),
    tag('alternatives', {}, lines(alternativesMarkup(alternatives))),
    tag('tree', { weightsInitialized: true }, lines([nodeMarkup(root, 1, document)])),
  ]);
  const attributes = { xmlns: 'http://ifs.tuwien.ac.at/dp/plato', version: NEWEST };
  return `<?xml version="1.0" encoding="UTF-8"?>\n${tag('plans', attributes, lines([tag('plan', {}, plan)]))}\n`;
}

export function isUnweighted(node: TreeNode): boolean {
  return node.kind === 'node' && node.children.every(({ weight }) => weight === 0);
}

/** The whole names of the alternatives that `treeAsPlan` had to shorten, by their short ones. */
export function wholeNames({ element }: Plan): Map<string, string> {
  const list = element && childNamed(element, 'alternatives');
  return new Map(
    (list ? childrenNamed(list, 'alternative') : []).flatMap((alternative) => {
      const name = alternative.attributes.get('name') ?? '';
      const whole = childNamed(alternative, 'description')?.text ?? '';
      const isCut = name.includes(CUT) && whole.startsWith(name.split(CUT)[0]);
      return isCut && whole.length > LONGEST_ALTERNATIVE ? [[name, whole] as const] : [];
    }),
  );
}

function lines(items: readonly string[]): string {
  return `\n${items.join('\n')}\n`;
}

/** Cuts out the middle, since names that are alike tend to differ at one end. */
function shortened(name: string, length: number): string {
  if (name.length <= length) return name;
  const head = Math.floor((length - CUT.length) / 2);
  const cut = name.slice(0, head) + CUT + name.slice(head + CUT.length - length);
  return cut.replace(/\p{Surrogate}/gu, '');
}

function alternativesMarkup(alternatives: readonly string[]): string[] {
  const taken = new Set(alternatives);
  return alternatives.map((whole) => {
    if (whole === '') throw new InputError('an alternative needs a name');
    let name = shortened(whole, LONGEST_ALTERNATIVE);
    for (let n = 2; name !== whole && taken.has(name); n++) {
      name = `${shortened(whole, LONGEST_ALTERNATIVE - ` ${n}`.length)} ${n}`;
    }
    taken.add(name);
    return tag(
      'alternative',
      { discarded: false, name },
      textTag('description', whole),
      tag('resourceDescription', {}, changelog()),
      tag('experiment', {}, changelog()),
      changelog(),
    );
  });
}

function nodeMarkup(node: TreeNode, weight: number, document: string): string {
  // A name may be absent, but not empty.
  const name = shortened(node.name, LONGEST_NODE) || undefined;
  if (node.kind === 'leaf') {
    return tag(
      'leaf',
      { name, weight, single: node.single },
      changelog(),
      tag('aggregationMode', { value: node.aggregation }),
      node.scale ? scaleMarkup(node.scale) : '',
      mappingMarkup(node, document),
    );
  }
  const share = isUnweighted(node) ? 1 / node.children.length : undefined;
  const children = node.children.map((child) => nodeMarkup(child, share ?? child.weight, document));
  return tag('node', { name, weight }, lines([changelog(), ...children]));
}

function mappingMarkup({ criterion, line }: Leaf, document: string): string {
  try {
    return criterion ? criterionMarkup(criterion, '4') : '';
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.reason, { document, line }) : error;
  }
}
