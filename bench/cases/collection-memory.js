// The peak memory of `planets verify` on a collection of tiny files, and on one ten times as large.
// BENCH_PAIRS sets the size of the larger.
const assert = require('node:assert/strict');
const { mkdirSync, readFileSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');

const PAIRS = Number(process.env.BENCH_PAIRS ?? 100_000);
const MOST_GROWTH = 1.25;
const DAMAGED_ONE_IN = 10;

/** A WAV file of four samples. No two rates are the same, so no two sources are. */
function sound(rate, last) {
  const bytes = Buffer.alloc(48);
  bytes.write('RIFF(\0\0\0WAVEfmt \x10\0\0\0\x01\0\x01\0........\x01\0\x08\0data\x04', 'latin1');
  bytes.writeUInt32LE(rate, 24);
  bytes.writeUInt32LE(rate, 28);
  bytes[47] = last;
  return bytes;
}

function peakAt(bench, pairs) {
  const [sources, targets, list] = ['s', 't', 'ok'].map((name) => bench.path(`${name}${pairs}`));
  for (const folder of [sources, targets]) mkdirSync(folder);
  for (let n = 0; n < pairs; n++) {
    writeFileSync(join(sources, `${n}.wav`), sound(8000 + n, 0));
    writeFileSync(join(targets, `${n}_pres.wav`), sound(8000 + n, n % DAMAGED_ONE_IN ? 0 : 99));
  }
  const flags = ['--preserved-list', list, '--data', bench.path('data'), '--workers', '2'];
  const { status, stdout, stderr, mib } = bench.run(
    bench.planets('verify', sources, targets, ...flags),
  );
  const damaged = Math.ceil(pairs / DAMAGED_ONE_IN);
  assert.equal(status, 1, stderr);
  assert.ok(stdout.includes(`content damaged: ${damaged.toLocaleString('en')} `), stdout);
  assert.ok(stdout.match(/\n/g).length <= 50, stdout);
  assert.equal(readFileSync(list, 'utf8').match(/\n/g).length, pairs - damaged);
  return mib;
}

function run(bench) {
  const sizes = [Math.ceil(PAIRS / 10), PAIRS];
  const [small, large] = sizes.map((pairs) => peakAt(bench, pairs));
  const [few, many] = sizes.map((pairs) => pairs.toLocaleString('en'));
  bench.report({
    work: `verify, ${many} pairs, with the text report and the preserved list`,
    ours: `${large.toFixed(0)} MiB`,
    peer: `${few} pairs: ${small.toFixed(0)} MiB`,
    ratio: large / small,
    target: `at most ${MOST_GROWTH}`,
    met: large / small <= MOST_GROWTH,
  });
}

module.exports = { name: 'collection-memory', run };
