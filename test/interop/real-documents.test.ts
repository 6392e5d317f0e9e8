import { readFileSync } from 'node:fs';
import { corpus, describeWithCorpus } from '../corpus';
import { verifyUnder } from '../support/verify';

// It needs no other program, but renders too many pages for `npm test`.

/** The pairs that are labelled faithful and do not clear. docs/checks/documents.md says why. */
const EXCEPTIONS = new Map([
  ['pdf-28.mutool.pdf', ['changed', /looks different|drawings are not the same/]],
  ['pdf-30.mutool.pdf', ['changed', /looks different|drawings are not the same/]],
  ['pdf-44.qpdf.pdf', ['undetermined', /damaged PDF/]],
  ['pdf-44.mutool.pdf', ['undetermined', /damaged PDF/]],
  ['pdf-60.gsA2meta.pdf', ['undetermined', /output intent/]],
  ['pdf-60.ocr.pdf', ['undetermined', /output intent/]],
]);

describeWithCorpus('real migrations of PDF, DOCX and ODT', () => {
  const path = (name) => corpus('field', 'real-documents', name);
  const verify = (source, target) => verifyUnder('text', path(source), path(target), 'archive');
  const rows = readFileSync(path('pairs.tsv'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split('\t'));
  const labelled = (verdict) =>
    rows.filter((row) => row[2] === verdict).map((row) => row.slice(0, 2));
  const faithful = labelled('preserved');
  const isException = ([, target]) => EXCEPTIONS.has(target);

  test.each(labelled('changed'))('%s is not preserved in %s', async (source, target) => {
    expect((await verify(source, target)).verdict).not.toBe('preserved');
  });

  test.each(faithful.filter((pair) => !isException(pair)))(
    '%s is preserved in %s',
    async (source, target) => {
      expect(await verify(source, target)).toMatchObject({ losses: [], verdict: 'preserved' });
    },
  );

  test.each(faithful.filter(isException))('%s and %s are an exception', async (source, target) => {
    const [verdict, reason] = EXCEPTIONS.get(target);
    const result = await verify(source, target);
    expect(result.verdict).toBe(verdict);
    for (const loss of result.losses) expect(loss).toMatch(reason);
  });
});
