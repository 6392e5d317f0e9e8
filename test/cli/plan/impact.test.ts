import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { readCosts } from '../../../src/planning/impact/read-costs';
import { inputDocument } from '../../../src/xml/input';
import { planets, scratchFolder } from '../../support/command';
import { idea, leaf, mapXml, plan, plansXml } from '../../support/plans';

const URI = 'outcome://format/x';
const { path, write } = scratchFolder();
const tree = [
  leaf('mapped', 0.5, { A: 1, B: 5 }, { criterion: URI }),
  leaf('unmapped', 0.5, { A: 1, B: 5 }),
];
const first = write('plans/one.xml', plansXml(plan({ tree })));
write('plans/older/TWO.XML', plansXml(plan({ tree }), plan({ name: 'Draft', state: 4, tree })));
write('plans/notes.txt', 'not a plan');
const impact = (...args) => planets(['plan', 'impact', join(path, 'plans'), ...args]);

test('reads each plan under a folder once, and says what it left out', async () => {
  const { status, stdout } = await impact(first);
  expect(status).toBe(0);
  expect(stdout).toMatch(
    /^2 plans, 1 criterion\. Unmapped leaves.*: 2 of 4\.\nLeft out.*state 4\): Draft/,
  );
  expect(stdout).toContain('transformer of 2 leaves: linear at 1, 2, 3, 4, 5');
});

test('CSV has a row for each criterion and set, and no formulas', async () => {
  const map = write('sets.mm', mapXml(idea('=1+1', idea(`x|${URI}`))));
  const costs = write('costs.csv', `${URI},2\n`);
  const { stdout, stderr } = await impact('--hierarchy', map, '--costs', costs, '--format', 'csv');
  expect(parse(stdout, { columns: true })).toMatchObject([
    { kind: 'criterion', id: URI, IF6: '2', utility5: '2', cost: '2', priority: String(1 / 3) },
    { kind: 'set', id: "'=1+1", SIF4: '2.5' },
  ]);
  expect(stderr).toContain('Draft');
});

test.each([
  [[write('other.xml', '<html/>')], /other\.xml.*expected a Plato plan/],
  [[join(path, 'missing')], /missing: no such file/],
  [['--hierarchy', first], /one\.xml: is a plan, not/],
  [
    ['--hierarchy', write('bad.mm', mapXml(idea('all', idea('size'))))],
    /line 1: the leaf "size" names no criterion/,
  ],
])('refusal %#', async (args, cause) => {
  expect(await impact(...args)).toEqual(
    expect.objectContaining({ status: 2, stdout: '', stderr: expect.stringMatching(cause) }),
  );
});

describe('costs', () => {
  const costsOf = (content) => readCosts(inputDocument({ name: 'costs.csv', content }, 'costs'));

  test.each([
    'a://b,1.5',
    'Cost,Note,URI\n15E-01,7,a://b\n,later,a://c',
    '\ufeff"Criterion","Days"\r\n"a://b","1,5"\r\n',
    'criterion;cost;note\na://b;1,5;by hand, for now\n',
    'a://b\t1.5\n\n',
  ])('%j', async (text) => expect([...(await costsOf(text))]).toEqual([['a://b', 1.5]]));

  test.each([
    'a://b,1.125',
    'a://b;1.125\na://c;0.5',
    'a://b;1,125\na://c;0,5',
    'a://b;1.1250\na://c;0,5',
    'uri,cost,year\na://b,1.125,2020',
  ])('three decimals that the file settles: %j', async (text) =>
    expect((await costsOf(text)).get('a://b')).toBe(1.125),
  );

  test.each([
    ['a://b,cheap', /line 1: .*a cost of 0 or more/],
    ['uri,cost\na://b,-1', /line 2: .*a cost of 0 or more/],
    ['a://b,1\nTotal,1', /line 2: .*not a criterion's URI/],
    ['a://b;1,000', /thousands or decimals/],
    ['a://b;1.200\na://c;0,5', /line 1: the point in 1.200 .*: write 1200 or 1.2000/],
    ['a://c,"0,5"\na://b,1.200', /line 2: the point in 1.200/],
    ['a://b;1.200', /thousands or decimals/],
    ['a://b\t1.200\na://c\t0,5\na://d\t0.5', /thousands or decimals/],
    ['a://b;1,200\na://c;0.5', /the comma in 1,200/],
    ['uri,cost\na://b,1,5', /line 2: 1,5 may be one number or two cells/],
    ['a://b,1.200,50', /1.200,50 may be one number/],
    ['a://b,1\na://b,2', /line 2: .*has a cost already/],
    ['uri,cost\n', /holds no cost/],
  ])('refuses %j', (text, cause) => expect(costsOf(text)).rejects.toThrow(cause));
});
