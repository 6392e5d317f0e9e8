import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { measurePlan } from '../../src/index';
import { DEFAULT_LIMITS } from '../../src/limits';
import { leavesOf } from '../../src/planning/plan';
import { readPlans } from '../../src/planning/read-plan';
import { inputDocument } from '../../src/xml/input';
import { corpus, describeWithCorpus } from '../corpus';
import { example, scratchFolder } from '../support/command';

const read = async (input) =>
  (await readPlans(inputDocument(input, 'plan'), { limits: DEFAULT_LIMITS }))[0];
const withoutValues = (bytes) =>
  Buffer.from(bytes)
    .toString('latin1')
    .replace(/<value>[^<]*<\/value>/g, '')
    .replace(/(?<=Result>)\s+/g, '');

describeWithCorpus('measuring real plans', () => {
  const scratch = scratchFolder();
  const names = readdirSync(corpus('planning/plans')).filter((name) => name.endsWith('.xml'));

  test.each(names)('%s changes only in its values', async (name) => {
    const path = corpus('planning/plans', name);
    const plan = await read(path);
    for (const { fullName } of plan.samples) {
      scratch.write(join(name, fullName.replace(/.*\//, '')), readFileSync(example('scan.png')));
    }
    const samples = join(scratch.path, name);
    const folders = Object.fromEntries(plan.alternatives.map((each) => [each.name, samples]));
    const { content, report } = await measurePlan(path, { samples, folders });
    expect(withoutValues(content)).toBe(withoutValues(readFileSync(path)));
    expect(report.left.filter(({ alternative }) => alternative)).toEqual([]);
    expect(report.measured.length > 0).toBe(/^(bl-|raw-|demo-tiff)/.test(name));

    // A file that is its own output is equal, of the same size and, as a PNG, lossless.
    const measured = new Set(report.measured.map(({ uri }) => uri));
    for (const { criterion, values } of leavesOf((await read(content)).root)) {
      if (!measured.has(criterion?.uri)) continue;
      for (const alternative of report.alternatives) {
        expect(values.get(alternative).join()).toMatch(/^((Yes|1|[Ll]ossless),?)+$/);
      }
    }
  });
});
