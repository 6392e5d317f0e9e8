import { readFileSync } from 'node:fs';
import { verify } from '../../src';
import { corpus, describeWithCorpus } from '../corpus';

describeWithCorpus('documents as archives migrate and damage them', () => {
  const path = (name) => corpus('field', 'documents', name);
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
