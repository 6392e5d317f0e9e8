import { fittingMetrics, measure } from '../../src/metrics/measure';
import {
  bool,
  image,
  int,
  label,
  labels,
  normData,
  pair,
  printed,
  property,
  ranged,
  rational,
  raw,
  set,
  string,
  text,
  time,
  val,
} from './operands';

const P = int('255 80 0 255 80 0 255 80 0 255 80 0');
const SORTED_P = int('80 80 80 80 255 255 255 255 0 0 0 0');
const Q = int('8 8 4 12 12 4');
const R = int('8 12 6 6 8 8');
const numeric = (operand) => ({ ...operand, numeric: true });
const vals = (type, ...texts) => property(set(texts.map((one) => val(one, type))));
const FONTS = labels('Arial', 'Arial', 'Times', 'Calibri');
const OTHER_FONTS = labels('Arial', 'Helvetica', 'Verdana');
const AB = ranged(['a', [0, 9]], ['b', [10, 32]]);
const SWAPPED = ranged(['b', [0, 9]], ['a', [10, 32]]);

function table(title, rows) {
  describe(title, () => {
    test.each(rows)('%#: %s gives %s', (metric, expected, a, b) => {
      expect(printed(metric, a, b)).toBe(expected);
    });
  });
}

table("PP5/D1's examples", [
  ['equal', 'true', int('32'), int('32')],
  ['intDiff', '0', int('32'), int('32')],
  ['intRatio', '1.000000', int('32'), int('32')],
  ['percDeviation', '-75.000000', int('32'), int('8')],
  ['hammingDistance', '1', int('255 80 0 255 80 0'), int('255 80 0 255 80 255')],
  ['hammingDistance', '3', string('Heydegger'), string('Heidecker')],
  ['simpleMatchCoefficientN#1', '0.250000', P, int('255 80 0 255 80 0 255 80 0 0 255 80')],
  ['simpleMatchCoefficientN#2', '0.333333', P, int('255 80 0 255 80 0 255 80 255 0 255 80')],
  ['simpleMatchCoefficientExtN#1', '0.000000', P, SORTED_P],
  ['simpleMatchCoefficientExtN#2', '1.000000', P, SORTED_P],
  ['levenshteinDistance', '2', string('byte'), string('bit')],
  ['blockDistance', '400.000000', int('255 0 100 100 0 255'), int('255 100 0 0 100 255')],
  ['euclidDistance', '3.316625', int('3 5 7 2'), int('2 5 4 3')],
  ['JaccardDistance', '0.750000', int('1 3 5 7 9'), int('2 3 4 5 6')],
  ['diceCoefficient#3', '0.500000', int('40 80 40 255 10 100'), int('40 80 40 0 10 255')],
  ['diceCoefficient', '0.750000', string('byte'), string('beyl')],
  ['meanAbsoluteDeviation', '2.666667', Q, R],
  ['meanAbsoluteDeviationRat', '2.000000', Q, R],
  ['standardDeviation', '3.265986', Q, R],
  ['RMSE', '3.829708', Q, R],
]);

table('arithmetic is exact', [
  ['intSum', '9007199254740994', int('9007199254740993'), int('1')],
  ['intProd', `-1${'0'.repeat(40)}`, int('1e20'), int('-100000000000000000000')],
  ['equal', 'false', int('9007199254740993'), int('9007199254740992')],
  ['equal', 'false', rational('0.1'), rational('0.10000000000000000001')],
  ['ratDiff', '-23.500000', rational('72.5'), int('96')],
  ['ratSum', '0.500000', rational('1/3'), rational('1/6')],
  ['ratRatio', '-0.750000', rational('1.5'), rational('-2')],
  ['ratProd', '-3.000000', rational('3/-2'), rational('2')],
  ['ratDiff', '0.000001', rational('0.0000005'), rational('0')],
  ['ratDiff', '-0.0000004', rational('0'), rational('4e-7')],
  ['intRatio', '0.99999999', int('99999999'), int('100000000')],
  ['RMSE', '0.0000001', rational('0 0'), rational('1e-7 1e-7')],
]);

table('reading values', [
  ['equal', 'true', int(' 010\n'), int('+10')],
  ['equal', 'true', rational('3/2 1e3 .5 -0'), rational('1.50\n1000 5E-1 0')],
  ['intDiff', '0', int('72.0'), int('72')],
  ['equal', 'false', string('010'), string('10')],
  ['equal', 'true', numeric(string('010')), numeric(string('10'))],
  ['ratDiff', '1.000000', numeric(string('3')), numeric(string('2'))],
  ['intDiff', '1', string('9'), int('8')],
  ['equal', 'true', label(' lzw '), string('lzw')],
  ['equal', 'false', string('lzw '), string('lzw')],
  ['equal', 'false', label('lzw\u00a0'), label('lzw')],
  ['levenshteinDistance', '1', int('0 0 3 232 metre'), int('0 0 3 233 metre')],
  ['equal', 'false', rational('1e999999999'), rational('1/0')],
  ['equal', 'true', bool('1'), bool('TRUE')],
  ['equal', 'false', bool('0'), bool('true')],
  ['equal', 'true', time(' 2008-01-01 '), time('2008-01-01')],
  ['equal', 'true', vals('int', '1 2', '3'), int('1 2 3')],
  ['equal', 'false', vals('int', '1', '3'), vals('int', '2', '3')],
  ['equal', 'false', vals('int', '1', '3'), vals('int', '3', '1')],
  ['equal', 'false', vals('string', 'a', 'bc'), vals('string', 'ab', 'c')],
  ['hammingDistance', '1', vals('string', 'one', 'two'), vals('string', 'one', 'six')],
  ['equal', 'false', int('1', 'inch'), int('1', 'meter')],
  ['equal', 'true', int('1', 'inch'), int('1')],
  ['levenshteinDistance', '1', string('für😀'), string('fur😀')],
  ['levenshteinDistance', '3', string(''), string('Ada')],
  ['hammingDistanceString', '1', text(' the  cat\nsat'), text('the cats sat ')],
  ['equal', 'true', image([1, 2]), normData(undefined, [1, 2])],
  ['equal', 'false', image([1], [2]), image([1, 2])],
  ['levenshteinDistance', '0', text('a', 'ü'), text('aü')],
  ['hammingDistance', '2', text('ü', 'ab'), text('u', 'aß')],
]);

table('value sets and ranges', [
  ['valueSetStat_1', '4', FONTS, OTHER_FONTS],
  ['valueSetStat_2', '3', FONTS, OTHER_FONTS],
  ['valueSetMatch_1', 'false', FONTS, OTHER_FONTS],
  ['valueSetMatch_1', 'true', raw('00'), int('1')],
  ['valueSetMatch_2', 'true', labels('a', 'b'), labels('b', 'a')],
  ['valueSetMatch_2', 'false', labels('a', 'a'), labels('a', 'b')],
  ['valueSetMatch_3', '2', FONTS, OTHER_FONTS],
  ['valueSetMatch_4', '1', FONTS, OTHER_FONTS],
  ['valueSetMatch_5', '0.500000', FONTS, OTHER_FONTS],
  ['valueSetMatch_6', '0.333333', FONTS, OTHER_FONTS],
  ['dataRefMatch_1', 'true', AB, SWAPPED],
  ['dataRefMatch_1', 'false', AB, label('a')],
  ['dataRefMatch_2', '33', AB, label('a')],
  ['dataRefMatch_3', 'true', AB, SWAPPED],
  ['dataRefMatch_3', 'false', ranged(['a', [0, 3]]), ranged(['a', [0, 3], [8, 9]])],
  ['dataRefMatch_3', 'false', ranged(['a', [0, 3, 0]]), ranged(['a', [0, 3, 1]])],
  ['dataRefMatch_4', 'false', AB, SWAPPED],
  ['dataRefMatch_4', 'true', AB, ranged(['b', [10, 32]], ['a', [0, 9]])],
  ['dataRefMatch_5', 'true', AB, SWAPPED],
  ['dataRefMatch_6', 'false', AB, SWAPPED],
]);

table('errors', [
  ['constructor', 'code_B_29', int('1'), int('1')],
  ['ratDiff', 'code_B_30', int('1'), int('1')],
  ['intDiff', 'code_B_30', int('1'), rational('1')],
  ['intDiff', 'code_B_30', int('1.5'), int('1')],
  ['intDiff', 'code_B_30', Q, R],
  ['intSum', 'ERRORCODE_300', label('a'), label('b')],
  ['levenshteinDistance', 'code_B_32', int('1'), int('1')],
  ['levenshteinDistance', 'ERRORCODE_301', image([1]), image([1])],
  ['RMSE', 'ERRORCODE_301', text('a'), text('b')],
  ['valueSetStat_1', 'ERRORCODE_301', image([1]), image([1])],
  ['intRatio', 'code_B_33', int('1'), int('0')],
  ['ratRatio', 'code_B_33', rational('1'), rational('0.0')],
  ['percDeviation', 'code_B_33', int('0'), int('1')],
  ['meanAbsoluteDeviationRat', 'code_B_33', Q, int('4 4')],
  ['JaccardDistance', 'code_B_33', string(''), string('')],
  ['hammingDistance', 'ERRORCODE_110', P, Q],
  ['hammingDistance', 'ERRORCODE_110', image([1], [2, 3]), image([1, 2], [3])],
  ['hammingDistance', 'ERRORCODE_110', text('ü'), text('ue')],
  ['simpleMatchCoefficientN', 'ERRORCODE_111', P, Q],
  ['euclidDistance', 'ERRORCODE_112', P, Q],
  ['RMSE', 'ERRORCODE_150', image([1], [2]), image([1, 2])],
  ['blockDistance', 'code_B_50', P, Q],
  ['simpleMatchCoefficientExtN', 'code_B_50', P, Q],
  ['hammingDistanceString', 'code_B_50', text('a b'), text('a')],
  ['equal', 'code_B_28', FONTS, FONTS],
  ['equal', 'code_B_25', raw('00'), raw('00')],
  ['valueSetMatch_3', 'code_S_11', raw('00'), int('1')],
  ['equal', 'code_B_26', int('8'), string('eight')],
  ['equal', 'code_B_26', vals('int', '8', ''), int('8')],
  ['equal', 'code_B_26', text('a'), normData(undefined, 'a')],
  ['equal', 'code_B_26', image([1]), normData('audio', [1])],
  ['equal', 'code_B_26', image([1]), int('1')],
  ['valueSetMatch_3', 'code_S_12', int('8'), string('eight')],
  ['valueSetMatch_2', 'code_S_10', FONTS, OTHER_FONTS],
  ['dataRefMatch_3', 'code_S_10', AB, label('a')],
  ['dataRefMatch_4', 'code_S_10', AB, label('a')],
  ['dataRefMatch_1', 'code_S_21', FONTS, FONTS],
  ['simpleMatchCoefficientN#0', 'code_P_2', P, P],
  ['simpleMatchCoefficientExtN#-1', 'code_P_2', P, P],
  ['diceCoefficient#1.5', 'code_P_2', P, P],
  ['intDiff', 'code_P_3', int('1', 'inch'), int('1', 'meter')],
  ['valueSetMatch_3', 'code_P_3', int('1', 'inch'), int('1', 'meter')],
]);

test('an error has the codes of both generations and the actual lengths', () => {
  expect(measure(pair(P, Q), 'RMSE').error).toEqual({
    code: 'ERRORCODE_150',
    code022: 'ERRORCODE_150',
    code09: 'code_B_50',
    reason: 'the lengths differ: 12 in the source, 6 in the target',
  });
});

test('a value is 0, 1 or infinite only if the exact result is', () => {
  const value = (metric, a, b) => measure(pair(rational(a), rational(b)), metric).value;
  expect(value('ratDiff', '1e-400', '0')).toBeGreaterThan(0);
  expect(value('ratSum', '1', '1e-40')).toBeGreaterThan(1);
  expect(value('ratDiff', '1', '1e-40')).toBeLessThan(1);
  expect(value('ratSum', '1e400', '0')).toBe(Number.MAX_VALUE);
});

test('sums over bytes do not wrap', () => {
  const extremes = pair(image(Buffer.alloc(1e6, 0)), image(Buffer.alloc(1e6, 255)));
  expect(measure(extremes, 'hammingDistance').value).toBe(1_000_000n);
  expect(measure(extremes, 'euclidDistance').value).toBe(255_000);
});

test('an edit distance past the limit names the flag that raises it', () => {
  const unlike = pair(text('a'.repeat(999)), text('b'.repeat(999)), { maxEditSteps: 1000 });
  expect(measure(unlike, 'levenshteinDistance').error).toMatchObject({
    code: 'code_P_1',
    reason: expect.stringContaining('--max-edit-steps'),
  });
  expect(fittingMetrics(unlike).map(({ name }) => name)).toEqual(['equal']);
});

test.each([
  ['equal intDiff percDeviation', int('1'), int('2')],
  ['equal ratDiff', rational('0'), int('2')],
  ['equal', int('1', 'inch'), int('1', 'meter')],
  ['equal hammingDistance RMSE', image([1]), image([2])],
  ['equal hammingDistance RMSE', Q, R],
  ['equal', P, Q],
  ['equal', label('a'), label('b')],
  ['equal levenshteinDistance', string('a'), string('bc')],
  ['valueSetMatch_1 valueSetMatch_5 valueSetMatch_6', FONTS, OTHER_FONTS],
  ['equal dataRefMatch_2 dataRefMatch_4', ranged(['a', [0, 1]]), label('a')],
  ['valueSetMatch_1', raw('00'), raw('01')],
  ['', int('8'), string('eight')],
])('%#: the default request is "%s"', (names, a, b) => {
  expect(
    fittingMetrics(pair(a, b))
      .map(({ name }) => name)
      .join(' '),
  ).toBe(names);
});
