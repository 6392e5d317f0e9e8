import { readFileSync } from 'node:fs';
import { verify } from '../../src';
import { corpus, describeWithCorpus } from '../corpus';

/** Pairs that do not get their verdict, with the one that they get. */
const EXCEPTIONS = {};

describeWithCorpus('documents as archives migrate and damage them', () => {
  const path = (name) => corpus('field', 'documents', name);
  const pairs = readFileSync(path('pairs.tsv'), 'utf8')
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split('\t'));

  test.each(pairs)('%s against %s is %s', async (source, target, expected) => {
    const { verdict } = await verify(path(source), path(target));
    expect(verdict).toBe(EXCEPTIONS[source.split('/')[0]] ?? expected);
  });
});
