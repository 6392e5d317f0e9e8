import { execFileSync } from 'node:child_process';
import { FULL_REPORT, REPORT } from '../../../src/reports/verification/text';
import { Tally } from '../../../src/verify/summary';
import { doubt, loss, result, unread } from '../../support/results';

function report(pairs, more = {}, writer = REPORT) {
  const tally = new Tally();
  for (const pair of pairs) tally.add(pair);
  return [...writer.collection(() => pairs, { ...tally.summary(), ...more })].join('');
}

const many = (count, make) => Array.from({ length: count }, (_, n) => make(n));
const field = (group, id) => loss('metadata', 'Context', { group, fields: [{ id }] });
const missing = (name) => result(name, [loss('missing')], { target: { name: '' } });
const unpaired = (...extensions) => ({
  passedOver: 0,
  excluded: 0,
  unpaired: extensions.map((extension) => ({ side: 'source', extension, count: 1 })),
});

const LONG = 'long name\n'.repeat(30);
const EVERYTHING = many(300, (n) =>
  [
    [doubt('extra')],
    [],
    [field('other', `field-${n}`)],
    [doubt(`doubt-${n}`)],
    [loss(`look-${n}`, 'Rendering', { message: LONG })],
    [loss('missing')],
    [unread('target', 'damaged', `ends ${LONG}`)],
    [loss(`part-${n}`, 'Content', { message: LONG })],
  ].map((findings, kind) => result(`${LONG}${kind}-${n}.x${n}`, findings)),
).flat();

test('every group of a large run fits one screen, the worst first', () => {
  const basis = {
    profiles: many(4, (n) => ({ name: `p${n}`, sha256: 'a'.repeat(64), lacks: many(40, String) })),
    community: 'archive',
    accepted: many(50, (n) => ({ what: `thing-${n}`, pairs: n })),
  };
  const pairing = { ...unpaired(...many(300, (n) => `.y${n}`)), rule: LONG, notNormalised: 9 };
  const lines = report(EVERYTHING, { basis, pairing }).trimEnd().split('\n');
  expect(lines.length).toBeLessThanOrEqual(50);
  expect(lines.filter(({ length }) => length > 100)).toEqual([]);
  expect(lines.flatMap((line) => /^(\w[\w ,]*): 300/.exec(line)?.[1] ?? [])).toEqual([
    'content damaged',
    'copy cut off or empty',
    'copy missing',
    'appearance changed',
    'could not be judged',
    'only metadata lost',
    'preserved',
    'added, and no loss',
  ]);
});

test('the full report has every pair that is not preserved', () => {
  expect(report(EVERYTHING, {}, FULL_REPORT).match(/ -> b\.png$/gm)).toHaveLength(7 * 300);
});

test('a rare fault is shown before repeats of a common one', () => {
  const artist = field('creator', 'artist');
  const text = report([
    ...many(99, (n) => result(`${n}.tif`, [artist])),
    result('rare.tif', [artist, field('rights', 'copyright')]),
  ]);
  expect(text).toContain('only metadata lost: 100 (rights lost: 1, creator lost: 100)\n  rare.tif');
  expect(text).toContain('--accept metadata:artist  # 100 pairs\n');
  expect(text).toContain('--accept metadata:copyright  # 1 pair\n');
});

test('damaged content is never offered for acceptance', () => {
  const text = report([result('a.tif', [field('creator', 'artist'), loss('pixels', 'Content')])]);
  expect(text).toContain('make this copy again');
  expect(text).not.toContain('--accept');
});

test('a shell takes the flags for sidecars, and none leaves out a master', () => {
  const names = ['a.xml', 'b.xml', "c.it's $HOME", 'master.tif'];
  const pairing = unpaired('.xml', ".it's $home", '.tif');
  const text = report([result('kept.TIF', []), ...names.map(missing)], { pairing });
  expect(text).toMatch(/^copy missing: 4 .*\n {2}master\.tif\n/m);
  const script = text.match(/--exclude.*/g).map((flag) => `printf '%s|' ${flag}\n`);
  expect(execFileSync('sh', ['-c', script.join('')]).toString()).toBe(
    "--exclude|*.xml|--exclude|*.it's $home|",
  );
});
