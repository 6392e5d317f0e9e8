import { join } from 'node:path';
import { describeWithCorpus } from '../corpus';
import { output, scratchFolder } from '../support/command';
import { measuredCorpusPlan, measuredTrees, validPlans } from '../support/measured-plans';
import { platoSchema } from '../support/plato-schemas';

describeWithCorpus('measured plans', () => {
  const scratch = scratchFolder();

  test("are valid to Java's validator, which Plato's importers use", async () => {
    const files = new Map();
    const add = (name, results, version) => {
      for (const [n, { content }] of results.entries()) {
        files.set(scratch.write(`${n}-${name}`, content), platoSchema(version));
      }
    };
    add('tree.xml', await measuredTrees(), '4');
    for (const name of validPlans()) {
      const { results, version } = await measuredCorpusPlan(name, scratch);
      add(name, results, version);
    }
    const pairs = [...files].flatMap(([file, schema]) => [schema, file]);
    const verdicts = await output('java', [join(__dirname, 'CheckSchemas.java'), ...pairs]);
    const names = [...files.keys()];
    expect(
      verdicts
        .trim()
        .split('\n')
        .map((verdict, n) => [names[n], verdict]),
    ).toEqual(names.map((name) => [name, 'valid']));
  }, 180_000);
});
