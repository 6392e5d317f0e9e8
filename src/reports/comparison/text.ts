import type {
  ComparedValues,
  Comparison,
  ComparisonSet,
  PropertyResult,
} from '../../comparator/comparison';
import { metricLabel } from '../../comparator/write-result';
import { formatRational } from '../../metrics/decimal';
import { clipped, inWords, printable, table } from '../../io/table';

const VALUE_WIDTH = 24;
const COLUMNS = ['Property', 'Outcome', 'Source', 'Target', 'Metrics'];

const GROUPS: readonly (readonly [PropertyResult['uncounted'], title: string])[] = [
  [undefined, ''],
  ['storage', 'Storage, which does not count:\n\n'],
  ['added', 'Added in the target, which does not count:\n\n'],
];

/** A comparison as one table for each pair of objects. */
export function comparisonText({ sets }: Comparison): string {
  return sets.map(setText).join('\n');
}

function setText({
  source,
  target,
  similarity,
  object,
  missing,
  properties,
}: ComparisonSet): string {
  const content = properties.some(
    ({ name, status }) => /^\s*normdata/i.test(name) && status !== 'failed',
  );
  const heading = [
    ...(object === undefined || object === 1
      ? [`${source} -> ${target}`, `Similarity: ${formatRational(similarity)}`]
      : []),
    ...(object === undefined
      ? []
      : [`Object ${object}${missing ? `: missing in the ${missing}` : ''}`]),
  ];
  const units = properties.find(({ name }) => name === 'resolutionUnit')?.values;
  const tables = GROUPS.flatMap(([uncounted, title]) => {
    const members = properties.filter((each) => each.uncounted === uncounted);
    return members.length > 0
      ? [
          `\n${title}${table(
            COLUMNS,
            members.flatMap((each) => rows(each, units)),
          )}`,
        ]
      : [];
  });
  return (
    `${heading.map(printable).join('\n')}\n${tables.join('')}` +
    (content ? '' : '\nThe content (normData) was not compared.\n')
  );
}

function rows(
  { name, status, missing, equal, values, metrics }: PropertyResult,
  resolutionUnits?: ComparedValues,
): string[][] {
  if (!values) return [[name, `missing in ${missing}`]];
  const units = /^resolution[XY]$/.test(name) ? resolutionUnits : undefined;
  const verdict = equal === undefined ? 'unknown' : equal ? 'equal' : 'different';
  const [first = '', ...more] = metrics.map((metric) =>
    metric.error
      ? `${metricLabel(metric)}: ${metric.error.reason} (${metric.error.code})`
      : `${metricLabel(metric)} = ${metric.text}`,
  );
  return [
    [
      name,
      status === 'partial' ? `${verdict}, partial` : verdict,
      ...(['source', 'target'] as const).map(
        (side) => shown(values[side]) + (units ? ` (${shown(units[side])})` : ''),
      ),
      first,
    ],
    ...more.map((metric) => ['', '', '', '', metric]),
  ];
}

function shown(values: ComparedValues['source']): string {
  const texts = values.map((value) =>
    typeof value === 'string' ? value : `${inWords(value.size)} bytes`,
  );
  return clipped(texts.join('; '), VALUE_WIDTH);
}
