import { deflateSync } from 'node:zlib';
import { compare } from '../../../src';
import { bytes, u16, u32 } from '../../support/picture-metadata';
import { chunk, pngOf } from '../../support/png';
import { imageOf, tiffOf } from '../../support/tiff';
import { verifyUnder } from '../../support/verify';

const ratio = (dots) => ({ type: 5, values: [dots, 1] });
const tags = (x, unit = 2, y = x) => ({ 282: ratio(x), 283: ratio(y), 296: unit });
const tiff = (dots, more = {}) => tiffOf([imageOf(2, 1, [7, 9], { ...tags(dots), ...more })]);
const png = (perMetre, ...chunks) =>
  pngOf(
    chunk('IHDR', u32(2), u32(1), [8, 0, 0, 0, 0]),
    ...(perMetre ? [chunk('pHYs', u32(perMetre), u32(perMetre), [1])] : []),
    ...chunks,
    chunk('IDAT', deflateSync(bytes([0, 7, 9]))),
  );
const exif = (...stated) => chunk('eXIf', tiffOf([tags(...stated)]));
const packet = (dots) =>
  bytes(`<r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><r:Description
    xmlns:t="http://ns.adobe.com/tiff/1.0/" t:XResolution="${dots}/1" t:YResolution="${dots}/1"/></r:RDF>`);
const xmp = (dots) => chunk('iTXt', 'XML:com.adobe.xmp\0\0\0\0\0', packet(dots));
const photoshop = (dots) => {
  const axis = bytes(u32(dots * 65536), u16(1), u16(1));
  return { 34377: bytes('8BIM', u16(1005), [0, 0], u32(16), axis, axis) };
};

// 300 per inch are 11,811 per metre.
test.each([
  ['resolution in Exif: 300 per inch became 72', tiff(300), png(11811, exif(72))],
  ['resolution in Exif: 300 per inch became 600', png(11811, exif(300)), png(11811, exif(600))],
  ['resolution in Exif: 72 per inch became 600', png(11811, exif(72)), png(11811, exif(600))],
  ['resolution in Exif: 600 per inch became 300', png(11811, exif(600)), png(11811, exif(300))],
  ['resolution in Exif: 300 per inch became 300 by 150', tiff(300), png(11811, exif(300, 2, 150))],
  [
    'resolution in Exif: 300 per inch became 300 per centimetre',
    tiff(300),
    png(11811, exif(300, 3)),
  ],
  [
    'resolution in Exif: 300 per inch became an aspect ratio of 300 to 300',
    tiff(300),
    png(11811, exif(300, 1)),
  ],
  [
    'resolution in Exif: 300 per inch became 72',
    tiff(300),
    png(11811, chunk('tEXt', 'exif:XResolution\x0072/1')),
  ],
  ['resolution in XMP: 300 per inch became 72', tiff(300), tiff(300, { 700: packet(72) })],
  ['resolution in XMP: 600 per inch became 72', png(0, xmp(600)), png(0, xmp(72))],
  ['resolution in XMP: 600 per inch was lost', png(0, xmp(600)), png(0)],
  [
    "resolution in Photoshop's resources: 300 per inch became 72",
    tiff(300, photoshop(300)),
    tiff(300, photoshop(72)),
  ],
  ['resolution: 300 per inch was lost', png(11811), png(0)],
  ['resolution: 2,835 per metre became 2,834', png(2835), png(2834)],
])('%s', async (finding, source, target) =>
  expect((await verifyUnder('raster', source, target)).losses).toEqual([finding]),
);

test.each([
  ['is added and agrees', tiff(300), png(11811, exif(300), xmp(300))],
  ['is rounded to whole dots per centimetre', tiff(300), png(11811, exif(118, 3))],
  ['states nothing', tiff(300), png(11811, exif(1, 1))],
  ['agrees and is dropped', tiff(300, photoshop(300)), png(11811)],
  ['is stale in both files', tiff(300, { 700: packet(180) }), png(11811, xmp(180))],
  ['is stale and dropped', tiff(300, photoshop(180)), png(11811)],
  ['is a default and dropped', png(11811, exif(72)), tiff(300)],
  ['is added where there was none', png(0), png(11811, exif(72))],
  ['is all there is, and becomes the resolution', png(0, xmp(600)), tiff(600)],
])('a second resolution that %s is no loss', async (_, source, target) =>
  expect((await verifyUnder('raster', source, target)).losses).toEqual([]),
);

test.each([
  [11811, true],
  [11810, true],
  [11830, false],
])('compare and verify agree whether 300 per inch are %d per metre', async (perMetre, same) => {
  const files = [tiff(300), png(perMetre)];
  const [{ properties }] = (await compare(...files.map((content) => ({ name: 'a', content }))))
    .sets;
  expect(properties.find(({ name }) => name === 'resolutionX').equal).toBe(same);
  expect((await verifyUnder('raster', ...files)).verdict).toBe(same ? 'preserved' : 'changed');
});
