import type {
  ComparedValues,
  Comparison,
  ComparisonSet,
  PropertyResult,
} from '../comparator/comparison';
import { metricLabel } from '../comparator/write-result';
import { formatRational } from '../metrics/decimal';
import { clipped, inWords, printable, table } from '../table';

const VALUE_WIDTH = 24;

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
  return (
    `${heading.map(printable).join('\n')}\n\n` +
    table(['Property', 'Outcome', 'Source', 'Target', 'Metrics'], properties.flatMap(rows)) +
    (content ? '' : '\nThe content (normData) was not compared.\n')
  );
}

function rows({ name, status, missing, equal, values, metrics }: PropertyResult): string[][] {
  if (!values) return [[name, `missing in ${missing}`]];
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
      shown(values.source),
      shown(values.target),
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
