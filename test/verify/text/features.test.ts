import sharp from 'sharp';
import { gradient, letter } from '../../support/documents';
import { docx, run } from '../../support/office';
import { pdf, stream } from '../../support/pdf';
import { verifyUnder } from '../../support/verify';

const html = (body) => Buffer.from(`<!doctype html><html><body>${body}</body></html>`);
const page = (more = '', options = {}) => pdf(`BT /F 9 Tf 9 200 Td (a b) Tj ET ${more}`, options);
const word = (runs, options = {}) => docx(`<w:p>${runs}</w:p>`, options);
const verify = (source, target, community = undefined) =>
  verifyUnder('text', source, target, community);
const annotated = (entries) => page('', { page: `/Annots [<< /Rect [0 0 5 5] ${entries} >>]` });
const filled = (value) =>
  page('', { catalog: `/AcroForm << /Fields [<< /T (n) /V (${value}) >>] >>` });
const attached = page('', {
  catalog: '/Names << /EmbeddedFiles << /Names [(x) << /F (x.csv) /EF << /F 5 0 R >> >>] >> >>',
  objects: [stream('1,2')],
});
const outlined = page('', {
  catalog: '/Outlines << /First << /Title (One) /Dest [3 0 R /Fit] >> >>',
});
const table = html('<table><tr><td>a<td>b</table>');

test.each([
  ['link: urn:a on "a" lost', html('<a href="urn:a">a</a> b'), html('a b')],
  ['link: urn:a on "a" lost', html('<a href="urn:a">a</a> b'), html('a <a href="urn:a">b</a>')],
  ['link: urn:a on "a" became urn:b', html('<a href="urn:a">a</a>'), html('<a href="urn:b">a</a>')],
  ['link: urn:a lost', annotated('/Subtype /Link /A << /S /URI /URI (urn:a) >>'), page()],
  ['reference: img src=a.png lost, and the image with it', html('a<img src="a.png">'), html('a')],
  ['bold: lost on "b"', html('a <b>b</b>'), page()],
  ['superscript or subscript: lost on "2"', html('10<sup>2</sup>'), letter(['102'])],
  ['strike-through: added on "b"', letter(['a b']), html('<p>a <s>b</s>')],
  ['table 1: 1 by 2 cells became 2 by 1', table, html('<table><tr><td>a<tr><td>b</table>')],
  ['table 1: lost as a table', table, letter(['a', 'b'])],
  ['paragraph: "b" joined the one before', letter(['a', 'b']), letter(['a b'])],
  ['hidden text: "x" lost', word(run('a ') + run('x ', '<w:vanish/>') + run('b')), page()],
  ['hidden text: "b" became hidden', html('a b'), html('a <span hidden>b</span>')],
  ['attachment: "x.csv" lost', attached, page()],
  [
    'attachment: "word/embeddings/x.bin" lost',
    word(run('a b'), { files: { 'word/embeddings/x.bin': 'x' } }),
    page(),
  ],
  ['page 1: drawings lost', page('0 0 9 9 re f'), page()],
  ['page 1: rotation 0 became 90', page(), page('', { page: '/Rotate 90' })],
  [
    'page 1: size 200 by 300 became 200 by 250',
    page(),
    page('', { page: '/CropBox [0 0 200 250]' }),
  ],
  ['page 1: an annotation (Stamp) lost', annotated('/Subtype /Stamp'), page()],
  ['bookmark: "One" lost', outlined, page()],
  ['form value: "yes" lost', filled('yes'), page()],
  ['description: title "T" lost', page('', { trailer: '/Info << /Title (T) >>' }), page()],
])('%s', async (message, source, target) => {
  const { verdict, findings } = await verify(source, target);
  const losses = findings.filter(
    (each) => each.outcome !== 'tolerated' && each.cause !== 'appearance',
  );
  expect([verdict, ...losses.map((each) => each.message)]).toEqual(['changed', message]);
  expect(await verify(source, source)).toMatchObject({ losses: [], verdict: 'preserved' });
});

test('what cannot be compared is undetermined', async () => {
  const unmapped = (name) =>
    pdf('BT /G 9 Tf (a) Tj ET', {
      fonts: `/G << /Subtype /Type1 /BaseFont /X /Encoding << /Differences [97 /${name}] >> >>`,
    });
  expect((await verify(unmapped('g1'), unmapped('g1'))).verdict).toBe('preserved');
  expect((await verify(unmapped('g1'), unmapped('g2'))).verdict).toBe('undetermined');
});

test('Hebrew that a PDF draws from left to right is undetermined', async () => {
  const drawn = pdf('BT /G 9 Tf (ba) Tj ET', {
    fonts:
      '/G << /Subtype /Type1 /BaseFont /X /Encoding << /Differences [97 /uni05D0 /uni05D1] >> >>',
  });
  expect((await verify(letter(['\u05d0\u05d1']), drawn)).verdict).toBe('undetermined');
});

test.each([
  ['capitals', word(run('maß', '<w:caps/>')), '(MASS) Tj'],
  ['bold by an outline', html('<b>a</b>'), '2 Tr (a) Tj'],
  ['italic by a slant', html('<i>a</i>'), '1 0 0.3 1 0 0 Tm (a) Tj'],
  [
    'a soft hyphen that is drawn',
    html('ab'),
    '(a) Tj /Span << /ActualText <FEFF00AD> >> BDC (-) Tj EMC 0 -12 Td (b) Tj',
  ],
])('%s in a PDF: no loss', async (_, source, shown) => {
  expect((await verify(source, pdf(`1 0 0 1 9 99 cm BT /F 9 Tf ${shown} ET`))).losses).toEqual([]);
});

test('a header does not stand in for a title that reads the same', async () => {
  const source = docx(
    `<w:p>${run('Log')}</w:p><w:p>${run('a')}</w:p><w:p>${run('b')}</w:p><w:sectPr><w:headerReference r:id="hdr"/></w:sectPr>`,
    { parts: { hdr: `<w:p>${run('Log')}</w:p>` }, links: { hdr: ['header', 'hdr.xml'] } },
  );
  expect((await verify(source, Buffer.from('Log\nLog\na\n\fLog\nb'))).verdict).toBe('preserved');
  expect((await verify(source, Buffer.from('Log\na\n\fLog\nb'))).verdict).toBe('undetermined');
});

test('a table in a format without tables is neither lost nor said to be compared', async () => {
  const { verdict, findings } = await verify(table, page());
  expect(verdict).toBe('preserved');
  expect(findings.find(({ cause }) => cause === 'tables')).toMatchObject({
    outcome: 'tolerated',
    message: expect.stringContaining('not compared'),
  });
});

test('a substituted font is reported, and is no loss', async () => {
  const { verdict, findings } = await verify(
    word(run('a b', '<w:rFonts w:ascii="Arial"/>')),
    page(),
  );
  expect(verdict).toBe('preserved');
  expect(findings.map(({ message }) => message)).toContain('font: Arial became Helvetica');
});

describe('pictures', () => {
  const shown = async (...pictures) => {
    const files = await Promise.all(pictures.map((each) => each.toBuffer()));
    return html(
      files
        .map((file) => `a <img src="data:image/png;base64,${file.toString('base64')}">`)
        .join(' '),
    );
  };
  const png = (turn = 0) => sharp(...gradient(64, turn)).png();

  test('another encoding of the same samples is no loss', async () => {
    const target = await shown(png().tiff({ compression: 'lzw' }));
    expect((await verify(await shown(png()), target)).losses).toEqual([]);
  });

  test('their order and number count', async () => {
    const source = await shown(png(), png(1));
    expect((await verify(source, await shown(png(1), png()))).losses).toEqual([
      'images: their order differs',
    ]);
    expect((await verify(source, await shown(png(), png()))).losses).toEqual([
      'image 1: was shown 1 time and is shown 2 times',
      'image 2: lost (64 by 64 pixels)',
    ]);
  });

  test.each([
    ['lossy', () => png().jpeg(), 'preserved'],
    ['half the size', () => png().resize(32), 'preserved'],
    ['an eighth of the size', () => png().resize(8), 'changed'],
    ['another picture', () => png(1), 'changed'],
  ])('%s, for each community', async (_, copy, verdict) => {
    const [source, target] = [await shown(png()), await shown(copy())];
    expect((await verify(source, target)).verdict).toBe('changed');
    expect((await verify(source, target, 'dissemination')).verdict).toBe(verdict);
  });
});

test.each([
  ['spaced letters', 'a wide gap', '(a ) Tj 3 Tc (wide) Tj 0 Tc ( gap) Tj'],
  // In Helvetica at 9 points, "a " is 7.5 points wide.
  [
    'a letter of another font that is drawn last',
    'a x b',
    '[(a ) -500 ( b)] TJ /G 9 Tf 7.5 0 Td (x) Tj',
  ],
])('%s in a PDF are read as the source has them', async (_, words, shown) => {
  const fonts = '/G << /Type /Font /Subtype /Type1 /BaseFont /Times-Roman >>';
  const target = pdf(`1 0 0 1 9 99 cm BT /F 9 Tf ${shown} ET`, { fonts });
  expect((await verify(html(words), target)).losses).toEqual([]);
});
