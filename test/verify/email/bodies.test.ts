import { verify } from '../../../src';

const HEAD = 'From: a@example.org\r\nTo: b@example.org\r\nSubject: Log\r\nMIME-Version: 1.0\r\n';
const mail = (body, parameters = '; charset=utf-8', encoding = 'base64') =>
  Buffer.concat([
    Buffer.from(
      `${HEAD}Content-Type: text/plain${parameters}\r\nContent-Transfer-Encoding: ${encoding}\r\n\r\n`,
    ),
    Buffer.from(encoding === 'base64' ? Buffer.from(body).toString('base64') : body),
  ]);
const hex = (digits) => Buffer.from(digits, 'hex');
const verdict = async (source, target) => (await verify(source, target)).verdict;

const WRAPPED =
  'The ferry left the harbour at dawn and came back\nwith the tide in the late afternoon.';

test.each([
  [
    'its paragraphs run together',
    'Dear all,\n\nWe shut on Monday.\n',
    'Dear all, We shut on Monday.\n',
    'changed',
  ],
  ['a table run together', 'Heron    4    9\nGull     7    2\n', 'Heron 4 9 Gull 7 2\n', 'changed'],
  [
    'a paragraph wrapped afresh',
    WRAPPED,
    WRAPPED.replace('\n', ' ').replace(' and', '\nand'),
    'preserved',
  ],
])('a plain body with %s', async (_, source, target, expected) =>
  expect(await verdict(mail(source), mail(target))).toBe(expected),
);

describe('format=flowed', () => {
  const flowed = (body, more = '') => mail(body, `; charset=utf-8; format=flowed${more}`);

  test.each([
    ['Hafen \r\nmeister\r\n', '; delsp=yes', 'Hafenmeister\r\n', 'preserved'],
    ['Hafen \r\nmeister\r\n', '; delsp=yes', 'Hafen \r\nmeister\r\n', 'changed'],
    ['Hafen \r\nmeister\r\n', '', 'Hafen meister\r\n', 'preserved'],
    ['> Hafen \r\n> meister\r\n', '; DelSp=Yes', '> Hafenmeister\r\n', 'preserved'],
    ['-- \r\nDesk\r\n', '; delsp=yes', '-- \r\nDesk\r\n', 'preserved'],
  ])('%j%s against %j is %s', async (source, more, target, expected) =>
    expect(await verdict(flowed(source, more), mail(target))).toBe(expected),
  );
});

// The letters are those of the WHATWG Encoding Standard's indexes, and of RFC 2152.
test.each([
  ['ks_c_5601-1987', '8c63', '똠'],
  ['big5', '9def', '嘅'],
  ['shift_jis', '93fa967b', '日本'],
  ['gb2312', 'd6d0cec4', '中文'],
  ['iso-2022-jp', '1b2442467c4b5c1b2842', '日本'],
  ['iso-8859-16', 'aaba', 'Șș'],
  ['ibm850', '9b', 'ø'],
  ['utf-7', Buffer.from('+Jjo-').toString('hex'), '☺'],
])('a body in %s is read', async (charset, bytes, text) => {
  const source = mail(hex(bytes), `; charset=${charset}`);
  expect(await verdict(source, mail(text))).toBe('preserved');
  expect(await verdict(source, mail(`${text}?`))).toBe('changed');
});

test.each(['utf-8', 'x-nobody-knows'])(
  'a body that is not in %s is compared by its bytes',
  async (charset) => {
    const [cafe, other] = ['caf\xe9', 'caf\xe8'].map((text) => Buffer.from(text, 'latin1'));
    const source = mail(cafe, `; charset=${charset}`, '8bit');
    expect(await verdict(source, mail(cafe, `; charset=${charset}`))).toBe('preserved');
    expect(await verdict(source, mail(other, `; charset=${charset}`))).toBe('changed');
    expect(await verdict(source, mail('caf\ufffd'))).toBe('changed');
  },
);

test('a body that declares no character set is guessed at, aloud', async () => {
  const text =
    'Паром вышел из гавани на рассвете и вернулся с приливом поздно вечером, как всегда.';
  // Windows-1251 has А to я from 0xc0.
  const bytes = Buffer.from(
    [...text].map((each) => (each > '~' ? each.charCodeAt(0) - 0x350 : each.charCodeAt(0))),
  );
  const { verdict: right, findings } = await verify(mail(bytes, ''), mail(text));
  expect([right, findings[0].message]).toEqual([
    'preserved',
    expect.stringContaining('windows-1251'),
  ]);
  expect(await verdict(mail(bytes, ''), mail(bytes.toString('latin1')))).toBe('changed');
});

test.each([
  ['mail.pst', Buffer.from('!BDN\0\0\0\0SM\0\0'), /Outlook mailbox.*readpst/],
  ['note.MSG', hex('d0cf11e0a1b11ae100'), /Outlook message.*msgconvert/],
])('%s is refused by name, with advice', async (name, content, message) => {
  const { findings } = await verify({ name, content }, mail('a'));
  expect(findings).toMatchObject([
    { problem: 'unsupported', message: expect.stringMatching(message) },
  ]);
});
