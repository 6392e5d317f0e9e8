import { existsSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { temporaryPrefix } from '../../src/io/temporary';
import { execute, ROOT, scratchFolder } from '../support/command';

const { path, write } = scratchFolder();

test('only what a dead process of this host left is cleared', async () => {
  const TMPDIR = join(path, 'tmp');
  mkdirSync(TMPDIR);
  const run = (code) => {
    const loaded = `const { temporaryPrefix } = require('./dist/io/temporary'); ${code}`;
    return execute(process.execPath, ['-e', loaded], { cwd: ROOT, env: { TMPDIR } });
  };
  await run("fs.mkdtempSync(temporaryPrefix('jxl')); process.kill(process.pid, 'SIGKILL')");
  const [dead] = readdirSync(TMPDIR);
  const live = `${basename(temporaryPrefix('jxl'))}a`;
  const kept = [live, dead.replace(/-[\da-f]{12}-/, '-000000000000-'), 'planets-notes'];
  const idUsedAgain = process.platform === 'linux' ? [live.replace(/\d+-a$/, '1-a')] : [];
  for (const name of [dead, ...kept, ...idUsedAgain]) write(`tmp/${name}/in.jxl`, '');
  const outside = write('outside/file', '');
  symlinkSync(join(path, 'outside'), join(TMPDIR, `${dead}link`), 'junction');

  await run("temporaryPrefix('jp2')");
  expect(readdirSync(TMPDIR).sort()).toEqual(kept.sort());
  expect(existsSync(outside)).toBe(true);
});
