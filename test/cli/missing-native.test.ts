import { dirname, join } from 'node:path';
import { ROOT, example, execute, planets, scratchFolder } from '../support/command';

const scratch = scratchFolder();
const hook = scratch.write(
  'hook.js',
  `const { dlopen } = process;
  process.dlopen = (module, file, ...rest) => {
    if (file.includes(process.env.BROKEN)) throw Object.assign(new Error('no binary'), { code: 'ERR_DLOPEN_FAILED' });
    return dlopen(module, file, ...rest);
  };`,
);
const without = (name) => ({
  cwd: ROOT,
  env: { ...process.env, BROKEN: name, NODE_OPTIONS: `--require ${JSON.stringify(hook)}` },
});
const REBUILD = 'npm rebuild -g --allow-scripts=libxmljs2,better-sqlite3';
const folders = ['a', 'b'].map((name) => dirname(scratch.write(`${name}/note.txt`, name)));
const data = ['--data', join(scratch.path, 'data')];

test.each([
  ['libxmljs2', ['compare', example('source.xcdl'), example('target.xcdl')], REBUILD],
  ['libxmljs2', ['validate', example('tool.ptdl.xml')], REBUILD],
  ['libxmljs2', ['serve', '--port', '0', ...data], REBUILD],
  ['better-sqlite3', ['tools', 'add', example('tool.ptdl.xml'), ...data], REBUILD],
  ['better-sqlite3', ['verify', ...folders], REBUILD],
  ['sharp', ['verify', example('scan.tif'), example('scan.jpg')], '--include=optional'],
])('without %s, a command names the remedy (%#)', async (name, args, remedy) => {
  const { status, stderr } = await planets(args, without(name));
  expect(stderr).toMatch(new RegExp(`^planets: the native module ${name} cannot be loaded.*\n$`));
  expect(stderr).toContain(remedy);
  expect(status).toBe(2);
});

test('a pair of a collection is undetermined, with the remedy', async () => {
  const list = scratch.write(
    'list.csv',
    `source,target\n${example('scan.tif')},${example('scan.jpg')}\n`,
  );
  const { status, stdout } = await planets(['verify', '--pairs', list], without('sharp'));
  expect(stdout).toContain('--include=optional');
  expect(stdout).not.toContain('internal error');
  expect(status).toBe(2);
});

test('the library loads, and its calls and the workers of its server name the remedy', async () => {
  const script = `(async () => {
    const { InstallError, compare, serve } = require('./dist');
    const error = await compare('examples/source.xcdl', 'examples/target.xcdl').catch((e) => e);
    const server = await serve({ port: 0, workers: 1, data: ${JSON.stringify(data[1])} });
    const response = await fetch(server.url + '/services/Comparator', {
      method: 'POST',
      headers: { 'Content-Type': 'text/xml' },
      body: fs.readFileSync('examples/compare.soap.xml'),
    });
    console.log(JSON.stringify([error instanceof InstallError, error.message, await response.text()]));
    await server.close();
  })()`;
  const { stdout, stderr } = await execute(process.execPath, ['-e', script], without('libxmljs2'));
  expect(stderr).toBe('');
  const [typed, message, fault] = JSON.parse(stdout);
  expect(typed).toBe(true);
  expect(message).toContain(REBUILD);
  expect(fault).toContain(REBUILD);
  expect(fault).toMatch(/:Server</);
});
