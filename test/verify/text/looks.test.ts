import { readFileSync } from 'node:fs';
import { compare } from '../../../src';
import { shippedProfilePath } from '../../../src/verify/profile';
import { pdf, stream } from '../../support/pdf';
import { verifyUnder } from '../../support/verify';

const line = (text, size = 10) => `BT /F ${size} Tf 20 200 Td (${text}) Tj ET`;
const LINE = line('Pay 3,850 crowns.');
const BOX = '20 100 60 30 re f';

async function appearanceOf(source, target, community = undefined) {
  const { verdict, findings } = await verifyUnder('text', source, target, community);
  const own = findings.filter(({ cause }) => cause === 'appearance');
  return { verdict, messages: own.map(({ message }) => message) };
}

describe('what looks alike is preserved', () => {
  test.each([
    ['a box drawn as four lines', pdf(BOX), pdf('20 100 m 80 100 l 80 130 l 20 130 l f')],
    ['a rule drawn as a thin box', pdf('0.5 w 20 99.3 m 90 99.3 l S'), pdf('20 99.05 70 0.5 re f')],
    [
      'content that moved by a tenth of a point',
      pdf(`${LINE} ${BOX}`),
      pdf(`1 0 0 1 0.1 0.1 cm ${LINE} ${BOX}`),
    ],
    [
      'a page whose size was rounded',
      pdf(LINE, { page: '/MediaBox [0 0 200.4 300.8]' }),
      pdf(LINE),
    ],
    [
      'a rotation written into the content',
      pdf(BOX, { page: '/Rotate 90' }),
      pdf(`0 -1 1 0 0 200 cm ${BOX}`, { page: '/MediaBox [0 0 300 200]' }),
    ],
  ])('%s', async (_, source, target) => {
    expect(await verifyUnder('text', source, target)).toMatchObject({
      losses: [],
      verdict: 'preserved',
    });
  });
});

describe.each(['archive', 'dissemination'])(
  'a visible difference is a change for %s',
  (community) => {
    test.each([
      ['a faint fill', LINE, `0.97 g ${BOX} 0 g ${LINE}`],
      ['a slightly other colour', `0.5 0.5 0.5 rg ${BOX}`, `0.5 0.5 0.53 rg ${BOX}`],
      ['text turned dark blue', LINE, `0 0 0.3 rg ${LINE}`],
      ['a heavier rule', '0.5 w 20 99 m 90 99 l S', '1 w 20 99 m 90 99 l S'],
      ['a lost hairline', `${BOX} 0 w 20 50 m 90 50 l S`, BOX],
      ['covered text', `1 g 20 195 20 15 re f 0 g ${LINE}`, `${LINE} 1 g 20 195 20 15 re f`],
      ['outlined text', LINE, `0.5 w 1 Tr ${LINE}`],
      ['clipped text', LINE, `0 203 200 50 re W n ${LINE}`],
    ])('%s', async (_, source, target) => {
      expect(await appearanceOf(pdf(source), pdf(target), community)).toEqual({
        verdict: 'changed',
        messages: [expect.stringMatching(/^page 1: looks different/)],
      });
    });
  },
);

test('a page without area is damaged, whatever PDFium makes of it', async () => {
  const { losses } = await verifyUnder(
    'text',
    pdf(LINE),
    pdf(LINE, { page: '/MediaBox [0 0 200 0]' }),
  );
  expect(losses).toEqual(['target: damaged PDF: page 1 has no area']);
});

test('a shading whose function is of no type is undetermined', async () => {
  const shaded = (type) =>
    pdf('/S sh', {
      resources: `/Shading << /S << /ShadingType 2 /ColorSpace /DeviceGray /Coords [0 0 200 0]
        /Function << /FunctionType ${type} /Domain [0 1] /C0 [0] /C1 [1] /N 1 >> >> >>`,
    });
  expect((await appearanceOf(shaded(2), shaded(2.3))).verdict).toBe('undetermined');
});

test.each(['Q', '0 0 rg', '5 5 l', '/P scn', 'BT q Q ET', '90 Tr', '-1 J', '1.5 j', '0 0 9 0 k'])(
  'a target that adds the misuse "%s" is undetermined',
  async (misuse) => {
    expect((await appearanceOf(pdf(BOX), pdf(`${BOX} ${misuse}`))).verdict).toBe('undetermined');
    expect((await appearanceOf(pdf(`${BOX} ${misuse}`), pdf(BOX))).verdict).toBe('preserved');
  },
);

test("an annotation's colour beyond its range is a misuse", async () => {
  const linked = (blue) =>
    pdf(BOX, { page: `/Annots [<< /Subtype /Link /Rect [9 9 40 20] /C [0 0 ${blue}] >>]` });
  expect((await appearanceOf(linked(1), linked(91))).messages).toEqual([
    expect.stringMatching(/^page 1: /),
  ]);
});

test('a misuse puts the print of a plain text in doubt too', async () => {
  const source = Buffer.from('Pay 3,850 crowns.');
  expect((await appearanceOf(source, pdf(LINE))).verdict).toBe('preserved');
  expect((await appearanceOf(source, pdf(`Q ${LINE}`))).verdict).toBe('undetermined');
});

test('glyphs without letters are kept when the page looks the same', async () => {
  const drawn = (name, width) =>
    pdf('BT /G 20 Tf 20 200 Td (a) Tj ET', {
      fonts: `/G << /Type /Font /Subtype /Type3 /FontBBox [0 0 9 9] /FontMatrix [0.1 0 0 0.1 0 0] /FirstChar 97
        /LastChar 97 /Widths [9] /Encoding << /Differences [97 /${name}] >> /CharProcs << /${name} 5 0 R >> >>`,
      objects: [stream(`9 0 0 0 9 9 d1 0 0 ${width} 9 re f`)],
    });
  expect((await appearanceOf(drawn('g1', 5), drawn('g2', 5))).verdict).toBe('preserved');
  expect((await appearanceOf(drawn('g1', 5), drawn('g2', 8))).verdict).toBe('changed');
});

test('a form field is part of the page', async () => {
  const form = (look) =>
    pdf(LINE, {
      page: '/Annots [5 0 R]',
      catalog: '/AcroForm << /Fields [5 0 R] >>',
      objects: [
        '<< /Subtype /Widget /FT /Tx /T (sum) /V (9) /F 4 /Rect [20 20 60 40] /AP << /N 6 0 R >> >>',
        stream(look, '/Subtype /Form /BBox [0 0 40 20]'),
      ],
    });
  const { messages } = await appearanceOf(form('2 2 9 9 re f'), form(''), 'dissemination');
  expect(messages).toEqual([expect.stringMatching(/^page 1: looks different 9 mm from the left/)]);
});

test('dissemination may drop an annotation, but not add one', async () => {
  const marked = pdf(LINE, {
    page: '/Annots [<< /Subtype /Square /Rect [20 190 60 220] /IC [0 0 0] >>]',
  });
  expect((await appearanceOf(marked, pdf(LINE), 'dissemination')).verdict).toBe('preserved');
  expect((await appearanceOf(pdf(LINE), marked, 'dissemination')).verdict).toBe('changed');
});

test('rounded letter widths may add up along a line, but a word may not jump', async () => {
  const [left, right] = ['the quick brown fox jumps over the ', 'lazy dog again and again'];
  const set = (spacing, jump) =>
    pdf(`BT /F 6 Tf ${spacing} Tc 9 200 Td [(${left}) ${jump} (${right})] TJ ET`);
  expect((await appearanceOf(set(0, 0), set(0.011, 0))).verdict).toBe('preserved');
  expect((await appearanceOf(set(0, 0), set(0, -150))).verdict).toBe('changed');
});

test('a speck has its page and place', async () => {
  // 72 points are 25 mm, and 300 - 156 points are 51 mm.
  expect((await appearanceOf(pdf(BOX), pdf(`${BOX} 71.7 155.7 0.6 0.6 re f`))).messages).toEqual([
    'page 1: looks different 25 mm from the left and 51 mm from the top',
  ]);
});

describe('a font that the source does not embed', () => {
  /** Draws in another typeface or with other glyphs, in the same places and with the same text. */
  function set(text, size, font, differences = '') {
    const codes = [...text].map((each) => each.charCodeAt(0).toString(16));
    const map = `1 begincodespacerange <00> <ff> endcodespacerange ${codes.length} beginbfchar
      ${codes.map((code) => `<${code}> <00${code}>`).join(' ')} endbfchar`;
    const letters = [...text]
      .map((each) => `(${each}) Tj ${size * (size === 12 ? 1.2 : 0.7)} 0 Td`)
      .join(' ');
    return pdf(`BT /G ${size} Tf 20 200 Td ${letters} ET`, {
      fonts: `/G << /Type /Font /Subtype /Type1 /BaseFont /${font} /ToUnicode 5 0 R
        /Encoding << /Differences [${differences}] >> >>`,
      objects: [stream(map)],
    });
  }

  test('may get other letter shapes, which is said', async () => {
    const [source, target] = ['Helvetica', 'Times-Roman'].map((font) => set('3850', 20, font));
    const { findings } = await verifyUnder('text', source, target);
    expect(findings.filter(({ cause }) => /appearance|letter-shapes/.test(cause))).toMatchObject([
      { outcome: 'tolerated', message: expect.stringMatching(/does not embed Helvetica$/) },
    ]);
  });

  test('may be set in quite another typeface', async () => {
    const [source, target] = ['Helvetica', 'Times-Roman'].map((font) => set('cszhmnuvw', 12, font));
    expect((await appearanceOf(source, target)).verdict).toBe('preserved');
  });

  test.each([
    ['n', 'u'],
    ['u', 'n'],
    ['m', 'w'],
    ['s', 'z'],
  ])('does not excuse %s drawn as %s in quite another typeface', async (letter, glyph) => {
    const target = set(`x${letter}x`, 12, 'Times-Roman', `${letter.charCodeAt(0)} /${glyph}`);
    expect((await appearanceOf(set(`x${letter}x`, 12, 'Helvetica'), target)).verdict).not.toBe(
      'preserved',
    );
  });

  test.each([
    ['3', 'eight'],
    ['3', 'five'],
    ['5', 'six'],
    ['6', 'nine'],
    ['0', 'eight'],
    ['1', 'seven'],
    ['c', 'e'],
    ['n', 'u'],
    ['.', 'comma'],
    ['.', 'space'],
  ])('does not excuse %s drawn as %s at 6 points', async (letter, glyph) => {
    const text = `x${letter}x`;
    for (const [font, verdict] of [
      ['Helvetica', /^changed$/],
      ['Arial', /changed|undetermined/],
    ]) {
      const target = set(text, 6, font, `${letter.charCodeAt(0)} /${glyph}`);
      expect(await appearanceOf(set(text, 6, 'Helvetica'), target)).toEqual({
        verdict: expect.stringMatching(verdict),
        messages: [expect.stringMatching(/^page 1: /)],
      });
    }
  });
});

describe('a lossy picture', () => {
  const page = (content, noise) => {
    const samples = Buffer.from(
      Array.from({ length: 1600 }, (_, at) => 150 + (at % 40) + noise(at)),
    );
    const entries =
      '/Subtype /Image /Width 40 /Height 40 /BitsPerComponent 8 /ColorSpace /DeviceGray';
    return pdf(content, {
      resources: '/XObject << /I 5 0 R >>',
      objects: [stream(samples, entries)],
    });
  };
  const PICTURE = 'q 80 0 0 80 10 170 cm /I Do Q';
  const source = page(`${PICTURE} ${LINE}`, () => 0);
  const noisy = (content) => page(content, (at) => ((at * 7) % 17) - 8);

  test('will do for dissemination alone', async () => {
    const target = noisy(`${PICTURE} ${LINE}`);
    expect((await appearanceOf(source, target, 'dissemination')).verdict).toBe('preserved');
    expect((await appearanceOf(source, target, 'archive')).verdict).toBe('changed');
  });

  test.each([
    ['drawn over the text', `${LINE} ${PICTURE}`],
    ['with a speck on it', `${PICTURE} ${LINE} 40 230 1 1 re f`],
    ['clipped', `q 0 0 50 300 re W n ${PICTURE} Q ${LINE}`],
  ])('does not when it is %s', async (_, content) => {
    expect((await appearanceOf(source, noisy(content), 'dissemination')).verdict).toBe('changed');
  });
});

test('a poster is compared to its last corner, and a page of miles is not rendered', async () => {
  const poster = (content) => pdf(content, { page: '/MediaBox [0 0 2500 1300]' });
  expect((await appearanceOf(poster(BOX), poster(`${BOX} 2490 5 1 1 re f`))).verdict).toBe(
    'changed',
  );
  const vast = (content) => pdf(content, { page: '/MediaBox [0 0 9000000 9000000]' });
  expect(await appearanceOf(vast(BOX), vast(`${BOX} `))).toEqual({
    verdict: 'undetermined',
    messages: ['page 1: too large to be rendered (--max-pixels)'],
  });
});

describe('a profile that does not name the check', () => {
  const profile = readFileSync(shippedProfilePath('text'), 'utf8').replace(
    /<property id="appearance">.*?<\/property>/s,
    '',
  );

  test.each([
    ['drawings', pdf(BOX), pdf('20 100 60 20 re f')],
    ['drawings', pdf(LINE), pdf(`${LINE} 1 g 20 195 20 15 re f`)],
    ['pages', pdf(LINE), pdf(LINE, { page: '/Rotate 180' })],
    ['pages', pdf(LINE), pdf(LINE, { page: '/MediaBox [0 0 200 310]' })],
  ])('still sees a change of %s', async (cause, source, target) => {
    const { findings } = await verifyUnder(profile, source, target);
    expect(findings).toContainEqual(expect.objectContaining({ cause, outcome: 'changed' }));
  });
});

test('compare gives similarity 1 only to pages that look the same', async () => {
  const similarity = async (target) => (await compare(pdf(LINE), pdf(target))).sets[0].similarity;
  expect(await similarity(`q ${LINE} Q`)).toBe(1);
  expect(await similarity(`1 0 0 1 0 -9 cm ${LINE}`)).toBeLessThan(1);
});
