import { describeWithCorpus } from '../corpus';
import { scratchFolder } from '../support/command';
import { measuredCorpusPlan, measuredTrees, validPlans } from '../support/measured-plans';
import { schemaErrors } from '../support/plato-schemas';

describeWithCorpus("Plato's schemas", () => {
  const scratch = scratchFolder();

  test.each(validPlans())('%s stays valid, whatever is mapped and measured', async (name) => {
    const { version, before, results } = await measuredCorpusPlan(name, scratch);
    expect(schemaErrors(before, version)).toEqual([]);
    for (const { content } of results) expect(schemaErrors(content, version)).toEqual([]);
    const [whole, partial] = results.map(({ report }) => report);
    const added = new Set(whole.measured.map(({ leaf }) => leaf).filter((leaf) => leaf[0] === '+'));
    expect(added.size).toBe(version.startsWith('2') ? 10 : 11);
    expect(partial.measured.length).toBeLessThan(whole.measured.length);
  });

  test('a plan made from a tree is valid in version 4', async () => {
    for (const { content } of await measuredTrees()) expect(schemaErrors(content, '4')).toEqual([]);
  });
});
