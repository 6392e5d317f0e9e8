import { readdirSync, readFileSync, utimesSync } from 'node:fs';
import { progressLine } from '../../../src/cli/verify/progress';
import { openDatabase } from '../../../src/store/database';
import { collections, sound, until } from '../../support/collection';

jest.setTimeout(120_000);
const collection = collections();
const NAMES = ['a', 'b', 'c', 'd'];
const FILES = Object.fromEntries(
  NAMES.flatMap((name) => [`s/${name}`, `t/${name}`]).map((name) => [name, sound()]),
);
const PRESERVED = NAMES.map((name) => `s/${name}|t/${name}|preserved`);

test('resumes after kill -9, which also ends a busy worker', async () => {
  const { start, verify, jobs, setFaults, write, path } = collection(FILES, { 's/c': 'hang' });
  const { child, ended } = start('s', 't');
  await until(() => jobs().includes('s/c'));
  const second = await verify('s', 't');
  child.kill('SIGKILL');
  expect((await ended).stdout).toBe('');
  expect(second).toMatchObject({ status: 2, stderr: expect.stringContaining('another run') });

  setFaults({});
  write('t/b', sound());
  expect(await verify('s', 't')).toMatchObject({ status: 0, rows: PRESERVED });
  expect(jobs()).toEqual(['s/b', 's/c', 's/d']);
  expect(readdirSync(path('data/journals'))).toEqual([]);
  await verify('s', 't');
  expect(jobs()).toHaveLength(4);
});

test('Ctrl-C says how to resume', async () => {
  const { start, verify, jobs, setFaults } = collection(FILES, { 's/c': 'hang' });
  const { child, ended } = start('s', 't');
  await until(() => jobs().includes('s/c'));
  child.kill('SIGINT');
  const stderr = 'planets: interrupted: run the same command again to resume\n';
  expect(await ended).toMatchObject({ status: 2, stdout: '', stderr });
  setFaults({});
  expect((await verify('s', 't')).rows).toEqual(PRESERVED);
  expect(jobs()).toEqual(['s/c', 's/d']);
});

test('a crash or a changing file is undetermined, and done again by the next run', async () => {
  const { verify, jobs, setFaults } = collection(FILES, { 's/a': 'crash', 's/c': 'touch' });
  expect(await verify('s', 't', '--journal', 'j')).toMatchObject({
    status: 2,
    rows: [
      's/a|t/a|undetermined|crash',
      PRESERVED[1],
      's/c|t/c|undetermined|unstable',
      PRESERVED[3],
    ],
  });
  setFaults({});
  expect((await verify('s', 't', '--journal', 'j')).rows).toEqual(PRESERVED);
  expect(jobs()).toEqual(['s/a', 's/c']);
});

test('a hung worker is ended, and the run goes on', async () => {
  const { verify } = collection(FILES, { 's/a': 'hang' });
  const { rows } = await verify('s', 't', '--max-seconds', '8');
  expect(rows).toEqual(['s/a|t/a|undetermined|timeout', ...PRESERVED.slice(1)]);
});

test('a kept journal answers only while files, limits and policy are the same', async () => {
  const { verify, jobs, write, path } = collection(FILES);
  const run = (...flags) => verify('s', 't', '--journal', 'j', ...flags);
  utimesSync(path('t/a'), 1000, 1000);
  const first = await run();
  expect((await run()).stdout).toBe(first.stdout);
  expect(jobs()).toEqual([]);
  utimesSync(write('t/a', sound(9)), 1000, 1000);
  expect((await run()).status).toBe(1);
  expect(jobs()).toEqual(['s/a']);
  await run('--max-objects', '7');
  expect(jobs()).toHaveLength(4);
  await run('--max-objects', '7', '--community', 'dissemination');
  expect(jobs()).toHaveLength(4);
});

test('a file that is not a journal is left alone', async () => {
  const { verify, path } = collection({ ...FILES, notes: 'mine' });
  openDatabase(path('other'), { name: 'other', migrations: ['CREATE TABLE t (a)'] }).close();
  for (const name of ['notes', 'other']) {
    const before = readFileSync(path(name));
    expect((await verify('s', 't', '--journal', name)).stderr).toContain('is not a journal');
    expect(readFileSync(path(name))).toEqual(before);
  }
});

test('the time left goes by the pairs that took work', () => {
  const state = { done: 1000, total: 4000, worked: 100, seconds: 200 };
  const text = '1,000 of 4,000 pairs, 1 h 40 min left';
  expect(progressLine(state, 79)).toBe(`[######------------------] ${text}`);
  expect(progressLine(state, 20)).toBe(text.slice(0, 20));
});

test('the source encoding reaches the workers, and a verdict under another is not reused', async () => {
  const { verify, jobs } = collection({ 's/a.txt': Buffer.of(0xc4, 0xe0), 't/a.txt': 'Да' });
  const statusWith = async (...flags) =>
    (await verify('s', 't', '--profile', 'text', '--journal', 'j', ...flags)).status;
  expect(await statusWith()).toBe(2);
  expect(await statusWith('--source-encoding', 'koi8-r')).toBe(1);
  expect(await statusWith('--source-encoding', 'windows-1251')).toBe(0);
  expect([await statusWith('--source-encoding', 'windows-1251'), jobs()]).toEqual([0, []]);
});
