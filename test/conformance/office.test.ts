import { readdirSync } from 'node:fs';
import { corpus, describeWithCorpus } from '../corpus';
import { extract, normDataOf } from '../support/extract';

describeWithCorpus('DOCX and ODT', () => {
  const path = (name) => corpus('extractor', 'corpus', 'documents', name);
  const names = readdirSync(path(''));
  const textOf = async (name) => normDataOf((await extract(path(name))).objects[0]).toString();

  test.each(names.filter((name) => /\.(docx|odt)$/.test(name)))(
    '%s has the text of its PDF',
    async (name) => {
      const pdf = names.find(
        (each) => each.startsWith(name.split('.')[0]) && each.endsWith('.pdf'),
      );
      // Word broke one line after a hyphen, and one picture has alternative text, which no page shows.
      const alternative =
        name === 'basi0g02.docx' ? ' C:\\xcltools\\extractor\\res\\testpng\\basi0g02.png' : '';
      expect(await textOf(name)).toBe(
        (await textOf(pdf)).replace('co- funded', 'co-funded') + alternative,
      );
    },
  );
});
