import { readFileSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { compare, extract } from '../../src';
import { corpus, describeWithCorpus } from '../corpus';

describeWithCorpus('the similarity of the migrations, without a config', () => {
  const rows = readFileSync(corpus('migrations', 'pairs.tsv'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split('\t'))
    .filter(([, , verdict]) => verdict === 'preserved' || verdict === 'changed');

  test.each(rows)('%s to %s is 1 only if %s', async (source, target, verdict) => {
    const files = [source, target].map((path) => corpus('migrations', path));
    const xcdls = await Promise.all(files.map(async (file) => buffer(await extract(file))));
    for (const [a, b] of [files, xcdls, [files[0], xcdls[1]]]) {
      const { sets } = await compare(a, b);
      expect(sets[0].similarity === 1).toBe(verdict === 'preserved');
    }
  });
});
