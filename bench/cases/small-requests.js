const assert = require('node:assert/strict');
const { join } = require('node:path');
const { median } = require('../harness');
const { load, post } = require('../load');
const { checkCpr, compareRequest, smallXcdl } = require('../small-xcdl');

const PAIRS = 64;
/** Each worker needs a thousand requests or more before V8 has optimised its code. */
const WARM_UP = 6000;
const ROUNDS = 3;
const REQUESTS = 1500;

async function run(bench) {
  const bodies = Array.from({ length: PAIRS }, (_, index) =>
    compareRequest(smallXcdl(index), smallXcdl(index, index)),
  );
  const side = (url, check) => ({
    url,
    rates: [],
    requests: bodies.map((body, index) => ({
      bytes: post(url, body),
      check(status, text) {
        assert.equal(status, 200, text);
        check(text, index);
      },
    })),
  });
  const planets = await bench.serve();
  const echo = await bench.serve([process.execPath, join(__dirname, '..', 'echo-server.js')]);
  const sides = [
    side(`${planets.url}/services/Comparator`, checkCpr),
    side(echo.url, (text, index) => assert.equal(text, bodies[index])),
  ];
  for (const { url, requests } of sides) await load(url, requests, WARM_UP);
  for (let round = 0; round < ROUNDS; round++) {
    for (const { url, requests, rates } of sides) {
      rates.push(REQUESTS / (await load(url, requests, REQUESTS)));
    }
  }
  const [ours, peer] = sides.map(({ rates }) => median(rates));
  bench.report({
    work: 'Compare requests, two 10 KB XCDLs, on a warm server',
    ours: `${ours.toFixed(0)} a second`,
    peer: `express echo: ${peer.toFixed(0)} a second`,
    ratio: ours / peer,
    target: 'at least 0.2',
    met: ours / peer >= 0.2,
  });
}

module.exports = { name: 'small-requests', run };
