import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { docx } from '../support/office';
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
} from '../support/office-looks';
import { verifyUnder } from '../support/verify';

const png = () => ramp().png().toBuffer();
const CROP = 'l="10000" t="20000" r="30000" b="5000"';
const chr = (name, sign) => `<m:${name}Pr><m:chr m:val="${sign}"/></m:${name}Pr>`;
const PAGES =
  paragraph('One') +
  paragraph('Two', '<w:pageBreakBefore/>') +
  paragraph('Three', '<w:pageBreakBefore/>');
const BANDED = `<w:style w:type="table" w:styleId="B"><w:name w:val="B"/><w:tblPr><w:tblStyleRowBandSize w:val="1"/></w:tblPr>
  <w:tblStylePr w:type="firstRow"><w:tcPr>${shade('4472C4')}</w:tcPr></w:tblStylePr>
  <w:tblStylePr w:type="band1Horz"><w:tcPr>${shade('D9E2F3')}</w:tcPr></w:tblStylePr></w:style>`;
const rows = (count) => Array.from({ length: count }, (_, y) => cell(`a${y}`) + cell(`b${y}`));

const SOURCES = {
  'cropped PNG': async () => pictured(await png(), { crop: CROP }),
  'cropped PNG of 300 per inch': async () =>
    pictured(await ramp().withMetadata({ density: 300 }).png().toBuffer(), { crop: CROP }),
  'cropped JPEG': async () =>
    pictured(await ramp().jpeg().toBuffer(), { crop: CROP, type: 'jpeg' }),
  'cropped JPEG with a resolution in Exif': async () =>
    pictured(await ramp().withMetadata({ density: 300 }).jpeg().toBuffer(), {
      crop: CROP,
      type: 'jpeg',
    }),
  'mirrored picture': async () => pictured(await png(), { turn: 'flipH="1"' }),
  'flipped picture': async () => pictured(await png(), { turn: 'flipV="1"' }),
  'turned picture': async () => pictured(await png(), { turn: 'rot="5400000"' }),
  'picture cropped, mirrored and turned': async () =>
    pictured(await png(), { turn: 'rot="1800000" flipH="1"', crop: CROP }),
  'floating picture': async () => pictured(await png(), { floats: true }),
  'grey picture': async () => pictured(await png(), { effect: '<a:grayscl/>' }),
  'brightened picture': async () => pictured(await png(), { effect: '<a:lum bright="20000"/>' }),
  watermark: async () =>
    pictured(await png(), { effect: '<a:lum bright="70000" contrast="-70000"/>' }),
  'shaded cells': () =>
    docx(
      table([
        cell('a', shade('FFFF00')) + cell('', shade('FF0000')),
        cell('c', '<w:shd w:val="pct25" w:color="auto" w:fill="auto"/>') + cell('d'),
      ]),
    ),
  'banded table': () =>
    docx(table(rows(5), '<w:tblStyle w:val="B"/><w:tblLook w:val="04A0"/>'), {
      parts: { styles: BANDED },
    }),
  'merged cells': () =>
    docx(
      table([
        cell('a', '<w:gridSpan w:val="2"/>'),
        cell('b', '<w:vMerge w:val="restart"/>') + cell('c'),
        cell('', '<w:vMerge/>') + cell('d'),
      ]),
    ),
  'fixed row': () =>
    docx(table([fixedAt(13) + cell('many words '.repeat(9)) + cell('b')]) + section()),
  'shaded and highlighted words': () =>
    docx(
      paragraph('a', shade('000080'), '<w:color w:val="FFFFFF"/>') +
        paragraph('b', '', '<w:highlight w:val="yellow"/>') +
        paragraph('c', '', shade('00FF00')),
    ),
  'tight lines': () =>
    docx(
      paragraph('a', '<w:spacing w:line="80" w:lineRule="exact"/>') +
        paragraph('b', '', '<w:w w:val="20"/>') +
        paragraph('c', '', '<w:rFonts w:ascii="Symbol" w:hAnsi="Symbol"/>'),
    ),
  'first header': () =>
    headed(PAGES + section(header('default', 'Usual') + header('first', 'Title'), '<w:titlePg/>')),
  'blank first header': () => headed(PAGES + section(header('default', 'Usual'), '<w:titlePg/>')),
  'facing headers': () =>
    headed(
      PAGES + section(header('default', 'Odd') + header('even', 'Even')),
      '<w:evenAndOddHeaders/>',
    ),
  'odd header': () => headed(PAGES + section(header('default', 'Odd')), '<w:evenAndOddHeaders/>'),
  'headers of sections': () =>
    headed(
      paragraph('A', section(header('default', 'Early'))) +
        paragraph('B', section()) +
        PAGES +
        section(header('default', 'Late')),
    ),
  'quadratic formula': () =>
    withEquation(
      'x=',
      m(
        'f',
        m(
          'num',
          '-b±',
          m(
            'rad',
            '<m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/>',
            m('e', m('sSup', m('e', 'b'), m('sup', '2')), '-4ac'),
          ),
        ),
        m('den', '2a'),
      ),
    ),
  sum: () =>
    withEquation(
      m(
        'nary',
        chr('nary', '∑'),
        m('sub', 'k=0'),
        m('sup', 'n'),
        m('e', m('sSub', m('e', 'a'), m('sub', 'k'))),
      ),
    ),
  integral: () =>
    withEquation(
      m(
        'nary',
        m('sub', '0'),
        m('sup', '∞'),
        m('e', m('func', m('fName', 'sin'), m('e', 'α')), 'dα'),
      ),
    ),
  brackets: () =>
    withEquation(
      m('sSup', m('e', m('d', m('e', 'x+1.5'))), m('sup', 'n')),
      '≤',
      m('d', m('e', 'a'), m('e', 'b')),
    ),
  matrix: () =>
    withEquation(m('m', m('mr', m('e', '1'), m('e', '2')), m('mr', m('e', '3'), m('e', '4')))),
  accents: () =>
    withEquation(
      m('acc', m('e', 'a')),
      m('acc', chr('acc', '\u20d7'), m('e', 'v')),
      m('bar', '<m:barPr><m:pos m:val="top"/></m:barPr>', m('e', 'z')),
    ),
  limit: () =>
    withEquation(
      m(
        'func',
        m('fName', m('limLow', m('e', 'lim'), m('lim', 'n→∞'))),
        m('e', m('rad', m('deg', 'n'), m('e', 'n'))),
      ),
    ),
};

describe("LibreOffice's ODT of a DOCX", () => {
  const folder = mkdtempSync(join(tmpdir(), 'office-looks-'));
  const names = Object.keys(SOURCES);

  beforeAll(async () => {
    for (const name of names) writeFileSync(join(folder, `${name}.docx`), await SOURCES[name]());
    const profile = `-env:UserInstallation=${pathToFileURL(join(folder, 'profile'))}`;
    const files = names.map((name) => `${name}.docx`);
    execFileSync('soffice', [profile, '--headless', '--convert-to', 'odt', ...files], {
      cwd: folder,
    });
  }, 180_000);
  afterAll(() => rmSync(folder, { recursive: true }));

  test.each(names)('keeps the %s', async (name) => {
    const [source, target] = ['docx', 'odt'].map((type) => join(folder, `${name}.${type}`));
    expect((await verifyUnder('text', source, target)).losses).toEqual([]);
  });
});
