import { InputError, quoted } from '../errors';
import { childNamed, childrenNamed, isTrue, token, type XmlElement } from '../xml/element';
import type { Alternative, Branch, Leaf, Plan, Scale, Transformer, TreeNode } from './plan';
import { criterionOf } from './read-criterion';
import { numberOf } from './utility';

const SCALES: readonly Scale['kind'][] = [
  'boolean',
  'yan',
  'ordinal',
  'freeString',
  'positiveInteger',
  'positiveFloat',
  'intRange',
  'floatRange',
  'integer',
  'float',
];

/** A `plan` element of any version. What an unfinished plan lacks is left out, not refused. */
export function readPlato(element: XmlElement, document: string, version?: string): Plan {
  const properties = childNamed(element, 'properties');
  const name = properties?.attributes.get('name') ?? '';
  const state = childNamed(element, 'state') ?? descend(properties, 'state')[0];
  const [root] = descend(element, 'tree', 'node');
  return {
    name,
    document,
    version,
    state: numberOf(valueOf(state)),
    alternatives: alternativesOf(element, document),
    samples: descend(element, 'sampleRecords', 'record').map(({ attributes }) => ({
      shortName: attributes.get('shortName') ?? '',
      fullName: attributes.get('fullname') ?? attributes.get('fullName') ?? '',
    })),
    root: root
      ? branchOf(root, [], document)
      : { kind: 'node', name, path: [], weight: 1, line: element.line, children: [] },
    recommendation:
      childNamed(element, 'recommendation')?.attributes.get('alternativeName') || undefined,
    element,
  };
}

function descend(from: XmlElement | undefined, ...names: readonly string[]): XmlElement[] {
  return names.reduce(
    (level, name) => level.flatMap((element) => childrenNamed(element, name)),
    from ? [from] : [],
  );
}

/** Version 2.1 has an attribute where later ones have a child. */
function valueOf(element: XmlElement | undefined): string | undefined {
  const value = element && (childNamed(element, 'value')?.text ?? element.attributes.get('value'));
  return value?.trim() ? value : undefined;
}

function alternativesOf(plan: XmlElement, document: string): Alternative[] {
  const names = new Set<string>();
  return descend(plan, 'alternatives', 'alternative').map(({ attributes, line }) => {
    const name = attributes.get('name') ?? '';
    // Values are filed under the name, so two of one name would share them.
    if (names.has(name)) {
      throw new InputError(`two alternatives are named ${quoted(name)}`, { document, line });
    }
    names.add(name);
    return { name, discarded: isTrue(attributes.get('discarded')?.toLowerCase()) };
  });
}

function branchOf(element: XmlElement, path: readonly string[], document: string): Branch {
  return {
    kind: 'node',
    name: element.attributes.get('name') ?? '',
    path,
    weight: path.length === 0 ? 1 : weightOf(element, document),
    line: element.line,
    children: childrenNamed(element, 'node', 'leaf').map((child): TreeNode => {
      const read = child.name === 'leaf' ? leafOf : branchOf;
      return read(child, [...path, child.attributes.get('name') ?? ''], document);
    }),
  };
}

function weightOf(element: XmlElement, document: string): number {
  const weight = finite(token(element, 'weight'), 'weight', element, document) ?? 0;
  return Math.min(1, Math.max(0, weight));
}

/** Undefined for what was left blank. */
function finite(
  text: string | undefined,
  what: string,
  { line }: XmlElement,
  document: string,
): number | undefined {
  if (!text?.trim()) return undefined;
  const number = numberOf(text);
  if (number !== undefined && Number.isFinite(number)) return number;
  throw new InputError(`the ${what} ${quoted(text)} is not a number`, { document, line });
}

function leafOf(element: XmlElement, path: readonly string[], document: string): Leaf {
  const modes = ['WORST', 'AVERAGE'] as const;
  return {
    kind: 'leaf',
    name: path[path.length - 1],
    path,
    weight: weightOf(element, document),
    line: element.line,
    single: isTrue(token(element, 'single')?.toLowerCase()),
    aggregation: modeOf(childNamed(element, 'aggregationMode'), modes, document),
    scale: scaleOf(element),
    transformer: ordinalTransformerOf(element, document) ?? numericTransformerOf(element, document),
    criterion: criterionOf(element),
    values: new Map(
      descend(element, 'evaluation', 'alternative').map(({ attributes, children }) => [
        attributes.get('key') ?? '',
        children.filter(({ name }) => name.endsWith('Result')).map(valueOf),
      ]),
    ),
    element,
  };
}

/** The first mode is the default. Guessing at an unknown one could change the winner. */
function modeOf<Mode extends string>(
  element: XmlElement | undefined,
  modes: readonly Mode[],
  document: string,
): Mode {
  const text = (valueOf(element) ?? element?.text)?.trim() || modes[0];
  const mode = modes.find((known) => known === text.toUpperCase());
  if (mode) return mode;
  throw new InputError(`the mode ${quoted(text)} is not ${modes.join(' or ')}`, {
    document,
    line: element?.line,
  });
}

function scaleOf(leaf: XmlElement): Scale | undefined {
  for (const { name, attributes } of leaf.children) {
    const kind = SCALES.find((known) => name === `${known}Scale`);
    if (!kind) continue;
    return {
      kind,
      restriction: attributes.get('restriction') || undefined,
      unit: attributes.get('unit') || undefined,
    };
  }
  return undefined;
}

function ordinalTransformerOf(leaf: XmlElement, document: string): Transformer | undefined {
  const transformer = childNamed(leaf, 'ordinalTransformer');
  if (!transformer) return undefined;
  const targets = new Map<string, number>();
  for (const mapping of descend(transformer, 'mappings', 'mapping')) {
    const target = finite(token(mapping, 'target'), 'target', mapping, document);
    if (target !== undefined) targets.set(mapping.attributes.get('ordinal') ?? '', target);
  }
  return { kind: 'ordinal', targets };
}

function numericTransformerOf(leaf: XmlElement, document: string): Transformer | undefined {
  const transformer = childNamed(leaf, 'numericTransformer');
  const thresholds = [1, 2, 3, 4, 5].flatMap((step) =>
    descend(transformer, 'thresholds', `threshold${step}`)
      .slice(0, 1)
      .flatMap((bound) => finite(valueOf(bound) ?? bound.text, 'threshold', bound, document) ?? []),
  );
  if (!transformer || thresholds.length < 5) return undefined;
  const mode = modeOf(childNamed(transformer, 'mode'), ['THRESHOLD_STEPPING', 'LINEAR'], document);
  return { kind: 'numeric', linear: mode === 'LINEAR', thresholds };
}
