import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { DESCRIPTIVE, NAMED } from '../../../src/xcl/crosswalk';
import { buildEmail, PACKINGS, SAMPLE_EMAIL } from '../../support/email';
import { PICTURE_PROPERTIES } from '../../support/picture-properties';
import { imageOf, tiffOf } from '../../support/tiff';
import { verifyUnder } from '../../support/verify';

const HOP = 'from a.example.org by b.example.org; Tue, 3 Feb 2009 14:06:00 +0100';
const headers = {
  Received: HOP,
  ...SAMPLE_EMAIL.headers,
  'In-Reply-To': '<zero@example.net>',
  Keywords: 'money, coffee',
  'X-Priority': '1',
};
const INNER = { subject: 'Inner', text: 'An inner word.\n', html: undefined };
const FULL = {
  headers,
  addresses: { ...SAMPLE_EMAIL.addresses, Bcc: [['', 'quiet@example.org']] },
  messages: [INNER],
};
const verify = (changes, community = undefined, packing = {}) =>
  verifyUnder('email', buildEmail(FULL), buildEmail({ ...FULL, ...changes }, packing), community);
const to = (...list) => ({ addresses: { ...FULL.addresses, To: list } });
const [ROOM, STORE] = SAMPLE_EMAIL.addresses.To;
const [FILE] = SAMPLE_EMAIL.attachments;
const header = (name, value) => ({ headers: { ...headers, [name]: value } });
const html = (from, into) => ({ html: SAMPLE_EMAIL.html.replace(from, into) });
const read = (path) => readFileSync(join(__dirname, '../../../data', path), 'utf8');

test.each(PACKINGS)('storing a message as %j loses nothing', async (packing) => {
  expect(await verify({}, undefined, packing)).toMatchObject({
    verdict: 'preserved',
    findings: [],
  });
});

test.each([
  ['other line breaks', { text: 'Café costs\n5 €.\nSee\nhttps://example.org/list.' }],
  ['recipients in another order', to(STORE, ROOM)],
  ['the date in another zone', header('Date', '3 Feb 2009 13:05:06 GMT')],
  ['keywords in another order', header('Keywords', 'coffee,money')],
  ['a later delivery', { headers: { received: 'by c; 1 Jan 2020 00:00 +0000', ...headers } }],
])('%s: no loss', async (_, changes) => {
  expect(await verify(changes)).toMatchObject({ verdict: 'preserved', findings: [] });
});

test.each([
  [to(['Reading Room', 'roam@example.org'], STORE), /^To: local part "room" .* became "roam"$/],
  [to(['Reading Room', 'room@example.net'], STORE), /^To: domain .* became "example.net"$/],
  [to(ROOM, ['', 'store@[192.0.2.2]']), /^To: domain literal .* became "\[192.0.2.2\]"$/],
  [to(['', ROOM[1]], [ROOM[0], STORE[1]]), /^To: display name "Reading Room" .* lost$/],
  [to(ROOM), /^To: local part "store" .* lost$/],
  [to(ROOM, STORE, ['', 'new@example.org']), /^To: address "new@example.org" added$/],
  [{ subject: 'Café accounts – 6 €' }, /^subject: .* became "Café accounts – 6 €"$/],
  [header('subject', 'Second'), /^subject: "Second" added$/],
  [header('Date', 'Tue, 3 Feb 2009 14:05:07 +0100'), /^send date: .* became .*14:05:07/],
  [header('Date', 'Tue, 3 Feb 2009 14:05:06 +0000'), /^send date: /],
  [header('Received', HOP.replace(':06:', ':07:')), /^received date: /],
  [header('Message-ID', '<one@example.net>'), /^domain of Message-ID: /],
  [header('In-Reply-To', '<nil@example.net>'), /^In-Reply-To: /],
  [header('Keywords', 'money'), /^keywords: "coffee" lost$/],
  [header('X-Priority', '3'), /^header "x-priority": "1" became "3"$/],
  [{ text: SAMPLE_EMAIL.text.replace('5', '6') }, /^plain body: .*"5" became "6"/],
  [{ text: undefined }, /^plain body: lost$/],
  [{ html: undefined }, /^HTML body: lost$/],
  [html('costs', 'casts'), /^HTML body: .*"costs" became "casts"/],
  [html('/list', '/lost'), /^HTML body: .*https:\/\/example.org\/list/],
  [{ attachments: [] }, /^attachment: "März.bin" lost$/],
  [{ attachments: [{ ...FILE, name: 'Mai.bin' }] }, /"März.bin" was renamed "Mai.bin"$/],
  [{ attachments: [{ ...FILE, bytes: Buffer.from([0]) }] }, /"März.bin" has other content$/],
  [{ attachments: [FILE, FILE] }, /^attached components: 2 became 3$/],
  [{ messages: [] }, /^attached message 1: lost$/],
  [{ messages: [{ ...INNER, text: 'An inner ward.\n' }] }, /^attached message 1: plain body: /],
  [{ messages: [{ ...INNER, subject: 'Outer' }] }, /^attached message 1: subject: /],
  [{ messages: [{ ...INNER, attachments: [] }] }, /^attached message 1: attachment: /],
  [{ messages: [{ ...INNER, html: '<p>Other words' }] }, /^attached message 1: HTML body: added/],
])('change %# is found: %j', async (changes, finding) => {
  const { verdict, losses } = await verify(changes);
  expect(losses).toContainEqual(expect.stringMatching(finding));
  expect(verdict).toBe('changed');
});

const picture = (sample) =>
  `<img src="data:image/tiff;base64,${tiffOf([imageOf(1, 1, [sample])]).toString('base64')}">`;

test.each([
  ['<b>a</b> b', 'a <b>b</b>', /HTML body: bold: lost/],
  ['<a href="x:1">a</a> <a href="x:2">b</a>', '<a href="x:2">a</a> <a href="x:1">b</a>', /link/],
  ['<table><tr><td>a<td>b</table>', '<p>a b', /table 1/],
  ['<font color="red">a</font>', '<font color="blue">a</font>', /colour/],
  ['<p>a', '<p hidden>a', /hidden/],
  ['a<img src="cid:one">', 'a', /cid:one/],
  ['a<img src="cid:one" alt="rose">', 'a<img src="cid:one" alt="rise">', /rose/],
  ['<title>One</title>a', 'a', /title "One" lost/],
  [`a${picture(1)}`, 'a', /HTML body: image/],
  [`a${picture(1)}`, `a${picture(2)}`, /HTML body: image/],
])('markup %# is kept by a copy, and its change is found', async (before, after, finding) => {
  const message = (html, packing = {}) => buildEmail({ html, messages: [{ html }] }, packing);
  const source = message(before);
  expect((await verifyUnder('email', source, message(before, PACKINGS[0]))).findings).toEqual([]);
  const { verdict, losses } = await verifyUnder('email', source, message(after));
  const found = losses.filter((each) => finding.test(each));
  expect(new Set(found.map((each) => each.startsWith('attached message 1'))).size).toBe(2);
  expect(verdict).toBe('changed');
});

test('every property that the reader gives is judged, or is storage', () => {
  const measures = [...read('profiles/email.xml').matchAll(/measure property="([^"]*)"/g)];
  const judged = measures.flatMap(([, names]) => names.split(' '));
  const byParts = ['Creator', 'Sender', 'ReplyTo', 'To', 'Cc', 'Bcc'].map((role) => `email${role}`);
  const withBodies = ['bodyType', 'characterCount', 'textRole', 'lineBreak'];
  const storage = ['formatPuid', 'formatVersion', 'creationSoftware', 'messageNumber'];
  // Only a PDF's pages are held against these. Between messages they count as HTML's markup.
  const asMarkup = `cellShading paragraphShading highlightColour mergedCellsHorizontal
    mergedCellsVertical imageDisplaySize`.split(/\s+/);
  const known = [
    judged,
    asMarkup,
    byParts,
    withBodies,
    PICTURE_PROPERTIES,
    [...DESCRIPTIVE.keys(), ...NAMED.keys()],
    storage,
  ].flat();
  const { properties } = JSON.parse(read('formats/email.json'));
  expect(properties.filter((name) => !known.includes(name))).toEqual([]);
});

test('one changed character of a body is never preserved', async () => {
  const text = 'Pay 1,500 to re-sign by 3.4.2009, not later!\n> Is it so?\n';
  const places = [...text.matchAll(/\S/g)].map(({ index }) => index);
  const change = fc.tuple(fc.constantFrom(...places), fc.constantFrom('', 'x', '7', '#'));
  await fc.assert(
    fc.asyncProperty(change, async ([at, put]) => {
      const other = text.slice(0, at) + put + text.slice(at + 1);
      const result = await verifyUnder('email', buildEmail({ text }), buildEmail({ text: other }));
      expect(result.verdict).toBe('changed');
    }),
    { seed: 5, numRuns: 60 },
  );
});

test.each([
  ['It is not able', 'It is notable'],
  ['Pay -\n5', 'Pay 5'],
  ['I re-sign', 'I resign'],
  ['', 'Agreed'],
  ['Agreed', ''],
])('the body %j is not %j', async (...texts) => {
  const [source, target] = texts.map((text) => buildEmail({ text }));
  expect((await verifyUnder('email', source, target)).verdict).toBe('changed');
});

test('flowed text may be written out', async () => {
  const head = 'From: a@example.org\nDate: 3 Feb 2009 13:05 GMT\nContent-Type: text/plain';
  const source = Buffer.from(`${head}; format=flowed\n\nOne \nline\n`);
  const target = Buffer.from(`${head}\n\nOne line\n`);
  expect(await verifyUnder('email', source, target)).toMatchObject({
    verdict: 'preserved',
    findings: [],
  });
});

test('a message without a body is preserved by its copy', async () => {
  const message = Buffer.from('From: a@example.org\nDate: 3 Feb 2009 13:05 GMT\nSubject: x\n\n');
  expect((await verifyUnder('email', message, message)).verdict).toBe('preserved');
});

test('a message saved as a web page has lost its fields', async () => {
  const source = buildEmail({ text: undefined, attachments: [] });
  const page = Buffer.from(`<!DOCTYPE html><meta charset="utf-8">${SAMPLE_EMAIL.html}`);
  const { verdict, losses, properties } = await verifyUnder('email', source, page);
  expect(verdict).toBe('changed');
  expect(losses).toContain('subject: "Café accounts – 5 €" lost, as HTML has no e-mail fields');
  expect(properties.find(({ id }) => id === 'message-body').outcome).toBe('preserved');
});

test('a copy for readers may drop blind copies and transport headers, but no recipient', async () => {
  const changes = {
    addresses: SAMPLE_EMAIL.addresses,
    headers: { Date: headers.Date, Keywords: headers.Keywords },
  };
  expect((await verify(changes)).verdict).toBe('changed');
  expect((await verify(changes, 'dissemination')).verdict).toBe('preserved');
  expect((await verify(to(ROOM), 'dissemination')).verdict).toBe('changed');
});

test("the profile has the 38 rows of InSPECT's table, and can measure every property", async () => {
  const levels = [...read('profiles/email.xml').matchAll(/level="(\d+)".* from="InSPECT"/g)];
  const recipient = [10, 10, 5, 8];
  expect(levels.map(([, level]) => Number(level))).toEqual([
    ...[10, 10, 6, 6, 2, 4, 10, 10, 2, 8, 2, 2, 2, 2],
    ...[...recipient, ...recipient, ...recipient],
    ...[5, 10, 10, 2, 2, 2, 2, 2, 2, 8, 10, 8],
  ]);
  const { properties } = await verify({});
  expect(properties.filter(({ outcome }) => outcome === 'unmeasured')).toEqual([]);
});

test.each([
  ['Yes.\n> one\n> two three\n> four\n> > five\n> > six\nBye\n', 'preserved'],
  ['Yes.\n> one two three four\n>> five six\nBye\n', 'preserved'],
  ['Yes.\n> one two\n> three four\n>> five six Bye\n', 'changed'],
  ['Yes.\n> one two\nthree four\n>> five six\nBye\n', 'changed'],
  ['Yes.\n> one two three four\n> five six\nBye\n', 'changed'],
  ['Yes.\n> one two four\n>> five six\nBye\n', 'changed'],
])('a quotation wrapped as %j is %s', async (text, verdict) => {
  const source = buildEmail({ text: 'Yes.\n> one two\n> three four\n>> five six\nBye\n' });
  expect((await verifyUnder('email', source, buildEmail({ text }))).verdict).toBe(verdict);
});
