import { compareSubjects } from '../../comparator/compare';
import type { ComparisonSet, PropertyResult } from '../../comparator/comparison';
import { nameKey, sideOf } from '../../comparator/operands';
import { InputError } from '../../errors';
import type { Limits } from '../../limits';
import type { Description } from '../../xcl/description';
import type { RequestedProperty } from '../../xcl/request';
import { leaf, node, type Content, type XmlNode } from '../../xml/node';
import { metricWord } from './parameters';
import { successNode } from './wrapped';
import { propertyNode, valueProperties, type WireProperty } from './write-properties';

const EQUIVALENCES = ['EQUAL', 'DIFFERENT', 'MISSING', 'UNKNOWN'] as const;

type Equivalence = (typeof EQUIVALENCES)[number];

export interface CompareOptions {
  readonly limits: Limits;
  /** Absent for all that either side has. */
  readonly config?: readonly RequestedProperty[];
  /** Add each side's values to a property's comparison. */
  readonly echo?: boolean;
}

/** The content of a compareResult: flat for one object a side, else one `results` for each. */
export async function compareContent(
  first: Description,
  second: Description,
  { limits, config, echo }: CompareOptions,
): Promise<Content> {
  const { sets } = await compareSubjects(
    { describe: () => Promise.resolve(first) },
    [{ describe: () => Promise.resolve(second) }],
    config && { kind: 'coco', name: 'config', sets: [{ properties: config }] },
    { limits },
  );
  if (sets.every(({ properties }) => properties.length === 0)) {
    throw new InputError('neither first nor second has a property to compare');
  }
  const contents = sets.map((set, index): Content => {
    const sides = echo
      ? [echoOf(first, index, 'firstProperties'), echoOf(second, index, 'secondProperties')]
      : [];
    return [
      // Clients that read only the equivalences must see the lost object too.
      set.missing && comparisonNode({ name: 'object', description: loss(set) }, 'MISSING'),
      set.properties.map((result) =>
        comparisonNode(
          outcomeOf(result),
          equivalenceOf(result),
          sides.map((side) => side(result.name)),
        ),
      ),
      summary([set], ''),
    ];
  });
  if (sets.length === 1) return contents;
  return [
    summary(sets, `See the ${sets.length} nested results. `),
    contents.map((content) => node('results', {}, content)),
  ];
}

/** A propertyComparison. */
export function comparisonNode(
  comparison: WireProperty,
  equivalence: Equivalence,
  sides?: Content,
): XmlNode {
  return node('properties', {}, [
    propertyNode('comparison', comparison),
    sides,
    leaf('equivalence', equivalence),
  ]);
}

function equivalenceOf({ missing, equal }: PropertyResult): Equivalence {
  if (missing) return 'MISSING';
  if (equal === undefined) return 'UNKNOWN';
  return equal ? 'EQUAL' : 'DIFFERENT';
}

function outcomeOf({ name, status, metrics }: PropertyResult): WireProperty {
  // The equivalence stands for `equal`, unless that has an error to tell.
  const value = metrics
    .filter((metric) => metric.error !== undefined || nameKey(metric.name) !== 'equal')
    .map(({ error, text, ...metric }) => {
      const result = error ? `${error.code09}: ${error.reason}` : text;
      return `${metricWord(metric)}=${result}`;
    })
    .join(' ');
  const state = status === 'failed' ? 'missing' : status;
  return { name, value, description: `${state} property ${name}` };
}

/** Finds one side's values of a property, under whichever alias that side has it. */
function echoOf(
  description: Description,
  index: number,
  element: string,
): (name: string) => Content {
  const object = description.objects.at(index);
  if (!object) return () => undefined;
  const side = sideOf(description, object);
  const byName = new Map<string, XmlNode[]>();
  for (const property of object.properties) {
    const nodes = byName.get(nameKey(property.name)) ?? [];
    for (const each of valueProperties(property)) nodes.push(propertyNode(element, each));
    byName.set(nameKey(property.name), nodes);
  }
  return (name) => {
    const entry = side.find(name);
    return entry && byName.get(nameKey(entry.name));
  };
}

function loss({ object, missing }: ComparisonSet): string {
  return `missing object ${object} in ${missing === 'source' ? 'first' : 'second'}`;
}

function summary(sets: readonly ComparisonSet[], opening: string): XmlNode {
  const found = sets.flatMap(({ properties }) => properties.map(equivalenceOf));
  const counts = EQUIVALENCES.map((kind) => found.filter((each) => each === kind).length);
  const [equal, different, , unknown] = counts;
  const warnings = [
    ...sets.filter(({ missing }) => missing).map(loss),
    ...(equal + different === 0 ? ['no property could be compared'] : []),
    ...(unknown > 0 ? ['some values are of types that do not compare'] : []),
  ];
  const tally = EQUIVALENCES.map((kind, index) => `${counts[index]} ${kind}`).join(', ');
  return successNode(`${opening}Properties: ${tally}.`, warnings.join('; '));
}
