// Impact over many plans, and one plan full of samples, beside xmllint on the same files.
const assert = require('node:assert/strict');
const { mkdirSync, writeFileSync } = require('node:fs');
const { seeded } = require('../xcdl');

const [BRANCHES, LEAVES, SAMPLES, CRITERIA] = [5, 10, 3, 200];
const ALTERNATIVES = ['a', 'b', 'c', 'd'];
const EVERYWHERE = 'outcome://object/c0';
const LOG = '<changelog created="2020-01-01T00:00:00" createdBy="user" changedBy="user"/>';

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join('\n');

/** Alternative a always scores 5 and d always 1: a wins, and each leaf's range is 4 times its weight. */
function leaf(index, next) {
  const value = (name) => ({ a: 50, d: 10 })[name] ?? 10 + (next() % 40);
  const result = (name) =>
    `<positiveFloatResult><value>${value(name)}</value><comment>Measured by hand.</comment>${LOG}</positiveFloatResult>`;
  return `<leaf name="Leaf ${index}" weight="${1 / LEAVES}" single="false">
<aggregationMode value="WORST"/><positiveFloatScale unit="points">${LOG}</positiveFloatScale>
<numericTransformer><mode value="LINEAR"/><thresholds>
${times(5, (k) => `<threshold${k + 1}>${10 * (k + 1)}</threshold${k + 1}>`)}
</thresholds>${LOG}</numericTransformer>
<criterion><property><category>outcome:object</category>
<propertyId>c${index === 0 ? 0 : 1 + (next() % CRITERIA)}</propertyId></property></criterion>
<evaluation>${ALTERNATIVES.map((name) => `<alternative key="${name}">${times(SAMPLES, () => result(name))}</alternative>`).join('\n')}</evaluation>
${LOG}</leaf>`;
}

function plan(seed, data = '') {
  const next = seeded(seed);
  const record = (index) =>
    `<record shortName="s${index}" fullname="s${index}.tif"><data hasData="${data !== ''}" encoding="base64">${data}</data></record>`;
  const branch = (at) =>
    `<node name="Branch ${at}" weight="${1 / BRANCHES}">${times(LEAVES, (index) => leaf(at * LEAVES + index, next))}</node>`;
  return `<?xml version="1.0" encoding="UTF-8"?>
<plans xmlns="http://www.planets-project.eu/plato" version="3.0.1"><plan>
<properties name="Plan ${seed}"><state value="11"/></properties>
<sampleRecords>${times(SAMPLES, record)}</sampleRecords>
<alternatives>${ALTERNATIVES.map((name) => `<alternative name="${name}" discarded="false"/>`).join('')}</alternatives>
<tree><node name="Root" weight="1">${times(BRANCHES, branch)}</node></tree>
</plan></plans>`;
}

const xmllint = (files) => ({
  command: ['xmllint', '--huge', '--noout', ...files],
  check: ({ status, stderr }) => assert.equal(status, 0, stderr),
});
const cost = ({ seconds, mib }) => `${seconds.toFixed(2)} s, ${Math.round(mib)} MiB`;
const row = (work, ours, peer) => ({
  work,
  ours: cost(ours),
  peer: `xmllint: ${cost(peer)}`,
  ratio: ours.seconds / peer.seconds,
});

function impact(bench, count) {
  const folder = bench.path(`plans-${count}`);
  mkdirSync(folder);
  const files = Array.from({ length: count }, (_, index) => `${folder}/${index}.xml`);
  files.forEach((file, index) => writeFileSync(file, plan(index + 1)));
  const check = ({ status, stdout, stderr }) => {
    assert.equal(status, 0, stderr);
    const { N, criteria, sets } = JSON.parse(stdout);
    assert.deepEqual([N, criteria[EVERYWHERE].IF1], [count, count]);
    assert.ok(Math.abs(criteria[EVERYWHERE].IF8 - 4 / (BRANCHES * LEAVES)) < 1e-9);
    assert.ok(Math.abs(sets[0].SIF6 - 4) < 1e-9);
  };
  const command = bench.planets('plan', 'impact', folder, '--format', 'json');
  return bench.race([{ command, check }, xmllint(files)], 3);
}

function embedded(bench) {
  const next = seeded(1);
  const sample = Uint32Array.from({ length: Math.ceil(100e6 / SAMPLES / 4) }, next);
  const lines = Buffer.from(sample.buffer).toString('base64').replace(/.{76}/g, '$&\n');
  const file = bench.path('embedded.xml');
  writeFileSync(file, plan(1, lines));
  const check = ({ status, stdout, stderr }) => {
    assert.equal(status, 0, stderr);
    assert.equal(JSON.parse(stdout).winner, 'a');
  };
  const command = bench.planets('plan', 'evaluate', file, '--format', 'json');
  return bench.race([{ command, check }, xmllint([file])], 3);
}

function run(bench) {
  const size = `${BRANCHES * LEAVES} leaves and ${Math.round(plan(1).length / 1000)} kB`;
  const few = impact(bench, 250);
  bench.report(row(`plan impact, 250 plans of ${size}`, ...few));
  const many = impact(bench, 1000);
  const growth = many[0].seconds / few[0].seconds;
  bench.report({
    ...row(`plan impact, 1,000 such plans: ${growth.toFixed(1)} times as long`, ...many),
    target: 'linear: under 4.4 times as long',
    met: growth < 4.4,
  });
  bench.report(row('plan evaluate, a plan with 100 MB of embedded samples', ...embedded(bench)));
}

module.exports = { name: 'plans', run };
