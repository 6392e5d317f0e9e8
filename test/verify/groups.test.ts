import { verify } from '../../src';
import { headline } from '../../src/reports/verification/headline';
import { withAccepted } from '../../src/verify/accept';
import { causesInWords, groupOf } from '../../src/verify/groups';
import { letter } from '../support/email';
import { docx, run } from '../support/office';
import { doubt, loss, result, unread } from '../support/results';

const artist = loss('metadata', 'Context', { group: 'creator', fields: [{ id: 'artist' }] });
const state = (name, ...causes) => ({ content: { state: name, causes } });

test.each([
  ['damaged', [artist, loss('pixels', 'Content')], state('changed', 'pixels')],
  ['damaged', [artist, loss('pages', 'Structure')], state('changed', 'pages')],
  ['damaged', [artist, loss('attachments', 'Structure')], state('intact')],
  ['damaged', [artist, loss('comments', 'Context')], state('intact')],
  ['damaged', [unread('target', 'damaged', 'b.png: wrong CRC')]],
  ['cut', [unread('target', 'damaged', 'b.png: the file ends too soon')]],
  [
    'cut',
    [loss('text', 'Content')],
    { ...state('changed', 'text'), target: { name: 'b', size: 0 } },
  ],
  ['missing', [loss('missing')]],
  ['appearance', [artist, loss('gamma', 'Rendering'), doubt('other-data')], state('unconfirmed')],
  ['unjudged', [artist, doubt('pixels')], state('undetermined')],
  ['unjudged', [artist], state('undetermined')],
  ['unjudged', [artist, loss('other-data', 'Context')], state('unconfirmed')],
  ['unjudged', [unread('source', 'damaged', 'a.tif: the file ends too soon')]],
  ['unjudged', [unread('target', 'unsupported', 'b.png: not read')]],
  ['metadata', [artist], state('intact')],
  ['preserved', [{ ...artist, outcome: 'tolerated' }], state('intact')],
  ['noLoss', [doubt('extra')]],
])('the worst fault decides the group: %s (%#)', (group, findings, more = {}) => {
  expect(groupOf(result('a.tif', findings, more))).toBe(group);
});

test.each([
  ['damaged', [artist, loss('pixels', 'Content')]],
  ['damaged', [artist, loss('pages', 'Structure')], { profile: 'raster' }],
  ['appearance', [loss('pages', 'Structure')], { profile: 'text' }],
  ['cut', [doubt('unreadable')], { target: { name: 'b', size: 0 } }],
  ['unjudged', [doubt('unreadable')]],
  ['metadata', [loss('metadata', 'Context')]],
])('a result saved without content, problem or side: %s (%#)', (group, findings, more = {}) => {
  expect(groupOf(result('a.tif', findings, more))).toBe(group);
});

const WORDS = `<w:p>${run('Minutes')}</w:p>`;

test.each([
  ['user in From', letter(1), letter(1).replace('desk@', 'till@'), 'creator.local-part'],
  ['domain in To', letter(1), letter(1).replace('.net', '.com'), 'recipients-primary.domain-part'],
  [
    'attachments',
    docx(WORDS, { files: { 'word/embeddings/a.bin': 'a' } }),
    docx(WORDS),
    'attachments',
  ],
])('the group and the first line agree on the %s', async (title, source, target, cause) => {
  const found = await verify(Buffer.from(source), Buffer.from(target));
  expect([groupOf(found), headline(found)]).toEqual([
    'damaged',
    `the content itself differs (${title})`,
  ]);
  expect(withAccepted(found, [cause]).verdict).toBe('preserved');
});

test('causes in words come worst first, each once', () => {
  const pixels = loss('pixels', 'Content');
  const properties = [{ id: 'pixels', title: 'Pixels' }];
  expect(causesInWords(result('a.tif', [artist, pixels, pixels], { properties }))).toEqual([
    'Pixels changed',
    'creator lost',
  ]);
});
