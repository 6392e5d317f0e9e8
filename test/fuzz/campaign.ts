import { createHash } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf } from '../../src/errors';

// scripts/fuzz.js sets these. Without them the run is short and always the same.
const { FUZZ_SEED = '1', FUZZ_RUNS, FUZZ_CASE, FUZZ_FOLDER } = process.env;
export const isLongRun = FUZZ_RUNS !== undefined;

/** Random choices that follow from the text alone (xorshift128). */
export function randomFrom(text) {
  const digest = createHash('sha256').update(text).digest();
  let [a, b, c, d] = [0, 4, 8, 12].map((at) => digest.readInt32LE(at));
  const below = (count) => {
    const t = a ^ (a << 11);
    [a, b, c, d] = [b, c, d, d ^ (d >>> 19) ^ t ^ (t >>> 8)];
    return (d >>> 0) % count;
  };
  const list = (most, make) => Array.from({ length: below(most + 1) }, make);
  return {
    below,
    list,
    oneIn: (count) => below(count) === 0,
    pick: (items) => items[below(items.length)],
    bytes: (length) =>
      createHash('shake128', { outputLength: length })
        .update(`${below(2 ** 32)}`)
        .digest(),
  };
}

/**
 * A test of `runs` cases, each of which can be repeated alone. `check(random, keep)` throws to
 * fail, and gives its input to `keep` first, so that a long run can save it.
 */
export function campaign(name, runs, check) {
  const [only, onlyIndex] = FUZZ_CASE?.split('#') ?? [];
  if (!name.includes(only ?? '') || (onlyIndex && name !== only)) return test.skip(name, () => {});
  const [first, count] = onlyIndex ? [Number(onlyIndex), 1] : [0, Number(FUZZ_RUNS ?? runs)];
  const run = async () => {
    const failures = new Map();
    for (let index = first; index < first + count && failures.size < 4; index++) {
      const repeat = `npm run fuzz -- --seed ${FUZZ_SEED} --case '${name}#${index}'`;
      if (FUZZ_FOLDER)
        writeFileSync(join(FUZZ_FOLDER, 'running'), repeat.padEnd(300), { flag: 'r+' });
      let input;
      try {
        await check(randomFrom(`${FUZZ_SEED} ${name} ${index}`), (bytes) => (input = bytes));
      } catch (error) {
        const kind = messageOf(error).split('\n')[0].replace(/\d+/g, '');
        if (failures.has(kind)) continue;
        const path =
          FUZZ_FOLDER && input && join(FUZZ_FOLDER, `${name.replace(/\W+/g, '-')}-${index}`);
        if (path) writeFileSync(path, input);
        failures.set(kind, `Repeat: ${repeat}\n${path ? `Input: ${path}\n` : ''}${error.stack}`);
      }
    }
    if (failures.size > 0) throw new Error([...failures.values()].join('\n\n'));
  };
  // scripts/fuzz.js watches a long run for a case that hangs.
  return test(name, run, isLongRun ? 2 ** 31 - 1 : undefined);
}
