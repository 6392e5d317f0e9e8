import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { withDocument } from '../../../src/extractor/formats/pdf/pdfium';
import { readFile, sourceFile } from '../../../src/extractor/identify';
import { memoryBytes } from '../../../src/io/bytes';
import { DEFAULT_LIMITS } from '../../../src/limits';
import { pdf, stream, updated } from '../../support/pdf';

const fileOf = (bytes) => sourceFile({ name: 'a.pdf', bytes: memoryBytes(bytes) }, DEFAULT_LIMITS);
const partOf = async (bytes) => (await readFile(fileOf(bytes))).parts[0];
const textOf = async (bytes) => (await partOf(bytes)).content.text;
const onPage = async (bytes, look) => (await partOf(bytes)).content.pages.open(0, look);
const shown = (operations) => `BT /F 10 Tf 10 100 Td ${operations} ET`;
const pixel = ({ bytes, width }, x, y) => [
  ...bytes.subarray(3 * (y * width + x), 3 * (y * width + x + 1)),
];
const inked = ({ bytes }) => bytes.some((byte) => byte < 255);
const TYPE_3 = {
  fonts: `/T << /Subtype /Type3 /FontBBox [0 0 1 1] /FontMatrix [1 0 0 1 0 0] /FirstChar 97 /LastChar 97
    /Widths [1] /Encoding << /Differences [97 /a] >> /CharProcs << /a 5 0 R >> >>`,
  objects: [stream('1 0 0 0 1 1 d1 0 0 1 1 re f')],
};

describe('the text is what the page holds', () => {
  test.each([
    ['in the order of drawing', '50 0 Td (right) Tj -50 0 Td (left) Tj', 'right left'],
    ['beyond the page', '(on) Tj 900 900 Td (off) Tj', 'on off'],
    [
      'with a hyphen alone at the end of a line',
      '(mi) Tj (-) Tj 0 -12 Td (gration) Tj',
      'mi- gration',
    ],
    ['of no width', '(a) Tj 0 -12 Td 0.001 Tz (b) Tj', 'a b'],
    ['with a narrow space of its own', '(a) Tj /F 4 Tf ( ) Tj /F 10 Tf (b) Tj', 'a b'],
    ['spread out', '1.8 Tc (wide word) Tj', 'wide word'],
    ['at an angle', '0.8 0.6 -0.6 0.8 10 10 Tm (a) Tj (slope) Tj [-300 (up)] TJ', 'aslope up'],
    ['printed twice for bold', '(bold) Tj 0.2 0 Td (bold) Tj', 'bold'],
    ['printed unseen and then seen', '3 Tr (word) Tj 0 Tr 0 0 Td (word) Tj', 'word word'],
    [
      'with spaces printed over a word',
      '(under) Tj 0 0 Td (         ) Tj 25.57 0 Td (line) Tj',
      'underline',
    ],
  ])('%s', async (_, operations, text) => {
    expect(await textOf(pdf(shown(operations)))).toBe(text);
  });

  test.each([
    ['GBK-EUC-H', 'GB1', '<B8DBBFDA> Tj', '港口'],
    ['90ms-RKSJ-V', 'Japan1', '<93FA> Tj <967B> Tj', '日本'],
  ])('with the standard character map %s', async (map, ordering, operations, text) => {
    const fonts = `/C << /Subtype /Type0 /Encoding /${map} /DescendantFonts [<< /Subtype /CIDFontType0
      /BaseFont /X /CIDSystemInfo << /Registry (Adobe) /Ordering (${ordering}) /Supplement 2 >> >>] >>`;
    expect(await textOf(pdf(shown(`/C 10 Tf ${operations}`), { fonts }))).toBe(text);
  });

  test('text in a font that PDFium cannot load is accounted for', async () => {
    const fonts = '/C << /Subtype /Type0 /Encoding /Identity-H >>';
    const { content, fields } = await partOf(pdf('BT /C 10 Tf <0041> Tj ET', { fonts }));
    expect(content.text !== '' || JSON.stringify(fields).includes('text that cannot be read')).toBe(
      true,
    );
  });

  test.each([
    ['/OFF [5 0 R]', true],
    ['/BaseState /OFF', true],
    ['/BaseState /OFF /ON [5 0 R]', false],
  ])('on a layer with %s, hidden is %s', async (state, hidden) => {
    const file = pdf(`/OC /L BDC ${shown('(a) Tj')} EMC /X Do`, {
      catalog: `/OCProperties << /OCGs [5 0 R] /D << ${state} >> >>`,
      resources: '/Properties << /L 5 0 R >> /XObject << /X 6 0 R >>',
      objects: [
        '<< /Type /OCG /Name (L) >>',
        stream(shown('(b) Tj'), '/Subtype /Form /BBox [0 0 200 300] /OC 5 0 R'),
      ],
    });
    expect(await onPage(file, (page) => page.glyphs().map(({ paint }) => !paint))).toEqual([
      hidden,
      hidden,
    ]);
  });
});

describe('glyphs', () => {
  test('know their places in the text, on every page and in a header', async () => {
    const document = updated(
      pdf(shown('/Artifact << /Subtype /Header >> BDC (top) Tj EMC 0 -20 Td (a b) Tj')),
      {
        2: '<< /Type /Pages /Kids [3 0 R 5 0 R] /Count 2 /MediaBox [0 0 200 300] >>',
        5: `<< /Type /Page /Parent 2 0 R /Contents 6 0 R
          /Resources << /Font << /F << /Type /Font /Subtype /Type1 /BaseFont /Helvetica >> >> >> >>`,
        6: stream(shown('(next page) Tj')),
      },
    );
    const { text, pages } = (await partOf(document)).content;
    const places = (page) => page.glyphs().map(({ at }) => at);
    expect(text).toBe('a b next page top');
    expect(await pages.open(0, places)).toEqual([14, 15, 16, 0, undefined, 2]);
    expect(await pages.open(1, places)).toEqual([4, 5, 6, 7, undefined, 9, 10, 11, 12]);
  });

  test.each([
    ['', [10, 200]],
    ['/Rotate 90', [100, 10]],
    ['/Rotate 180', [190, 100]],
    ['/Rotate 270', [200, 190]],
    ['/CropBox [5 20 100 150]', [5, 50]],
    ['/UserUnit 2', [20, 400]],
  ])('stand where they are drawn on a page with %j', async (entry, origin) => {
    await onPage(pdf(shown('1 0 0 rg /T 10 Tf (a) Tj'), { ...TYPE_3, page: entry }), (page) => {
      const [glyph] = page.glyphs();
      const { left, top, right, bottom } = glyph.box;
      expect(glyph).toMatchObject({ origin, paint: [255, 0, 0, 255], font: { embedded: true } });
      const middle = [(left + right) / 2, (top + bottom) / 2].map(Math.round);
      expect(pixel(page.render({ dotsPerInch: 72 }), ...middle)).toEqual([255, 0, 0]);
    });
  });

  test('can be listed without a change to the rendering', async () => {
    const twice = '(ab) Tj 0.2 0 Td (ab) Tj ( ) Tj /Span << /ActualText (x) >> BDC (c) Tj EMC';
    await onPage(pdf(shown(twice)), (page) => {
      const before = page.render({ dotsPerInch: 144 });
      expect(
        page
          .glyphs()
          .map(({ text, origin }) => [text, Math.round(origin[0])])
          .join(' '),
      ).toBe('a,10 b,16 a,10 b,16  ,21 c,24');
      expect(Buffer.compare(page.render({ dotsPerInch: 144 }).bytes, before.bytes)).toBe(0);
    });
  });
});

describe('a rendering', () => {
  test('of an area shows that area, with annotations and form fields', async () => {
    const look = '/AP << /N 5 0 R >> /F 4';
    const file = pdf('', {
      page: `/Annots [<< /Subtype /Stamp /Rect [100 90 110 100] ${look} >> << /Subtype /Widget /FT /Tx /Rect [120 90 130 100] ${look} >>]`,
      objects: [stream('0 0 1 rg 0 0 1 1 re f', '/Subtype /Form /BBox [0 0 1 1]')],
    });
    const area = { left: 100, top: 200, right: 130, bottom: 210 };
    const raster = await onPage(file, (page) => page.render({ dotsPerInch: 144, area }));
    expect([raster.width, raster.height]).toEqual([60, 20]);
    expect([10, 30, 50].map((x) => pixel(raster, x, 10).join())).toEqual([
      '0,0,255',
      '255,255,255',
      '0,0,255',
    ]);
  });

  test.each([
    ['/V (filled)', true],
    ['/V (filled) /F 2', false],
    ['/V (filled) /F 32', false],
  ])('of a field with %s and no appearance has ink: %s', async (entries, ink) => {
    const file = pdf('', {
      page: '/Annots [5 0 R]',
      catalog: '/AcroForm << /Fields [5 0 R] /NeedAppearances true >>',
      objects: [
        `<< /Subtype /Widget /FT /Tx /T (a) /DA (/Helv 10 Tf 0 g) /Rect [9 9 99 29] ${entries} >>`,
      ],
    });
    expect(await onPage(file, (page) => inked(page.render({ dotsPerInch: 72 })))).toBe(ink);
  });

  test.each([
    [shown('(a) Tj'), [false, false, true]],
    [shown('/T 10 Tf (a) Tj'), [false, true, true]],
    ['9 0 0 9 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G ID a EI', [true, true, false]],
  ])('of %j leaves out only what it is asked to', async (content, expected) => {
    await onPage(pdf(content, TYPE_3), (page) => {
      const kinds = ['text', 'textInStandInFonts', 'pictures', undefined];
      expect(kinds.map((without) => inked(page.render({ dotsPerInch: 72, without })))).toEqual([
        ...expected,
        true,
      ]);
    });
  });
});

test('a picture in a form has its part and its corners', async () => {
  const form = stream(
    '20 0 0 10 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G ID a EI',
    '/Subtype /Form /BBox [0 0 99 99] /Matrix [1 0 0 1 5 0]',
  );
  const file = pdf('1 0 0 1 0 100 cm /X Do', {
    resources: '/XObject << /X 5 0 R >>',
    objects: [form],
  });
  const [{ part, corners }] = await onPage(file, (page) => page.pictures());
  expect([part, corners.join(' ')]).toEqual([1, '5,190 25,190 5,200']);
});

describe('PDFium', () => {
  test('is replaced after a trap', async () => {
    const file = fileOf(pdf(shown('(a) Tj')));
    let first;
    const trapped = withDocument(file, (pdfium) =>
      (first = pdfium).api.FPDF_GetPageCount(0x7ffffff0),
    );
    await expect(trapped).rejects.toThrow(/a\.pdf.*PDFium cannot read/);
    expect(
      await withDocument(file, (pdfium, document) => [
        pdfium === first,
        pdfium.api.FPDF_GetPageCount(document),
      ]),
    ).toEqual([false, 1]);
  });

  test('opens again a document that it closed to make room', async () => {
    const parts = [];
    for (const letter of 'abcdefgh') parts.push(await partOf(pdf(shown(`(${letter}) Tj`))));
    const first = ({ content }) => content.pages.open(0, (page) => page.glyphs()[0].text);
    expect((await Promise.all(parts.map(first))).join('')).toBe('abcdefgh');
  });

  test('says so where WebAssembly cannot start', () => {
    const folder = mkdtempSync(join(tmpdir(), 'pdf-'));
    writeFileSync(join(folder, 'a.pdf'), pdf(''));
    const main = join(__dirname, '../../../dist/cli/main.js');
    const { stderr } = spawnSync(process.execPath, [
      '--jitless',
      main,
      'extract',
      join(folder, 'a.pdf'),
    ]);
    rmSync(folder, { recursive: true });
    expect(String(stderr)).toMatch(/a\.pdf.*WebAssembly, which cannot start/);
  });
});
