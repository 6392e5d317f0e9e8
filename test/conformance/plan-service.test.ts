import { isUtf8 } from 'node:buffer';
import { readdirSync, readFileSync } from 'node:fs';
import { corpus, describeWithCorpus } from '../corpus';
import { useServer } from '../support/server';
import { call, inline, uri } from '../support/soap';
import { all, attr, text } from '../support/xml';

describeWithCorpus("Plato's plans through the service", () => {
  const folder = corpus('planning', 'plans');
  const server = useServer(['--allow-path', folder]);
  const read = (name) => readFileSync(corpus('planning', 'plans', name));
  const expected = (name) => JSON.parse(read(`${name}.expected.json`).toString());
  const plans = readdirSync(folder).filter((name) => name.endsWith('.xml'));

  test.each(plans)('%s, inline, has its winner and scores', async (name) => {
    const { winner, alternatives } = expected(name.replace('.xml', ''));
    const bytes = read(name);
    const plan = bytes.toString(isUtf8(bytes) ? 'utf8' : 'latin1');
    const { document } = await call(server, 'EvaluatePlan', inline('plan', plan));
    expect(text(document, 'winner')).toBe(winner);
    expect(all(document, 'alternatives').map((each) => Number(attr(each, 'weightedSum')))).toEqual(
      alternatives.map(({ weightedSum }) => expect.closeTo(weightedSum, 9)),
    );
  });

  test('sets of plans, by address, have their impact factors', async () => {
    const { corpora } = expected('impact');
    for (const set of Object.keys(corpora).map((name) => corpora[name])) {
      const parameters = set.plans.map((name) => uri('plan', `${name}.xml`));
      const { document } = await call(server, 'AssessImpact', ...parameters);
      const criteria = Object.fromEntries(
        all(document, 'criteria').map((each) => [attr(each, 'uri'), each]),
      );
      for (const [criterion, factors] of Object.entries(set.criteria)) {
        for (const [factor, value] of Object.entries(factors)) {
          expect(Number(attr(criteria[criterion], factor))).toBeCloseTo(value, 9);
        }
      }
    }
  });
});
