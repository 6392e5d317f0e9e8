// Pathway search over 10,000 tools with cycles, by command, beside a Node.js that does nothing.
const assert = require('node:assert/strict');
const { writeFileSync } = require('node:fs');
const { seeded } = require('../xcdl');

const TOOLS = 10_000;
const UNREACHABLE = 99_999;
const SOURCE = `<Source>${['Supplied', 'LastModified']
  .map(
    (event) =>
      `<${event}By><Name>B</Name></${event}By><${event}At>2020-01-01T00:00:00</${event}At>`,
  )
  .join('')}</Source>`;

const sets = (name, formats) =>
  formats.map((n) => `<${name}><File type="fmt/${n}" optional="false"/></${name}>`).join('');

const toolXml = ({ name, reads, writes }) =>
  `<MigrationTool><GeneralInfo><Name>${name}</Name>${sets('InputFormat', reads)}` +
  `<InterfaceType>GUI</InterfaceType></GeneralInfo>${SOURCE}${sets('OutputFormat', writes)}` +
  '<BatchProcessing>true</BatchProcessing></MigrationTool>';

/** Registers tools that each read and write some of the formats, and one that nothing leads to. */
function register(bench, formats, each) {
  const next = seeded(formats);
  const some = () => Array.from({ length: each }, () => next() % formats);
  const tools = Array.from({ length: TOOLS }, (_, n) => ({
    name: `t${n}`,
    reads: n === 0 ? [formats] : some(),
    writes: n === 0 ? [UNREACHABLE] : some(),
  }));
  const data = bench.path(`data-${formats}`);
  for (let at = 0; at < TOOLS; at += 2500) {
    const file = bench.path('tools.xml');
    const part = tools.slice(at, at + 2500).map(toolXml);
    writeFileSync(file, `<ptdl version="1.1">${part.join('\n')}</ptdl>`);
    const { status, stderr } = bench.run(bench.planets('tools', 'add', file, '--data', data));
    assert.equal(status, 0, stderr);
  }
  return { tools, data };
}

/** The steps from fmt/0 to each format, breadth first. */
function distancesIn(tools) {
  const distances = new Map([[0, 0]]);
  for (const [format, distance] of distances) {
    for (const { writes } of tools.filter(({ reads }) => reads.includes(format))) {
      for (const each of writes) if (!distances.has(each)) distances.set(each, distance + 1);
    }
  }
  return distances;
}

function search(bench, work, { tools, data }, to, shortest) {
  const check = ({ status, stdout, stderr }) => {
    assert.equal(status, 0, stderr);
    const { pathways } = JSON.parse(stdout);
    assert.equal(pathways.length, shortest ? 10 : 0);
    assert.equal(pathways[0]?.length, shortest);
    for (const { steps } of pathways) {
      let at = 0;
      for (const { title, writes } of steps) {
        const [tool, made] = [tools[title.slice(1)], Number(writes[0].slice(4))];
        assert.ok(tool.reads.includes(at) && tool.writes.includes(made));
        at = made;
      }
      assert.equal(at, to);
    }
  };
  const query = ['fmt/0', `fmt/${to}`, '--max-steps', '50', '--format', 'json', '--data', data];
  const [ours, idle] = bench.race([
    { command: bench.planets('tools', 'pathways', ...query), check },
    { command: [process.execPath, '-e', '0'], check: ({ status }) => assert.equal(status, 0) },
  ]);
  bench.report({
    work: `tools pathways, 10,000 tools, ${work}`,
    ours: `${ours.seconds.toFixed(2)} s, ${Math.round(ours.mib)} MiB`,
    peer: `node -e 0: ${idle.seconds.toFixed(2)} s`,
    ratio: ours.seconds / idle.seconds,
    target: 'under 1 s',
    met: ours.seconds < 1,
  });
}

function run(bench) {
  for (const [work, formats, each] of [
    ['2,000 formats', 2000, 1],
    ['dense: 100 formats, 5 in and 5 out', 100, 5],
  ]) {
    const registry = register(bench, formats, each);
    const [farthest, steps] = [...distancesIn(registry.tools)].at(-1);
    search(bench, `${work}, the farthest target`, registry, farthest, steps);
    search(bench, `${work}, an unreachable target`, registry, UNREACHABLE, undefined);
  }
}

module.exports = { name: 'pathways', run };
