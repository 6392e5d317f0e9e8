import type { Plan, Scale, Transformer, TreeNode } from '../plan';
import type { Measure } from './measure';
import { escaped } from './splice';

/** The version that an objective tree becomes. */
const NEWEST = '4.0.2';
const WEIGHTS_SET = 11;

function tag(
  name: string,
  attributes: Readonly<Record<string, string | number | boolean | undefined>>,
  content = '',
): string {
  const pairs = Object.entries(attributes)
    .map(([key, value]) => (value === undefined ? '' : ` ${key}="${escaped(String(value))}"`))
    .join('');
  return content === '' ? `<${name}${pairs}/>` : `<${name}${pairs}>${content}</${name}>`;
}

function textTag(name: string, text: string | number): string {
  return tag(name, {}, escaped(String(text)));
}

export function scaleMarkup({ kind, unit, restriction }: Scale): string {
  return tag(`${kind}Scale`, { unit, restriction });
}

export function transformerMarkup(transformer: Transformer): string {
  if (transformer.kind === 'ordinal') {
    const rows = [...transformer.targets].map(([ordinal, target]) =>
      tag('mapping', { ordinal, target }),
    );
    return tag('ordinalTransformer', {}, tag('mappings', {}, rows.join('')));
  }
  const mode = tag('mode', { value: transformer.linear ? 'LINEAR' : 'THRESHOLD_STEPPING' });
  const rows = transformer.thresholds.map((value, n) => textTag(`threshold${n + 1}`, value));
  return tag('numericTransformer', {}, mode + tag('thresholds', {}, rows.join('')));
}

/** A leaf's mapping as the version writes it, or as the first that can hold it does. */
export function criterionMarkup(
  { uri, numberedUri }: Pick<Measure, 'uri' | 'numberedUri'>,
  version: string,
): string {
  const [, top, below, id, metric] = /^(outcome):\/\/(\w+)\/([^#]+)(?:#(.+))?$/.exec(uri) ?? [];
  if (parseInt(version) >= 4 || !top) {
    const name = uri.replace(/^outcome:\/\/object\//, '');
    const scope = below === 'object' && tag('category', { scope: 'OBJECT' });
    const attribute = scope ? tag('attribute', {}, scope) : '';
    return tag('measure', { ID: numberedUri ?? uri }, textTag('name', name) + attribute);
  }
  if (parseInt(version) < 3 && id.startsWith('xcl/')) {
    const property = tag('objectProperty', { name: id.slice('xcl/'.length) });
    return tag('measurementMapping', {}, property + tag('metric', { name: metric }));
  }
  const property = textTag('category', `${top}:${below}`) + textTag('propertyId', id);
  return tag(
    parseInt(version) < 3 || version === '3.0.0' ? 'measurementInfo' : 'criterion',
    { ID: version.startsWith('3.9') ? uri : undefined },
    tag('property', {}, property + textTag('name', id)) +
      (metric ? tag('metric', {}, textTag('metricId', metric) + textTag('name', metric)) : ''),
  );
}

/** An objective tree as a Plato plan without values. Siblings without weights share equally. */
export function treeAsPlan(
  { name, root }: Plan,
  alternatives: readonly string[],
  samples: readonly string[],
): string {
  const lines = (items: readonly string[]): string => `\n${items.join('\n')}\n`;
  const nodeMarkup = (node: TreeNode, weight: number): string => {
    if (node.kind === 'leaf') {
      const content = [
        tag('aggregationMode', { value: node.aggregation }),
        node.scale ? scaleMarkup(node.scale) : '',
        node.criterion ? criterionMarkup(node.criterion, NEWEST) : '',
      ];
      return tag('leaf', { name: node.name, weight, single: node.single }, content.join(''));
    }
    const share = isUnweighted(node) ? 1 / node.children.length : undefined;
    const children = node.children.map((child) => nodeMarkup(child, share ?? child.weight));
    return tag('node', { name: node.name, weight }, lines(children));
  };
  const records = samples.map((each) =>
    tag('record', { shortName: each, fullname: each }, tag('data', { hasData: false })),
  );
  const choices = alternatives.map((each) => tag('alternative', { discarded: false, name: each }));
  const plan = lines([
    tag('properties', { name }, tag('state', { value: WEIGHTS_SET })),
    tag('sampleRecords', {}, lines(records)),
    tag('alternatives', {}, lines(choices)),
    tag('tree', { weightsInitialized: true }, lines([nodeMarkup(root, 1)])),
  ]);
  const attributes = { xmlns: 'http://ifs.tuwien.ac.at/dp/plato', version: NEWEST };
  return `<?xml version="1.0" encoding="UTF-8"?>\n${tag('plans', attributes, lines([tag('plan', {}, plan)]))}\n`;
}

export function isUnweighted(node: TreeNode): boolean {
  return node.kind === 'node' && node.children.every(({ weight }) => weight === 0);
}
