import { readFileSync } from 'node:fs';
import { example } from '../../support/command';
import { letter, mboxOf } from '../../support/email';
import { sha256 } from '../../support/extract';
import { useServer } from '../../support/server';
import { FIGURES, grey, ownProfile, PSNR, UNMEASURED } from '../../support/small-pairs';
import { base64, call, inline, post, uri } from '../../support/soap';
import { all, attr, text } from '../../support/xml';

const server = useServer(['--allow-path', example('')]);
const verify = (...children) => call(server, 'Verify', ...children);
const source = base64('source', grey(255), '&lt;a&gt; &amp;amp; &quot;');
const same = base64('target', grey(255));

test('the example is a loss, with its figures', async () => {
  const { document } = await post(
    `${server.url}/services/Comparator`,
    readFileSync(example('verify.soap.xml')),
  );
  const figures = all(document, 'differences')[0]
    .attrs()
    .map((each) => [each.name(), Number(each.value())]);
  expect(text(document, 'verdict')).toBe('changed');
  expect(text(document, 'finding/message')).toContain('1 of 4 samples');
  expect(Object.fromEntries(figures)).toMatchObject({ ...FIGURES, psnr: expect.closeTo(PSNR, 6) });
});

test('a faithful migration is preserved, for the community that is asked for', async () => {
  const community = '<p:community> dissemination </p:community>';
  const { document } = await verify(
    uri('source', 'scan.tif'),
    uri('target', 'scan.png'),
    community,
  );
  expect([text(document, 'verdict'), text(document, 'community')]).toEqual([
    'preserved',
    'dissemination',
  ]);
});

/** The same pixels in other bytes, so that the profile is used. */
const padded = base64('target', Buffer.concat([grey(255), Buffer.from('\n')]));

test.each([inline, base64])(
  "the client's profile and names come back as text (%#)",
  async (carry) => {
    const { document } = await verify(source, padded, carry('profile', ownProfile(UNMEASURED)));
    const [file] = all(document, 'verification/source');
    expect([attr(file, 'name'), attr(file, 'sha256')]).toEqual(['<a> &amp; "', sha256(grey(255))]);
    expect([text(document, 'verdict'), text(document, 'profile')]).toEqual([
      'undetermined',
      'a <b>',
    ]);
    expect(
      all(document, 'property').map((each) => [attr(each, 'title'), attr(each, 'outcome')]),
    ).toEqual([
      ['Dots & such', 'preserved'],
      ['Mood', 'unmeasured'],
    ]);
  },
);

test.each([
  ['cut off', base64('target', grey(255).subarray(0, -1))],
  ['not there', uri('target', 'absent.png')],
])('a file that is %s is undetermined', async (_, target) => {
  const { document } = await verify(source, target);
  expect(text(document, 'verdict')).toBe('undetermined');
  expect(attr(all(document, 'finding')[0], 'cause')).toBe('unreadable');
});

test.each([
  ['--allow-path', () => uri('target', '../package.json')],
  ['--allow-url', () => uri('target', `${server.url}/logo.svg`)],
  ['inline xml', () => inline('target', '<a/>')],
  ['is not a profile', () => same + inline('profile', '<a/>')],
  ['has no community', () => `${same}<p:community>nobody</p:community>`],
])('a request at fault is a fault: %s', async (reason, rest) => {
  expect(await verify(source, rest())).toMatchObject({
    code: 'Client',
    reason: expect.stringContaining(reason),
  });
});

test('Validate knows a profile', async () => {
  const { document } = await call(server, 'Validate', inline('document', ownProfile()));
  expect([text(document, 'kind'), text(document, 'valid')]).toEqual(['profile', 'true']);
});

test('two mailboxes are compared a message at a time', async () => {
  const [one, two] = [letter(1), letter(2)];
  const { document } = await verify(
    base64('source', mboxOf(one, two)),
    base64('target', mboxOf(one)),
  );
  expect([
    text(document, 'verdict'),
    attr(all(document, 'verification/source')[0], 'puid'),
    text(document, 'finding/message'),
  ]).toEqual(['changed', 'fmt/720', 'message 2 ("Entry 2", 2002-03-02 10:15): lost']);
});
