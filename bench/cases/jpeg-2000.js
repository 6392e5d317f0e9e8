// `planets verify` on TIFF against tiled JPEG 2000, beside ImageMagick's count of differing pixels.
const assert = require('node:assert/strict');
const { appendFileSync, rmSync, writeFileSync } = require('node:fs');

const shown = ({ seconds, mib }) => `${seconds.toFixed(2)} s, ${mib.toFixed(0)} MiB`;

function succeed(bench, ...command) {
  const { status, stderr } = bench.run(command);
  assert.equal(status, 0, stderr);
}

/** Shaded paper under a sensor's noise of `bits` bits, as RGB TIFF and as lossless JP2. */
function writePair(bench, width, height, bits) {
  const [raw, tiff, jp2] = ['page.raw', 'page.tif', 'page.jp2'].map((name) => bench.path(name));
  const row = Buffer.alloc(width * 3);
  const shades = row.map((_, at) => 190 + 25 * Math.sin(Math.floor(at / 3) / 90) - 9 * (at % 3));
  writeFileSync(raw, '');
  for (let y = 0, seed = 1; y < height; y++) {
    const shade = Math.round(20 * Math.cos(y / 70));
    for (let at = 0; at < row.length; at++) {
      seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
      row[at] = shades[at] + shade + ((seed >>> 24) >> (8 - bits));
    }
    appendFileSync(raw, row);
  }
  const layout = `-M -w ${width} -l ${height} -b 3 -p rgb -c none`.split(' ');
  succeed(bench, 'raw2tiff', ...layout, raw, tiff);
  rmSync(raw);
  succeed(bench, 'opj_compress', '-i', tiff, '-o', jp2, '-t', '1024,1024', '-threads', 'ALL_CPUS');
  return [tiff, jp2];
}

/** With `opj_decompress` on PATH, and without. */
function ways(bench, pair) {
  const check = ({ stdout, stderr }) => assert.match(stdout, /^preserved: /, stdout + stderr);
  const command = bench.planets('verify', ...pair);
  return [
    { way: 'with opj_decompress', command, check },
    { way: 'with no outside program', command: ['/usr/bin/env', 'PATH=', ...command], check },
  ];
}

function page(bench) {
  const pair = writePair(bench, 3100, 4300, 4);
  const ours = ways(bench, pair);
  const compare = {
    command: ['/usr/bin/compare', '-metric', 'AE', ...pair, 'null:'],
    check: ({ stderr }) => assert.equal(stderr.trim(), '0'),
  };
  const [peer, ...results] = bench.race([compare, ...ours], 3);
  results.forEach((result, index) =>
    bench.report({
      work: `verify, a 40 MB page against its tiled JP2, ${ours[index].way}`,
      ours: shown(result),
      peer: `compare -metric AE: ${shown(peer)}`,
      ratio: result.seconds / peer.seconds,
      target: 'at most 0.7',
      met: result.seconds <= 0.7 * peer.seconds,
    }),
  );
}

/** Debian's ImageMagick refuses an image this large, so the peer only decodes. */
function map(bench) {
  const pair = writePair(bench, 16000, 12500, 0);
  const ours = ways(bench, pair);
  const decode = {
    command: ['opj_decompress', '-threads', 'ALL_CPUS', '-i', pair[1], '-o', bench.path('b.tif')],
    check: ({ status, stderr }) => assert.equal(status, 0, stderr),
  };
  const [peer, ...results] = bench.race([decode, ...ours], 1);
  results.forEach((result, index) =>
    bench.report({
      work: `verify, 200 megapixels against a tiled JP2, ${ours[index].way}`,
      ours: shown(result),
      peer: `opj_decompress alone: ${shown(peer)}`,
      ratio: result.seconds / peer.seconds,
      target: 'in 300 MiB',
      met: result.mib <= 300,
    }),
  );
}

function run(bench) {
  page(bench);
  map(bench);
}

module.exports = { name: 'jpeg-2000', run };
