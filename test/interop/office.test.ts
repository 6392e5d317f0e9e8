import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { corpus, describeWithCorpus } from '../corpus';
import { extract, normDataOf } from '../support/extract';

describeWithCorpus('DOCX and ODT against pdftotext', () => {
  const path = (name) => corpus('extractor', 'corpus', 'documents', name);
  const names = readdirSync(path(''));

  test.each(names.filter((name) => /\.(docx|odt)$/.test(name)))('%s', async (name) => {
    const pdf = names.find((each) => each.startsWith(name.split('.')[0]) && each.endsWith('.pdf'));
    const printed = execFileSync('pdftotext', ['-raw', path(pdf), '-']).toString();
    const { objects } = await extract(path(name));
    expect(normDataOf(objects[0]).toString().split(' ')).toEqual(printed.trim().split(/\s+/));
  });
});
