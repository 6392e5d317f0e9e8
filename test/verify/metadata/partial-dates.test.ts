// A year or a day that becomes a more exact date.
import { hex, riff, wav } from '../../support/audio';
import { metadataFindings } from '../../support/metadata';
import { pdf } from '../../support/pdf';
import { bytes, iptcDataset, xmpPacket } from '../../support/picture-metadata';
import { imageOf, tiffOf } from '../../support/tiff';

const tiff = (...tags) => tiffOf([imageOf(1, 1, [0], Object.assign({}, ...tags))]);
const SPACES =
  'xmlns:p="http://ns.adobe.com/photoshop/1.0/" xmlns:e="http://ns.adobe.com/exif/1.0/"';
const xmp = (date, name = 'p:DateCreated') => ({
  700: xmpPacket('', `${SPACES} ${name}="${date}"`),
});
const exif = (date, tag = 36867) => ({ 34665: { directory: { [tag]: date } } });
const iptc = (day, time) => ({
  33723: bytes(iptcDataset(2, 55, day), time ? iptcDataset(2, 60, time) : ''),
});
const document = (date) =>
  pdf('', { objects: [`<< /CreationDate (D:${date}) >>`], trailer: '/Info 5 0 R' });
const sound = (date) =>
  wav({}, hex('0000'), riff('LIST', bytes('INFO', riff('ICRD', `${date}\0`))));
const lost = async (source, target) => (await metadataFindings(source, target)).lost;

const YEAR = xmp('1920');
const [PADDED, EXACT] = ['1920:01:01 00:00:00', '1920:12:20 04:57:00'];

test.each([
  ['padded in Exif', tiff(YEAR), tiff(exif(PADDED))],
  ['padded in Exif, beside itself', tiff(YEAR), tiff(YEAR, exif(PADDED))],
  ['a day at midnight in Exif', tiff(iptc('19201220')), tiff(exif('1920:12:20 00:00:00'))],
  ['padded in a PDF', document('1920'), document('19200101000000')],
  ['as exact as another copy', tiff(YEAR, exif(EXACT)), tiff(xmp('1920-12-20T04:57:00'))],
  ["another copy's day", tiff(YEAR, exif(EXACT)), tiff(xmp('1920-12-20'), exif(EXACT))],
  ["with IPTC's zeros for what is unknown", tiff(YEAR), tiff(iptc('19200000'))],
  ["without IPTC's zeros", tiff(iptc('19201200')), tiff(xmp('1920-12'))],
])('a date may be %s', async (_, source, target) => expect(await lost(source, target)).toEqual([]));

test.each([
  ['overwritten', tiff(YEAR), tiff(xmp('1920-12-20T04:57:00'))],
  ['padded in the same field', tiff(YEAR), tiff(xmp('1920-01-01T00:00:00'))],
  ['padded in a field that could hold it', tiff(iptc('19200000')), tiff(xmp('1920-01-01'))],
  [
    "padded in XMP's copy of Exif",
    tiff(xmp('1920', 'e:DateTimeOriginal')),
    tiff(xmp('1920-01-01T00:00:00', 'e:DateTimeOriginal')),
  ],
  ['filled with other digits in Exif', tiff(YEAR), tiff(exif(EXACT))],
  ['filled with other digits beside itself', tiff(YEAR), tiff(YEAR, exif(EXACT))],
  ['filled with other digits in a PDF', document('1920'), document('19201220045700')],
  ['given a time', tiff(iptc('19201220')), tiff(iptc('19201220', '045700'))],
  ['given a day in a recording', sound('1920'), sound('1920-01-01')],
  [
    'filled from the date of digitisation',
    tiff(YEAR, exif(EXACT, 36868)),
    tiff(xmp('1920-12-20T04:57:00'), exif(EXACT, 36868)),
  ],
])('a date may not be %s', async (_, source, target) =>
  expect(await lost(source, target)).toEqual([expect.stringMatching(/creation date.* became /)]),
);
