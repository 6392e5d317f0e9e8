import { formatRational } from '../../src/metrics/decimal';

test.each([
  [0, '0.000000'],
  [-0, '0.000000'],
  [1, '1.000000'],
  [2 / 3, '0.666667'],
  [-75, '-75.000000'],
  [0.999999, '0.999999'],
  [0.9999996, '0.9999996'],
  [1.00000002, '1.00000002'],
  [-3e-9, '-0.000000003'],
  [1e21, '1000000000000000000000.000000'],
  [Number.MIN_VALUE, `0.${'0'.repeat(323)}5`],
])('%d prints as its decimals', (value, expected) => {
  expect(formatRational(value)).toBe(expected);
});

test('what is not finite is refused', () => {
  expect(() => formatRational(NaN)).toThrow(RangeError);
});
