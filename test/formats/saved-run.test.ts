import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { memoryBytes } from '../../src/io/bytes';
import { readSavedRun } from '../../src/verify/saved-run';
import { planets } from '../support/command';

const sample = (name) => join(__dirname, '1', name);
const saved = (name) => JSON.parse(readFileSync(sample(name), 'utf8'));

// Release 1.0.0 wrote no version, and neither content nor basis.
test.each(['run-of-1.0.0.json', 'run.json'])('the saved run %s opens whole', async (name) => {
  const { status, stdout } = await planets(['report', sample(name), '--format', 'json']);
  expect(status).toBe(1);
  expect(saved(name).pairs.map(({ verdict }) => verdict)).toEqual([
    'changed',
    'preserved',
    'changed',
  ]);
  expect(JSON.parse(stdout)).toMatchObject({ ...saved(name), version: 1 });
});

test.each(['run.json', 'verification.json'])('a later version of %s is refused', (name) => {
  const bytes = memoryBytes(Buffer.from(JSON.stringify({ ...saved(name), version: 2 })));
  expect(() => readSavedRun(name, bytes)).toThrow('version 2, and this release reads version 1');
});
