import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { sound } from '../../support/collection';
import { execute, planets, ROOT, scratchFolder } from '../../support/command';
import { onLinux } from '../../support/http';

const { path, write } = scratchFolder();

/** Loaded into the command: logs the steps on which surviving a power cut depends. */
const TRACE = `
  const fs = require('node:fs');
  const { basename } = require('node:path');
  const trace = (owner, method, words) => {
    const real = owner[method];
    owner[method] = function (...args) {
      const step = words.apply(this, args).replace(/\\d+\\.part/, 'part').replace(/\\w+\\.sqlite/, 'journal');
      fs.appendFileSync('steps.log', step + '\\n');
      return real.apply(this, args);
    };
  };
  trace(fs, 'fsyncSync', (fd) => 'sync ' + basename(fs.readlinkSync('/proc/self/fd/' + fd)));
  trace(fs, 'renameSync', (_, to) => 'rename ' + basename(to));
  trace(fs, 'rmSync', (file) => 'delete ' + basename(file));
  trace(require(${JSON.stringify(require.resolve('better-sqlite3'))}).prototype, 'close', function () {
    return 'close ' + basename(this.name);
  });`;

onLinux(
  'the list and the report are on the disk before the journal is closed, then deleted',
  async () => {
    for (const name of ['s/a.wav', 't/a.wav']) write(name, sound());
    mkdirSync(join(path, 'out'));
    const NODE_OPTIONS = `--require ${JSON.stringify(write('trace.js', TRACE))}`;
    const args = 'verify s t --data data -o out/report --preserved-list out/list'.split(' ');
    const { status } = await planets(args, { cwd: path, env: { ...process.env, NODE_OPTIONS } });
    expect(status).toBe(0);
    const steps = readFileSync(join(path, 'steps.log'), 'utf8').match(/.+/g);
    const firsts = steps.slice(0, steps.indexOf('delete journal') + 1);
    expect(firsts.filter((step) => /^(sync|rename)|journal$/.test(step))).toEqual([
      ...['sync list.part', 'rename list', 'sync out'],
      ...['sync report.part', 'rename report', 'sync out'],
      ...['close journal', 'delete journal'],
    ]);
  },
);

/** Takes a journal and removes it, over and over, and prints each kind of outcome once. */
const RIVAL = `
  const { Journal } = require('./dist/collections/journal/journal');
  const outcomes = new Set();
  for (let round = 0; round < 40; round++) {
    try {
      const journal = new Journal(process.argv[1], process.argv[1] + '.lock');
      journal.record({}, {});
      journal.remove();
      outcomes.add('won');
    } catch (error) {
      outcomes.add(error.reason ?? error.message);
    }
  }
  console.log([...outcomes].join('\\n'));`;

test('of runs that start and end together, a loser is told of the other run', async () => {
  const rival = () => execute(process.execPath, ['-e', RIVAL, join(path, 'shared')], { cwd: ROOT });
  const ended = await Promise.all([rival(), rival(), rival()]);
  const outcomes = new Set(ended.flatMap(({ stdout }) => stdout.trim().split('\n')));
  outcomes.delete('another run is using this journal');
  expect([...outcomes]).toEqual(['won']);
});
