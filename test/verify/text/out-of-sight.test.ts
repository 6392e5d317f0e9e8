import sharp from 'sharp';
import { gradient } from '../../support/documents';
import { docx, odt, run } from '../../support/office';
import { pdf, stream } from '../../support/pdf';
import { imageOf, tiffOf } from '../../support/tiff';
import { verifyUnder } from '../../support/verify';

const IMAGE = '/Subtype /Image /Width 1 /Height 1 /BitsPerComponent 8 /ColorSpace /DeviceGray';
const SHOW = 'q 100 0 0 100 10 10 cm /I Do Q';
const shown = (content, page = '') =>
  pdf(content, {
    page,
    resources: `/XObject << /I 5 0 R /X 6 0 R >> /Properties << /L 7 0 R >>
      /ExtGState << /Faint << /ca 0.1 >> /Plain << /ca 1 /BM /Normal /SMask /None >> >>`,
    objects: [
      stream('\x80', IMAGE),
      stream(SHOW, '/Subtype /Form /BBox [0 0 50 50]'),
      '<< /Type /OCG /Name (L) >>',
    ],
    catalog: '/OCProperties << /OCGs [7 0 R] /D << /OFF [7 0 R] >> >>',
  });
const html = (body) => Buffer.from(`<!doctype html><html><body>${body}</body></html>`);
const outcome = async (profile, source, target) => {
  const { verdict, losses } = await verifyUnder(profile, source, target);
  return [verdict, ...losses];
};

describe('a scan in a PDF', () => {
  const scan = tiffOf([imageOf(1, 1, [128])]);

  test.each([
    ['reaches beyond its page', `1 0 0 1 150 0 cm ${SHOW}`, ''],
    ['reaches beyond its page', SHOW, '/CropBox [0 0 200 100]'],
    ['is clipped', `0 0 50 300 re W n ${SHOW}`, ''],
    ['is clipped', `0 0 m 200 0 l 0 200 l h W n ${SHOW}`, ''],
    ['is clipped', `0 0 200 300 re 20 20 9 9 re W* n ${SHOW}`, ''],
    ['is clipped', '/X Do', ''],
    ['is covered', `${SHOW} 20 20 9 9 re f`, ''],
    ['is covered', `${SHOW} 40 w 0 120 m 200 120 l S`, ''],
    ['is covered', `${SHOW} BT /F 9 Tf 20 20 Td (COPY) Tj ET`, ''],
    ['is covered', SHOW, '/Annots [<< /Subtype /Square /Rect [20 20 30 30] >>]'],
    ['is blended with its page', `/Faint gs ${SHOW}`, ''],
    ['is on a layer that is off', `/OC /L BDC ${SHOW} EMC`, ''],
  ])('is changed when it %s (%#)', async (_, content, page) => {
    expect(await outcome('raster', scan, shown(content, page))).toEqual([
      'changed',
      expect.stringMatching(
        /^page 1 of the target: its picture (reaches beyond|is covered, cropped)/,
      ),
    ]);
    expect(await outcome('text', shown(SHOW), shown(content, page))).not.toContain('preserved');
  });

  test.each([
    ['a clip around it', `10 10 100 100 re W n /Plain gs ${SHOW}`],
    ['a clip that has ended', `q 0 0 1 1 re W n Q ${SHOW}`],
    ['a ground under it', `0 0 200 300 re f ${SHOW}`],
    ['a caption beside it', `${SHOW} BT /F 9 Tf 20 200 Td (Plate) Tj ET`],
    ['invisible text over it', `${SHOW} BT 3 Tr /F 9 Tf 20 20 Td (word) Tj ET`],
  ])('is preserved with %s', async (_, content) =>
    expect(await outcome('raster', scan, shown(content))).toEqual(['preserved']),
  );
});

test('a picture in the header does not stand in for its twin in the body', async () => {
  const png = await sharp(Buffer.from([7]), { raw: { width: 1, height: 1, channels: 1 } })
    .png()
    .toBuffer();
  const picture = '<w:r><w:pict><v:shape><v:imagedata r:id="p"/></v:shape></w:pict></w:r>';
  const source = docx(
    `<w:p>${run('a')}${picture}${run('b')}</w:p>
    <w:sectPr><w:headerReference w:type="default" r:id="header"/></w:sectPr>`,
    {
      parts: { header: `<w:p>${picture}</w:p>` },
      links: { p: ['image', 'p.png'] },
      files: {
        'word/p.png': png,
        'word/_rels/header.xml.rels': `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"><Relationship Id="p" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/image" Target="p.png"/></Relationships>`,
      },
    },
  );
  const word = (text, y) => `BT /F 9 Tf 9 ${y} Td (${text}) Tj ET`;
  const twoPages = (first) => {
    const second =
      '<< /Type /Page /Parent 2 0 R /Contents 7 0 R /Resources << /XObject << /I 5 0 R >> >> >>';
    const file = pdf(`${SHOW} ${first}`, {
      resources: '/XObject << /I 5 0 R >>',
      objects: [stream('\x07', IMAGE), second, stream(SHOW)],
    });
    // As long as what it replaces, so that the offsets hold.
    const tree = [
      '/Type /Pages /Kids [3 0 R] /Count 1 /MediaBox [',
      '/Type/Pages/Kids[3 0 R 6 0 R]/Count 2/MediaBox[',
    ];
    return Buffer.from(file.toString('latin1').replace(tree[0], tree[1]), 'latin1');
  };
  expect(
    await outcome('text', source, twoPages(`${word('a', 220)} ${SHOW} ${word('b', 205)}`)),
  ).toEqual(['preserved']);
  expect(await outcome('text', source, twoPages(word('ab', 220)))).toEqual([
    'undetermined',
    'image 1: may be lost from the body, since a header or footer shows it too',
  ]);
});

test('a picture must stay beside its words', async () => {
  const image = `<img src="data:image/png;base64,${(
    await sharp(...gradient(4))
      .png()
      .toBuffer()
  ).toString('base64')}">`;
  expect(await outcome('text', html(`a${image} b c`), html(`a b${image} c`))).toEqual([
    'changed',
    'image 1: stands beside other words',
  ]);
});

describe('a value beside an empty cell', () => {
  const tables = {
    HTML: (cells) => html(`<table><tr>${cells.map((each) => `<td>${each}`).join('')}</table>`),
    DOCX: (cells) =>
      docx(
        `<w:tbl><w:tr>${cells.map((each) => `<w:tc><w:p>${run(each)}</w:p></w:tc>`).join('')}</w:tr></w:tbl>`,
      ),
    ODT: (cells) =>
      odt(
        `<table:table><table:table-row>${cells.map((each) => `<table:table-cell><text:p>${each}</text:p></table:table-cell>`).join('')}</table:table-row></table:table>`,
      ),
  };

  test.each(Object.keys(tables))('must keep its column in %s', async (format) => {
    const source = tables.HTML(['9', '']);
    expect(await outcome('text', source, tables[format](['9', '']))).toEqual(['preserved']);
    expect(await outcome('text', source, tables[format](['', '9']))).toEqual([
      'changed',
      'table: "9" moved from row 1, column 1 to row 1, column 2',
    ]);
  });
});

test.each([
  ['adds a style that may hide', html('<p>a'), html('<style>p{display:none}</style><p>a')],
  ['adds a style that may hide', html('<p>a'), html('<p style="opacity:0">a')],
  ['"a" became white', html('a'), html('<font color="white">a</font>')],
  ['the tabs stand elsewhere', Buffer.from('a\t\t1\nb\n'), Buffer.from('a\t1\t\nb\n')],
  ['"cell markup"', html('<table><td bgcolor="red">a</table>'), html('<table><td>a</table>')],
  ['"markup"', html('<ol start="5"><li>a</ol>'), html('<ol><li>a</ol>')],
  ['"markup"', html('<a href="#x">a</a><p id="x">b'), html('<a href="#x">a</a><p>b')],
  ['"markup"', html('<style>.x{}</style><p class="x">a'), html('<style>.x{}</style><p>a')],
])('a document is undetermined: %s (%#)', async (message, source, target) =>
  expect(await outcome('text', source, target)).toEqual([
    'undetermined',
    expect.stringContaining(message),
  ]),
);

test.each([
  [
    html('<table border="1"><thead><tr><th scope="col">a</table>'),
    html('<table><tr><td><b>a</table>'),
  ],
  [html('<main><p id="x" class="y" align="right" style="margin:0">a'), html('<p>a')],
  [html('<p>a'), html('<style>p{opacity:0.9;background-color:transparent}</style><p>a')],
  [html('<p>H<sub>2</sub>'), docx(`<w:p>${run('H')}${run('2', '<w:position w:val="-2"/>')}</w:p>`)],
])('layout markup is no loss (%#)', async (source, target) =>
  expect(await outcome('text', source, target)).toEqual(['preserved']),
);
