import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { collections, sound } from '../../support/collection';
import { planets } from '../../support/command';

const collection = collections();
const SUM = createHash('sha256').update(sound()).digest('hex');
const PAIR = { 's/a.wav': sound(), 't/a.wav': sound() };
const LIST = ['--preserved-list', 'ok'];

test('lists the preserved sources of two folders, and no other', async () => {
  const more = { 's/b.wav': sound(), 't/b.wav': sound(9), 's/c.wav': sound() };
  const { verify, path } = collection({ ...PAIR, ...more });
  expect((await verify('s', 't', ...LIST)).status).toBe(1);
  expect(readFileSync(path('ok'), 'utf8')).toBe(`${SUM}  s/a.wav\n`);
});

test('leaves out a source of which one copy is damaged', async () => {
  const pairs = 's/a.wav,t/a.wav\n./s/a.wav,t/bad.wav\n';
  const { verify, path } = collection({ ...PAIR, 't/bad.wav': sound(9), pairs });
  await verify('--pairs', 'pairs', ...LIST);
  expect(readFileSync(path('ok'), 'utf8')).toBe('');
});

test.each([
  ['t/a.wav', `${SUM}  s/a.wav\n`],
  ['s/a.wav', ''],
])('a single source against %s', async (target, listed) => {
  const { path } = collection(PAIR);
  await planets(['verify', 's/a.wav', target, ...LIST], { cwd: path() });
  expect(readFileSync(path('ok'), 'utf8')).toBe(listed);
});

test.each([
  ['s/a.wav t/a.wav --preserved-list t/a.wav', 'is an input'],
  ['--pairs pairs --preserved-list t/a.wav', 'is an input'],
  ['s t --preserved-list t/ok', 'is inside t'],
  ['s t --preserved-list ok -o ok', 'cannot be both'],
  ['s t --preserved-list ok --community dissemination', 'Keep the original'],
])('refuses %s', async (args, reason) => {
  const { verify, path } = collection({ ...PAIR, pairs: 's/a.wav,t/a.wav\n' });
  const stderr = expect.stringContaining(reason);
  expect(await verify(...args.split(' '))).toMatchObject({ status: 2, stdout: '', stderr });
  expect(readFileSync(path('t/a.wav'))).toEqual(sound());
  expect(existsSync(path('ok'))).toBe(false);
});
