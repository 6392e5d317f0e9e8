// levenshteinDistance on long texts, beside bare starts of Node.js.
const assert = require('node:assert/strict');
const { writeFileSync } = require('node:fs');
const { pcr, resultOf, seeded, xcdlAround } = require('../xcdl');

const LENGTH = 1_000_000;
const EDITS = 100;

function prose(seed) {
  const next = seeded(seed);
  return Array.from({ length: LENGTH }, () => 'abcdefghijklmnopqrstuvwxyzéü    '[next() >>> 27]);
}

/**
 * Puts a "#" in place of, or before, characters spread over the text. The source has none, so each
 * costs an edit of its own and the distance is known.
 */
function edited(text) {
  const step = LENGTH / EDITS;
  return text.map((character, at) => {
    if (at % step !== step / 2) return character;
    return at % (2 * step) < step ? '#' : `#${character}`;
  });
}

function run(bench) {
  const [head, tail] = xcdlAround('text');
  const write = (name, text) => {
    writeFileSync(bench.path(name), head + text.join('') + tail);
    return bench.path(name);
  };
  const text = prose(1);
  const source = write('source.xcdl', text);
  const config = bench.path('pcr.xml');
  writeFileSync(config, pcr({ levenshteinDistance: 15 }));
  const compare = (target) =>
    bench.planets('compare', source, target, '-c', config, '--format', 'xml');

  const [ours, bare] = bench.race([
    {
      command: compare(write('edited.xcdl', edited(text))),
      check: ({ stdout, stderr }) =>
        assert.equal(resultOf(stdout, 'levenshteinDistance'), String(EDITS), stdout + stderr),
    },
    { command: [process.execPath, '-e', '0'], check: ({ status }) => assert.equal(status, 0) },
  ]);
  bench.report({
    work: `levenshteinDistance, a million characters with ${EDITS} edits`,
    ours: `${ours.seconds.toFixed(2)} s`,
    peer: `node -e 0: ${bare.seconds.toFixed(3)} s`,
    ratio: ours.seconds / bare.seconds,
    target: 'under 10',
    met: ours.seconds < 10 * bare.seconds,
  });

  const hopeless = bench.run(compare(write('unrelated.xcdl', prose(2))));
  const limit = /over the limit of (\d+) steps.*--max-edit-steps/.exec(hopeless.stdout);
  assert.ok(limit, hopeless.stdout + hopeless.stderr);
  bench.report({
    work: 'levenshteinDistance, two unrelated texts of that length',
    ours: `an error at ${Number(limit[1]).toLocaleString('en')} steps, after ${hopeless.seconds.toFixed(1)} s`,
  });
}

module.exports = { name: 'edit-distance', run };
