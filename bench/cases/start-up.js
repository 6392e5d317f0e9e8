const assert = require('node:assert/strict');
const { writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { checkCpr, smallXcdl } = require('../small-xcdl');

const example = (name) => join(__dirname, '..', '..', 'examples', name);
const milliseconds = ({ seconds }) => `${(seconds * 1000).toFixed(0)} ms`;

function run(bench) {
  const files = [0, 5].map((changed) => {
    writeFileSync(bench.path(`${changed}.xcdl`), smallXcdl(1, changed));
    return bench.path(`${changed}.xcdl`);
  });
  const entries = [
    { command: [process.execPath, '-e', '0'], answer: (text) => assert.equal(text, '') },
    {
      work: '`planets compare`, two 10 KB XCDLs',
      command: bench.planets('compare', ...files),
      answer: (text) => assert.match(text, /hammingDistance = 5\n/),
      most: 5,
    },
    {
      work: 'The same, printing XML',
      command: bench.planets('compare', ...files, '--format', 'xml'),
      answer: (text) => checkCpr(text, 5),
      most: 5,
    },
    {
      work: '`planets verify`, a small TIFF against PNG',
      command: bench.planets('verify', example('scan.tif'), example('scan.png')),
      answer: (text) => assert.match(text, /preserved/i),
    },
    {
      work: '`planets --help`',
      command: bench.planets('--help'),
      answer: (text) => assert.match(text, /^Usage: planets/),
    },
  ];
  const [bare, ...times] = bench.race(
    entries.map(({ command, answer }) => ({
      // With this variable every start of Node.js reads certificates, which flatters the ratio.
      command: ['env', '-u', 'NODE_EXTRA_CA_CERTS', ...command],
      check({ status, stdout, stderr }) {
        assert.equal(status, 0, stderr);
        answer(stdout);
      },
    })),
    11,
  );
  for (const [index, { work, most }] of entries.slice(1).entries()) {
    const ratio = times[index].seconds / bare.seconds;
    bench.report({
      work,
      ours: milliseconds(times[index]),
      peer: `\`node -e 0\`: ${milliseconds(bare)}`,
      ratio,
      ...(most && { target: `at most ${most}`, met: ratio <= most }),
    });
  }
}

module.exports = { name: 'start-up', run };
