import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join, relative } from 'node:path';
import { findProgram, runProgram, streamProgram } from '../../src/io/programs';

const NODE = process.execPath;
const STAY = 'console.log(process.pid); setTimeout(() => {}, 30000)';
const limit = { seconds: 30 };

test('arguments stay text, and the environment stays ours', async () => {
  process.env.PLANETS_TEST_SECRET = 'secret';
  const script =
    'console.log(process.argv[1], process.env.PLANETS_TEST_SECRET); console.error("no"); process.exitCode = 3';
  expect(await runProgram(NODE, ['-e', script, '$(a); "b"'], limit)).toEqual({
    status: 3,
    output: '$(a); "b" undefined\n',
    errors: 'no\n',
  });
});

test('a program is killed when its reader leaves', async () => {
  let pid;
  for await (const chunk of streamProgram(NODE, ['-e', STAY], limit)) {
    pid = Number(chunk);
    break;
  }
  expect(() => process.kill(pid, 0)).toThrow(/ESRCH/);
});

test('a program that overruns, is cancelled or cannot start is an error', async () => {
  const kindOf = (path, options) =>
    runProgram(path, ['-e', STAY], options).catch(({ kind }) => kind);
  expect(await kindOf(NODE, { seconds: 0.05 })).toBe('overran');
  expect(await kindOf(NODE, { ...limit, signal: AbortSignal.timeout(50) })).toBe('cancelled');
  expect(await kindOf(join(__dirname, 'absent'), limit)).toBe('unstarted');
});

test('only an executable file in an absolute folder of PATH is found', () => {
  const root = mkdtempSync(join(tmpdir(), 'programs-'));
  const [plain, runnable] = [0o644, 0o755].map((mode) => {
    const folder = join(root, `${mode}`);
    mkdirSync(folder);
    writeFileSync(join(folder, 'opj_decompress'), '', { mode });
    return folder;
  });
  const { PATH } = process.env;
  try {
    process.env.PATH = [plain, relative('.', runnable)].join(delimiter);
    expect(findProgram('opj_decompress')).toBeUndefined();
    process.env.PATH = [plain, runnable].join(delimiter);
    expect(findProgram('opj_decompress')).toBe(join(runnable, 'opj_decompress'));
  } finally {
    process.env.PATH = PATH;
    rmSync(root, { recursive: true });
  }
});
