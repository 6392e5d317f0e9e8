// Installs and builds when needed, so that `npm start` or `npm test` works on a fresh clone.
const { spawnSync } = require('node:child_process');
const { readdirSync, statSync } = require('node:fs');
const { join } = require('node:path');

const root = join(__dirname, '..');
const modified = (path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;

function npm(...args) {
  const { status } = spawnSync('npm', args, {
    cwd: root,
    stdio: ['ignore', process.stderr, process.stderr],
    shell: process.platform === 'win32',
  });
  if (status !== 0) process.exit(status ?? 1);
}

// npm may write its own record of node_modules a moment before the lock file.
const SAME_INSTALL_MS = 5000;

if (modified('node_modules/.package-lock.json') + SAME_INSTALL_MS < modified('package-lock.json')) {
  console.error(
    'Installing dependencies. Two of them may compile from source: allow three minutes.',
  );
  npm('ci', '--include=dev', '--no-audit', '--no-fund');
}
const built = modified('dist/.tsbuildinfo');
const sources = readdirSync(join(root, 'src'), { recursive: true });
if (sources.some((file) => modified(join('src', file)) > built)) npm('run', 'build');
