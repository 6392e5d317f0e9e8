import { execFileSync } from 'node:child_process';
import {
  chmodSync,
  linkSync,
  mkdirSync,
  readdirSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { collections, sound } from '../../support/collection';

jest.setTimeout(120_000);
const collection = collections();
const sounds = (...names) => Object.fromEntries(names.map((name) => [name, sound()]));
const onLinux = process.platform === 'linux' ? test : test.skip;

onLinux('pairs by path, and reports what is missing, extra or ambiguous', async () => {
  const { verify, write, path } = collection(
    sounds(
      ...['s/Box/Caf\u00e9.WAV', 't/box/cafe\u0301.bwf', 's/lost.wav', 't/new.wav', 's/diff.wav'],
      ...['s/two.wav', 't/two.a', 't/two.b', 's/x.wav', 's/x.one', 't/x.WAV', 't/x.two'],
      ...['s/y.a', 's/y.b', 't/y.c', 't/\u00fc.wav'],
    ),
  );
  write('t/diff.wav', sound(1));
  writeFileSync(
    Buffer.concat([Buffer.from(path('s/')), Buffer.from('\xfc.wav', 'latin1')]),
    sound(),
  );
  const { status, rows } = await verify('s', 't');
  expect(rows).toEqual([
    's/Box/Caf\u00e9.WAV|t/box/cafe\u0301.bwf|preserved',
    expect.stringMatching(/^s\/diff.wav\|t\/diff.wav\|changed\|/),
    's/lost.wav||changed|missing',
    '|t/new.wav|undetermined|extra',
    's/two.wav||undetermined|ambiguous',
    's/x.wav|t/x.WAV|preserved',
    's/x.one|t/x.two|preserved',
    's/y.a||undetermined|ambiguous',
    's/y.b||undetermined|ambiguous',
    's/\\xFC.wav|t/\u00fc.wav|preserved',
  ]);
  expect(status).toBe(1);
});

onLinux('links, loops and pipes are findings', async () => {
  const { verify, path } = collection(
    sounds('s/dir/a.wav', 's/hard.wav', 's/pipe.wav', 's/soft.wav', 't/self.wav'),
  );
  symlinkSync('../s/dir', path('t/dir'));
  linkSync(path('s/hard.wav'), path('t/hard.wav'));
  symlinkSync('.', path('s/loop'));
  execFileSync('mkfifo', [path('t/pipe.wav')]);
  symlinkSync('self.wav', path('s/self.wav'));
  symlinkSync('../s/soft.wav', path('t/soft.wav'));
  expect(await verify('s', 't')).toMatchObject({
    status: 2,
    rows: [
      '|t/dir|undetermined|unreadable',
      's/dir/a.wav||undetermined|unreadable',
      's/hard.wav|t/hard.wav|preserved',
      's/loop||undetermined|unreadable',
      's/pipe.wav|t/pipe.wav|undetermined|unreadable',
      's/self.wav|t/self.wav|undetermined|link',
      's/soft.wav|t/soft.wav|undetermined|link',
    ],
  });
});

(process.getuid?.() ? test : test.skip)('an unreadable folder is a finding', async () => {
  const { verify, path } = collection(sounds('s/a/1.wav', 't/b/1.wav'));
  chmodSync(path('s/a'), 0);
  const { rows } = await verify('s', 't');
  chmodSync(path('s/a'), 0o700);
  expect(rows).toEqual(['s/a||undetermined|unreadable', '|t/b/1.wav|undetermined|extra']);
});

test('a folder inside the other counts for its own side alone', async () => {
  const { verify } = collection(sounds('s/a.wav', 's/t/a.wav'));
  const stderr = 'planets: s/t is inside s, and would be deleted with it\n';
  expect(await verify('s', 's/t')).toMatchObject({ rows: ['s/a.wav|s/t/a.wav|preserved'], stderr });
  expect(await verify('s/t', 's')).toMatchObject({ rows: ['s/t/a.wav|s/a.wav|preserved'], stderr });
});

test('one folder under two names, or two empty ones, is never preserved', async () => {
  const { verify, path } = collection(sounds('s/a.wav'));
  symlinkSync('s', path('t'));
  const same = await verify('s', 't');
  expect(same).toMatchObject({ status: 2, stderr: expect.stringContaining('is both the source') });
  for (const name of ['e', 'f']) mkdirSync(path(name));
  expect((await verify('e', 'f')).status).toBe(2);
});

test('nothing is written to the inputs', async () => {
  const { verify, path, write } = collection(sounds('s/a.wav', 't/a.wav'));
  symlinkSync('t', path('alias'));
  write('list.csv', 's/a.wav,t/a.wav');
  const state = () =>
    ['s', 't', 's/a.wav', 't/a.wav'].map((name) => statSync(path(name), { bigint: true }).ctimeNs);
  const before = state();
  for (const flags of [
    ['--journal', 'alias/new/j'],
    ['--data', 's/d'],
    ['-o', 't/a.wav'],
  ]) {
    expect((await verify('s', 't', ...flags)).stderr).toContain('is never written to');
  }
  expect((await verify('--pairs', 'list.csv', '-o', 's/a.wav')).stderr).toContain('is an input');
  expect((await verify('s', 't')).status).toBe(0);
  expect(state()).toEqual(before);
  expect(readdirSync(path('data/journals'))).toEqual([]);
});
