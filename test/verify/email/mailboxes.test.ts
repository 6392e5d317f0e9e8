import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { compare, extract, fpm, toCpr, validate, verify } from '../../../src';
import { planets, scratchFolder } from '../../support/command';
import { buildEmail, letter, mboxOf, PACKINGS, SEPARATOR } from '../../support/email';

const { path, write } = scratchFolder();
let folders = 0;
function folder(files) {
  const name = `folder${++folders}`;
  for (const [file, content] of Object.entries(files)) write(join(name, file), content);
  return join(path, name);
}
const [one, two, three] = [1, 2, 3].map((number) => letter(number));
const said = async (...args) => {
  const { verdict, findings } = await verify(...args);
  return [verdict, ...findings.map(({ message }) => message)];
};
const ONE = 'message 1 ("Entry 1", 2001-03-02 10:15)';
const TWO = 'message 2 ("Entry 2", 2002-03-02 10:15)';
const withoutId = (message) => message.replace(/Message-ID.*\n/, '');
const inBase64 = (message) =>
  message.replace(
    /\n\n([^]*)/,
    (_, body) => `\nContent-Transfer-Encoding: base64\n\n${btoa(body)}\n`,
  );

describe('any mailbox against any', () => {
  const forms = (...messages) => {
    const mbox = mboxOf(...messages).toString();
    const files = (name) => Object.fromEntries(messages.map((each, at) => [name(at), each]));
    return [
      ...[mbox, mbox.replaceAll('\n', '\r\n'), mbox.replaceAll('\n', '\r'), `\ufeff\n${mbox}`]
        .concat(mbox.replaceAll('\n\nFrom ', '\nFrom '), mbox.replaceAll(SEPARATOR, 'From - \n'))
        .map((each) => Buffer.from(each)),
      Buffer.from(`\ufeff${mbox}`, 'utf16le'),
      folder({ ...files((at) => `new/107822${at}.M1.host`), 'dovecot-uidlist': '3' }),
      folder({ ...files((at) => `${at}.EML`), 'Thumbs.db': 'x' }),
    ];
  };

  test('is preserved in another order and encoding, and names a lost message', async () => {
    const [whole, short] = [forms(three, inBase64(one), two), forms(three, one)];
    for (const source of forms(one, two, three)) {
      for (const target of whole) expect(await said(source, target)).toEqual(['preserved']);
      for (const target of short) {
        expect(await said(source, target)).toEqual([
          'changed',
          expect.stringMatching(/\("Entry 2", 2002-03-02 10:15\): lost$/),
        ]);
      }
    }
  });

  test('one message is a mailbox, and a document is not', async () => {
    expect(await said(mboxOf(one), Buffer.from(one))).toEqual(['preserved']);
    expect(await said(mboxOf(one, two), Buffer.from(one))).toEqual(['changed', `${TWO}: lost`]);
    expect(await said(Buffer.from(one), mboxOf(one, two))).toEqual([
      'changed',
      `the target's ${TWO}: added`,
    ]);
    expect(await said(mboxOf(one, two), Buffer.from('Crate 1 came in.'))).toEqual([
      'undetermined',
      expect.stringContaining('is not mail'),
    ]);
  });

  test('a separator is found wherever it lies in the blocks that are read', async () => {
    const sized = Array.from({ length: 40 }, (_, n) => letter(n, `${'x'.repeat(16_190 + n)}\n`));
    const files = Object.fromEntries(sized.map((each, at) => [`${at}.eml`, each]));
    expect(await said(write('long.mbox', mboxOf(...sized)), folder(files))).toEqual(['preserved']);
  });
});

describe('pairing', () => {
  test.each([
    ['no', withoutId],
    ['the same', (message) => message.replace(/<\d@/, '<same@')],
  ])('messages with %s Message-ID find their copies', async (_, named) => {
    const source = mboxOf(...[one, two, three].map(named));
    const copy = (...messages) => mboxOf(...messages.map(named).map(inBase64));
    expect(await said(source, copy(three, two, one))).toEqual(['preserved']);
    expect(await said(source, copy(three, letter(1, 'Crate 9 came in.\n')))).toEqual([
      'changed',
      expect.stringContaining(`${ONE}: plain body`),
      `${TWO}: lost`,
    ]);
  });

  test('a dropped duplicate is a loss', async () => {
    const [verdict, finding] = await said(mboxOf(one, one, two), mboxOf(one, two));
    expect([verdict, finding]).toEqual(['changed', expect.stringContaining('it repeats')]);
  });

  test('an unreadable message hides nothing of the others', async () => {
    const broken = letter(1, '!!', 'Content-Transfer-Encoding: base64\n');
    expect(await said(mboxOf(one, two, three), mboxOf(broken, three))).toEqual([
      'changed',
      `${TWO}: lost`,
      expect.stringMatching(/^message 1 \("Entry 1".*base64/),
    ]);
    expect((await said(mboxOf(one, two), mboxOf(one, 'no headers\n')))[0]).toBe('undetermined');
  });

  test('many losses are counted', async () => {
    const many = Array.from({ length: 30 }, (_, at) => letter(at));
    const [, first, ...rest] = await said(mboxOf(...many), mboxOf(one, two));
    expect([first, rest.length]).toEqual(['28 messages lost, of which the first 10 are named', 10]);
  });

  test.each([
    [{}, 'preserved'],
    [{ subject: 'Other' }, 'changed'],
    [{ text: 'Other\n' }, 'changed'],
    [
      { attachments: [{ name: 'März.bin', bytes: Buffer.from([0, 1, 13, 10, 13, 255]) }] },
      'changed',
    ],
  ])('a late message that is packed afresh with %j is %s', async (changes, verdict) => {
    const box = (last, packing) =>
      mboxOf(
        ...Array.from({ length: 23 }, (_, at) => {
          const own = { html: undefined, headers: { 'Message-ID': `<${at}@example.org>` } };
          return buildEmail({ ...own, ...(at === 22 && last) }, packing).toString('latin1');
        }),
      );
    expect((await verify(box({}, {}), box(changes, PACKINGS[0]))).verdict).toBe(verdict);
  });
});

describe('quoting of "From "', () => {
  const body = (line) => `Stores.\n\n${line} the north came fog.\nNo news.\n`;
  const emls = (line) => folder({ '1.eml': letter(1, body(line)), '2.eml': two });
  const measured = (text) => letter(1, text, `Content-Length: ${text.length}\n`);

  test.each([
    ['From', '>From', 'preserved'],
    ['>From', '>>From', 'preserved'],
    ['>From', '>From', 'changed'],
    ['From', '>>From', 'changed'],
    ['From', 'From', 'changed'],
  ])('%s stored as %s is %s', async (line, stored, verdict) => {
    expect((await verify(emls(line), mboxOf(letter(1, body(stored)), two))).verdict).toBe(verdict);
  });

  test('mboxo is said to be a guess, and must fit every message', async () => {
    expect(await said(emls('>>From'), mboxOf(letter(1, body('>>From')), two))).toEqual([
      'preserved',
      expect.stringContaining('read as mboxo'),
    ]);
    const source = folder({
      '1.eml': letter(1, body('>>From')),
      '2.eml': letter(2, body('>From')),
    });
    const target = mboxOf(letter(1, body('>>From')), letter(2, body('>>From')));
    expect((await verify(source, target)).verdict).toBe('changed');
  });

  test('Content-Length covers a separator in a body, unless it is stale', async () => {
    const inner = `Forwarded:\n\n${SEPARATOR}${three}`;
    const source = folder({ '1.eml': letter(1, inner), '2.eml': two });
    expect(await said(source, mboxOf(measured(inner), two))).toEqual(['preserved']);
    const stale = letter(1, undefined, 'Content-Length: 40\n');
    expect(await said(mboxOf(stale, two), mboxOf(one, two))).toEqual(['preserved']);
  });

  test('the piece of a split message is not taken for an added one', async () => {
    const target = mboxOf(letter(1, 'Stores.\n'), 'No news.\n', two);
    const { findings } = await verify(mboxOf(letter(1, body('>From')), two), target);
    expect(findings.filter(({ cause }) => cause.endsWith('messages'))).toMatchObject([
      { cause: 'messages', message: `${ONE}: split: its end is now the target's message 2` },
    ]);
  });
});

describe('folders', () => {
  const maildir = folder({
    'cur/1078220.M1.host:2,RS': one,
    '.Sent.2004/new/1078221.M1.host': two,
  });
  const flagged = letter(1, undefined, 'Status: RO\nX-Status: A\n');

  test('flags and sub-folders are kept in another form, or lost, which can be accepted', async () => {
    const filed = folder({ 'a.eml': flagged, 'Sent/2004/b.eml': two });
    expect(await said(maildir, filed)).toEqual(['preserved']);
    expect(await said(maildir, mboxOf(one, two))).toEqual([
      'changed',
      expect.stringContaining('folder: "Sent/2004" lost'),
      expect.stringContaining('flags: answered, seen lost'),
    ]);
    const accept = ['mail-flags', 'mail-folders'];
    expect((await verify(maildir, mboxOf(one, two), { accept })).verdict).toBe('preserved');
    expect((await verify(maildir, mboxOf(one), { accept })).verdict).toBe('changed');
    await expect(verify(maildir, filed, { accept: ['messages'] })).rejects.toThrow(
      'content itself',
    );
  });

  test('a message newly marked as deleted is a change', async () => {
    const target = folder({ 'cur/1078220.M1.host:2,T': one });
    expect(await said(Buffer.from(one), target)).toEqual([
      'changed',
      'flags: now marked as deleted',
    ]);
  });

  test('every file is accounted for', async () => {
    const files = { '1.eml': one, '2.eml': two, 'notes.txt': 'Box 4' };
    expect(await said(folder(files), mboxOf(one, two))).toEqual([
      'undetermined',
      'notes.txt: is no message, and the target has no copy of it',
    ]);
    expect(await said(folder(files), folder(files))).toEqual(['preserved']);
    const linked = folder({ '1.eml': one });
    symlinkSync(write('two.eml', two), join(linked, '2.eml'));
    expect(await said(mboxOf(one, two), linked)).toEqual([
      'undetermined',
      expect.stringContaining('is a link'),
    ]);
    await expect(verify(join(linked, '1.eml'), linked)).rejects.toThrow('is inside');
    mkdirSync(join(path, 'empty'));
    expect((await verify(mboxOf(one), join(path, 'empty'))).verdict).toBe('undetermined');
  });

  test('the command pairs two Maildirs as one, in a worker too, and lists no folder', async () => {
    const copy = folder({ 'a.eml': flagged, 'Sent/2004/b.eml': two });
    const list = join(path, 'list.txt');
    const flags = ['--preserved-list', list, '--max-seconds', '100'];
    const { status, stdout, stderr } = await planets(['verify', maildir, copy, ...flags]);
    expect([status, stdout.split('\n')[0]]).toEqual([0, 'preserved: the mail is intact']);
    expect([readFileSync(list, 'utf8'), stderr]).toEqual(['', expect.stringContaining('SHA-256')]);
  });
});

test('a saved run can accept added messages', async () => {
  const result = await verify(mboxOf(one, two), mboxOf(one, two, three));
  const run = write('run.json', JSON.stringify(result));
  const { status, stdout } = await planets(['report', run, '--accept', 'added-messages']);
  expect([result.verdict, status, stdout]).toEqual([
    'changed',
    0,
    expect.stringMatching(/^preserved/),
  ]);
});

test('an mbox has its PRONOM id, an FPM answer and an XCDL of all its messages', async () => {
  const nesting = buildEmail({ html: undefined, messages: [{ html: undefined }] });
  const xcdl = await text(await extract(mboxOf(one, nesting.toString('latin1'))));
  expect(xcdl).toMatch(/fmt\/720[^]*Entry 1[^]*Café accounts[^]*\.:o3|fmt\/720[^]*\.:o3[^]*Café/);
  expect((await validate(Buffer.from(xcdl))).violations).toEqual([]);
  expect(fpm('fmt/720')[0].properties.map(({ name }) => name)).toContain('messageFlags');
  const comparison = await compare(mboxOf(one, two), mboxOf(one, three));
  expect(toCpr(comparison)).toContain('Entry 3');
});
