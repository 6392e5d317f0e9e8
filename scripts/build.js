// Compiles src/ into dist/, WebAssembly included, and makes the commands executable.
const { spawnSync } = require('node:child_process');
const { chmodSync } = require('node:fs');
const { join } = require('node:path');

const root = join(__dirname, '..');
for (const project of ['src/console/browser', '.']) {
  const tsc = spawnSync(process.execPath, [require.resolve('typescript/bin/tsc'), '-p', project], {
    cwd: root,
    stdio: 'inherit',
  });
  if (tsc.status !== 0) process.exit(tsc.status ?? 1);
}
for (const command of Object.values(require('../package.json').bin)) {
  chmodSync(join(root, command), 0o755);
}
require('./build-wasm')();
