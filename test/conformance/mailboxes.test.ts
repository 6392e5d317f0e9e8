import { readFileSync } from 'node:fs';
import { corpus, describeWithCorpus } from '../corpus';
import { planets } from '../support/command';

describeWithCorpus('mailboxes as archives migrate and damage them', () => {
  const pairs = ['mail', 'sequences'].flatMap((kind) =>
    readFileSync(corpus('field', kind, 'pairs.tsv'), 'utf8')
      .split('\n')
      .filter((line) => /^(mbox|maildir)-/.test(line))
      .map((line) => [...line.split('\t').slice(0, 3), kind]),
  );

  test.each(pairs)('%s against %s is %s', async (source, target, expected, kind) => {
    const paths = [source, target].map((name) => corpus('field', kind, name));
    const { stdout } = await planets(['verify', ...paths, '--format', 'json']);
    expect(JSON.parse(stdout).verdict).toBe(expected);
  });
});
