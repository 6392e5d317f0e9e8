// Runs the cases named on the command line, or all, and prints a Markdown table.
const { readdirSync } = require('node:fs');
const { availableParallelism } = require('node:os');
const { join } = require('node:path');
const { Bench } = require('./harness');

const cases = readdirSync(join(__dirname, 'cases')).map((file) => require(`./cases/${file}`));
const wanted = process.argv.slice(2);
const line = (cells) => console.log(`| ${cells.join(' | ')} |`);

async function main() {
  const names = cases.map(({ name }) => name);
  const unknown = wanted.find((name) => !names.includes(name));
  if (unknown) throw new Error(`no case is named ${unknown}: choose from ${names.join(', ')}`);
  console.log(`Node.js ${process.version}, ${availableParallelism()} cores\n`);
  line(['Work', 'Ours', 'Peer', 'Ratio', 'Target']);
  line(Array(5).fill('---'));
  for (const each of cases.filter(({ name }) => wanted.length === 0 || wanted.includes(name))) {
    const bench = new Bench();
    try {
      await each.run(bench);
    } finally {
      await bench.close();
    }
    for (const { work, ours, peer = '', ratio, target, met } of bench.rows) {
      const verdict = target === undefined ? '' : `${target}: ${met ? 'met' : 'MISSED'}`;
      line([work, ours, peer, ratio?.toFixed(2) ?? '', verdict]);
    }
  }
}

main().catch((error) => {
  console.error(error);
  process.exitCode = 1;
});
