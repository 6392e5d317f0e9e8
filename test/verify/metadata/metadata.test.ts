import { DEFAULT_LIMITS } from '../../../src/limits';
import { CHECKS } from '../../../src/verify/metadata/checks';
import { sameMoment } from '../../../src/verify/metadata/moments';
import { bext, hex, riff, wav } from '../../support/audio';
import { examined, metadataFindings } from '../../support/metadata';
import { odt } from '../../support/office';
import { pdf, stream } from '../../support/pdf';
import { bytes, iptcDataset, photoshopResource, xmpPacket } from '../../support/picture-metadata';
import { imageOf, tiffOf } from '../../support/tiff';

const tiff = (...pages) => tiffOf(pages.map((tags) => imageOf(1, 1, [0], tags)));
const SPACES = `xmlns:e="http://ns.adobe.com/exif/1.0/" xmlns:a="http://ns.adobe.com/xap/1.0/"
  xmlns:p="http://ns.adobe.com/photoshop/1.0/" xmlns:m="http://ns.adobe.com/xap/1.0/mm/"`;
const xmp = (attributes, content = '') => ({ 700: xmpPacket(content, `${SPACES} ${attributes}`) });
const list = (name, ...items) =>
  xmp(
    '',
    `<${name}><r:Seq>${items.map((each) => `<r:li>${each}</r:li>`).join('')}</r:Seq></${name}>`,
  );
const iptc = (...sets) => ({ 33723: bytes(...sets.map(([n, text]) => iptcDataset(2, n, text))) });
const exif = (directory) => ({ 34665: { directory } });
const rational = (...values) => ({ type: 5, values });
const PLACE = { 34853: { directory: { 1: 'N', 2: rational(51, 1, 30, 1, 30, 1) } } };
const TAKEN = exif({ 36867: '2001:02:03 04:05:06', 36881: '+01:00' });

test.each([
  ['artist as IPTC', { 315: 'A. Name' }, iptc([80, 'A. Name'])],
  ['artists as a list', { 315: 'A; B' }, list('d:creator', 'A', 'B')],
  ['a list of artists joined', list('d:creator', 'A', 'B'), { 315: 'B; A' }],
  ['keywords reordered', iptc([25, 'a'], [25, 'b c']), list('d:subject', 'b c', 'a')],
  ['a title for Windows', { 40091: Buffer.from('Tïtle\0', 'utf16le') }, list('d:title', 'Tïtle')],
  ['a city', iptc([90, 'Rome']), xmp('p:City="Rome"')],
  ['a date with its zone', TAKEN, xmp('e:DateTimeOriginal="2001-02-03T04:05:06+01:00"')],
  ["IPTC's date", iptc([55, '20010203'], [60, '040506+0100']), TAKEN],
  ['a place', PLACE, xmp('e:GPSLatitude="51,30.5N"')],
  ['a fraction', exif({ 33437: rational(28, 10) }), xmp('e:FNumber="280/100"')],
  ['a speed', exif({ 34855: 80 }), list('e:ISOSpeedRatings', 80)],
  ['the flash', exif({ 37385: 25 }), xmp('', '<e:Flash e:Fired="True" e:Return="0" e:Mode="3"/>')],
])('%s is kept', async (_, source, target) => {
  const { kept, ...rest } = await metadataFindings(tiff(source), tiff(target));
  expect(rest).toEqual({ lost: [], unknown: [] });
  expect(kept).toBeGreaterThan(0);
});

test.each([
  [{ 315: 'A. Name', ...iptc([80, 'A. Name']) }, {}, 'artist "A. Name" lost'],
  [{ 315: 'A. Name' }, { 315: 'A. Namer' }, 'artist "A. Name" became "A. Namer"'],
  [{ 315: 'A. Name' }, { 33432: 'A. Name' }, 'artist "A. Name" lost'],
  [iptc([25, 'York']), iptc([25, 'New York']), 'keyword "York" became "New York"'],
  [{ 65000: 'Shelf 4' }, {}, 'tag Tag65000 "Shelf 4" lost'],
  [{ 65000: '007' }, { 65000: '7' }, 'tag Tag65000 "007" became "7"'],
  [
    { 33922: [0, 500000001] },
    { 33922: [0, 500000002] },
    'tag ModelTiepoint "0 500000001" became "0 500000002"',
  ],
  [PLACE, xmp('e:GPSLatitude="51,30.5S"'), 'tag GPSLatitudeRef "N" became "S"'],
  [PLACE, xmp('e:GPSLatitude="51,30.6N"'), 'tag GPSLatitude "51.508333333" became "51.51"'],
  [xmp('o:shelf="4"'), xmp('o:shelf="5"'), '{urn:own}shelf "4" became "5"'],
  [xmp('o:Shelf="4" o:shelf="5"'), xmp('o:Shelf="4"'), '{urn:own}shelf "5" lost'],
  [
    { 270: 'Created with GIMP by a visitor' },
    {},
    'description "Created with GIMP by a visitor" lost',
  ],
])('loss %# is reported once', async (source, target, finding) => {
  expect((await metadataFindings(tiff(source), tiff(target))).lost).toEqual([
    `metadata: ${finding}`,
  ]);
});

test('what a program writes about its own work is not descriptive', async () => {
  const source = tiff({
    270: 'Created with GIMP',
    297: [0, 1],
    305: 'Scan 1.0',
    306: '2001:02:03 04:05:06',
    ...xmp('a:CreatorTool="Scan" a:ModifyDate="2001" m:InstanceID="1"'),
  });
  expect(await metadataFindings(source, tiff({}))).toEqual({ kept: 0, lost: [], unknown: [] });
});

test('a value has to stay on its page', async () => {
  const [one, two] = [{ 285: 'recto' }, { 285: 'verso' }];
  expect((await metadataFindings(tiff(one, two), tiff(two, one))).lost).toEqual([
    'metadata of page 1: page name "recto" became "verso"',
    'metadata of page 2: page name "verso" became "recto"',
  ]);
});

test('a finding shows where a long value differs', async () => {
  const [source, target] = ['cat', 'cot'].map((word) => tiff({ 270: 'long '.repeat(40) + word }));
  expect((await metadataFindings(source, target)).lost[0]).toMatch(/cat" became ".*cot"$/);
});

test.each([
  ['2001-02-03T04:05:06+01:00', 'Sat, 3 Feb 2001 03:05:06 GMT', true],
  ['2001-02-03T04:05:06-00:30', '2001-02-03 04:35:06 UTC', true],
  ['2001-02-03T04:05:06', '2001:02:03 04:05:06', true],
  ['2001-02-03T04:05:00Z', '2001-02-03T04:05', true],
  ['2001-02-03', '2001-02-03T04:05:06', true],
  ['2001-02-03T04:05:06', '2001-02-03', false],
  ['2001-02-03T04:05:06+01:00', '2001-02-03T04:05:06', false],
  ['2001-02-03T04:05:06Z', '2001-02-03T04:05:07Z', false],
  ['spring', 'autumn', false],
])('%s is said by %s: %s', (source, target, same) => {
  expect(sameMoment(source, target)).toBe(same);
});

test('Broadcast Wave fields are named as such', async () => {
  const { lost } = await metadataFindings(wav({}, hex('0000'), bext), wav({}, hex('0000')));
  expect(lost).toContain('metadata: Broadcast Wave description "Harbour at dawn" lost');
  expect(lost).toContain('metadata: Broadcast Wave coding history "A=PCM,F=8000" lost');
});

test('a part that is not interpreted is a doubt when it goes or differs, a thumbnail is not', async () => {
  const sound = (...chunks) => wav({}, hex('0000'), ...chunks);
  const against = (target) => metadataFindings(sound(riff('own ', 'ab')), target);
  expect(await against(sound(riff('own ', 'ab')))).toEqual({ kept: 1, lost: [], unknown: [] });
  expect((await against(sound())).unknown).toEqual([expect.stringMatching(/"own ?" is not in/)]);
  expect((await against(sound(riff('own ', 'ac')))).unknown).toEqual([
    expect.stringMatching(/differs/),
  ]);
  const resources = bytes(photoshopResource(1036, 'small'), photoshopResource(4000, 'path'));
  expect((await metadataFindings(tiff({ 34377: resources }), tiff({}))).unknown).toEqual([
    expect.stringContaining('Photoshop resource 4000'),
  ]);
});

test("a PDF's attachment must keep its bytes and its name", async () => {
  const holding = (name, data) =>
    pdf('', {
      catalog: `/Names << /EmbeddedFiles << /Names [(a) << /F (${name}) /EF << /F 5 0 R >> >>] >> >>`,
      objects: [stream(data)],
    });
  const lost = async (target) => (await metadataFindings(holding('a.csv', '1'), target)).lost;
  expect(await lost(holding('a.csv', '1'))).toEqual([]);
  expect(await lost(holding('a.csv', '2'))).toEqual(['attachment: "a.csv" has other content']);
  expect(await lost(holding('b.csv', '1'))).toEqual(['attachment: "a.csv" was renamed "b.csv"']);
  expect(await lost(pdf(''))).toEqual(['attachment: "a.csv" lost']);
});

test("a PDF export's own creation date is left to sameCreationDate", async () => {
  const dated = (year) =>
    pdf('', { objects: [`<< /CreationDate (D:${year}) >>`], trailer: '/Info 5 0 R' });
  const page = Buffer.from('<!DOCTYPE html><meta name="created" content="2001"><p>a');
  expect((await metadataFindings(page, dated(2020))).lost).toEqual([]);
  const finding = 'metadata: creation date "2001" became "2020"';
  expect((await metadataFindings(dated(2001), dated(2020))).lost).toEqual([finding]);
  const pair = {
    source: await examined(page),
    target: await examined(dated(2020)),
    limits: DEFAULT_LIMITS,
  };
  expect(await CHECKS.sameCreationDate(pair, [])).toMatchObject([{ message: finding }]);
});

describe('a comment in Exif', () => {
  const LONG = 'The east front of the mill before the fire, seen from the towpath at noon';
  const comment = (...parts) => tiff(exif({ 37510: bytes(...parts) }));
  const wide = Buffer.from(LONG, 'utf16le');

  test.each([
    ['ASCII', comment('ASCII\0\0\0', LONG)],
    ['little-endian Unicode', comment('UNICODE\0', wide)],
    ['big-endian Unicode', comment('UNICODE\0', Buffer.from(wide).swap16())],
    ["Windows' field", tiff({ 40092: wide })],
  ])('is read as text from %s', async (_, source) => {
    expect(await metadataFindings(source, tiff({ 270: LONG }))).toEqual({
      kept: 1,
      lost: [],
      unknown: [],
    });
    expect((await metadataFindings(source, tiff({}))).lost).toEqual([
      expect.stringContaining('comment "The east front'),
    ]);
  });

  test('may go when it is blank', async () =>
    expect(await metadataFindings(comment('\0'.repeat(8), ' '.repeat(117)), tiff({}))).toEqual({
      kept: 0,
      lost: [],
      unknown: [],
    }));
});

const titles = (de, en) =>
  xmp(
    '',
    `<d:title><r:Alt><r:li xml:lang="de">${de}</r:li><r:li xml:lang="en">${en}</r:li></r:Alt></d:title>`,
  );

test.each([
  ['title in de "Gift" became "Poison"', titles('Gift', 'Poison'), titles('Poison', 'Gift')],
  ['keyword "a b" became "a"', list('d:subject', 'a b', 'c'), list('d:subject', 'a', 'b c')],
  [
    'orientation in XMP "6" lost',
    xmp('xmlns:t="http://ns.adobe.com/tiff/1.0/" t:Orientation="6"'),
    {},
  ],
])('%s is found', async (message, source, target) =>
  expect((await metadataFindings(tiff(source), tiff(target))).lost).toContainEqual(
    expect.stringContaining(message),
  ),
);

test("a language may be kept as an ODT's default, which need not be kept itself", async () => {
  const page = (language) => Buffer.from(`<!doctype html><html lang="${language}"><p>a`);
  const styles = `<style:default-style style:family="paragraph"><style:text-properties
    fo:language="de" fo:country="AT"/></style:default-style>`;
  const file = odt('<text:p>a</text:p>', { styles });
  expect((await metadataFindings(page('de-AT'), file)).lost).toEqual([]);
  expect((await metadataFindings(page('fr'), file)).lost).toEqual(['metadata: language "fr" lost']);
  expect((await metadataFindings(file, page('fr'))).lost).toEqual([]);
});

test("ImageMagick's note of sRGB's gamma may go from a GIF, and no other", async () => {
  const gif = (...extension) =>
    bytes(
      'GIF89a',
      hex('0100 0100 80 00 00 000000 ffffff'),
      ...extension,
      hex('2c 0000 0000 0100 0100 00 02 02 4401 00 3b'),
    );
  const doubts = async (note) =>
    (
      await metadataFindings(
        gif(hex('21ff0b'), 'ImageMagick', Buffer.from([note.length]), note, hex('00')),
        gif(),
      )
    ).unknown;
  expect(await doubts('gamma=0.45455')).toEqual([]);
  expect(await doubts('gamma=1')).toHaveLength(1);
});
