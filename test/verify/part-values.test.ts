import { entriesOf, numbersOf, textsOf } from '../../src/verify/part-values';

const partWith = (fields, spans = []) => ({ content: { kind: 'text', text: 'ab', spans }, fields });

test('numbers come from fractions and lists, and never from text', () => {
  const values = [{ numerator: 3, denominator: 4 }, { list: [1, 2] }, 5n, '72'];
  expect(numbersOf(partWith({ resolutionX: values }), 'resolutionX')).toEqual([0.75, 1, 2, 5, NaN]);
});

test("a part's values include each distinct one of its spans", () => {
  const spans = ['de', 'fr', 'de'].map((each) => ({
    begin: 0,
    end: 1,
    fields: { documentLanguage: each },
  }));
  expect(textsOf(partWith({ documentLanguage: 'en' }, spans), 'documentLanguage')).toEqual([
    'en',
    'de',
    'fr',
  ]);
});

test('an entry that a reader gives as a string is not passed over', () => {
  expect(() => entriesOf(partWith({ exif: 'Make=A' }), 'exif')).toThrow('a reader gave exif');
});
