import { extract, normDataOf, stretchesOf } from '../../support/extract';
import { docx, odt, run } from '../../support/office';
import {
  cell,
  fixedAt,
  headed,
  header,
  m,
  paragraph,
  pictured,
  ramp,
  section,
  shade,
  table,
  withEquation,
} from '../../support/office-looks';
import { pdf } from '../../support/pdf';
import { verifyUnder } from '../../support/verify';

const outcome = async (source, target) => {
  const { verdict, losses } = await verifyUnder('text', source, target);
  return [verdict, ...losses];
};
const style = (family, properties, name = 'S') =>
  `<style:style style:name="${name}" style:family="${family}"><style:${family}-properties ${properties}/></style:style>`;
const SVG = 'xmlns:svg="urn:oasis:names:tc:opendocument:xmlns:svg-compatible:1.0"';

describe('a picture', () => {
  let png;
  beforeAll(async () => {
    png = await ramp().withMetadata({ density: 100 }).png().toBuffer();
  });
  const inOdt = (properties, frame = 'svg:width="100pt" svg:height="50pt"') =>
    odt(
      `<text:p>Plan</text:p><text:p><draw:frame ${SVG} draw:style-name="S" ${frame}><draw:image xlink:href="i.png"/></draw:frame></text:p>`,
      { styles: style('graphic', properties), files: { 'i.png': png } },
    );

  test.each([
    [
      'fo:clip="rect(0in, 1in, 0in, 0in)"',
      undefined,
      'was cropped by nothing and is cropped by 50% at the right',
    ],
    ['style:mirror="horizontal"', undefined, 'is mirrored'],
    ['style:mirror="horizontal vertical"', undefined, 'is turned by 180 degrees'],
    ['', 'draw:transform="rotate (1.5708)"', 'is turned by 270 degrees'],
    ['', 'svg:width="100pt" svg:height="5pt"', 'is distorted: 100 by 50 points became 100 by 5'],
    ['', 'svg:width="10pt" svg:height="5pt"', 'has another size: 100 by 50 points became 10 by 5'],
    ['draw:luminance="100%"', undefined, 'had the effect none and has brightness 100%'],
    ['draw:image-opacity="0%"', undefined, 'had the effect none and has transparency 100%'],
  ])('is changed by %s %s', async (properties, frame, finding) => {
    expect(await outcome(pictured(png), inOdt(properties, frame))).toEqual([
      'changed',
      `image 1: ${finding}`,
    ]);
  });

  test.each([
    [{ crop: 'l="25000" b="10000"' }, 'fo:clip="rect(0in, 0in, 0.1in, 0.5in)"'],
    [{ turn: 'rot="10800000" flipH="1"' }, 'style:mirror="vertical"'],
    [{ effect: '<a:grayscl/>' }, 'draw:color-mode="greyscale"'],
  ])('keeps %j as %s, and loses it without', async (showing, properties) => {
    expect(await outcome(pictured(png, showing), inOdt(properties))).toEqual(['preserved']);
    expect(await outcome(inOdt(properties), pictured(png, showing))).toEqual(['preserved']);
    expect(await outcome(pictured(png, showing), inOdt(''))).toContain('changed');
  });

  test('that was cropped is in doubt in a web page', async () => {
    const page = `<!doctype html><p>Plan<p><img src="data:image/png;base64,${png.toString('base64')}">`;
    expect(await outcome(pictured(png, { crop: 'l="25000"' }), Buffer.from(page))).toEqual([
      'undetermined',
      'image 1: was cropped by 25% at the left and is cropped by nothing',
    ]);
  });
});

describe('a word', () => {
  const plain = docx(paragraph('Rope') + section());

  test.each([
    ['', '<w:sz w:val="2"/>', 'is now minute'],
    ['', '<w:color w:val="F8F8F8"/>', 'is now the colour of its ground'],
    ['', '<w:w w:val="5"/>', 'is now squeezed together'],
    ['', '<w:spacing w:val="-100"/>', 'is now squeezed together'],
    ['', '<w:textFill><w:noFill/></w:textFill>', 'is now transparent'],
    ['<w:spacing w:line="40" w:lineRule="exact"/>', '', 'is now cut by the line spacing'],
    ['<w:ind w:left="-3000"/>', '', 'is now beyond the edge of the page'],
    ['', '<w:rFonts w:ascii="Wingdings"/>', 'shows other signs, since its font became Wingdings'],
  ])('cannot be read under %s%s', async (layout, look, finding) => {
    const damaged = docx(paragraph('Rope', layout, look) + section());
    expect(await outcome(plain, damaged)).toEqual(['changed', `legibility: "Rope" ${finding}`]);
    expect(await outcome(damaged, docx(paragraph('Rope', layout, look) + section() + ' '))).toEqual(
      ['preserved'],
    );
  });

  test('is transparent in an ODT only with a colour of its own', async () => {
    const inOdt = (look) =>
      odt('<text:p><text:span text:style-name="S">Rope</text:span></text:p>', {
        styles: style('text', `${look} style:opacity="0%"`),
      });
    expect(await outcome(plain, inOdt('fo:color="#000000"'))).toContain(
      'legibility: "Rope" is now transparent',
    );
    expect(await outcome(plain, inOdt('style:use-window-font-color="true"'))).toEqual([
      'preserved',
    ]);
  });

  test('may be covered by a shape that is added', async () => {
    expect(await outcome(plain, odt('<text:p>Rope<draw:rect/></text:p>'))).toEqual([
      'undetermined',
      'legibility: the target adds a shape, which may cover something',
    ]);
  });

  const boxed = (frame, properties = '') =>
    odt(
      `<text:p>Rope<draw:frame ${SVG} draw:style-name="S" text:anchor-type="char" svg:width="60pt" ${frame}>
        <draw:text-box><text:p>The committee met on the third of May</text:p></draw:text-box></draw:frame></text:p>`,
      { styles: style('graphic', properties) },
    );

  test('is cut off by a text box that became too small', async () => {
    expect(await outcome(boxed('svg:height="90pt"'), boxed('svg:height="12pt"'))).toEqual([
      'changed',
      'legibility: a text box fixed at 12 points hides part of "The committee met on the third of May"',
    ]);
    expect(await outcome(boxed('svg:height="90pt"'), boxed('svg:height="80pt"'))).toEqual([
      'preserved',
    ]);
  });

  test('may be covered by a frame that is put or moved in front of it', async () => {
    const front = (y) => boxed(`svg:y="${y}pt"`, 'style:wrap="run-through"');
    expect(await outcome(boxed(''), front(0))).toContain('undetermined');
    expect(await outcome(front(90), front(0))).toContain('undetermined');
    expect(await outcome(front(90), front(91))).toEqual(['preserved']);
  });

  test('may be white in a dark rectangle, which is a text box', async () => {
    const styles =
      style('graphic', 'draw:fill="solid" draw:fill-color="#000080"') +
      style('text', 'fo:color="#ffffff"', 'W');
    const words = '<text:p><text:span text:style-name="W">Note</text:span></text:p>';
    const of = (box) => odt(`<text:p>Rope${box}</text:p>`, { styles });
    const frame = of(
      `<draw:frame draw:style-name="S"><draw:text-box>${words}</draw:text-box></draw:frame>`,
    );
    const rectangle = of(`<draw:rect draw:style-name="S">${words}</draw:rect>`);
    expect(await outcome(frame, rectangle)).toEqual(['preserved']);
    expect(await outcome(rectangle, frame)).toEqual(['preserved']);
    expect(await outcome(frame, of(`<draw:rect>${words}</draw:rect>`))).toContain(
      'legibility: "Note" is now the colour of its ground',
    );
  });

  test('loses the space at its end without xml:space', async () => {
    const body = (space) => docx(`<w:p><w:r><w:t ${space}>now </w:t><w:t>here</w:t></w:r></w:p>`);
    expect(await outcome(body('xml:space="preserve"'), body(''))).toEqual([
      'changed',
      'text: "now here" became "nowhere" at the start',
    ]);
  });
});

describe('a table', () => {
  const LONG = 'The harbour committee met on the third of May';
  const of = (first, second = cell('b'), before = '') =>
    docx(table([before + first + second]) + section());

  test.each([
    [of(cell('a', shade('FFFF00'))), of(cell('a')), 'shading: "a" had #ffff00 and has none'],
    [
      of(cell('', shade('FF0000'))),
      of(cell('')),
      'shading: the empty cell in row 1, column 1 is #ff0000 only in the source',
    ],
    [
      docx(paragraph('a', shade('00FF00'))),
      odt('<text:p>a</text:p>'),
      'shading: "a" had #00ff00 and has none',
    ],
    [
      of(cell('a', '<w:gridSpan w:val="2"/>'), ''),
      of(cell('a'), cell('')),
      'merged cells: "a" covered 1 by 2 cells and covers 1 by 1',
    ],
    [
      of(cell(LONG)),
      of(cell(LONG), undefined, fixedAt(12)),
      'legibility: a row fixed at 12 points hides part of "The harbour committee met on the third of ..."',
    ],
    [
      of(cell('a')),
      docx(table([cell('a') + cell('b')], '', 4000) + section()),
      'legibility: "b" is now beyond the edge of the page',
    ],
  ])('is changed (%#)', async (source, target, finding) => {
    expect(await outcome(source, target)).toEqual(['changed', finding]);
  });

  test('may get a fixed row that has room, or white shading', async () => {
    expect(
      await outcome(of(cell('a')), of(cell('a', shade('FFFFFF')), undefined, fixedAt(14))),
    ).toEqual(['preserved']);
  });

  test('is shaded by the bands of its style, below the first row', async () => {
    const styles = `<w:style w:type="table" w:styleId="B"><w:tblStylePr w:type="band1Horz"><w:tcPr>${shade('010203')}</w:tcPr></w:tblStylePr></w:style>`;
    const rows = [...'abcd'].map((text) => cell(text, '<w:gridSpan w:val="2"/>'));
    const { objects } = await extract(
      docx(table(rows, '<w:tblStyle w:val="B"/><w:tblLook w:val="0420"/>'), { parts: { styles } }),
    );
    expect(stretchesOf(objects[0], 'cellShading')).toEqual([
      ['1 2 3', 'b'],
      ['1 2 3', 'd'],
    ]);
  });
});

describe('a header', () => {
  const usual = header('default', 'Usual');

  test.each([
    [headed(paragraph('a') + section(usual, '<w:titlePg/>')), 'the first page'],
    [headed(paragraph('a') + section(usual), '<w:evenAndOddHeaders/>'), 'even pages'],
  ])('must stay on each page (%#)', async (target, pages) => {
    expect(await outcome(headed(paragraph('a') + section(usual)), target)).toEqual([
      'changed',
      `header: ${pages} of section 1 had "Usual" and now none`,
    ]);
  });

  test('runs on into a section that names none', async () => {
    const of = (late) =>
      headed(
        paragraph('a', section(usual)) +
          paragraph('b', section(header('default', 'Late'))) +
          paragraph('c') +
          section(late),
      );
    expect(await outcome(of(''), of(header('default', 'Late')))).toEqual(['preserved']);
    expect(await outcome(of(''), of(usual))).toEqual([
      'changed',
      'header: the pages of section 3 had "Late" and now "Usual"',
    ]);
  });
});

describe('an equation', () => {
  const source = withEquation(
    m('f', m('num', m('sSup', m('e', m('d', m('e', 'a-b'))), m('sup', '2'))), m('den', 'c')),
  );
  const SQUARE =
    '<msup><mrow><mo>(</mo><mi>a</mi><mo>−</mo><mi>b</mi><mo>)</mo></mrow><mn>2</mn></msup>';
  const inOdt = (math) =>
    odt(
      '<text:p>So <draw:frame><draw:object xlink:href="./Object 1"/></draw:frame> holds</text:p>',
      {
        files: {
          'Object 1/content.xml': `<math xmlns="http://www.w3.org/1998/Math/MathML">${math}</math>`,
        },
      },
    );

  test('is the same in OMML and MathML', async () => {
    const target = inOdt(`<mfrac>${SQUARE}<mi>c</mi></mfrac>`);
    expect(await outcome(source, target)).toEqual(['preserved']);
    expect(await outcome(target, source)).toEqual(['preserved']);
  });

  test.each([
    `${SQUARE}<mi>c</mi>`,
    `<mfrac>${SQUARE.replaceAll('msup', 'msub')}<mi>c</mi></mfrac>`,
    `<mfrac>${SQUARE.replace('−', '+')}<mi>c</mi></mfrac>`,
    `<mfrac linethickness="0">${SQUARE}<mi>c</mi></mfrac>`,
    `<mfrac>${SQUARE}<mphantom><mi>c</mi></mphantom></mfrac>`,
  ])('is changed as %s', async (math) => {
    expect(await outcome(source, inOdt(math))).toEqual(
      expect.arrayContaining(['changed', expect.stringMatching(/^equation 1: .* became /)]),
    );
  });

  test('is in doubt where only its signs are left', async () => {
    expect((await outcome(source, Buffer.from('So (a-b)2c holds')))[0]).toBe('undetermined');
    const page = pdf('BT /F 9 Tf 20 200 Td (So \\( a - b \\) 2 c holds) Tj ET');
    expect((await outcome(source, page))[0]).toBe('undetermined');
  });
});

describe('a drop capital', () => {
  const source = docx(
    paragraph('T', '<w:framePr w:dropCap="drop" w:lines="3"/>') +
      paragraph('he harbour committee met in May'),
  );
  const line = (x, y, text) => `BT /F 9 Tf ${x} ${y} Td (${text}) Tj ET `;
  const lines = line(40, 200, 'he harbour committee') + line(40, 190, 'met in May');

  test('is part of its word', async () => {
    expect(normDataOf((await extract(source)).objects[0]).toString()).toBe(
      'The harbour committee met in May',
    );
  });

  test.each([180, 190])('may be drawn after its paragraph (%#)', async (y) => {
    expect(await outcome(source, pdf(lines + line(20, y, 'T')))).toEqual(['preserved']);
  });

  test('may not be lost or become another letter', async () => {
    expect(await outcome(source, pdf(lines))).toContain('changed');
    expect(await outcome(source, pdf(lines + line(20, 180, 'S')))).toContain('changed');
  });
});

test("a picture's title and description may be joined, but not cut", async () => {
  const source = odt(
    `<text:p>Plan<draw:frame ${SVG}><svg:title>Yard</svg:title><svg:desc>A ramp</svg:desc></draw:frame></text:p>`,
  );
  const target = (text) =>
    odt(`<text:p>Plan<draw:frame ${SVG}><svg:desc>${text}</svg:desc></draw:frame></text:p>`);
  expect(await outcome(source, target('Yard - A ramp'))).toEqual(['preserved']);
  expect(await outcome(source, target('Yard - A'))).toContain('changed');
});

test("Word's list of sources is storage only while it is empty", async () => {
  const source = (entries) =>
    docx(`<w:p>${run('a')}</w:p>`, {
      files: {
        'customXml/item1.xml': `<b:Sources xmlns:b="http://schemas.openxmlformats.org/officeDocument/2006/bibliography">${entries}</b:Sources>`,
      },
    });
  const target = odt('<text:p>a</text:p>');
  expect(await outcome(source(''), target)).toEqual(['preserved']);
  expect(await outcome(source('<b:Source/>'), target)).toContain('undetermined');
});

test('a yes or no has one spelling, and a text keeps its own', async () => {
  const of = (type, value) =>
    odt('<text:p>a</text:p>', {
      files: {
        'meta.xml': `<document-meta><meta><user-defined name="Final" value-type="${type}">${value}</user-defined></meta></document-meta>`,
      },
    });
  expect(await outcome(of('boolean', 0), of('boolean', false))).toEqual(['preserved']);
  expect(await outcome(of('boolean', 1), of('boolean', false))).toContain('changed');
  expect(await outcome(of('string', 0), of('string', false))).toContain('changed');
});
