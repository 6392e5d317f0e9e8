import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { encode } from 'iconv-lite';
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

describe('a run that was saved again', () => {
  const run = saved('run.json');
  run.pairs[1].source.name = 'Grüße.tif';
  const text = JSON.stringify(run, null, 2);
  const read = (bytes) => readSavedRun('run.json', memoryBytes(bytes));

  test.each(['utf-8', 'utf-16le', 'utf-16be'])('as %s is read, with or without a mark', (name) => {
    for (const addBOM of [true, false]) {
      expect([...read(encode(text, name, { addBOM })).pairs()]).toEqual(run.pairs);
    }
  });

  test.each(['windows-1252', 'cp850'])('as %s is refused at its line', (name) => {
    const line = text.split('\n').findIndex((each) => each.includes('Grüße')) + 1;
    expect(() => read(encode(text, name))).toThrow(
      new RegExp(`run.json.*\\b${line}\\b.*not valid UTF-8.*code page`),
    );
  });

  test('is told from a file that is no text', () => {
    expect(() => read(Buffer.from('\x89PNG', 'latin1'))).toThrow('it is no JSON object');
  });

  test('with its version as text is told so', () => {
    expect(() => read(Buffer.from(JSON.stringify({ ...run, version: '1' })))).toThrow(
      'its version is the text "1", where the number 1 should be',
    );
  });
});
