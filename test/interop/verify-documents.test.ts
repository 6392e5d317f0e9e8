import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import sharp from 'sharp';
import { gradient, letter, prose, report } from '../support/documents';
import { verifyUnder } from '../support/verify';

const folder = mkdtempSync(join(tmpdir(), 'documents-'));
const DAMAGE = {
  word: /^text: 1 word lost after ".*Ships did": "not"$/,
  footnote: /^footnote 2: "2 By decree\..*" lost/,
  link: /^link: https:\/\/example\.org\/a.*b\?c=1 on "the register" lost$/,
  image: /^image 1: lost \(64 by 64 pixels\)$/,
  header: /^header.*: "Harbour report" lost/,
  bold: /^bold: lost on "Harbour report"/,
};

function convert(filter, into, ...names) {
  const profile = `-env:UserInstallation=${pathToFileURL(join(folder, 'profile'))}`;
  const options = ['--headless', '--convert-to', filter, '--outdir', into];
  execFileSync('soffice', [profile, ...options, ...names], { cwd: folder, stdio: 'pipe' });
}

const verify = (source, target, community = undefined) =>
  verifyUnder('text', join(folder, source), join(folder, target), community);

const pdfWith = (options) =>
  `pdf:writer_pdf_Export:${JSON.stringify(
    Object.fromEntries(options.map((name) => [name, { type: 'boolean', value: 'true' }])),
  )}`;

beforeAll(async () => {
  const picture = await sharp(...gradient(64))
    .png()
    .toBuffer();
  const names = ['whole', ...Object.keys(DAMAGE)].map((without) => {
    writeFileSync(join(folder, `${without}.docx`), report({ picture, without }));
    return `${without}.docx`;
  });
  writeFileSync(join(folder, 'letter.odt'), letter(prose(200)));
  convert('odt', '.', ...names);
  convert(pdfWith(['UseLosslessCompression']), '.', ...names, 'letter.odt');
  convert(pdfWith(['UseLosslessCompression', 'UseTaggedPDF']), 'tagged', 'whole.odt');
  convert('pdf', 'lossy', 'whole.docx');
  convert('docx', 'again', 'whole.odt', 'letter.odt');
  convert('html:HTML (StarWriter):EmbedImages', '.', 'whole.docx', 'letter.odt');
  convert('txt:Text (encoded):UTF8', '.', 'whole.docx', 'letter.odt');
  convert('pdf', 'printed', 'letter.txt');
  execFileSync('pdftotext', ['letter.pdf', 'poppler.txt'], { cwd: folder });
}, 240_000);

afterAll(() => rmSync(folder, { recursive: true }));

test.each([
  ['whole.docx', 'whole.pdf'],
  ['whole.docx', 'whole.odt'],
  ['whole.docx', 'tagged/whole.pdf'],
  ['whole.docx', 'whole.html'],
  ['whole.odt', 'whole.pdf'],
  ['whole.odt', 'tagged/whole.pdf'],
  ['whole.odt', 'again/whole.docx'],
  ['tagged/whole.pdf', 'tagged/whole.pdf'],
  ['letter.odt', 'letter.pdf'],
  ['letter.odt', 'letter.html'],
  ['letter.odt', 'letter.txt'],
  ['letter.odt', 'again/letter.docx'],
  ['letter.txt', 'printed/letter.pdf'],
])('%s is preserved in %s', async (source, target) => {
  expect(await verify(source, target)).toMatchObject({ losses: [], verdict: 'preserved' });
});

describe.each([
  ['docx', 'pdf'],
  ['odt', 'pdf'],
  ['docx', 'odt'],
])('from %s to %s', (from, to) => {
  test.each(Object.entries(DAMAGE))('a lost %s is named', async (name, reason) => {
    const { verdict, losses } = await verify(`whole.${from}`, `${name}.${to}`);
    expect(losses).toContainEqual(expect.stringMatching(reason));
    // A footnote's number goes from the body with it.
    expect(losses).toHaveLength(name === 'footnote' ? 2 : 1);
    expect(verdict).toBe('changed');
  });
});

test('plain text loses the notes, the link and the picture, and no word of the body', async () => {
  const { findings } = await verify('whole.docx', 'whole.txt');
  const causes = findings.filter(({ outcome }) => outcome === 'changed').map(({ cause }) => cause);
  expect(new Set(causes)).toEqual(new Set(['notes', 'headers', 'links', 'images']));
});

test("a PDF's words are in what pdftotext prints", async () => {
  expect((await verify('letter.pdf', 'poppler.txt', 'dissemination')).losses).toEqual([]);
});

test('a picture made JPEG will do for dissemination alone', async () => {
  expect((await verify('whole.docx', 'lossy/whole.pdf')).losses).toEqual([
    expect.stringMatching(/^image 1: [\d,]+ of 12,288 samples differ$/),
  ]);
  expect((await verify('whole.docx', 'lossy/whole.pdf', 'dissemination')).losses).toEqual([]);
});
