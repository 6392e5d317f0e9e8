// Calls a built package as programs written for release 1.0.0 do.
//   node test/release/observe.js FOLDER
// records in 1.0.0/facts.json what the release, built in that folder, answers. That is needed only
// after a call is added. Never record from a later commit.
const { execFile } = require('node:child_process');
const { mkdtempSync, rmSync, writeFileSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join, resolve } = require('node:path');
const { promisify } = require('node:util');
const { layOut, observeCommands } = require('./commands');
const { observeServer } = require('./server');
const surface = require('./1.0.0/surface.json');

async function observe(root, folder) {
  const printedBy = async (script) => {
    const args = [join(__dirname, script), root];
    const { stdout } = await promisify(execFile)(process.execPath, args, {
      cwd: folder,
      timeout: 50_000,
    });
    return JSON.parse(stdout);
  };
  layOut(root, folder);
  const place = { root, folder, options: surface.options };
  const [commands, { seen, responses }, library, options] = await Promise.all([
    observeCommands(place),
    observeServer(place, surface),
    printedBy('library.js'),
    printedBy('options.js'),
  ]);
  return { facts: { ...commands, ...seen, ...library }, responses, options };
}

async function record(root) {
  const folder = mkdtempSync(join(tmpdir(), 'planets-release-'));
  const { facts } = await observe(root, folder).finally(() => rmSync(folder, { recursive: true }));
  const lines = Object.entries(facts).map(
    ([call, list]) => `${JSON.stringify(call)}: ${JSON.stringify([...new Set(list)].sort())}`,
  );
  writeFileSync(join(__dirname, '1.0.0/facts.json'), `{\n${lines.join(',\n')}\n}\n`);
}

if (require.main === module) record(resolve(process.argv[2]));

module.exports = { observe };
