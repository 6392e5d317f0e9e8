import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { corpus, describeWithCorpus } from '../corpus';
import { collections, sound } from '../support/collection';
import { planets } from '../support/command';

jest.setTimeout(120_000);
const collection = collections();
const FILES = {
  '=s/a.wav': sound(),
  '=s/b.wav': sound(),
  't/a_pres.wav': sound(),
  't/c.wav': sound(),
};
const ROWS = [
  '=s/a.wav|t/a_pres.wav|preserved',
  '=s/b.wav||changed|missing',
  '|t/c.wav|undetermined|extra',
];

test.each([[['pairs']], [['verify', '--format', 'csv', '--data', 'data']]])(
  'the CSV of %j is a list of pairs, wherever it is saved',
  async (command) => {
    const { path, write, verify } = collection(FILES);
    write('lists/run.csv', (await planets([...command, '=s', 't'], { cwd: path() })).bytes);
    expect(await verify('--pairs', 'lists/run.csv')).toMatchObject({ status: 1, rows: ROWS });
  },
);

describeWithCorpus('the field holding', () => {
  const holding = corpus('field', 'holding');
  test.each([
    ['masters/', ['masters', 'copies', '--exclude', '*.xml', '--exclude', '*.md5']],
    ['aip/', ['--aip', 'aip']],
  ])('every original gets its own copy: %s', async (folder, args) => {
    const { stdout } = await planets(['pairs', ...args], { cwd: holding });
    const rows = parse(stdout, { columns: true });
    const truth = parse(readFileSync(join(holding, 'truth.tsv')), {
      columns: true,
      delimiter: '\t',
    });
    const unpaired = { missing: 'missing', 'not normalised': 'not-normalised' };
    const wanted = truth.filter(({ source }) => source.startsWith(folder));
    expect(rows.map((row) => `${row.source} ${row.unpaired}`).sort()).toEqual(
      wanted.map(({ source, fault }) => `${source} ${unpaired[fault] ?? ''}`).sort(),
    );
    for (const { source, target } of rows.filter((row) => row.target !== '')) {
      expect(target).toContain(source.replace(/^masters|\.\w+$/g, ''));
    }
  });
});
