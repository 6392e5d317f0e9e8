import { verify } from '../../../src';
import { fieldNamed, knownFieldIds } from '../../../src/verify/metadata/field-names';
import { exifInWords } from '../../../src/verify/metadata/field-values';
import { bytes, iptcDataset, xmpPacket } from '../../support/picture-metadata';
import { imageOf, tiffOf } from '../../support/tiff';

const tiff = (pages) => tiffOf(pages.map((tags) => imageOf(1, 1, [0], tags)));
const findings = async (source, target) => (await verify(tiff(source), tiff(target))).findings;
const messages = async (...pair) => (await findings(...pair)).map(({ message }) => message);
const rational = (...values) => ({ type: 5, values });
const exif = (directory) => ({ 34665: { directory } });

test('groups come in order, one line each, and no field is cut', async () => {
  const own = Object.fromEntries(Array.from({ length: 40 }, (_, n) => [65000 + n, `v${n}`]));
  const source = {
    ...own,
    ...exif({ 33434: rational(1, 250), 33437: rational(47, 10), 36867: '2001:02:03 04:05:06' }),
    270: 'Harbour',
    315: 'A. Name',
    33432: 'Free',
    34853: { directory: { 2: rational(51, 1, 30, 1, 0, 1) } },
  };
  const found = await findings([source], [{ 315: 'B. Name' }]);
  expect(found.map(({ cause, group, message }) => [cause, group, message])).toEqual([
    ['metadata', 'rights', 'rights: copyright "Free" lost'],
    ['metadata', 'creator', 'creator: artist "A. Name" became "B. Name"'],
    ['metadata', 'dates', 'dates: creation date "2001-02-03T04:05:06" lost'],
    ['metadata', 'place', 'place: GPS latitude 51.5° lost'],
    ['metadata', 'description', 'description: caption "Harbour" lost'],
    ['metadata', 'camera-settings', 'camera settings: 2 fields lost (exposure time, f-number)'],
    ['metadata', 'other', 'other metadata: 40 fields lost'],
  ]);
  expect(found[5].fields).toEqual([
    { id: 'exposure-time', name: 'exposure time', source: '1/250 s' },
    { id: 'f-number', name: 'f-number', source: 'f/4.7' },
  ]);
  expect(found[6].fields).toHaveLength(40);
});

test('many pages that lost one field are one line', async () => {
  const pages = (tags) => Array.from({ length: 30 }, (_, n) => tags(n));
  const bare = pages(() => ({}));
  const [same] = await findings(
    pages(() => ({ 33432: 'Free' })),
    bare,
  );
  expect(same.message).toBe('rights: copyright "Free" lost, on 30 pages');
  expect(same.fields[0].places).toHaveLength(30);
  expect(
    await messages(
      pages((n) => ({ 285: `folio ${n}` })),
      bare,
    ),
  ).toEqual(['description: page name, 30 values lost, on 30 pages']);
});

test('rounding never shows two values as one', async () => {
  const stop = (hundredths) => [exif({ 33437: rational(hundredths, 100) })];
  expect(await messages(stop(470), stop(560))).toEqual([
    'camera settings: f-number f/4.7 became f/5.6',
  ]);
  expect(await messages(stop(467), stop(473))).toEqual([
    'camera settings: f-number "467/100" became "473/100"',
  ]);
});

test.each([
  [{ 315: 'A' }],
  [{ 33723: bytes(iptcDataset(2, 80, 'A')) }],
  [{ 700: xmpPacket('<d:creator><r:Seq><r:li>A</r:li></r:Seq></d:creator>') }],
])('a field has one id in every scheme (%#)', async (tags) => {
  expect((await findings([tags], [{}]))[0].fields.map(({ id }) => id)).toEqual(['artist']);
});

test('ids are plain, and a private field takes no known one', () => {
  const ids = knownFieldIds();
  expect(ids).toEqual(expect.arrayContaining(['camera-settings', 'artist', 'gps-latitude']));
  expect(ids.filter((id) => !/^[a-z\d]+(-[a-z\d]+)*$/.test(id))).toEqual([]);
  expect(fieldNamed('{urn:own}artist', '').id).toBe('urn-own-artist');
  expect(fieldNamed('exif:makernote.0009', '').id).toBe('maker-note');
  expect(fieldNamed('place', 'Place').id).toBe('other-place');
});

test.each([
  ['shutter-speed', '8', '1/256 s'],
  ['aperture', '6', 'f/8'],
  ['exposure-time', '5/2', '2.5 s'],
  ['exposure-bias', '-2/3', '-0.67 EV'],
  ['flash', '25', 'fired, auto'],
  ['metering-mode', '3', 'spot'],
  ['metering-mode', '77', undefined],
  ['f-number', '0/0', undefined],
])('%s %s is written %s', (id, value, words) => {
  expect(exifInWords(id, value)).toBe(words);
});
