import { docx, run } from '../../../support/office';
import { pdf, stream } from '../../../support/pdf';
import { verifyUnder } from '../../../support/verify';

const outcome = async (source, target, community = undefined) => {
  const { verdict, losses } = await verifyUnder('text', source, target, community);
  return [verdict, ...losses];
};
const FEE = Buffer.from('Fee 3850');
const word = (settings = '', font = 'F 12') =>
  `q ${settings} BT /${font} Tf 60 200 Td (3850) Tj ET Q`;
const toUnicode = (pairs) =>
  stream(`1 begincodespacerange <00> <ff> endcodespacerange 1 beginbfrange ${pairs} endbfrange`);
const page = (content, more = {}) =>
  pdf(`BT /F 12 Tf 20 200 Td (Fee) Tj ET ${content}`, {
    resources: '/ExtGState << /Faint << /ca 0.05 >> /Half << /ca 0.5 >> >>',
    fonts: `/Z << /Type /Font /Subtype /Type1 /BaseFont /ZapfDingbats /ToUnicode 5 0 R >>
      /W << /Type /Font /Subtype /Type1 /BaseFont /Times-Roman /ToUnicode 5 0 R
        /Encoding << /Differences [51 /eight 56 /B] >> >>
      /E << /Type /Font /Subtype /Type1 /BaseFont /Helvetica /ToUnicode 5 0 R
        /Encoding << /Differences [51 /eight] >> >>
      /B << /Type /Font /Subtype /Type1 /BaseFont /Helvetica /ToUnicode 5 0 R
        /Encoding << /Differences [51 /space] >> >>`,
    objects: [toUnicode('<30> <39> <0030>')],
    ...more,
  });

test.each([
  ['runs off the page', word('1 0 0 1 125 0 cm')],
  ['is covered or cut away', word('0 0 50 300 re W n')],
  ['is partly covered or cut away', word('0 204 200 99 re W n')],
  ['is covered or cut away', `${word()} 1 g 55 195 50 20 re f`],
  ['is partly covered or cut away', `${word()} 1 g 55 202 50 4 re f`],
  ['cannot be told from its ground', `${word()} 55 195 50 20 re f`],
  ['cannot be told from its ground', word('0.97 g')],
  ['is transparent', word('/Faint gs')],
  ['is too small to read', word('', 'F 1')],
  ['is mirrored', word('1 0 0 -1 0 400 cm')],
  ['is overprinted by other letters', word('-6 Tc')],
  ['is drawn as symbols, in the font ZapfDingbats', word('', 'Z 12')],
  ['has "3" drawn as "8"', word('', 'E 12')],
  ['has "3" drawn as "8"', word('', 'W 12')],
  [
    'has "3850" drawn as "8850"',
    `/Span << /ActualText (3850) >> BDC ${word().replace('3', '8')} EMC`,
  ],
  [
    'has "3850" drawn as "385"',
    `/Span << /ActualText (3850) >> BDC ${word().replace('50', '5')} EMC`,
  ],
  ['stands before the words that it should follow', word('1 0 0 1 -55 40 cm')],
  ['is drawn as blanks', word('', 'B 12')],
])('a word that %s is a loss (%#)', async (wrong, content) =>
  expect(await outcome(FEE, page(content))).toEqual([
    'changed',
    `legibility: on page 1, "3850" ${wrong}`,
  ]),
);

test('a word that is drawn invisibly or under an annotation is lost to any reader', async () => {
  expect(await outcome(FEE, page(word('3 Tr')), 'dissemination')).toEqual([
    'changed',
    'legibility: on page 1, "3850" is drawn invisibly',
  ]);
  const square = '/Annots [<< /Subtype /Square /Rect [55 195 105 215] /IC [0 0 0] /C [0 0 0] >>]';
  expect(await outcome(FEE, page(word(), { page: square }), 'dissemination')).toContain('changed');
});

test.each([
  ['plain', word()],
  ['grey', word('0.6 g')],
  ['half transparent', word('/Half gs')],
  ['small', word('', 'F 5')],
  ['white on black', `55 195 50 20 re f ${word('1 g')}`],
  ['underlined', `${word()} 60 198.5 27 0.7 re f`],
  ['turned', 'BT /F 12 Tf 0 1 -1 0 90 100 Tm (3850) Tj ET'],
  ['outlined', word('0.3 w 1 Tr', 'F 48')],
  ['embossed', word('0.6 g 1 0 0 1 0.6 -0.6 cm', 'F 24') + ' ' + word('1 g', 'F 24')],
])('a word that is %s is legible', async (_, content) =>
  expect(await outcome(FEE, page(content))).toEqual(['preserved']),
);

test.each([
  ['white', '<w:color w:val="FFFFFF"/>', word('1 g')],
  ['minute', '<w:sz w:val="2"/>', word('', 'F 1')],
  ['in symbols', '<w:rFonts w:ascii="Wingdings"/>', word('', 'Z 12')],
  ['black on black', '<w:highlight w:val="black"/>', `55 195 50 20 re f ${word()}`],
])('what the source itself sets %s is no loss', async (_, properties, content) =>
  expect(
    await outcome(docx(`<w:p>${run('Fee ')}${run('3850', properties)}</w:p>`), page(content)),
  ).toEqual(['preserved']),
);

test("a comment's icon covers nothing", async () => {
  const note = '/Annots [<< /Subtype /Text /Rect [60 195 80 215] >>]';
  const { losses } = await verifyUnder('text', FEE, page(word(), { page: note }));
  expect(losses.filter((each) => each.startsWith('legibility'))).toEqual([]);
});

test('white words that lose their dark ground are a loss', async () => {
  const white = run('3850', '<w:color w:val="FFFFFF"/><w:shd w:val="clear" w:fill="000080"/>');
  expect(await outcome(docx(`<w:p>${run('Fee ')}${white}</w:p>`), page(word('1 g')))).toEqual([
    'changed',
    'legibility: on page 1, "3850" cannot be told from its ground',
    'shading: on page 1, "3850" has lost the colour #000080 behind it',
  ]);
});
