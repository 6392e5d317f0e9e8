import { readFileSync, writeFileSync } from 'node:fs';
import { collections, sound } from '../support/collection';
import { execute, output } from '../support/command';

const collection = collections();

test('the preserved list is what sha256sum writes and checks, whatever the names', async () => {
  const names = ['Köln 1', 'new\nline', 'back\\slash', 'return\r', ' *star', 'not\\xE9'];
  const files = names.flatMap((name) => ['s', 't'].map((side) => [`${side}/${name}.wav`, sound()]));
  const { verify, path, write } = collection(Object.fromEntries(files));
  for (const side of ['s', 't']) {
    writeFileSync(
      Buffer.concat([Buffer.from(path(side)), Buffer.from('/caf\xe9.wav', 'latin1')]),
      sound(),
    );
  }
  expect((await verify('s', 't', '--preserved-list', 'ok')).status).toBe(0);
  const options = { cwd: path() };
  const check = ['--strict', '-c', 'ok'];
  expect((await output('sha256sum', check, options)).match(/: OK$/gm)).toHaveLength(7);
  const theirs = await output(
    'sha256sum',
    names.map((name) => `s/${name}.wav`),
    options,
  );
  expect(readFileSync(path('ok'), 'utf8').split('\n')).toEqual(
    expect.arrayContaining(theirs.split('\n')),
  );
  write('s/Köln 1.wav', sound(1));
  expect((await execute('sha256sum', check, options)).status).toBe(1);
});
