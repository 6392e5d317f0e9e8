import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { measure } from '../../src/metrics/measure';
import { findMetric, METRICS, metricsFor } from '../../src/metrics/table';
import { image, pair, property, set, text, val } from './operands';

const valued = (one, type) => property(set([val(one, type)], [[0, 1]]));
const SAMPLES = {
  int: valued('3', 'int'),
  rational: valued('1.5', 'rational'),
  intList: valued('1 2', 'int'),
  rationalList: valued('1.5 2', 'rational'),
  string: valued('a b', 'string'),
  label: valued('a', 'XCLLabel'),
  binaryNormData: image([1, 2]),
  textNormData: text('a b'),
  reference: property(set([], [[0, 1]], 'object 2')),
};
const JS_TYPES = { bool: 'boolean', int: 'bigint', rational: 'number' };

test.each(Object.entries(SAMPLES))('every metric offered for %s runs on it', (shape, sample) => {
  const offered = metricsFor(shape, { multiple: true, ranged: true });
  expect(offered.length).toBeGreaterThan(0);
  for (const { name, resultType } of offered) {
    const { value } = measure(pair(sample, sample), name);
    expect([name, typeof value]).toEqual([name, JS_TYPES[resultType]]);
  }
});

test('value set and range metrics are offered only where asked for', () => {
  const ids = (...request) => metricsFor(...request).map(({ id }) => id);
  expect(ids('label')).toEqual([1]);
  expect(ids('label', { multiple: true })).toEqual([1, 101, 102, 121, 122, 123, 124, 125, 126]);
  expect(ids('reference', { ranged: true })).toEqual([101, 102, 121, 251, 252]);
});

test.each([
  [' rmse\n', 20],
  ['percDev', 10],
  ['levenstheinDistance', 15],
  ['L2Distance', 17],
  ['intProduct', 8],
  ['ratProduct', 9],
  ...['stringComp', 'numComp', 'timeISO8601Comp', 'uint8ClusterComp', 'uint16ClusterComp'].map(
    (name) => [name, 1],
  ),
])('%j is metric %d', (name, id) => {
  expect(findMetric(name).id).toBe(id);
});

test('ids are unique, and the manual has a row for each metric', () => {
  const manual = readFileSync(join(__dirname, '../../docs/metrics.md'), 'utf8');
  const rows = [...manual.matchAll(/^\| (\d+) +\| `(\w+)`/gm)].map(([, id, name]) => [+id, name]);
  expect(rows).toEqual(METRICS.map(({ id, name }) => [id, name]));
  expect(new Set(METRICS.map(({ id }) => id)).size).toBe(METRICS.length);
});
