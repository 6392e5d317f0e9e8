import { verify } from '../../../src';
import { pdf, stream } from '../../support/pdf';
import { imageOf, tiffOf } from '../../support/tiff';

/** 50 by 75 pixels of dark strokes on grey paper, which fill the page at 18 per inch. */
const samples = (shift = 0) =>
  Buffer.from(
    Array.from({ length: 3750 }, (_, at) =>
      (at + shift) % 7 < 2 && Math.floor(at / 50) % 20 < 10 ? 20 : 215,
    ),
  );
const picture = (shift) =>
  stream(
    samples(shift),
    '/Subtype /Image /Width 50 /Height 75 /BitsPerComponent 8 /ColorSpace /DeviceGray',
  );
const dots = (each) => ({ type: 5, values: [each, 1] });
const page = (shift, more = {}) =>
  imageOf(50, 75, samples(shift), { 282: dots(18), 283: dots(18), 296: 2, ...more });
const TIFF = tiffOf([page(0)]);
const DRAW = 'q 200 0 0 300 0 0 cm /I Do Q';
const scan = (content, { objects = [], ...more } = {}) =>
  pdf(content, {
    resources: '/XObject << /I 5 0 R >> /ExtGState << /G << /ca 0.4 >> >>',
    objects: [picture(0), ...objects],
    ...more,
  });

async function lossesOf(source, target) {
  const { findings } = await verify(source, target);
  return findings.filter(({ outcome }) => outcome === 'changed').map(({ message }) => message);
}
const verdictOf = async (source, target) => (await verify(source, target)).verdict;

test.each([
  ['upright', scan(DRAW), TIFF],
  ['turned', scan(DRAW, { page: '/Rotate 90' }), tiffOf([page(0, { 274: 6 })])],
  ['on a white ground', scan(`1 g 0 0 200 300 re f ${DRAW}`), TIFF],
  [
    'at half the size',
    scan('100 0 0 150 9 9 cm /I Do'),
    tiffOf([page(0, { 282: dots(36), 283: dots(36) })]),
  ],
])('a scan %s is preserved both ways', async (_, document, image) => {
  expect((await verify(document, image)).findings).toEqual([]);
  expect((await verify(image, document)).findings).toEqual([]);
});

test.each([
  [/samples differ/, scan(DRAW), tiffOf([page(1)])],
  [/resolution/, scan('100 0 0 150 0 0 cm /I Do'), TIFF],
  [/orientation/, scan('-200 0 0 300 200 0 cm /I Do'), TIFF],
  [/page 2/, scan(DRAW), tiffOf([page(0), page(1)])],
  [/covered, cropped/, scan(`${DRAW} 50 50 12 12 re f`), TIFF],
  [/covered, cropped/, scan(`${DRAW} 1 g 50 50 12 12 re f`), TIFF],
  [/covered, cropped/, scan(`0 0 200 280 re W n ${DRAW}`), TIFF],
  [/covered, cropped/, scan(`/G gs ${DRAW}`), TIFF],
  [/beyond the page/, scan('200 0 0 300 20 0 cm /I Do'), TIFF],
  [/beyond the page/, scan(DRAW, { page: '/CropBox [0 0 200 250]' }), TIFF],
])('%s is found both ways (%#)', async (finding, document, image) => {
  expect(await lossesOf(document, image)).toContainEqual(expect.stringMatching(finding));
  expect(await lossesOf(image, document)).toContainEqual(expect.stringMatching(finding));
});

test.each([
  [/text of 2 words/, scan(`${DRAW} BT 3 Tr /F 12 Tf 20 100 Td (Old pier) Tj ET`)],
  [/text of 2 words/, scan(`BT /F 12 Tf 20 100 Td (Old pier) Tj ET ${DRAW}`)],
  [
    /1 bookmark/,
    scan(DRAW, {
      catalog: '/Outlines 6 0 R',
      objects: [
        '<< /First 7 0 R /Last 7 0 R >>',
        '<< /Title (One) /Parent 6 0 R /Dest [3 0 R /Fit] >>',
      ],
    }),
  ],
  [/drawings/, scan(DRAW + ' 210 10 9 9 re f', { page: '/MediaBox [0 0 230 300]' })],
  [
    /link|annotation/,
    scan(DRAW, {
      page: '/Annots [<< /Subtype /Link /Border [0 0 0] /Rect [9 9 50 50] /A << /S /URI /URI (urn:a) >> >>]',
    }),
  ],
])('%s is lost with the PDF, and may be added (%#)', async (finding, document) => {
  expect(await lossesOf(document, TIFF)).toContainEqual(expect.stringMatching(finding));
  expect(await verdictOf(TIFF, document)).toBe('preserved');
});

test('an annotation is lost with the PDF', async () => {
  const marked = scan(DRAW, { page: '/Annots [<< /Subtype /Square /F 2 /Rect [9 9 50 50] >>]' });
  expect(await lossesOf(marked, TIFF)).toContainEqual(expect.stringMatching(/1 annotation/));
});

test("the PDF's author must be the image's", async () => {
  const document = scan(DRAW, {
    trailer: '/Info 6 0 R',
    objects: ['<< /Author (Harbour Board) /Producer (Scanner 2) >>'],
  });
  expect(await verdictOf(document, TIFF)).toBe('changed');
  expect(await verdictOf(document, tiffOf([page(0, { 315: 'Harbour Board' })]))).toBe('preserved');
});

test('pages count as they are shown, even where two share a picture', async () => {
  const leaf = (name) =>
    `<< /Type /Page /Parent 6 0 R /Contents 4 0 R /Resources << /XObject << /I ${name} 0 R >> >> >>`;
  const book = scan(DRAW, {
    objects: [
      '<< /Type /Pages /Kids [8 0 R 9 0 R 10 0 R] /Count 3 /MediaBox [0 0 200 300] >>',
      picture(1),
      ...[5, 7, 5].map(leaf),
    ],
  });
  const document = Buffer.from(book.toString('latin1').replace('/Pages 2', '/Pages 6'), 'latin1');
  const verdictFor = (...shifts) => verdictOf(document, tiffOf(shifts.map((each) => page(each))));
  expect(await verdictFor(0, 1, 0)).toBe('preserved');
  expect(await verdictFor(0, 0, 1)).toBe('changed');
  expect(await verdictFor(0, 1)).toBe('changed');
});
