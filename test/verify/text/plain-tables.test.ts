import { verify } from '../../../src';
import { buildEmail } from '../../support/email';
import { docx, odt, run } from '../../support/office';
import { pdf } from '../../support/pdf';

const LEDGER = 'Name      Debit   Credit\nSmith     100\nJones             200\n';
const TABBED = 'Name\tDebit\tCredit\nSmith\t100\nJones\t\t200\n';
const SWAPPED = 'Name      Debit   Credit\nSmith             100\nJones     200\n';
const squeezed = (text) => text.replace(/[ \t]+/g, ' ');
const PROSE =
  'The ferry left at dawn.  It came back with the\ntide.  Nobody was on board  but the cook and\nhis cat.\n';

test.each([
  ['figures in other columns', LEDGER, SWAPPED, 'changed'],
  ['its spaces squeezed', LEDGER, squeezed(LEDGER), 'changed'],
  ['its tabs as single spaces', TABBED, squeezed(TABBED), 'changed'],
  ['its tabs written out wrongly', TABBED, SWAPPED, 'changed'],
  ['its tabs written out', TABBED, LEDGER, 'preserved'],
  ['other line ends and an indent', LEDGER, LEDGER.replace(/(.+)\n/g, '  $1\r\n'), 'preserved'],
  ['no empty cell, squeezed', 'Name   Sum\nSmith  100\n', 'Name Sum\nSmith 100\n', 'preserved'],
  ['prose, squeezed', PROSE, squeezed(PROSE), 'preserved'],
  [
    'a web page that runs it together',
    LEDGER,
    `<html>${LEDGER.replaceAll('\n', '<br>')}`,
    'undetermined',
  ],
  ['its ticks swapped', '● Smith\n○ Jones\n', '○ Smith\n● Jones\n', 'undetermined'],
])('a plain text with %s', async (_, source, target, verdict) => {
  expect((await verify(Buffer.from(source), Buffer.from(target))).verdict).toBe(verdict);
});

const linesOf = (text) => text.trimEnd().split('\n');
const page = (font) => (text) =>
  pdf(
    `BT /C 9 Tf 12 TL 10 200 Td ${linesOf(text)
      .map((line) => `(${line}) '`)
      .join(' ')} ET`,
    {
      fonts: `/C << /Type /Font /Subtype /Type1 /BaseFont /${font} >>`,
    },
  );
const word = (font) => (text) =>
  docx(
    linesOf(text)
      .map((line) => `<w:p>${run(line, `<w:rFonts w:ascii="${font}"/>`)}</w:p>`)
      .join(''),
  );
const writer = (text) =>
  odt(
    linesOf(text)
      .map((line) => `<text:p text:style-name="P">${line}</text:p>`)
      .join(''),
    {
      styles: `<style:style style:name="P" style:family="paragraph">
      <style:text-properties fo:font-family="Liberation Mono"/></style:style>`,
    },
  );
const counted = (text) => text.replace(/ ( +)/g, (_, more) => ` <text:s text:c="${more.length}"/>`);
const cells = (line) => [0, 10, 18].map((at) => `<td>${line.slice(at, at + 8)}`).join('');

describe.each([
  ['a PDF', page('Courier')],
  ['a DOCX', word('Courier New')],
  ['an ODT', (text) => writer(counted(text))],
  ['a preformatted web page', (text) => `<html><pre>${text}</pre>`],
  ['a table', (text) => `<table><tr>${linesOf(text).map(cells).join('<tr>')}</table>`],
])('a table with empty cells as %s', (_, convert) => {
  test.each([
    ['preserved', LEDGER, LEDGER],
    ['preserved', TABBED, LEDGER],
    ['changed', LEDGER, SWAPPED],
  ])('is %s (%#)', async (verdict, source, copied) => {
    expect((await verify(Buffer.from(source), Buffer.from(convert(copied)))).verdict).toBe(verdict);
  });
});

test.each([
  ['a PDF in a proportional font', page('Helvetica')(LEDGER), 'changed'],
  ['a DOCX in a proportional font', word('Arial')(LEDGER), 'undetermined'],
  ['an ODT whose spaces collapse', writer(LEDGER), 'changed'],
  ['a web page whose spaces collapse', `<html><tt>${LEDGER.replaceAll('\n', '<br>')}`, 'changed'],
])('its columns are not kept by %s', async (_, target, verdict) => {
  expect((await verify(Buffer.from(LEDGER), Buffer.from(target))).verdict).toBe(verdict);
});

test("a message's table is judged alike", async () => {
  const [source, target] = [LEDGER, SWAPPED].map((text) => buildEmail({ text }));
  expect((await verify(source, target)).findings).toMatchObject([
    { outcome: 'changed', message: expect.stringContaining('another column') },
  ]);
});
