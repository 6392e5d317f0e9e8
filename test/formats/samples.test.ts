import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

// The first six are as release 1.0.0 has them.
test.each([
  ['1/journal.sql', '41b02f67c6e40a3b'],
  ['1/profile.xml', '1f6ad6d5b8029f73'],
  ['1/registry.ptdl.xml', '110339d387cb87e1'],
  ['1/registry.sql', 'd3e2ad9fe14bfdc7'],
  ['1/store.sql', '03e7eb829a6d7298'],
  ['1/verification.json', '5c71c33debdc0a7c'],
  ['1/run-of-1.0.0.json', '3ecc9dfad52ee809'],
  ['1/run.json', '2e048b3ac0717ea8'],
  ['2/profile.xml', '383c2024ba3c754f'],
])('the sample %s is never changed', (name, digest) => {
  const bytes = readFileSync(join(__dirname, name));
  expect(createHash('sha256').update(bytes).digest('hex').slice(0, 16)).toBe(digest);
});
