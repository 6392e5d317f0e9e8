import sharp from 'sharp';
import { docx, run } from '../../../support/office';
import { pdf, stream } from '../../../support/pdf';
import { verifyUnder } from '../../../support/verify';

const outcome = async (source, target) => {
  const { verdict, losses } = await verifyUnder('text', source, target);
  return [verdict, ...losses];
};
const expected = (message) => (message ? ['changed', message] : ['preserved']);
const html = (body) => Buffer.from(`<!doctype html><html><body>${body}</body></html>`);
const text = (words, x, y) => `BT /F 12 Tf ${x} ${y} Td (${words}) Tj ET `;

const LINE = '20 203 20 0.7 re f';
const power = (rise) => `BT /F 12 Tf 20 200 Td (10) Tj ${rise} Ts /F 8 Tf (3) Tj ET`;

test.each([
  ['<s>forty</s>', text('forty', 18, 200) + '18 203 25 0.7 re f', ''],
  ['<u>forty</u>', text('forty', 18, 200) + '18 198 25 0.7 re f', ''],
  ['<u>forty</u>', text('forty', 18, 200) + '[1 2] 0 d 18 198 m 43 198 l S', ''],
  [
    '<u>forty</u>',
    text('forty', 18, 200),
    'underlining: on page 1, "forty" has lost its underline',
  ],
  [
    '<u>forty</u>',
    '0.8 g 15 198.2 40 20 re f 0 g ' + text('forty', 18, 200),
    'underlining: on page 1, "forty" has lost its underline',
  ],
  [
    '<s>forty</s>',
    text('forty', 18, 200),
    'strike-through: on page 1, "forty" has lost its strike-through',
  ],
  [
    '<s>forty</s>',
    text('forty', 18, 200) + '18 198 25 0.7 re f',
    'strike-through: on page 1, "forty" has lost its strike-through',
  ],
  [
    'forty',
    text('forty', 18, 200) + LINE,
    'strike-through: on page 1, "forty" is struck through, and was not',
  ],
  ['10<sup>3</sup>', power(4), ''],
  ['10<sub>3</sub>', power(-1), ''],
  ['10<sup>3</sup>', power(0), 'superscript or subscript: on page 1, "103" is no longer raised'],
  ['10<sub>3</sub>', power(4), 'superscript or subscript: on page 1, "103" is no longer lowered'],
  ['103', power(4), 'superscript or subscript: on page 1, "103" is raised, and was not'],
])('%s is held against the page (%#)', async (source, content, message) =>
  expect(await outcome(html(source), pdf(content))).toEqual(expected(message)),
);

describe('a table', () => {
  const table = (cell, blank = '<td>') =>
    html(`<table><tr><td>Item<td>Debit<td>Credit<tr><td>Rope${cell}12${blank}</table>`);
  const rows = (x) =>
    text('Item', 10, 200) +
    text('Debit', 70, 200) +
    text('Credit', 130, 200) +
    text('Rope', 10, 180) +
    text('12', x, 180);
  const fill = (colour, x = 65) => `q ${colour} rg ${x} 175 60 20 re f Q `;
  const RULES = '65 175 0.5 40 re 125 175 0.5 40 re f ';
  const YELLOW = '<td bgcolor="yellow">';

  test.each([
    [table('<td>'), RULES + rows(108), ''],
    [
      table('<td>'),
      rows(130),
      'table: on page 1, "12" belongs in column 2, and has reached column 3 with "Credit"',
    ],
    [
      table('<td><td>', ''),
      RULES + rows(108),
      'table: on page 1, "12" is no longer in one column with "Credit"',
    ],
    [table('<td colspan="2">', ''), rows(120), ''],
    [table(YELLOW), fill('1 1 0') + rows(70), ''],
    [table(YELLOW), rows(70), 'shading: on page 1, "12" is in a cell that has lost its shading'],
    [
      table('<td style="background: #f2f2f2">'),
      rows(70),
      'shading: on page 1, "12" is in a cell that has lost its shading',
    ],
    [
      table(YELLOW),
      fill('0 1 0') + rows(70),
      'shading: on page 1, "12" is in a cell whose shading was #ffff00 and is #00ff00',
    ],
    [
      table('<td>'),
      fill('1 1 0') + rows(70),
      'shading: on page 1, "12" is in a cell that is now shaded #ffff00',
    ],
    [table('<td>', YELLOW), fill('1 1 0', 125) + rows(70), ''],
    [
      table('<td>', YELLOW),
      rows(70),
      'shading: on page 1, the empty cell in row 2, column 3 of table 1 has lost its shading',
    ],
  ])('keeps its columns and shading (%#)', async (source, content, message) =>
    expect(await outcome(source, pdf(content))).toEqual(expected(message)),
  );
});

describe('a picture', () => {
  const samples = Buffer.from(
    Array.from({ length: 200 }, (_, at) => 6 * (at % 20) + Math.floor(at / 20)),
  );
  const IMAGE = '/Subtype /Image /Width 20 /Height 10 /BitsPerComponent 8 /ColorSpace /DeviceGray';
  const SHOW = 'q 100 0 0 50 10 10 cm /I Do Q ';
  const CROP = ['width:50pt;height:50pt', 'cropright="0.5"'];
  const WHOLE = ['width:100pt;height:50pt', ''];

  test.each([
    [WHOLE, SHOW, ''],
    [WHOLE, `0.8 0 0 0.8 0 0 cm ${SHOW}`, ''],
    [CROP, `0 0 60 99 re W n ${SHOW}`, ''],
    [[`${WHOLE[0]};flip:x`, ''], '-100 0 0 50 110 10 cm /I Do', ''],
    [CROP, SHOW, 'shows what the source crops away'],
    [WHOLE, `0 0 60 99 re W n ${SHOW}`, 'is partly covered, faded or cut away'],
    [WHOLE, `${SHOW} 1 g 40 30 10 10 re f`, 'is partly covered, faded or cut away'],
    [WHOLE, `1 0 0 1 150 0 cm ${SHOW}`, 'runs off the page'],
    [WHOLE, '-100 0 0 50 110 10 cm /I Do', 'is mirrored'],
    [WHOLE, '-100 0 0 -50 110 60 cm /I Do', 'is turned by 180 degrees'],
    [WHOLE, '100 0 0 20 10 10 cm /I Do', 'is out of proportion: 100 by 20 points for 100 by 50'],
    [WHOLE, '4 0 0 2 10 10 cm /I Do', 'has shrunk to 4 by 2 points'],
  ])('is shown as the source shows it (%#)', async ([style, crop], content, wrong) => {
    const png = await sharp(samples, { raw: { width: 20, height: 10, channels: 1 } })
      .png()
      .toBuffer();
    const source = docx(
      `<w:p>${run('Plan')}<w:r><w:pict><v:shape style="${style}"><v:imagedata r:id="p" ${crop}/></v:shape></w:pict></w:r></w:p>`,
      { links: { p: ['image', 'p.png'] }, files: { 'word/p.png': png } },
    );
    const target = pdf(text('Plan', 10, 200) + content, {
      resources: '/XObject << /I 5 0 R >>',
      objects: [stream(samples, IMAGE)],
    });
    expect(await outcome(source, target)).toEqual(
      expected(wrong && `image 1: on page 1, it ${wrong}`),
    );
  });
});

describe('a running header', () => {
  const source = (settings) =>
    docx(
      `<w:p>${run('one')}</w:p><w:p>${run('two')}</w:p>
      <w:sectPr><w:headerReference w:type="default" r:id="header"/>${settings}</w:sectPr>`,
      { parts: { header: `<w:p>${run('Minutes')}</w:p>` } },
    );
  const HEAD = text('Minutes', 10, 280);

  function twoPages(first, second) {
    const font = '/Font << /F << /Type /Font /Subtype /Type1 /BaseFont /Helvetica >> >>';
    const file = pdf(first + text('one', 10, 200), {
      objects: [
        `<< /Type /Page /Parent 2 0 R /Contents 6 0 R /Resources << ${font} >> >>`,
        stream(second + text('two', 10, 200)),
      ],
    });
    // As long as what it replaces, so that the offsets hold.
    const tree = [
      '/Type /Pages /Kids [3 0 R] /Count 1 /MediaBox [',
      '/Type/Pages/Kids[3 0 R 5 0 R]/Count 2/MediaBox[',
    ];
    return Buffer.from(file.toString('latin1').replace(tree[0], tree[1]), 'latin1');
  }

  test.each([
    ['', HEAD, HEAD, ''],
    ['<w:titlePg/>', '', HEAD, ''],
    ['', '', HEAD, 'header: "Minutes" is missing from page 1'],
    ['', HEAD, '', 'header: "Minutes" is missing from page 2'],
    [
      '',
      HEAD,
      `1 g ${HEAD} 0 g `,
      'legibility: on page 2, "Minutes" cannot be told from its ground',
    ],
  ])('is on each page that should have it (%#)', async (settings, first, second, message) =>
    expect(await outcome(source(settings), twoPages(first, second))).toEqual(expected(message)),
  );

  test('may not change places with that of the facing page', async () => {
    const facing = docx(
      `<w:p>${run('one')}</w:p><w:p>${run('two')}</w:p><w:sectPr>
      <w:headerReference w:type="default" r:id="header"/><w:headerReference w:type="even" r:id="even"/></w:sectPr>`,
      {
        parts: { header: `<w:p>${run('Minutes')}</w:p>`, settings: '<w:evenAndOddHeaders/>' },
        links: { even: ['header', 'even.xml'] },
        files: {
          'word/even.xml': `<w:hdr xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"><w:p>${run('Council')}</w:p></w:hdr>`,
        },
      },
    );
    const even = text('Council', 10, 280);
    expect(await outcome(facing, twoPages(HEAD, even))).toEqual(['preserved']);
    expect(await outcome(facing, twoPages(even, HEAD))).toEqual([
      'undetermined',
      expect.stringContaining('changed places on pages 1 and 2'),
    ]);
  });
});

test.each([
  ['1 1 0 rg 15 195 40 20 re f 0 g ', ''],
  ['', 'shading: on page 1, "forty" has lost the colour #ffff00 behind it'],
])('highlighting is held against the page (%#)', async (ground, message) => {
  const source = docx(`<w:p>${run('forty', '<w:highlight w:val="yellow"/>')}</w:p>`);
  expect(await outcome(source, pdf(ground + text('forty', 18, 200)))).toEqual(expected(message));
});
