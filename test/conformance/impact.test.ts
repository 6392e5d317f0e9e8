import { readFileSync } from 'node:fs';
import { corpus, describeWithCorpus } from '../corpus';
import { planets, scratchFolder } from '../support/command';
import { idea, mapXml } from '../support/plans';

const near = (factors) =>
  Object.fromEntries(
    Object.entries(factors).map(([name, value]) => [name, expect.closeTo(value, 9)]),
  );

describeWithCorpus("impact factors agree with Plato's Knowledge Browser", () => {
  const file = (name) => corpus('planning', 'plans', name);
  const { corpora } = JSON.parse(readFileSync(file('impact.expected.json'), 'utf8'));
  const folder = scratchFolder();

  describe.each(Object.entries(corpora))('%s', (name, { plans, N, criteria, sets }) => {
    let impact;
    beforeAll(async () => {
      const branches = Object.entries(sets).map(([set, { members }]) =>
        idea(set, ...members.map((uri) => idea(`criterion|${uri}`))),
      );
      const map = folder.write(`${name}.mm`, mapXml(idea('sets', ...branches)));
      const files = plans.map((plan) => file(`${plan}.xml`));
      const run = await planets([
        'plan',
        'impact',
        ...files,
        '--hierarchy',
        map,
        '--format',
        'json',
      ]);
      expect(run.stderr).toBe('');
      impact = JSON.parse(run.stdout);
    });

    test('the plans, and the criteria they share', () => {
      expect(impact.N).toBe(N);
      const shared = Object.keys(impact.criteria).filter((uri) => impact.criteria[uri].IF1 > 1);
      expect(shared.sort()).toEqual(Object.keys(criteria).sort());
    });

    test.each(Object.entries(criteria))('%s', (uri, factors) => {
      expect(impact.criteria[uri]).toMatchObject(near(factors));
    });

    test.each(Object.entries(sets))('the set %s', (set, { members, ...factors }) => {
      expect(impact.sets.find(({ path }) => path[1] === set)).toEqual({
        path: ['sets', set],
        members,
        ...near(factors),
      });
    });
  });
});
