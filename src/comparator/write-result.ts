import { formatRational } from '../metrics/decimal';
import { XCL_NAMESPACE } from '../xcl/documents';
import type { Tool } from '../xcl/ptdl';
import { hexText, leaf, node, utf8Text, type Content, type XmlNode } from '../xml/node';
import type {
  ComparedValues,
  Comparison,
  MetricResult,
  NormDataEcho,
  PropertyResult,
} from './comparison';

const XCL = { xmlns: XCL_NAMESPACE };

/** PP5/D1's CPR, with the similarity, the reasons for errors and the tools added. */
export function cprNode({ sets }: Comparison, tools: readonly Tool[] = []): XmlNode {
  return node(
    'cpResponse',
    XCL,
    tools.map(({ name, version, id }) => node('tool', { name, version, id })),
    sets.map(({ source, target, similarity, object, missing, properties }) =>
      node(
        'compSet',
        { source, target, object, missing, similarity: formatRational(similarity) },
        properties.map(cprProperty),
      ),
    ),
  );
}

function cprProperty({
  id,
  name,
  unit,
  status,
  missing,
  uncounted,
  values,
  metrics,
}: PropertyResult): XmlNode {
  return node(
    'property',
    { id, name, unit, compStatus: status, missing, uncounted },
    values &&
      node(
        'values',
        // PP5/D1 calls the bytes of normData int.
        { type: values.type === 'hex' ? 'int' : values.type },
        sides(values, (side, value) =>
          typeof value === 'string'
            ? node(side, {}, value)
            : node(
                side,
                value.bytes.length < value.size ? { bytes: value.size, truncated: true } : {},
                echoText(value),
              ),
        ),
      ),
    metrics.length > 0 &&
      node(
        'metrics',
        {},
        metrics.map((metric) =>
          node('metric', {
            id: metric.id,
            name: metricLabel(metric),
            result: metric.text,
            error: metric.error?.code,
            reason: metric.error?.reason,
          }),
        ),
      ),
  );
}

/** The CPR of Comparator 0.22: numbered compSets and no `metrics` wrapper. */
export function historicCprNode({ sets }: Comparison, withNormData = false): XmlNode {
  const property = ({ id, name, unit, status, values, metrics }: PropertyResult): XmlNode =>
    node(
      'property',
      { id, name, unit, compStatus: status },
      values &&
        node(
          'values',
          { type: values.type },
          sides(values, (side, value) =>
            node(side, {}, typeof value === 'string' ? value : withNormData && echoText(value)),
          ),
        ),
      metrics.map((metric) =>
        node('metric', {
          id: metric.id,
          name: metricLabel(metric),
          result: metric.text,
          error: metric.error?.code022 ?? errorText09(metric),
        }),
      ),
    );
  return node(
    'cpResponse',
    XCL,
    sets.map(({ source, target, properties }, index) =>
      node('compSet', { id: index + 1, source, target }, properties.map(property)),
    ),
  );
}

/** The copra of Comparator 0.9. */
export function copraNode({ sets }: Comparison, withData = false): XmlNode {
  const data = (side: string, values: ComparedValues['source']): XmlNode =>
    node(
      side,
      {},
      values.map((value) => node('value', {}, typeof value === 'string' ? value : echoText(value))),
    );
  const metric = (result: MetricResult): XmlNode =>
    node(
      'metric',
      { id: result.id, name: metricLabel(result) },
      node('result', { state: result.error ? 'failed' : 'ok' }, result.text ?? errorText09(result)),
    );
  const property = ({ id, name, status, values, metrics }: PropertyResult): XmlNode =>
    node(
      'property',
      { id, name, state: status === 'failed' ? 'missing' : status },
      withData &&
        values &&
        node('data', {}, data('src', values.source), data('tar', values.target)),
      metrics.length > 0 && node('metrics', {}, metrics.map(metric)),
    );
  return node(
    'copra',
    XCL,
    sets.map(({ source, target, object, properties }) =>
      node('set', { source, target, object }, properties.map(property)),
    ),
  );
}

/** A run that failed, as the originals recorded it. 0.22 put a wrong count inside a compSet. */
export function failureNode(
  root: 'cpResponse' | 'copra',
  message: string,
  compSet?: { readonly source: string; readonly target: string },
): XmlNode {
  const error = leaf('error', message);
  return node(root, XCL, compSet ? node('compSet', { id: 0, ...compSet }, error) : error);
}

/** A metric's name as results give it: `name#param` where there is a parameter. */
export function metricLabel({ name, param }: MetricResult): string {
  return param === undefined ? name : `${name}#${param}`;
}

/** A metric's error as Comparator 0.9 words it: the code, then the reason. */
function errorText09({ error }: MetricResult): string | undefined {
  return error && `${error.code09}: ${error.reason}`;
}

function sides(
  values: ComparedValues,
  write: (side: 'src' | 'tar', value: string | NormDataEcho) => XmlNode,
): Content {
  return [
    values.source.map((value) => write('src', value)),
    values.target.map((value) => write('tar', value)),
  ];
}

function echoText({ bytes, text }: NormDataEcho): Content {
  return text ? utf8Text([bytes]) : hexText(bytes);
}
