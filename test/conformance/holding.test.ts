import { cpSync, readFileSync } from 'node:fs';
import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { corpus, describeWithCorpus } from '../corpus';
import { planets, scratchFolder } from '../support/command';

/** The group in which each fault of truth.tsv belongs. */
const GROUPS = {
  speck: 'content damaged',
  click: 'content damaged',
  cut: 'copy cut off or empty',
  empty: 'copy cut off or empty',
  missing: 'copy missing',
  rights: 'only metadata lost',
  'not normalised': 'not normalised',
};

const FOLDERS = ['masters', 'copies', '--exclude', '*.xml', '--exclude', '*.md5'];
const ACCEPT = ['--accept', 'metadata:artist'];

describeWithCorpus('a holding with known faults', () => {
  const { path: cwd } = scratchFolder();
  beforeAll(() => cpSync(corpus('field', 'holding'), cwd, { recursive: true }));
  const read = (name) => readFileSync(join(cwd, name));
  const linesOf = (text) => String(text).trimEnd().split('\n');
  const verify = (...args) => planets(['verify', ...args, '--data', 'data'], { cwd });

  function expectTheTruth({ status, stdout }, folder, faults, list) {
    const truth = linesOf(read('truth.tsv'))
      .map((line) => line.split('\t'))
      .filter(([name]) => name.startsWith(`${folder}/`));
    expect(status).toBe(1);
    expect(linesOf(stdout).length).toBeLessThanOrEqual(50);
    const groupOf = (name) =>
      stdout
        .split('\n\n')
        .find((part) => part.includes(name))
        ?.split(':')[0];
    expect(truth.map(([name]) => [name, groupOf(name)])).toEqual(
      truth.map(([name, fault]) => [name, GROUPS[fault]]),
    );
    const sound = truth.filter(([, fault]) => fault === 'none');
    expect(truth.length - sound.length).toBe(faults);
    const sumOf = (name) => createHash('sha256').update(read(name)).digest('hex');
    expect(linesOf(read(list)).sort()).toEqual(
      sound.map(([name]) => `${sumOf(name)}  ${name}`).sort(),
    );
  }

  test('one screen shows all seven faults, and the sound masters are listed', async () => {
    const run = await verify(...FOLDERS, ...ACCEPT, '--preserved-list', 'ok');
    expectTheTruth(run, 'masters', 7, 'ok');
  }, 120_000);

  test('a saved run, judged again, gives the same answer', async () => {
    await verify(...FOLDERS, '--format', 'json', '-o', 'run.json');
    const run = await planets(['report', 'run.json', ...ACCEPT, '--preserved-list', 'again'], {
      cwd,
    });
    expectTheTruth(run, 'masters', 7, 'again');
  }, 120_000);

  test('so does an AIP', async () => {
    expectTheTruth(await verify('--aip', 'aip', '--preserved-list', 'aip.ok'), 'aip', 2, 'aip.ok');
  }, 120_000);
});
