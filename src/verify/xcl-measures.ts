import { comparePair } from '../comparator/compare-pair';
import type { PropertyResult } from '../comparator/comparison';
import { sideOf } from '../comparator/operands';
import { quoted } from '../errors';
import { findMetric } from '../metrics/table';
import { findProperty } from '../xcl/catalogue';
import type { Description } from '../xcl/description';
import type { FilePair, Observation } from './check';
import type { Measure, SignificantProperty } from './profile';

/** Observes XCL properties with the comparator. Undefined for a name that it does not know. */
export async function observeXcl(
  files: FilePair,
  { properties, metric }: Measure,
  { title, method }: SignificantProperty,
): Promise<Observation[] | undefined> {
  if (!properties.every((name) => findProperty(name))) return undefined;
  const pair = { source: await files.source.describe(), target: await files.target.describe() };
  if (method === 'Identify' || method === 'Populated') {
    return properties.flatMap((name) => presence(pair, name, title, method === 'Populated'));
  }
  if (metric !== undefined && !findMetric(metric)) return undefined;
  const sets = await comparePair(
    { name: 'source', description: pair.source },
    { name: 'target', description: pair.target },
    properties.map((name) => ({
      id: '0',
      name,
      metrics: metric ? [{ id: '0', name: metric }] : [],
    })),
    { limits: files.limits },
  );
  return sets.flatMap(({ object, properties: results }) =>
    results.flatMap((result) => compared(result, object ? `part ${object}: ${title}` : title)),
  );
}

function presence(
  pair: Readonly<Record<'source' | 'target', Description>>,
  name: string,
  title: string,
  filled: boolean,
): Observation[] {
  const has = (description: Description): boolean =>
    description.objects.some((object) => {
      const operand = sideOf(description, object).find(name)?.operand();
      if (!filled || operand?.kind !== 'property') return operand !== undefined;
      return operand.valueSets.some(
        ({ values, opaque }) => opaque ?? values.some(({ text }) => text.trim() !== ''),
      );
    });
  if (!has(pair.source)) return [];
  if (has(pair.target)) return [{ outcome: 'same', source: 'present', target: 'present' }];
  const target = filled ? 'without a value' : 'absent';
  return [
    { outcome: 'changed', message: `${title}: ${target} in the target`, source: 'present', target },
  ];
}

function compared(
  { missing, equal, values, metrics }: PropertyResult,
  title: string,
): Observation[] {
  if (missing === 'target') return [{ outcome: 'changed', message: `${title}: lost` }];
  if (!values) return [];
  const [source, target] = [values.source, values.target].map((side) =>
    side.map((each) => (typeof each === 'string' ? each : `${each.size} bytes`)).join(', '),
  );
  const result = metrics.at(0);
  if (equal === undefined || result?.error) {
    const reason = result?.error?.reason ?? 'the values are of types that do not compare';
    return [{ outcome: 'unknown', message: `${title}: ${reason}` }];
  }
  const by = result && result.name !== 'equal' ? ` (${result.name} ${result.text})` : '';
  const change = source === target ? 'differs' : `${quoted(source)} became ${quoted(target)}`;
  return [
    {
      outcome: equal ? 'same' : 'changed',
      message: `${title}: ${equal ? quoted(source) : change}${by}`,
      value: result ? result.text : target,
      source: source.slice(0, 200),
      target: target.slice(0, 200),
    },
  ];
}
