import fc from 'fast-check';
import { closeness, fittingMetrics, measure, sameValues } from '../../src/metrics/measure';
import { METRICS } from '../../src/metrics/table';
import {
  bool,
  image,
  int,
  label,
  labels,
  pair,
  property,
  ranged,
  rational,
  raw,
  set,
  string,
  text,
  val,
} from './operands';

const NEARLY = 0.999999;

test.each([
  [1, true, int('010'), rational('10.0')],
  [1, true, labels('a', 'b'), labels('b', 'a')],
  [1, true, raw('00'), raw('00')],
  [0.4, false, int('32'), int('8')],
  [0, false, int('-1'), int('1')],
  [NEARLY, false, int('1e30'), int('1000000000000000000000000000001')],
  [NEARLY, true, int('0', 'inch'), int('0')],
  [0, false, int('1', 'inch'), int('1', 'meter')],
  [NEARLY, true, ranged(['a', [0, 1]]), ranged(['a', [0, 2]])],
  [NEARLY, false, image([1], [2, 3]), image([1, 2], [3])],
  [NEARLY, false, property(set([val('0', 'int')], [], 'object 2')), int('0')],
  [0.5, false, image([1, 2, 3]), image([1], [9, 3, 4])],
  [0.75, false, int('1 2 3 4'), int('1 2 3')],
  [0.8, false, string('Smith'), string('Smyth')],
  [0.8, false, text('abcd'), text('abXcd')],
  [7 / 12, false, text('a one two b'), text('cc one two d')],
  [0, false, label('lzw'), label('lzx')],
  [0, false, bool('true'), bool('false')],
  [2 / 3, false, labels('a', 'a', 'b'), labels('a', 'b', 'b')],
  [0, false, raw('00'), raw('01')],
  [0, undefined, raw('00'), int('0')],
  [0, undefined, int('8'), string('eight')],
  [0, undefined, text('a'), image('a')],
])('%#: closeness is %d and sameValues %s', (score, same, a, b) => {
  for (const both of [pair(a, b), pair(b, a)]) {
    expect(closeness(both)).toBeCloseTo(score, 12);
    expect(sameValues(both)).toBe(same);
  }
});

// Every value has one spelling here, so two operands are the same when their JSON is.
const few = (item, minLength) => fc.array(item, { minLength, maxLength: 2 });
const value = fc
  .tuple(
    fc.constantFrom(
      ['0', 'int'],
      ['1.5', 'rational'],
      ['a', 'string'],
      ['', 'string'],
      ['b', 'XCLLabel'],
      ['true', 'bool'],
    ),
    fc.constantFrom(undefined, 'inch', 'twip'),
  )
  .map(([[written, type], unit]) => val(written, type, unit));
const spans = fc.constantFrom([], [[0, 1]], [[0, 2]], [[0, 1, 1]]);
const opaque = fc.constantFrom(undefined, 'x', 'y');
const valueSet = fc.tuple(few(value, 0), spans, opaque).map((parts) => set(...parts));
const parts = few(fc.constantFrom('a', 'b', 'ab', 'ü'), 1);
const operand = fc.oneof(
  few(valueSet, 1).map((sets) => property(...sets)),
  parts.map((some) => text(...some)),
  parts.map((some) => image(...some)),
);
const oneFieldApart = fc
  .tuple(valueSet, valueSet, fc.constantFrom('values', 'spans', 'opaque'), few(valueSet, 0))
  .map(([a, b, field, rest]) => [
    property(a, ...rest),
    property(...rest, { ...a, [field]: b[field] }),
  ]);
const operands = fc.oneof(
  fc.tuple(operand, operand),
  oneFieldApart,
  operand.map((a) => [a, a]),
);
const spelling = (side) =>
  JSON.stringify(side.parts ?? side.valueSets.map((one) => JSON.stringify(one)).sort());

test('closeness is 1 exactly when the operands are the same', () => {
  const holds = ([a, b]) => {
    const score = closeness(pair(a, b));
    expect(score === 1).toBe(spelling(a) === spelling(b));
    expect(score === 1 || (score >= 0 && score <= NEARLY)).toBe(true);
  };
  fc.assert(fc.property(operands, holds), { seed: 2009, numRuns: 1500 });
});

test('no metric throws on any pair, and the default ones all run', () => {
  const holds = ([a, b]) => {
    const both = pair(a, b);
    const ran = METRICS.filter(({ name }) => 'value' in measure(both, name));
    expect(ran).toEqual(expect.arrayContaining(fittingMetrics(pair(a, b))));
  };
  fc.assert(fc.property(operands, holds), { seed: 2010, numRuns: 200 });
});
