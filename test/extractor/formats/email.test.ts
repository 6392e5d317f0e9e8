import { buildEmail, PACKINGS, SAMPLE_EMAIL } from '../../support/email';
import { extract, normDataOf, sha256, valuesOf } from '../../support/extract';

const withHeaders = async (headers) =>
  valuesOf((await extract(buildEmail({ headers }))).objects[0]);
const sample = (packing = {}) => buildEmail({}, packing).toString('latin1');

test('reads the significant properties, both bodies and the attachment', async () => {
  const { objects } = await extract(buildEmail());
  expect(objects.map((each) => normDataOf(each).toString())).toEqual([
    SAMPLE_EMAIL.text,
    'Café costs 5 €. See',
  ]);
  expect(valuesOf(objects[0])).toMatchObject({
    emailCreator: '"Réception, Archive" <desk@example.org>',
    emailTo: ['"Reading Room" <room@example.org>', '<store@[192.0.2.1]>'],
    emailToLocalPart: ['room', 'store'],
    emailToDomain: 'example.org',
    emailToDomainLiteral: '[192.0.2.1]',
    emailCcDisplayName: 'Bindery',
    documentSubject: SAMPLE_EMAIL.subject,
    sendDate: '2009-02-03T14:05:06+01:00',
    messageId: 'one@example.org',
    hyperlink: 'https://example.org/list',
    characterCount: String(SAMPLE_EMAIL.text.length),
    associatedComponents: '1',
    attachment: `März.bin=sha256:${sha256(SAMPLE_EMAIL.attachments[0].bytes)}`,
  });
});

test.each(PACKINGS)('is the same when stored with %j', async (packing) => {
  const message = { messages: [{ subject: 'Inner' }] };
  expect(await extract(buildEmail(message, packing))).toEqual(await extract(buildEmail(message)));
});

test('a nested message follows with its own headers', async () => {
  const { objects } = await extract(buildEmail({ messages: [{ subject: 'Inner' }] }));
  expect(valuesOf(objects[0])).toMatchObject({ nestedMessage: '.:o3', associatedComponents: '2' });
  expect(valuesOf(objects[2]).documentSubject).toBe('Inner');
});

test('reads threads, keywords and the arrival, and keeps what it cannot interpret', async () => {
  expect(
    await withHeaders({
      Received: 'by example.org; 4 Feb 99 01:02 EST',
      References: '<a@example.org> <b@example.org>',
      Keywords: 'one, two',
      Date: '31 Feb 2009 01:02:03 +0000',
      Bcc: 'Staff:;',
    }),
  ).toMatchObject({
    receivedDate: '1999-02-04T01:02:00-05:00',
    messageReferences: ['a@example.org', 'b@example.org'],
    keywords: ['one', 'two'],
    metadataField: expect.arrayContaining(['date=31 Feb 2009 01:02:03 +0000', 'bcc=Staff:;']),
  });
});

test.each([
  [/closing boundary "mixed-part"/, sample().replace('--mixed-part--', '')],
  [/closing boundary "alternative-part"/, sample().replace('--alternative-part--', '')],
  [/base64/, sample().replace('AAEKDf8=', 'AAEKDf')],
  [/base64/, sample().replace('AAEKDf8=', 'AA*KDf8=')],
  [/unknown transfer encoding/, sample().replace('8bit', 'x-uuencode')],
  [/encrypted/, sample().replace('multipart/mixed', 'multipart/encrypted')],
])('refuses with %s', async (cause, source) => {
  await expect(extract(Buffer.from(source, 'latin1'))).rejects.toThrow(cause);
});
