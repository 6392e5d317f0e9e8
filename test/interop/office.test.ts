import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { corpus, describeWithCorpus } from '../corpus';
import { extract, normDataOf, stretchesOf } from '../support/extract';
import { docx, run } from '../support/office';

describeWithCorpus('DOCX and ODT against pdftotext', () => {
  const path = (name) => corpus('extractor', 'corpus', 'documents', name);
  const names = readdirSync(path(''));

  test.each(names.filter((name) => /\.(docx|odt)$/.test(name)))('%s', async (name) => {
    const pdf = names.find((each) => each.startsWith(name.split('.')[0]) && each.endsWith('.pdf'));
    const printed = execFileSync('pdftotext', ['-raw', path(pdf), '-']).toString();
    const { objects } = await extract(path(name));
    const unprinted = stretchesOf(objects[0], 'textRole').filter(([role]) => role === 'altText');
    const words = [printed.replaceAll('-\n', '-'), ...unprinted.map(([, text]) => text)].join(' ');
    expect(normDataOf(objects[0]).toString().split(' ')).toEqual(words.trim().split(/\s+/));
  });
});

test('a DOCX reads like the ODT that LibreOffice makes of it', async () => {
  const level = (n, format, text) =>
    `<w:lvl w:ilvl="${n}"><w:start w:val="1"/><w:numFmt w:val="${format}"/><w:lvlText w:val="${text}"/></w:lvl>`;
  const item = (n) =>
    `<w:p><w:pPr><w:numPr><w:ilvl w:val="${n}"/><w:numId w:val="1"/></w:numPr></w:pPr>${run('item')}</w:p>`;
  const parts = {
    numbering: `<w:abstractNum w:abstractNumId="0">${level(0, 'upperRoman', '%1.')}${level(1, 'lowerLetter', '%1.%2)')}</w:abstractNum><w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num>`,
    comments: `<w:comment w:id="0" w:author="A"><w:p>${run('remark')}</w:p></w:comment>`,
  };
  const body = `${[0, 1, 1, 0, 1].map(item).join('')}<w:tbl><w:tblGrid><w:gridCol w:w="900"/></w:tblGrid><w:tr><w:tc><w:p>${run('cell', '<w:b/>')}</w:p></w:tc></w:tr></w:tbl>
    <w:p><w:hyperlink r:id="u">${run('link')}</w:hyperlink>${run('2', '<w:vertAlign w:val="superscript"/>')}<w:ins w:id="2" w:author="A">${run('new')}</w:ins><w:del w:id="1" w:author="A"><w:r><w:delText>old</w:delText></w:r></w:del><w:r><w:commentReference w:id="0"/></w:r></w:p>${item(0)}`;
  const folder = mkdtempSync(join(tmpdir(), 'office-'));
  try {
    writeFileSync(
      join(folder, 'a.docx'),
      docx(body, { parts, links: { u: ['hyperlink', 'urn:a'] } }),
    );
    const profile = `-env:UserInstallation=${pathToFileURL(join(folder, 'profile'))}`;
    execFileSync('soffice', [profile, '--headless', '--convert-to', 'odt', 'a.docx'], {
      cwd: folder,
    });
    const facts = async (name) => {
      const [object] = (await extract(join(folder, name))).objects;
      const names = [
        'bold',
        'hypertextLink',
        'textRole',
        'textPosition',
        'trackedChange',
        'tableNumberOfRows',
        'paragraph',
      ];
      return [normDataOf(object).toString(), ...names.map((each) => stretchesOf(object, each))];
    };
    const original = await facts('a.docx');
    expect(original[0]).toBe(
      'I. item I.a) item I.b) item II. item II.a) item cell link2new III. item remark old',
    );
    expect(await facts('a.odt')).toEqual(original);
  } finally {
    rmSync(folder, { recursive: true });
  }
}, 120_000);
