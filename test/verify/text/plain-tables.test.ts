import { verify } from '../../../src';
import { buildEmail } from '../../support/email';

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

test("a message's table is judged alike", async () => {
  const [source, target] = [LEDGER, SWAPPED].map((text) => buildEmail({ text }));
  expect((await verify(source, target)).findings).toMatchObject([
    { outcome: 'changed', message: expect.stringContaining('another column') },
  ]);
});
