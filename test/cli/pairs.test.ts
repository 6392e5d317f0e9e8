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

test("a listed file's name leads to it from the current folder", async () => {
  const { verify } = collection({ ...FILES, 't/list.csv': '../=s/a.wav,a_pres.wav' });
  expect((await verify('--pairs', 't/list.csv')).rows).toEqual([ROWS[0]]);
});
