import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { extract, normDataOf, sha256, valuesOf } from '../support/extract';
import { pdf, stream } from '../support/pdf';

const scratch = mkdtempSync(join(tmpdir(), 'planets-pdf-storage-'));
afterAll(() => rmSync(scratch, { recursive: true }));

const PACKET =
  '<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">' +
  '<rdf:Description xmlns:dc="http://purl.org/dc/elements/1.1/" dc:source="Shelf 7"/></rdf:RDF>';
const original = pdf('BT /F 10 Tf 10 100 Td (harbour) Tj ET /I Do', {
  resources: '/XObject << /I 5 0 R >>',
  catalog:
    '/Metadata 8 0 R /Names << /EmbeddedFiles << /Names [(x) << /F (x) /EF << /F 7 0 R >> >>] >> >>',
  trailer: '/Info 6 0 R',
  objects: [
    stream('ab', '/Subtype /Image /Width 2 /Height 1 /ColorSpace /DeviceGray /BitsPerComponent 8'),
    '<< /Title (Log) >>',
    stream('data', '/Type /EmbeddedFile'),
    stream(PACKET, '/Type /Metadata /Subtype /XML'),
  ],
});

function rewritten(...options) {
  writeFileSync(join(scratch, 'in.pdf'), original);
  execFileSync('qpdf', ['--allow-weak-crypto', ...options, 'in.pdf', 'out.pdf'], { cwd: scratch });
  return readFileSync(join(scratch, 'out.pdf'));
}

const locked = (password, cipher) => ['--encrypt', password, 'owner', ...cipher.split(' '), '--'];
const CIPHERS = [
  '40',
  '128 --use-aes=n',
  '128 --use-aes=n --force-V4',
  '128 --use-aes=y',
  '128 --use-aes=y --cleartext-metadata',
  '256 --force-R5',
  '256',
];

test.each(
  [[], ...CIPHERS.map((cipher) => locked('', cipher))].flatMap((lock) => [
    [[...lock, '--linearize']],
    [[...lock, '--object-streams=generate']],
  ]),
)('all is read after qpdf %j', async (options) => {
  const { objects } = await extract(rewritten(...options));
  expect(objects.map((each) => normDataOf(each).toString())).toEqual(['harbour', 'ab']);
  expect(valuesOf(objects[0])).toMatchObject({
    documentTitle: 'Log',
    attachment: `x=sha256:${sha256('data')}`,
    xmp_Metadata: 'dc:source=Shelf 7',
  });
});

test.each(CIPHERS)('a user password is refused by name: %s', async (cipher) => {
  await expect(extract(rewritten(...locked('secret', cipher)))).rejects.toThrow(/user password/);
});

test('a linearised file is refused wherever it is cut, though it has an early end marker', async () => {
  const whole = rewritten('--linearize');
  const early = whole.indexOf('%%EOF') + 6;
  for (const length of [early, early + 40, whole.length >> 1, whole.length - 10]) {
    await expect(extract(whole.subarray(0, length))).rejects.toThrow(/ends early|damaged PDF/);
  }
});
