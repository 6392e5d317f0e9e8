import { extract } from '../support/extract';
import { pdf, stream } from '../support/pdf';
import { imageOf, tiffOf } from '../support/tiff';

const puidOf = async (bytes) => (await extract(bytes)).format.puid;

const exif = (version) => ({ 34665: { directory: { 36864: Buffer.from(version) } } });
const GEO_KEYS = { 34735: { type: 3, values: [1, 1, 0, 0] } };

test.each([
  ['GeoTIFF keys', GEO_KEYS, 'fmt/155'],
  ['GeoTIFF keys and Exif', { ...GEO_KEYS, ...exif('0220') }, 'fmt/155'],
  ['Exif 2.0', exif('0200'), 'x-fmt/399'],
  ['Exif 2.1', exif('0210'), 'x-fmt/388'],
  ['Exif 2.2', exif('0220'), 'x-fmt/387'],
  ['Exif 2.3', exif('0230'), 'fmt/353'],
])('a TIFF with %s has its PUID in either byte order', async (_, fields, puid) => {
  for (const littleEndian of [false, true]) {
    expect(await puidOf(tiffOf([imageOf(1, 1, [0], fields)], { littleEndian }))).toBe(puid);
  }
});

const claiming = (xmp, info = '') =>
  pdf('', {
    catalog: '/Metadata 5 0 R',
    trailer: '/Info 6 0 R',
    objects: [
      stream(`<r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><r:Description
        xmlns:a="http://www.aiim.org/pdfa/ns/id/" xmlns:x="http://www.npes.org/pdfx/ns/id/"
        ${xmp}/></r:RDF>`),
      `<< ${info} >>`,
    ],
  });

test.each([
  ['a:part="4" a:rev="2020"', '', 'fmt/1910'],
  ['a:part="4" a:conformance="E"', '', 'fmt/1911'],
  ['a:part="4" a:conformance="F"', '', 'fmt/1912'],
  ['a:part="2" a:conformance="B" x:GTS_PDFXVersion="PDF/X-4"', '', 'fmt/477'],
  ['x:GTS_PDFXVersion="PDF/X-4"', '', 'fmt/488'],
  ['', '/GTS_PDFXVersion (PDF/X-1:2001)', 'fmt/145'],
  ['', '/GTS_PDFXVersion (PDF/X-1:2001) /GTS_PDFXConformance (PDF/X-1a:2001)', 'fmt/157'],
  ['', '/GTS_PDFXVersion (PDF/X-3:2002)', 'fmt/158'],
  ['a:part="9"', '/GTS_PDFXVersion (PDF/X-9)', 'fmt/276'],
])('a PDF that claims %s%s is %s', async (xmp, info, puid) => {
  expect(await puidOf(claiming(xmp, info))).toBe(puid);
});
