const assert = require('node:assert/strict');
const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const { gzipSync } = require('node:zlib');
const { median } = require('../harness');
const { load, post } = require('../load');
const { checkCpr, compareRequest, envelope, inline, smallXcdl } = require('../small-xcdl');

const REQUESTS = Number(process.env.PLANETS_SOAK_REQUESTS ?? 100_000);
const READINGS = 50;
const VARIANTS = 16;
/** Memory is flat if the last fifth of the run holds at most this much more than the second. */
const MOST_GROWTH = 1.1;

const content = (role, bytes) =>
  `<pc:${role}><pc:content>${Buffer.from(bytes).toString('base64')}</pc:content></pc:${role}>`;
const example = (name) => readFileSync(join(__dirname, '..', '..', 'examples', name));

/** Each is a body, the status and a check or pattern that its answer must meet, and headers. */
function mixture(seed) {
  const [source, target] = [smallXcdl(seed), smallXcdl(seed, seed)];
  const good = compareRequest(source, target);
  const cpr = (text) => checkCpr(text, seed);
  const invalid = target.replaceAll('cat="descr"', `cat="odd${seed}"`);
  const verify = (bytes) =>
    envelope('Verify', content('source', example('scan.tif')) + content('target', bytes));
  return [
    [good, 200, cpr],
    [gzipSync(good), 200, cpr, { 'Content-Encoding': 'gzip' }],
    [envelope('Compare', content('source', source) + content('target', target)), 200, cpr],
    [envelope('Validate', inline('document', source)), 200, /valid>true</],
    [envelope('Validate', inline('document', invalid)), 200, RegExp(`valid>false<.*odd${seed}'`)],
    [envelope('FPMRequest', '<pc:puid>fmt/13</pc:puid>'), 200, /<name>imageWidth</],
    seed % 2 === 0
      ? [verify(example('scan.png')), 200, /verdict>preserved</]
      : [verify(example('scan.png').subarray(0, 50 + seed)), 200, /verdict>undetermined</],
    [compareRequest(source, invalid), 500, RegExp(`not valid XCDL.*odd${seed}'`)],
    [compareRequest(source, target.replace('"image">', '"image">zz ')), 500, /in &lt;normData/],
    [good.slice(0, 1000 + seed * 997), 500, /not well-formed XML/],
    [envelope('Compare', inline('source', source)), 500, /not a valid Compare request/],
    [envelope(`Unknown${seed}`, ''), 500, RegExp(`unknown operation .*Unknown${seed}:`)],
    [`<!DOCTYPE a [<!ENTITY e "${seed}">]>${good}`, 500, /entity declarations are refused/],
    [envelope('Compare', '<a>'.repeat(5000)), 500, /--max-depth/],
  ];
}

async function run(bench) {
  const server = await bench.serve();
  const url = `${server.url}/services/Comparator`;
  const requests = Array.from({ length: VARIANTS }, (_, seed) => mixture(seed))
    .flat()
    .map(([body, wanted, answer, headers]) => ({
      bytes: post(url, body, headers),
      check(status, text) {
        assert.equal(status, wanted, text);
        if (answer instanceof RegExp) assert.match(text, answer);
        else answer(text);
      },
    }));
  const workers = () => readFileSync(`/proc/${server.pid}/task/${server.pid}/children`, 'utf8');
  const readings = [];
  let seconds = 0;
  let first;
  while (readings.length < READINGS) {
    seconds += await load(url, requests, REQUESTS / READINGS);
    readings.push(bench.memoryOf(server.pid));
    // A worker that was replaced would hide what it had leaked.
    assert.equal(workers(), (first ??= workers()), 'the workers changed');
  }
  const fifth = READINGS / 5;
  const [early, late] = [readings.slice(fifth, 2 * fifth), readings.slice(-fifth)].map(median);
  bench.report({
    work: `${REQUESTS.toLocaleString('en')} good and bad requests, in ${seconds.toFixed(0)} s`,
    ours: `no wrong answer; ${late.toFixed(0)} MiB with workers in the last fifth`,
    peer: `${early.toFixed(0)} MiB in the second fifth`,
    ratio: late / early,
    target: `at most ${MOST_GROWTH}`,
    met: late / early <= MOST_GROWTH,
  });
}

module.exports = { name: 'soak', run };
