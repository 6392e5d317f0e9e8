// Pages of our own making, and small random damage to them.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import { pdf, stream } from './pdf';

let typeface;

/** Liberation Mono, as an embedded font's stream. */
function fontFile() {
  if (typeface) return typeface;
  const bytes = readFileSync(execFileSync('fc-match', ['-f', '%{file}', 'Liberation Mono']));
  return (typeface = stream(deflateSync(bytes), `/Filter /FlateDecode /Length1 ${bytes.length}`));
}

const PICTURE = Buffer.from(Array.from({ length: 48 }, (_, at) => (at * 83) % 256)).toString('hex');

/** Each draws in a band 200 points wide and 30 high. */
const BLOCKS = [
  'BT /E 6 Tf 10 18 Td (Pay 3,850 crowns by 16 May.) Tj 0 -9 Td (Berth 9, crane 5; cost 0.75) Tj ET',
  'BT /F 11 Tf 10 12 Td [ (The weir rose 38) -20 (5 mm in May.) ] TJ ET',
  'BT /E 9 Tf 0.8 0 0 rg 10 12 Td (Debt) Tj 0 g ( is 10) Tj 3 Ts /E 6 Tf (3) Tj 0 Ts ET',
  '0.1 0.1 0.4 rg 8 4 150 20 re f 1 g BT /E 10 Tf 100 Tz 0 Tc 0 Tr 12 10 Td (Light on dark) Tj ET',
  '0.95 g 10 4 60 20 re f 0 G 0.5 w 10 4 120 20 re S 70 4 m 70 24 l S 0 g BT /F 8 Tf 80 10 Td (120) Tj ET',
  '0 0.6 1 0 k 10 2 12 18 re f 30 2 12 9 re f 1 w 1 J [ 3 2 ] 0 d 60 4 m 80 30 100 0 130 20 c S',
  '10 4 90 20 re W n BT /E 12 Tf 1 0 0 1 12 9 Tm (Clipped at the edge) Tj ET',
  '/OC /L BDC BT /E 9 Tf 10 12 Td (On a layer) Tj ET 90 8 20 9 re f EMC',
  '/OC /M BDC BT /E 9 Tf 10 12 Td (In a group) Tj ET EMC',
  'BT /E 9 Tf 10 12 Td (Under a wash) Tj ET /G gs 0 1 0 rg 8 6 50 16 re f',
  'q 24 0 0 24 10 3 cm /I Do Q BT /E 8 Tf 20 12 Td (Figure 1) Tj ET',
  '1 0 0 1 10 4 cm /X Do',
  '10 4 100 20 re W n /S sh',
  '/Pattern cs /P scn 10 4 60 20 re f',
  'BT /T 10 Tf 10 10 Td (abba) Tj ET',
  '10 2 m 40 2 l 25 28 l h 20 6 m 30 6 l 25 16 l h f*',
];

const MARKS = [
  '<< /Type /Annot /Subtype /Stamp /F 4 /Rect [ 140 130 190 150 ] /AP << /N 10 0 R >> >>',
  '<< /Type /Annot /Subtype /Square /F 4 /Rect [ 150 90 180 110 ] /C [ 1 0 0 ] /CA 1 >>',
  '<< /Type /Annot /Subtype /Link /F 4 /Rect [ 150 50 180 70 ] /Border [ 0 0 1 ] /C [ 0 0 1 ] /A << /S /URI /URI (urn:x:a) >> >>',
  '<< /Type /Annot /Subtype /Widget /F 4 /FT /Btn /T (agreed) /V /On /AS /On /Rect [ 150 10 190 30 ] /AP << /N << /On 10 0 R >> >> >>',
];

/** The pieces of a page as text, each of which can be damaged. */
export function randomPage(random) {
  const blocks = [0, 1, 2, 3].map((n) => `q 1 0 0 1 0 ${120 - 35 * n} cm ${random.pick(BLOCKS)} Q`);
  return {
    content: blocks.join('\n'),
    page: '/MediaBox [ 0 0 200 160 ] /CropBox [ 0 0 200 160 ] /Rotate 0 /UserUnit 1',
    marks: random.list(1, () => random.pick(MARKS)).join(' '),
    embedded:
      '/Encoding << /BaseEncoding /WinAnsiEncoding /Differences [ 51 /three 46 /period ] >>',
    standard: '/BaseFont /Helvetica /Encoding << /Differences [ 51 /three 46 /period ] >>',
    layers: '/BaseState /ON /OFF [ ]',
    group: '/P /AnyOn',
    state: '/ca 0.4 /BM /Normal',
    image: '/Decode [ 0 1 0 1 0 1 ] /Interpolate false',
    formEntries: '/BBox [ 0 0 50 20 ] /Matrix [ 1 0 0 1 0 0 ]',
    form: '0 0 1 RG 1 1 48 18 re S 4 4 9 9 re f',
    shading:
      '/Coords [ 10 0 110 0 ] /Function << /FunctionType 2 /Domain [ 0 1 ] /C0 [ 1 0 0 ] /C1 [ 0 0 1 ] /N 1 >>',
    pattern: '/BBox [ 0 0 4 4 ] /XStep 6 /YStep 6',
    glyph: '800 0 0 0 700 700 d1 0 0 600 700 re f',
  };
}

export function pdfOf(page) {
  const widths = `/FirstChar 32 /LastChar 126 /Widths [ ${'600 '.repeat(95)}]`;
  return pdf(page.content.replaceAll('/F ', '/H '), {
    page: `${page.page} /Annots [ ${page.marks && '13 0 R'} ]`,
    catalog: `/OCProperties << /OCGs [ 8 0 R ] /D << ${page.layers} >> >>`,
    fonts: `/E 5 0 R /H << /Type /Font /Subtype /Type1 ${page.standard} >>
      /T << /Type /Font /Subtype /Type3 /FontBBox [ 0 0 700 700 ] /FontMatrix [ 0.001 0 0 0.001 0 0 ]
        /FirstChar 97 /LastChar 98 /Widths [ 800 800 ] /Encoding << /Differences [ 97 /a /b ] >>
        /CharProcs << /a 12 0 R /b 14 0 R >> >>`,
    resources: `/XObject << /I 9 0 R /X 10 0 R >> /ExtGState << /G << ${page.state} >> >>
      /Properties << /L 8 0 R /M 15 0 R >> /Pattern << /P 11 0 R >>
      /Shading << /S << /ShadingType 2 /ColorSpace /DeviceRGB ${page.shading} >> >>`,
    objects: [
      `<< /Type /Font /Subtype /TrueType /BaseFont /Own ${widths} ${page.embedded} /FontDescriptor 6 0 R >>`,
      `<< /Type /FontDescriptor /FontName /Own /Flags 33 /FontBBox [ 0 -300 600 833 ] /ItalicAngle 0
        /Ascent 833 /Descent -300 /CapHeight 660 /StemV 80 /FontFile2 7 0 R >>`,
      fontFile(),
      '<< /Type /OCG /Name (Notes) >>',
      stream(
        `${PICTURE}>`,
        `/Subtype /Image /Width 4 /Height 4 /BitsPerComponent 8 /ColorSpace /DeviceRGB /Filter /ASCIIHexDecode ${page.image}`,
      ),
      stream(page.form, `/Subtype /Form ${page.formEntries}`),
      stream(
        '0 0 3 3 re f',
        `/PatternType 1 /PaintType 1 /TilingType 1 /Resources << >> ${page.pattern}`,
      ),
      stream(page.glyph),
      page.marks || 'null',
      stream('800 0 0 0 700 700 d1 0 0 m 700 0 l 350 700 l f'),
      `<< /Type /OCMD /OCGs [ 8 0 R ] ${page.group} >>`,
    ],
  });
}

const NUMBER = /(?<=^|\s)-?[\d.]+(?=\s|$)(?! 0 R| R\b)/g;
const OPERATOR = /(?<=\s)(?:[fSWnhqQ]|f\*|re|rg|RG|[gGkwmlc]|cm|T[dfjJmszcr]|Do|sh|gs)(?=\s|$)/g;
const STATEMENT = /(?:(?:-?[\d.]+|\/\w+|\([^)]*\)) )+[A-Za-z*]+(?=\s)/g;
const SWAPS = [
  ['f', 'S', 'B', 'n', 'f*', 'b', 's', 'W n'],
  ['rg', 'RG'],
  ['g', 'G', 'w'],
  ['k', 'K'],
  ['m', 'l'],
  ['Td', 'TD'],
  ['Tj', "'"],
  ['Ts', 'Tz', 'Tc', 'Tw', 'Tr'],
  ['W', 'W*', 'h'],
  ['q', 'Q'],
  ['cm', 'Tm', 'c'],
];
const INSERTS = [
  ...[
    '1 g',
    '0.6 g',
    '0 0 0 0 k',
    '0 0 0.6 rg',
    '1 G',
    '3 w',
    '0 w',
    '[ 1 4 ] 0 d',
    '2 J',
    '/G gs',
  ],
  ...['1 Tr', '2 Tr', '3 Tr', '7 Tr', '50 Tz', '-2 Tc', '6 Tw', '4 Ts', '/F 9 Tf', '/E 0.3 Tf'],
  ...['1 0 0 1 2 0 cm', '-1 0 0 1 200 0 cm', '1 0 0.3 1 0 0 cm', '0 0 40 14 re W n'],
  ...['q 1 g 30 8 4 9 re f Q', '60 9 1 1 re f', 'q 0.9 g 150 5 30 9 re f Q', '10 14 m 60 14 l S'],
];
const GLYPHS = ['/eight', '/comma', '/space', '/.notdef', '/five', '/B', '/colon'];
const ENTRIES = {
  layers: ['/BaseState /OFF', '/OFF [ 8 0 R ]', '/BaseState /OFF /ON [ 8 0 R ]'],
  group: ['/P /AllOff', '/P /AnyOff', '/VE [ /Not 8 0 R ]'],
  state: [
    '/ca 0.4 /BM /Difference',
    '/ca 1 /BM /Normal',
    '/ca 0.4 /SMask << /S /Luminosity /G 10 0 R >>',
    '/ca 0.4 /TR << /FunctionType 2 /Domain [ 0 1 ] /C0 [ 1 ] /C1 [ 0 ] /N 1 >>',
  ],
  image: ['/Decode [ 1 0 1 0 1 0 ]', '/Mask [ 0 128 0 255 0 255 ]'],
  standard: ['Symbol', 'ZapfDingbats', 'Courier', 'Helvetica-Bold'].map(
    (name) => `/BaseFont /${name}`,
  ),
};

/** Changes one match of a pattern in one piece of the page. */
function changeOne(page, piece, pattern, random, change) {
  const match = random.pick([...page[piece].matchAll(pattern)]);
  if (!match) return page;
  const [before, after] = [
    page[piece].slice(0, match.index),
    page[piece].slice(match.index + match[0].length),
  ];
  return { ...page, [piece]: before + change(match[0]) + after };
}

function otherNumber(random) {
  const changes = [
    (n) => n + 1,
    (n) => n - 2,
    (n) => n + 0.3,
    (n) => n * 2,
    (n) => -n,
    () => 0,
    (n) => n + 90,
  ];
  return (text) => String(+random.pick(changes)(Number(text)).toFixed(3));
}

/** Kinds of damage, by name. Each gives a new page. */
export const DAMAGE = {
  operand: (page, random) => changeOne(page, 'content', NUMBER, random, otherNumber(random)),
  operator: (page, random) =>
    changeOne(page, 'content', OPERATOR, random, (own) =>
      random.pick(SWAPS.find((each) => each.includes(own)) ?? ['n']),
    ),
  'lost statement': (page, random) => changeOne(page, 'content', STATEMENT, random, () => ''),
  'added statement': (page, random) =>
    changeOne(
      page,
      'content',
      /(?<=\s)(?:cm|Tf|Td|ET|f|S)(?=\s)/g,
      random,
      (own) => `${own} ${random.pick(INSERTS)}`,
    ),
  'drawing order': (page, random) =>
    changeOne(page, 'content', /(?<=cm )[^\n]+(?= Q)/g, random, (block) =>
      block
        .split(/(?=BT )|(?<= ET)/)
        .reverse()
        .map((each) => `q ${each} Q`)
        .join(' '),
    ),
  glyph: (page, random) =>
    changeOne(page, random.pick(['embedded', 'standard']), /\/three|\/period/g, random, () =>
      random.pick(GLYPHS),
    ),
  box: (page, random) => changeOne(page, 'page', NUMBER, random, otherNumber(random)),
  entry(page, random) {
    const piece = random.pick(Object.keys(ENTRIES));
    return { ...page, [piece]: random.pick(ENTRIES[piece]) };
  },
  resource(page, random) {
    const piece = random.pick([
      'state',
      'image',
      'formEntries',
      'form',
      'shading',
      'pattern',
      'glyph',
    ]);
    return changeOne(page, piece, NUMBER, random, otherNumber(random));
  },
  annotation: (page, random) =>
    random.oneIn(4)
      ? changeOne(page, 'marks', /\/F 4|\/AS \/On/g, random, (own) =>
          own === '/F 4' ? '/F 2' : '/AS /Off',
        )
      : changeOne(page, 'marks', NUMBER, random, otherNumber(random)),
};
