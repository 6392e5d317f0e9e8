import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { planets, ROOT, scratchFolder } from '../../support/command';
import { imageOf, tiffOf } from '../../support/tiff';

const { path, write } = scratchFolder();
const tiff = (tags) => tiffOf([imageOf(1, 1, [0], tags)]);
const json = async (...args) => {
  const { status, stdout } = await planets([...args, '--format', 'json']);
  return { status, ...JSON.parse(stdout) };
};

test('a saved run, the journal and a fresh run agree on what is accepted, and on when', async () => {
  write('s/a.tif', tiff({ 315: 'A. Name' }));
  write('s/b.tif', tiff({ 315: 'A. Name', 33432: 'Free' }));
  for (const name of ['a', 'b']) write(`t/${name}.tif`, tiff({}));
  const verify = ['verify', join(path, 's'), join(path, 't'), '--workers', '1'];
  verify.push('--journal', join(path, 'journal'));
  const { status, ...first } = await json(...verify);
  const saved = write('run.json', JSON.stringify(first));
  const accept = ['--accept', 'metadata:artist'];
  const second = await json(...verify, ...accept);
  expect([status, second.status]).toEqual([1, 1]);
  expect(second.pairs.map(({ verdict, checked }) => [verdict, checked])).toEqual([
    ['preserved', first.pairs[0].checked],
    ['changed', first.pairs[1].checked],
  ]);
  expect(second.summary.basis.accepted).toEqual([{ what: 'metadata:artist', pairs: 2 }]);

  rmSync(join(path, 't'), { recursive: true });
  expect(await json('report', saved, ...accept)).toEqual(second);
  const list = join(path, 'ok.sha256');
  const premis = await planets([
    'report',
    saved,
    '--accept',
    'metadata',
    '--format',
    'premis',
    '--preserved-list',
    list,
  ]);
  expect(premis.status).toBe(0);
  expect(premis.stdout).toContain(`<eventDateTime>${first.pairs[0].checked}<`);
  expect(premis.stdout).toMatch(/Profile: raster \(shipped\), SHA-256 [\da-f]{64}/);
  expect(premis.stdout).toContain('Accepted: metadata (2 pairs)');
  expect(readFileSync(list, 'utf8').match(/\.tif$/gm)).toHaveLength(2);
}, 60_000);

test('a run of the release has no fields to accept, and no time', async () => {
  const old = JSON.parse(readFileSync(join(ROOT, 'test/formats/1/verification.json'), 'utf8'));
  const findings = [
    { ...old.findings[0], cause: 'metadata', functionClass: 'Context', message: 'Artist lost' },
  ];
  const saved = write('old.json', JSON.stringify({ ...old, findings }));
  const run = await planets(['report', saved, '--accept', 'metadata:artist', '--format', 'premis']);
  expect(run).toMatchObject({ status: 1, stderr: expect.stringContaining('verify again') });
  expect(run.stdout).toMatch(/<eventDateTime>\/\d{4}-/);
  expect(run.stdout).toMatch(/lacks checks that the shipped one has: .*appearance/);
});
