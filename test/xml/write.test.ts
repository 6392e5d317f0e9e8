import fc from 'fast-check';
import { create } from 'xmlbuilder2';
import { decodeBulk } from '../../src/xml/bulk-decoders';
import { base64Text, hexText, node, utf8Text } from '../../src/xml/node';
import { xmlString } from '../../src/xml/write';
import { all, attr, parse } from '../support/xml';

const pieces = [
  '&',
  '&amp;',
  '&lt;',
  '&#10;',
  '&x;',
  '<',
  '>',
  ']]>',
  '"',
  "'",
  ' ',
  '\r',
  '\n',
  '\t',
  'é',
  '😀',
];
const awkward = fc.array(fc.constantFrom(...pieces)).map((parts) => parts.join(''));

test('text comes back from libxml2 as it went in', () => {
  fc.assert(
    fc.property(awkward, (value) => {
      const root = node(
        'r',
        {},
        node('a', { value }, value),
        node('a', {}, utf8Text([Buffer.from(value)])),
      );
      const [plain, bulk] = all(parse(xmlString(root, { indent: true })), 'a');
      expect([attr(plain, 'value'), plain.text(), bulk.text()]).toEqual([value, value, value]);
    }),
    { seed: 1 },
  );
});

test('characters that XML cannot hold stay distinct', () => {
  expect(
    parse(xmlString(node('a', {}, '\x00\x01\ud800')))
      .root()
      .text(),
  ).toBe('␀␁\\ud800');
});

test('hex and base64 agree with Buffer in both directions', () => {
  const written = (bulk) => Buffer.concat([...bulk.chunks()]).toString();
  fc.assert(
    fc.property(fc.uint8Array({ maxLength: 80, size: 'max' }), fc.nat(80), (array, cut) => {
      const bytes = Buffer.from(array);
      expect(written(hexText(bytes)).replace(/\s/g, '')).toBe(bytes.toString('hex'));
      expect(written(base64Text([bytes.subarray(0, cut), bytes.subarray(cut)]))).toBe(
        bytes.toString('base64'),
      );
      for (const encoding of ['hex', 'base64']) {
        expect(decodeBulk(encoding, Buffer.from(bytes.toString(encoding)))).toEqual(bytes);
      }
    }),
    { seed: 2 },
  );
});

test.each(['QQ', 'QQ=', 'Q===', 'QQ==QQ==', 'Q!QQ'])('%s is not base64', (bad) => {
  expect(decodeBulk('base64', Buffer.from(bad))).toMatch(/base64/);
});

test("the bytes are those of xmlbuilder2's own builder", () => {
  const text = awkward.filter((value) => !value.includes('&'));
  fc.assert(
    fc.property(text, text, (value, content) => {
      const built = create().ele('p:r', { 'xmlns:p': 'urn:p' });
      built.ele('a', { xmlns: 'urn:a', value }).txt(content).up().ele('empty');
      const root = node('p:r', { 'xmlns:p': 'urn:p' }, [
        node('a', { xmlns: 'urn:a', value, absent: undefined }, content),
        node('empty'),
      ]);
      expect(xmlString(root, { headless: true })).toBe(built.end({ headless: true }));
    }),
    { seed: 3 },
  );
});
