// Runs test/fuzz and the page and picture sweeps for longer and from any seed, and stops a case that hangs.
const { spawn } = require('node:child_process');
const { randomInt } = require('node:crypto');
const { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const { Command, InvalidArgumentError } = require('commander');

function count(text) {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('Give a whole number from 1.');
  return Number(text);
}

const options = new Command('npm run fuzz --')
  .option('--seed <number>', 'where the random choices start', count, randomInt(1, 1e9))
  .option('--runs <number>', 'cases for each target', count, 1000)
  .option(
    '--case <name>',
    'only the targets with this in their name, or one case as NAME#NUMBER',
    '',
  )
  .option('--patience <seconds>', 'how long one case may take', count, 30)
  .parse()
  .opts();

const folder = mkdtempSync(join(tmpdir(), 'planets-fuzz-'));
const progress = join(folder, 'running');
writeFileSync(progress, '');
const running = () => readFileSync(progress, 'utf8').trim();

console.log(`Seed ${options.seed}, ${options.runs} cases for each target`);
const jest = spawn(
  process.execPath,
  [
    require.resolve('jest/bin/jest'),
    '--runInBand',
    'test/fuzz/',
    'test/interop/page-sweep',
    'test/interop/picture-sweep',
  ],
  {
    cwd: join(__dirname, '..'),
    stdio: 'inherit',
    env: {
      ...process.env,
      FUZZ_SEED: options.seed,
      FUZZ_RUNS: options.runs,
      FUZZ_CASE: options.case,
      FUZZ_FOLDER: folder,
    },
  },
);

let last = '';
let seconds = 0;
const watch = setInterval(() => {
  const now = running();
  seconds = now === last && now !== '' ? seconds + 1 : 0;
  last = now;
  if (seconds >= options.patience) jest.kill('SIGKILL');
}, 1000);

jest.on('exit', (status, signal) => {
  clearInterval(watch);
  const lastCase = running();
  if (signal) console.error(`A case hung or crashed. Repeat: ${lastCase}`);
  else if (lastCase === '') console.error('No case was run.');
  rmSync(progress);
  if (readdirSync(folder).length === 0) rmSync(folder, { recursive: true });
  process.exitCode = status === 0 && lastCase !== '' ? 0 : 1;
});
