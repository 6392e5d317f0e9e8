import { deflateSync } from 'node:zlib';
import sharp from 'sharp';
import { extract, normDataOf, sha256, stretchesOf, valuesOf } from '../../support/extract';
import { imagePdf, pdf, stream } from '../../support/pdf';

const shown = (operations) => `BT /F 10 Tf 10 100 Td ${operations} ET`;
const body = async (file) => (await extract(file)).objects[0];
const textOf = async (file) => normDataOf(await body(file)).toString();
const hex = (digits) => Buffer.from(digits, 'hex');
const GREY = '/Width 2 /Height 1 /ColorSpace /DeviceGray';

describe('text', () => {
  test.each([
    ['[(Ke) 40 (rn) -300 (gap)] TJ', 'Kern gap'],
    ['( a  b ) Tj 0 -12 Td (c) Tj', 'a b c'],
    ['12 TL (a) Tj (b) \' 0 0 (c) "', 'a b c'],
    ['(H) Tj 7.22 0 Td (i) Tj', 'Hi'],
    ['(\\(\\344\\200\\) (x)\\\r\ny) Tj <414> Tj', '(ä€) (x)yA@'],
    ['/Span << /ActualText <FEFFFB01> >> BDC (xy) Tj EMC (n) Tj', 'fin'],
    ['/Artifact << /Subtype /Header >> BDC (top) Tj EMC 0 -20 Td (body) Tj', 'body top'],
  ])('%j reads as %s', async (operations, text) => {
    expect(await textOf(pdf(shown(operations)))).toBe(text);
  });

  test('glyph names, the standard encoding and ToUnicode give NFC text', async () => {
    const fonts = `/A << /BaseFont /Times-Roman /Encoding << /Differences [1 /f_f /Ccaron /uni0416] >> >>
      /B << /Subtype /Type0 /Encoding /Identity-H /DescendantFonts [<< >>] /ToUnicode 5 0 R >>`;
    const objects = [
      stream('2 beginbfrange <0001> <0002> <0064> <0003> <0003> [<0301>] endbfrange'),
    ];
    const content = shown('/A 9 Tf <01020327AEE1E8F1F5FB> Tj /B 9 Tf <000100020003> Tj');
    expect(await textOf(pdf(content, { fonts, objects }))).toBe('ffČЖ’fiÆŁæıßdé');
  });

  test('a glyph without Unicode equals only itself', async () => {
    const glyph = (code, program) =>
      pdf(shown(`/A 9 Tf <${code}> Tj`), {
        fonts:
          '/A << /Subtype /Type0 /Encoding /Identity-H /DescendantFonts [<< /BaseFont /X /FontDescriptor << /FontFile2 5 0 R >> >>] >>',
        objects: [stream(program)],
      });
    const files = [glyph('0041', 'a'), glyph('0042', 'a'), glyph('0041', 'b'), glyph('0041', 'a')];
    const texts = await Promise.all(files.map(textOf));
    expect(texts.map((text) => texts.indexOf(text))).toEqual([0, 1, 2, 0]);
    expect(stretchesOf(await body(files[0]), 'unmappedGlyph')).toEqual([['X 65', texts[0]]]);
  });

  test('fonts, sizes, links and hidden text cover their stretches', async () => {
    const object = await body(
      pdf(shown('(one) Tj 2 0 0 2 10 50 Tm /B 6 Tf 3 Tr (two) Tj'), {
        fonts: '/B << /BaseFont /ABCDEF+Times-BoldItalic >>',
        page: '/Annots [<< /Subtype /Link /Rect [0 95 99 115] /A << /S /URI /URI (urn:x) >> >>]',
      }),
    );
    const names = [
      'fontName',
      'fontSize',
      'bold',
      'italic',
      'hidden',
      'hypertextLink',
      'lineBreak',
    ];
    expect(names.map((name) => stretchesOf(object, name).join('|'))).toEqual([
      'Helvetica,one|Times-BoldItalic,two',
      '10,one|12,two',
      'true,two',
      'true,two',
      'true,two',
      'urn:x,one',
      'true, ',
    ]);
  });

  test('a tagged table has its rows and columns', async () => {
    const cell = (id) => `<< /S /TD /K ${id} >>`;
    const content = shown(
      [0, 1].map((id) => `/P << /MCID ${id} >> BDC (c${id} ) Tj EMC`).join(' '),
    );
    const catalog = `/StructTreeRoot << /K << /S /Table /Pg 3 0 R /K << /S /TR /K [${cell(0)} ${cell(1)}] >> >> >>`;
    const object = await body(pdf(content, { catalog }));
    expect(stretchesOf(object, 'tableNumberOfRows')).toEqual([['1', 'c0 c1']]);
    expect(stretchesOf(object, 'tableNumberOfColumns')).toEqual([['2', 'c0 c1']]);
  });
});

test('metadata, comments, form values, bookmarks and attachments are kept', async () => {
  const object = await body(
    pdf(shown('(body) Tj'), {
      page: '/Rotate -90 /Annots [<< /Subtype /Text /Contents (note) >>]',
      catalog: `/AcroForm << /Fields [<< /T (a) /Kids [<< /T (b) /V (filled) >>] >>] >> /Own 1
        /Outlines << /First << /Title (Start) /Dest [3 0 R /Fit] >> >>
        /Names << /EmbeddedFiles << /Names [(x) << /F (x.txt) /EF << /F 6 0 R >> >>] >> >>`,
      trailer: '/Info 5 0 R',
      objects: [
        "<< /Title <FEFF0416> /CreationDate (D:20010203040506+01'00') /ModDate (D:20010203040506Z') /Shelf (7) >>",
        stream('data'),
      ],
    }),
  );
  expect(stretchesOf(object, 'textRole')).toEqual([
    ['comment', 'note'],
    ['formField', 'filled'],
  ]);
  expect(valuesOf(object)).toMatchObject({
    formatPuid: 'fmt/276',
    numberOfPages: '1',
    pdfPageSize: '200 300',
    rotationPrint: '270',
    documentTitle: 'Ж',
    documentCreationDate: '2001-02-03T04:05:06+01:00',
    documentModificationDate: '2001-02-03T04:05:06Z',
    metadataField: 'Shelf=7',
    formFieldName: 'a.b',
    outlineEntry: '1 Start=#page=1',
    attachment: `x.txt=sha256:${sha256('data')}`,
    otherData: expect.stringMatching(/^Own=/),
  });
});

test('a drawing has a digest that follows what is drawn', async () => {
  const contents = [
    '0 0 4 4 re f',
    '2 0 0 2 0 0 cm 0 0 2 2 re f',
    '0 0 4 5 re f',
    '1 0 0 rg 0 0 4 4 re f',
    '0 0 4 4 re W n',
  ];
  const digests = await Promise.all(
    contents.map(async (each) => valuesOf(await body(pdf(each))).vectorGraphics),
  );
  expect(digests.map((each) => each && digests.indexOf(each))).toEqual([0, 0, 2, 3, undefined]);
});

test('a very large number prints nothing', async () => {
  const warn = jest.spyOn(console, 'warn');
  await extract(pdf('', { page: `/ArtBox [0 0 1 ${'9'.repeat(30)}]` }));
  expect(warn).not.toHaveBeenCalled();
  warn.mockRestore();
});

describe('images', () => {
  const mask = stream(hex('1020'), `${GREY} /BitsPerComponent 8`);
  test.each([
    ['16 bits', hex('01020304'), `${GREY} /BitsPerComponent 16`, '01020304'],
    ['2 bits, inverted', hex('70'), `${GREY} /BitsPerComponent 2 /Decode [1 0]`, 'aa00'],
    [
      'CMYK',
      hex('01020304'),
      '/Width 1 /Height 1 /ColorSpace /DeviceCMYK /BitsPerComponent 8',
      '01020304',
    ],
    [
      'a palette',
      hex('10'),
      '/Width 2 /Height 1 /BitsPerComponent 4 /ColorSpace [/Indexed /DeviceRGB 1 <010203040506>]',
      '040506010203',
    ],
    [
      'indices that Decode sends beyond the palette',
      hex('40'),
      '/Width 2 /Height 1 /BitsPerComponent 1 /Decode [0 255] /ColorSpace [/Indexed /DeviceRGB 1 <010203040506>]',
      '010203040506',
    ],
    ['a soft mask', hex('0102'), `${GREY} /BitsPerComponent 8 /SMask 6 0 R`, '01100220'],
    [
      'a predictor',
      deflateSync(hex('010503')),
      `${GREY} /BitsPerComponent 8 /Filter /FlateDecode /DecodeParms << /Predictor 15 /Columns 2 >>`,
      '0508',
    ],
    [
      'two filters',
      'FF 07 80>',
      `${GREY} /BitsPerComponent 8 /Filter [/ASCIIHexDecode /RunLengthDecode]`,
      '0707',
    ],
  ])('with %s keep their samples', async (_, data, entries, samples) => {
    const { objects } = await extract(imagePdf(data, entries, mask));
    expect(normDataOf(objects[1]).toString('hex')).toBe(samples);
  });

  test('an inline image in a form that is shown twice is one picture', async () => {
    const form = stream('BI /W 4 /H 1 /BPC 8 /CS /G ID  EI \nEI', '/Subtype /Form');
    const { objects } = await extract(
      pdf('/X Do /X Do', { resources: '/XObject << /X 5 0 R >>', objects: [form] }),
    );
    expect(objects.slice(1).map((each) => normDataOf(each).toString())).toEqual([' EI ']);
    expect(stretchesOf(objects[0], 'imageData')).toHaveLength(2);
  });

  test('a JPEG gives the samples that it gives as a file', async () => {
    const jpeg = await sharp(hex('ff0000008040'), { raw: { width: 2, height: 1, channels: 3 } })
      .jpeg()
      .toBuffer();
    const entries =
      '/Width 2 /Height 1 /ColorSpace /DeviceRGB /BitsPerComponent 8 /Filter /DCTDecode';
    const { objects } = await extract(imagePdf(jpeg, entries));
    expect(normDataOf(objects[1])).toEqual(normDataOf(await body(jpeg)));
  });

  test.each(['/Filter /UnknownDecode', '/Decode [0 0.5]'])(
    'with %s are kept as stored',
    async (entry) => {
      const { objects } = await extract(imagePdf('ab', `${GREY} /BitsPerComponent 8 ${entry}`));
      expect([objects[1].normData[0].type, normDataOf(objects[1]).toString()]).toEqual([
        'object',
        'ab',
      ]);
    },
  );
});

describe('refusals', () => {
  const whole = pdf(shown('(some words) Tj'));
  const edited = (from, to) => Buffer.from(whole.toString().replace(from, to));
  const flate = `${GREY} /BitsPerComponent 8 /Filter /FlateDecode`;
  test.each([
    [/ends early/, whole.subarray(0, -30)],
    [/ends early/, Buffer.concat([whole, Buffer.from('4 0 obj\n<<')])],
    [/encrypted/, pdf('', { trailer: '/Encrypt << /Filter /Standard >>' })],
    [/damaged PDF/, edited('4 0 obj', 'x x xxx')],
    [/counts 2 pages and holds 1/, edited('/Count 1', '/Count 2')],
    [/cross-reference table is not at byte/, edited('some ', '')],
    [/object 4 does not end after its 2\d bytes/, edited('Length 4', 'Length 2')],
    [/unknown operator "Tx"/, edited('Tj', 'Tx')],
    [/Font "G" is missing/, pdf('/G 1 Tf')],
    [/string does not end/, pdf(shown('(open Tj'))],
    [/FlateDecode stream cannot be decoded/, imagePdf(deflateSync('ab').subarray(0, -3), flate)],
    [/needs 2 bytes and has 1/, imagePdf(deflateSync('a'), flate)],
    [/max-pixels/, imagePdf('a', '/Width 900000 /Height 900000 /ImageMask true')],
    [
      /nest without end/,
      pdf('/X Do', { resources: '/XObject << /X 5 0 R >>', objects: [stream('/X Do')] }),
    ],
  ])('%s', async (cause, file) => {
    await expect(extract(file)).rejects.toThrow(cause);
  });

  test('inflation is bounded', async () => {
    const file = imagePdf(deflateSync(Buffer.alloc(100_000)), flate);
    await expect(extract(file, { maxInflatedBytes: 1000 })).rejects.toThrow(/max-inflated-bytes/);
  });
});

test.each([
  ['a\r', '\n'],
  ['a\r', '\r\n'],
  ['ab', '\r\n'],
  ['ab', '\n'],
])('a stream %j before %j is whole when its length is another object', async (data, end) => {
  const image = `<< /Subtype /Image ${GREY} /BitsPerComponent 8 /Length 6 0 R >>`;
  const file = pdf('/I Do', {
    resources: '/XObject << /I 5 0 R >>',
    objects: [`${image}\nstream\n${data}${end}endstream`, '2'],
  });
  const direct = imagePdf(data, `${GREY} /BitsPerComponent 8`);
  const [ours, plain] = [(await extract(file)).objects[1], (await extract(direct)).objects[1]];
  expect(normDataOf(ours).toString()).toBe(data);
  expect(valuesOf(ours)).toEqual(valuesOf(plain));
});
