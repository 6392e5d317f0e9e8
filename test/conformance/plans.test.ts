import { readdirSync, readFileSync } from 'node:fs';
import { DEFAULT_LIMITS } from '../../src/limits';
import { evaluatePlan } from '../../src/planning/evaluate';
import { leavesOf } from '../../src/planning/plan';
import { readPlans } from '../../src/planning/read-plan';
import { inputDocument } from '../../src/xml/input';
import { corpus, describeWithCorpus } from '../corpus';

/** The same data, with each number matching to within 1e-9. */
const near = (json) =>
  JSON.parse(json, (_, value) => (typeof value === 'number' ? expect.closeTo(value, 9) : value));

describeWithCorpus("Plato's plans", () => {
  const path = (name) => corpus('planning', 'plans', name);
  const read = async (name, units?) =>
    (await readPlans(inputDocument(path(name), name), { limits: DEFAULT_LIMITS, units }))[0];
  const plans = readdirSync(path('')).filter((name) => name.endsWith('.xml'));

  test('there are 14', () => expect(plans).toHaveLength(14));

  test.each(plans)('%s is scored as Plato scores it', async (name) => {
    const expected = near(readFileSync(path(name.replace(/xml$/, 'expected.json')), 'utf8'));
    const evaluation = evaluatePlan(await read(name));
    expect(evaluation.missing).toEqual([]);
    // The expected files name the file, where we name the plan.
    expect(evaluation).toMatchObject({ ...expected, plan: expect.any(String) });
    expect(evaluation.sensitivity.length).toBeGreaterThan(0);
  });

  test('the weights that total 0.99 get a warning', async () => {
    expect(evaluatePlan(await read('onb-theses-2.1.2.xml')).warnings).toContainEqual(
      expect.stringMatching(/Structure: .* 0\.99, not 1/),
    );
  });

  test('a criterion of the action has one URI in versions 3.0.0 and 3.9.9', async () => {
    const uris = async (version) =>
      leavesOf((await read(`raw-photographs-${version}.xml`)).root)
        .map(({ criterion }) => criterion?.uri)
        .filter((uri) => uri?.startsWith('action://'));
    expect(await uris('3.0.0')).toContain('action://usability/operability/easeOfUse');
    expect(await uris('3.9.9')).toEqual(await uris('3.0.0'));
  });

  test.each(['website-tree.mm', 'onb-theses-tree.mm'])('%s is seen to have units', async (name) => {
    const { root } = await read(name);
    expect(root).toEqual((await read(name, true)).root);
    expect(root).not.toEqual((await read(name, false)).root);
  });
});
