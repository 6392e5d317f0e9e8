import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';

const root = resolve(__dirname, '..', process.env.PLANETS_CORPUS ?? '../shared');
const present = existsSync(join(root, 'comparator', 'cases'));

/** The path of a file in the reference corpus. */
export const corpus = (...parts) => join(root, ...parts);

/** A suite that needs the corpus. Without it the body never runs: a notice, or in CI a failure. */
export function describeWithCorpus(name, body) {
  if (present) return describe(name, body);
  const notice = `${name}: no reference corpus at ${root} (set PLANETS_CORPUS)`;
  if (process.env.CI) {
    return test(name, () => {
      throw new Error(notice);
    });
  }
  process.stderr.write(`Skipped ${notice}\n`);
  return test.skip(name, () => {});
}
