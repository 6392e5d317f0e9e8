import { verify } from '../../../src';
import { fieldNamed, knownFieldIds } from '../../../src/verify/metadata/field-names';
import { exifInWords } from '../../../src/verify/metadata/field-values';
import { bytes, iptcDataset, u16, u32, xmpPacket } from '../../support/picture-metadata';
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

const gps = (directory) => ({ 34853: { directory } });
const iptc = (...sets) => ({ 33723: bytes(...sets.map(([n, text]) => iptcDataset(2, n, text))) });
const SPACES = `xmlns:w="http://www.metadataworkinggroup.com/schemas/regions/"
  xmlns:i="http://iptc.org/std/Iptc4xmpExt/2008-02-29/"`;
const xmp = (content) => ({ 700: xmpPacket(content, SPACES) });
const inBag = (name, members) => `<${name}><r:Bag><r:li ${members}/></r:Bag></${name}>`;
const face = (name) =>
  xmp(`<w:Regions r:parseType="Resource">${inBag('w:RegionList', `w:Name="${name}"`)}</w:Regions>`);
const artwork = (members) => xmp(inBag('i:ArtworkOrObject', members));
const row = (second) => ({ 65000: [92, second, 0, 3, 1, 0, 0, 4, 0, 1] });
/** A MakerNote whose one value, a text of three letters, lies in its entry. */
const noted = (make, tag, text) => ({
  271: make,
  ...exif({ 37500: bytes(u16(1), u16(tag), u16(2), u32(4), text, [0], u32(0)) }),
});

test.each([
  ['place: GPS latitude "north" became "south"', gps({ 1: 'N' }), gps({ 1: 'S' })],
  [
    'place: 5 fields lost (GPS latitude, GPS longitude, city and 2 more)',
    {
      ...gps({ 2: rational(1, 1), 4: rational(2, 1) }),
      ...iptc([101, 'Italy'], [95, 'Lazio'], [90, 'Rome']),
    },
    {},
  ],
  [
    'dates: creation date "1950-01-02T03:04:05+02:00" became "1950-01-02"',
    iptc([55, '19500102'], [60, '030405+0200']),
    iptc([55, '19500102']),
  ],
  [
    'dates: GPS time "2001-02-03T10:11:12Z" lost',
    gps({ 7: rational(10, 1, 11, 1, 12, 1), 29: '2001:02:03' }),
    {},
  ],
  ['camera settings: light source "unknown" lost', exif({ 37384: 0 }), {}],
  ['description: name of region 1 "Ann" became "Bob"', face('Ann'), face('Bob')],
  ['description: title of artwork 1 "Mill" lost', artwork('i:AOTitle="Mill"'), {}],
  ['rights: copyright notice of artwork 1 "Free" lost', artwork('i:AOCopyrightNotice="Free"'), {}],
  ['description: identifier "1998.10" lost', xmp('<d:identifier>1998.10</d:identifier>'), {}],
  [
    `other metadata: shelf mark of XMP's box 1 "4" lost`,
    xmp(inBag('o:Box', 'o:ShelfMark="4"')),
    {},
  ],
  ['other metadata: item 2 of tag 65000 "2" became "1"', row(2), row(1)],
  ['other metadata: Photoshop layers lost', { 37724: bytes([1, 2, 3]) }, {}],
  [
    'creator: camera owner in the maker note "Ann" became "Bob"',
    noted('Canon', 9, 'Ann'),
    noted('Canon', 9, 'Bob'),
  ],
  [
    'place: city in the maker note "Ulm" became "Hof"',
    noted('Panasonic', 0x6d, 'Ulm'),
    noted('Panasonic', 0x6d, 'Hof'),
  ],
  [
    'camera settings: maker note 0009 "Ann" became "Bob"',
    noted('NIKON', 9, 'Ann'),
    noted('NIKON', 9, 'Bob'),
  ],
  [
    `rights: copyright in IPTC's CopyrightNotice "Free" became "Reserved"`,
    { 33432: 'Free' },
    { 33432: 'Free', ...iptc([116, 'Reserved']) },
  ],
])('%s', async (message, source, target) =>
  expect(await messages([source], [target])).toEqual([message]),
);

test("Exif's gamma is reported once", async () =>
  expect(
    (await findings([exif({ 42240: rational(9, 5) })], [{}])).map(({ cause }) => cause),
  ).toEqual(['gamma']));

test('what is left of a group after an acceptance is worded as before', async () => {
  const source = tiff([exif({ 33434: rational(1, 250), 33437: rational(47, 10) })]);
  const result = await verify(source, tiff([{}]), { accept: ['metadata:exposure-time'] });
  expect(result.findings[0].message).toBe('camera settings: f-number f/4.7 lost');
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
  ['f-number', '19/20', 'f/0.95'],
  ['lens-specification', '18 55 7/2 28/5', '18-55 mm f/3.5-5.6'],
  ['lens-specification', '50 50 0/0 0/0', '50 mm'],
  ['gps-time', '4 5 6', '04:05:06'],
])('%s %s is written %s', (id, value, words) => {
  expect(exifInWords(id, value)).toBe(words);
});
