import { readFileSync } from 'node:fs';
import { verify } from '../../src';
import { corpus, describeWithCorpus } from '../corpus';

for (const kind of ['documents', 'images']) {
  describeWithCorpus(`${kind} as archives migrate and damage them`, () => {
    const path = (name) => corpus('field', kind, name);
    const pairs = readFileSync(path('pairs.tsv'), 'utf8')
      .trim()
      .split('\n')
      .slice(1)
      .map((line) => line.split('\t'));

    test.each(pairs)('%s against %s is %s', async (source, target, expected) => {
      const { verdict } = await verify(path(source), path(target));
      expect(verdict).toBe(expected);
    });
  });
}
