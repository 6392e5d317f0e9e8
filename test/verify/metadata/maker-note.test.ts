import { metadataFindings } from '../../support/metadata';
import { bytes, u16, u32, xmpPacket } from '../../support/picture-metadata';
import { imageOf, tiffOf } from '../../support/tiff';

const OWNER = 'A. Name\0';
const entry = (tag, type, count, value) => bytes(u16(tag), u16(type), u32(count), u32(value));
const directory = (...entries) => bytes(u16(entries.length), ...entries, u32(0));
/** A directory that lies at an offset, and its values. */
const owned = (at, owner) => bytes(directory(entry(1, 4, 1, 7), entry(9, 2, 8, at + 30)), owner);

/** A photograph whose note, made for the place where it lies, comes after some other bytes. */
function photo(noteAt, shift = 0, littleEndian = false) {
  const holding = (note) =>
    tiffOf(
      [imageOf(1, 1, [0], { 305: 'x'.repeat(9 + shift), 34665: { directory: { 37500: note } } })],
      { littleEndian },
    );
  return holding(noteAt(holding(noteAt(0)).indexOf(noteAt(0))));
}
const lost = async (source, target) => (await metadataFindings(source, target)).lost;

const fromTiff =
  (header) =>
  (at, owner = OWNER) =>
    bytes(header, owned(at + header.length, owner));
const fromNote =
  (header, base = 0) =>
  (_, owner = OWNER) =>
    bytes(header, owned(header.length - base, owner));
const FROM_TIFF = [
  ['Canon', fromTiff('')],
  ['Panasonic', fromTiff('Panasonic\0\0\0')],
  ['Sony', fromTiff('SONY DSC \0\0\0')],
  ['early Olympus', fromTiff('OLYMP\0\x01\0')],
  ['Pentax', fromTiff('AOC\0MM')],
  ['Casio', fromTiff('QVC\0\0\0')],
  ['Sanyo', fromTiff('SANYO\0\x01\0')],
  ['Ricoh', fromTiff('Ricoh\0\0\0')],
  ['an unknown maker', fromTiff('Somebody\0\0')],
  ['an unknown layout', fromTiff('A header of an odd length, and a long one')],
];
const FROM_NOTE = [
  ['Nikon', fromNote('Nikon\0\x02\x10\0\0MM\0*\0\0\0\x08', 10)],
  ['Fujifilm', fromNote('FUJIFILM\x0c\0\0\0')],
  ['Samsung', fromNote('')],
  [
    'Olympus',
    (_, owner = OWNER) =>
      bytes('OLYMPUS\0MM\x03\0', directory(entry(0x2010, 13, 1, 30)), owned(30, owner)),
  ],
];

describe.each([...FROM_TIFF.slice(0, -1), ...FROM_NOTE])('the MakerNote of %s', (_, note) => {
  test('may be moved rightly, also into a file of the other byte order', async () => {
    expect(await lost(photo(note), photo(note, 40))).toEqual([]);
    expect(await lost(photo(note), photo(note, 40, true))).toEqual([]);
  });

  test('may not change a value', async () =>
    expect(
      await lost(
        photo(note),
        photo((at) => note(at, 'B. Name\0'), 40),
      ),
    ).toEqual([expect.stringContaining('"A. Name" became "B. Name"')]));
});

test.each(FROM_TIFF)('the MakerNote of %s is ruined if it moves unchanged', async (_, note) =>
  expect(
    await lost(
      photo(note),
      photo((at) => note(Math.max(at - 40, 0)), 40),
    ),
  ).toContainEqual(expect.stringContaining('MakerNote')),
);

test('a note that is no directory may move, and may not change', async () => {
  const note = (text) => () => bytes([0xfe, 0xfd, 0], text);
  expect(await lost(photo(note('secret')), photo(note('secret'), 40))).toEqual([]);
  expect(await lost(photo(note('secret')), photo(note('secreT')))).toHaveLength(1);
});

test('much that no entry points to may not go', async () => {
  const note = fromTiff('');
  const longer = (at) => bytes(note(at), 'more'.repeat(100));
  expect(await lost(photo(longer), photo(note))).toHaveLength(1);
});

test('a pointer that no table lists must follow the note when it moves', async () => {
  const note = (at, pointer = at + 42) =>
    bytes(
      directory(entry(1, 4, 1, 7), entry(9, 2, 8, at + 74), entry(0x77, 4, 1, pointer)),
      'data that only the pointer finds',
      OWNER,
    );
  const first = photo(note).indexOf('data that');
  expect(await lost(photo(note), photo(note, 400))).toEqual([]);
  expect(
    await lost(
      photo(note),
      photo((at) => note(at, first), 400),
    ),
  ).toHaveLength(1);
});

const inXmp = (attribute) => ({
  700: xmpPacket(
    '',
    `xmlns:t="http://ns.adobe.com/tiff/1.0/" xmlns:e="http://ns.adobe.com/exif/1.0/" ${attribute}`,
  ),
});

test('a note needs the make in Exif, by which exiftool knows its layout', async () => {
  const file = (make, exif) =>
    tiffOf([
      imageOf(1, 1, [0], { 271: make, ...inXmp('t:Make="Canon"'), 34665: { directory: exif } }),
    ]);
  const noted = { 37500: directory(entry(1, 4, 1, 7)) };
  expect(await lost(file('Canon', noted), file(undefined, noted))).toEqual([
    expect.stringContaining('make is no longer in Exif'),
  ]);
  expect(await lost(file('Canon', { 34855: 100 }), file(undefined, { 34855: 100 }))).toEqual([]);
});

test('a fraction over 0 equals no other value', async () => {
  const file = (bottom) =>
    tiffOf([
      imageOf(1, 1, [0], {
        ...inXmp('e:ExposureBiasValue="1/1"'),
        34665: { directory: { 37380: { type: 10, values: [1, bottom] } } },
      }),
    ]);
  expect(await lost(file(1), file(0))).toHaveLength(1);
  expect(await lost(file(0), file(3))).toContainEqual(expect.stringContaining(`"1/0" became`));
  expect(await lost(file(0), file(0))).toEqual([]);
});
