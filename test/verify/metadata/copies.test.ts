// Files that state a fact in several schemes, as lists, or in an encoding that others misread.
import { deflateSync } from 'node:zlib';
import { verify } from '../../../src';
import { metadataFindings } from '../../support/metadata';
import { bytes, iptcDataset, u32, xmpPacket } from '../../support/picture-metadata';
import { chunk, pngOf } from '../../support/png';
import { imageOf, tiffOf } from '../../support/tiff';

const tiff = (...tags) => tiffOf([imageOf(1, 1, [0], Object.assign({}, ...tags))]);
const png = (...chunks) =>
  pngOf(
    chunk('IHDR', u32(1), u32(1), [8, 0, 0, 0, 0]),
    ...chunks,
    chunk('IDAT', deflateSync(Buffer.alloc(2))),
  );
const text = (keyword, value) => chunk('tEXt', keyword, [0], value);
const exifChunk = (tags) => chunk('eXIf', tiffOf([tags]));
const SPACES = `xmlns:e="http://ns.adobe.com/exif/1.0/" xmlns:f="http://ns.adobe.com/pdf/1.3/"
  xmlns:p="http://ns.adobe.com/photoshop/1.0/"`;
const xmp = (...fields) => ({ 700: xmpPacket(fields.join(''), SPACES) });
const field = (name, value) => `<${name}>${value}</${name}>`;
const list = (name, ...items) =>
  field(name, field('r:Seq', items.map((each) => field('r:li', each)).join('')));
const iptc = (...sets) => ({ 33723: bytes(...sets.map((set) => iptcDataset(...set))) });
const exif = (directory) => ({ 34665: { directory } });
const lost = async (source, target) => (await metadataFindings(source, target)).lost;

describe('a source that disagrees with itself', () => {
  const byLine = (name) => iptc([2, 80, name]);
  const creator = (name) => xmp(list('d:creator', name));
  const source = tiff({ 315: 'Vendor' }, byLine('Ann'), creator('Ann'));

  test.each([
    ['as it is', tiff({ 315: 'Vendor' }, byLine('Ann'), creator('Ann'))],
    ['without one copy', tiff({ 315: 'Vendor' }, creator('Ann'))],
    ['into other schemes', png(text('Author', 'Ann'), exifChunk({ 315: 'Vendor' }))],
  ])('may be copied %s', async (_, target) => expect(await lost(source, target)).toEqual([]));

  test('may not have one value overwritten by the other', async () =>
    expect(await lost(source, tiff({ 315: 'Vendor' }, byLine('Ann'), creator('Vendor')))).toEqual([
      `metadata: artist in XMP's dc:creator "Ann" became "Vendor"`,
    ]));

  const dated = (tag, copy) =>
    tiff(
      exif({ 36867: `${tag}:01:02 03:04:05` }),
      xmp(field('e:DateTimeOriginal', `${copy}-01-02T03:04:05`)),
    );
  const signed = (tag, author) => png(exifChunk({ 315: tag }), text('Author', author));
  const owned = (tag, copy) => tiff({ 33432: tag }, xmp(field('d:rights', copy)));

  test.each([
    ['an Exif tag and its namesake in XMP', dated],
    ["Exif and PNG's text", signed],
    ['a TIFF tag and Dublin Core', owned],
  ])('may not have its values swapped between %s', async (_, file) => {
    expect(await lost(file('1950', '2020'), file('1950', '2020'))).toEqual([]);
    expect(await lost(file('1950', '2020'), file('2020', '1950'))).toHaveLength(2);
  });
});

describe('keywords and authors with commas', () => {
  const subjects = (...items) => tiff(xmp(list('d:subject', ...items)));
  const datasets = (...items) => tiff(iptc(...items.map((each) => [2, 25, each])));
  const oneText = (value) => tiff(xmp(field('f:Keywords', value)));
  const creators = (...items) => tiff(xmp(list('d:creator', ...items)));
  const NAMES = ['Smith, John', 'Doe, Jane'];

  test.each([
    ['reordered', datasets(...NAMES), subjects('Doe, Jane', 'Smith, John')],
    ['joined by commas', subjects(...NAMES), oneText('Doe, Jane, Smith, John')],
    ['joined by semicolons', subjects(...NAMES), oneText('Smith, John;Doe, Jane')],
    ['joined by spaces', subjects('red', 'cut flower'), oneText('red cut flower')],
    ['cut from a text', oneText('Smith, John; Doe, Jane'), subjects(...NAMES)],
    ['cut from a text at commas', oneText('a, b'), subjects('b', 'a')],
    ['as one item from a text', oneText('a, b'), subjects('a, b')],
    ['joined into one artist', creators(...NAMES), tiff({ 315: NAMES.join(', ') })],
  ])('may be %s', async (_, source, target) => expect(await lost(source, target)).toEqual([]));

  test.each([
    ['mixed up', datasets(...NAMES), datasets('Smith, Jane', 'Doe, John')],
    ['mixed up when joined', subjects(...NAMES), oneText('Smith, Jane, Doe, John')],
    ['mixed up in a text', oneText(NAMES.join(';')), oneText('Smith, Jane;Doe, John')],
    ['cut in two', datasets('Paris, Texas'), subjects('Paris', 'Texas')],
    ['cut at a space', oneText('New York'), subjects('New', 'York')],
    ['made one item', subjects('Paris', 'Texas'), subjects('Paris, Texas')],
    ['cut into two authors', creators('Smith, John'), creators('Smith', 'John')],
  ])('may not be %s', async (_, source, target) =>
    expect(await lost(source, target)).not.toEqual([]),
  );
});

describe('text that other programs garble', () => {
  const [UTF_8, CYRILLIC] = ['\x1b%G', '\x1b-L'].map((escape) => [1, 90, escape]);
  const [wide, narrow] = ['utf8', 'latin1'].map((each) => [2, 80, Buffer.from('Müller', each)]);
  const ascii = [2, 80, 'Miller'];

  test.each([
    ['UTF-8 as Latin-1', [UTF_8, wide], [narrow]],
    ['UTF-8 that was never declared', [wide], [wide]],
    ['UTF-8 that gains its declaration', [wide], [UTF_8, wide]],
    ['ASCII that loses its declaration', [UTF_8, ascii], [ascii]],
    ['ASCII that loses that of Cyrillic', [CYRILLIC, ascii], [ascii]],
  ])('IPTC keeps %s', async (_, source, target) =>
    expect(await lost(tiff(iptc(...source)), tiff(iptc(...target)))).toEqual([]),
  );

  test.each([
    [[UTF_8, wide], [wide], '"Müller" became "MÃ¼ller"'],
    [[narrow], [UTF_8, narrow], '"Müller" became "M\ufffdller"'],
    [[CYRILLIC, narrow], [narrow], 'CodedCharacterSet "hex:1b2d4c" lost'],
  ])('IPTC under the wrong declaration is a loss (%#)', async (source, target, finding) =>
    expect(await lost(tiff(iptc(...source)), tiff(iptc(...target)))).toEqual([
      expect.stringContaining(finding),
    ]),
  );

  test("UTF-8 in PNG's text passes only in ImageMagick's own chunk, beside a right copy", async () => {
    const source = tiff(xmp(list('d:creator', 'Müller à Köln')));
    const name = Buffer.from('Müller à Köln');
    const right = exifChunk({ 315: name.toString() });
    expect(await lost(source, png(right, text('tiff:artist', name)))).toEqual([]);
    expect(await lost(source, png(text('tiff:artist', name)))).toHaveLength(1);
    expect(await lost(source, png(right, text('tiff:artist', Buffer.from('Möller'))))).toHaveLength(
      1,
    );
    expect(await lost(source, png(right, text('Author', name)))).toEqual([
      expect.stringContaining("artist in PNG's Author"),
    ]);
  });
});

describe('a fraction of a second', () => {
  const at = (name, seconds) => tiff(xmp(field(name, `1950-01-02T03:04:${seconds}+01:00`)));

  test.each(['e:DateTimeOriginal', 'p:DateCreated', 'd:date', 'e:GPSTimeStamp'])(
    'counts in %s',
    async (name) => {
      expect(await lost(at(name, '05.25'), at(name, '05.250'))).toEqual([]);
      expect(await lost(at(name, '05.00'), at(name, '05'))).toEqual([]);
      expect(await lost(at(name, '05.25'), at(name, '05.75'))).toHaveLength(1);
      expect(await lost(at(name, '05.25'), at(name, '05'))).toHaveLength(1);
    },
  );

  test("may move to Exif's field and back", async () => {
    const tags = tiff(exif({ 36867: '1950:01:02 03:04:05', 36881: '+01:00', 37521: '250' }));
    expect(await lost(at('p:DateCreated', '05.25'), tags)).toEqual([]);
    expect(await lost(tags, at('p:DateCreated', '05.25'))).toEqual([]);
  });
});

test.each([
  ['creation-date', exif({ 36867: '2008:05:30 15:56:01', 36868: '2008:05:30 15:56:01' })],
  ['caption', { 270: 'A', 40092: bytes('A\0') }],
])('accepting the loss of a %s clears no other field of that value', async (id, tags) => {
  const { verdict } = await verify(tiff(tags), tiff(), { accept: [`metadata:${id}`] });
  expect(verdict).toBe('changed');
});

test("PNG's Make and Model are Exif's", async () => {
  const source = png(text('Make', 'Mk'), text('Model', 'Md'));
  expect(await lost(source, tiff({ 271: 'Mk', 272: 'Md' }))).toEqual([]);
});
