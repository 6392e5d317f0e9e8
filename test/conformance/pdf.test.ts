import { readFileSync } from 'node:fs';
import { corpus, describeWithCorpus } from '../corpus';
import { extract, normDataOf } from '../support/extract';

describeWithCorpus('PDF against archived XCDL', () => {
  // The original put nothing between lines, so white space is left out on both sides.
  test.each(['third.pdf', 'umlautePdf.pdf', 'text3_bild1_s1PDF.pdf'])(
    '%s has the same text',
    async (name) => {
      const archived = readFileSync(corpus('extractor', 'xcdl', `${name}.xcdl`), 'utf8');
      const [, text] = /<normData[^>]*"text"[^>]*>([^<]+)</.exec(archived);
      const { objects } = await extract(corpus('extractor', 'inputs', name));
      expect(normDataOf(objects[0]).toString().replace(/\s/g, '')).toBe(text.replace(/\s/g, ''));
    },
  );
});
