import { metadataFindings } from '../../support/metadata';
import { bytes, iptcDataset, xmpPacket } from '../../support/picture-metadata';
import { imageOf, tiffOf } from '../../support/tiff';

const findings = (...files) =>
  metadataFindings(...files.map((tags) => tiffOf([imageOf(1, 1, [0], tags)])));
const xmp = (content) => ({ 700: xmpPacket(content, 'xmlns:a="http://ns.adobe.com/xap/1.0/"') });
const list = (name, kind, ...items) =>
  xmp(
    `<${name}><r:${kind}>${items.map((each) => `<r:li>${each}</r:li>`).join('')}</r:${kind}></${name}>`,
  );
const rights = (text) => xmp(`<d:rights>${text}</d:rights>`);
const iptc = (number, text) => ({ 33723: iptcDataset(2, number, text) });
const exif = (directory) => ({ 34665: { directory } });
const ratio = (tag, ...values) => exif({ [tag]: { type: 5, values } });
const person = (name, age) => `<r:Description o:name="${name}" o:age="${age}"/>`;
const people = (...items) => list('o:people', 'Bag', ...items.map((each) => person(...each)));
const [THEN, NOW] = ['2004:05:06 07:08:09', '2026:01:01 00:00:00'];
const BOTH_DATES = exif({ 36867: THEN, 36868: THEN });
const LONG = 'The Society for the Protection of Ancient Mills';
const AT_ODDS = { 33432: 'Free', ...rights('Reserved') };

test.each([
  ['a source at odds with itself', AT_ODDS, AT_ODDS],
  ['a further copy', { 33432: 'Free' }, { 33432: 'Free', ...rights('Free') }],
  ['a copy cut by IPTC', { 315: LONG }, { 315: LONG, ...iptc(80, LONG.slice(0, 32)) }],
  ['a copy of the day alone', BOTH_DATES, { ...BOTH_DATES, ...iptc(55, '20040506') }],
  ['a further keyword', iptc(25, 'a'), { ...iptc(25, 'a'), ...list('d:subject', 'Bag', 'b') }],
  ["XMP's date", exif({ 36867: THEN }), xmp('<a:CreateDate>2004-05-06T07:08:09</a:CreateDate>')],
  ['APEX 3 as f/2.8', ratio(37381, 3, 1), ratio(37381, 24361, 8200)],
  ['APEX 8.5 as 1/362 s', ratio(37377, 17, 2), ratio(37377, 27582, 3245)],
  ['1/33.3 s as 1/33 s', ratio(33434, 10, 333), ratio(33434, 1, 33)],
  ['15.4375 mm as 15.4 mm', ratio(37386, 247, 16), ratio(37386, 77, 5)],
  ['a bag in another order', list('o:p', 'Bag', 'a', 'b'), list('o:p', 'Bag', 'c', 'b', 'a')],
  ['a bag as a sequence', list('o:p', 'Bag', 'b', 'a'), list('o:p', 'Seq', 'b', 'a')],
  ['a bag of structures', people('A1', 'B2'), people('B2', 'A1')],
  ['a date of zeros', exif({ 36867: '0000:00:00 00:00:00', 36868: '    :  :     :  :  ' }), {}],
  ['a remark', { 270: 'Created by OpenJPEG version 2.5.0. LOSSLESS settings used' }, {}],
  ['empty IPTC', { 33723: bytes(iptcDataset(1, 90, '\x1b%G'), [0x1c, 2, 0, 0]) }, {}],
  ['what lies behind a model', { 272: 'ION230\0F' }, { 272: 'ION230' }],
])('%s is no loss', async (_, source, target) =>
  expect(await findings(source, target)).toMatchObject({ lost: [], unknown: [] }),
);

test.each([
  ['an overwritten date', BOTH_DATES, exif({ 36867: NOW, 36868: THEN }), 1],
  ['a date taken that went', BOTH_DATES, exif({ 36868: THEN }), 1],
  ['a date under another meaning', exif({ 36867: THEN }), exif({ 36868: THEN }), 1],
  ['one altered copy', { 33432: 'A', ...rights('A') }, { 33432: 'A', ...rights('B') }, 1],
  ['a new copy that differs', { 33432: 'A' }, { 33432: 'A', ...rights('B') }, 1],
  ['a swapped creator and rights', { 315: 'A', 33432: 'B' }, { 315: 'B', 33432: 'A' }, 2],
  ['a description pushed aside', { 270: 'A' }, { 270: 'B', 40092: bytes('A\0') }, 1],
  ['f/2.8 as f/2.9', ratio(33437, 28, 10), ratio(33437, 29, 10), 1],
  ['f/0.95 as f/9.5', ratio(33437, 95, 100), ratio(33437, 95, 10), 1],
  ['1/250 s as 1/251 s', ratio(33434, 1, 250), ratio(33434, 1, 251), 1],
  ['15.41 mm as 15.43 mm', ratio(37386, 1541, 100), ratio(37386, 1543, 100), 1],
  ['a reordered sequence', list('o:p', 'Seq', 'a', 'b'), list('o:p', 'Seq', 'b', 'a'), 2],
  ['an item of a bag', list('o:p', 'Bag', 'a', 'b'), list('o:p', 'Bag', 'b'), 1],
  ['members that changed structure', people('A1', 'B2'), people('A2', 'B1'), 2],
])('%s is a loss', async (_, source, target, count) =>
  expect((await findings(source, target)).lost).toHaveLength(count),
);
