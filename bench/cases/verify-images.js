// `planets verify` on 24-megapixel pictures, beside ImageMagick's count of differing pixels.
const assert = require('node:assert/strict');
const { createHash } = require('node:crypto');
const { readFileSync, writeFileSync } = require('node:fs');

const SIZE = '6000x4000';
const SAMPLES = 6000 * 4000 * 3;

function convert(bench, ...args) {
  const { status, stderr } = bench.run(['/usr/bin/convert', '-depth', '8', ...args]);
  assert.equal(status, 0, stderr);
}

/** Soft clouds of colour under a sensor's noise. */
function photograph(bench) {
  const clouds = bench.path('clouds.rgb');
  const plasma = ['-seed', '1', '-size', '750x500', 'plasma:fractal', '-blur', '0x1'];
  convert(bench, ...plasma, '-resize', `${SIZE}!`, '-depth', '8', clouds);
  const samples = new Uint8ClampedArray(readFileSync(clouds));
  assert.equal(samples.length, SAMPLES);
  for (let at = 0, seed = 1; at < SAMPLES; at++) {
    seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
    samples[at] += (seed >>> 29) - 4;
  }
  return samples;
}

function writeImages(bench) {
  const samples = photograph(bench);
  const raw = bench.path('samples.rgb');
  const write = (name, ...options) => {
    convert(bench, '-size', SIZE, raw, ...options, bench.path(name));
    return bench.path(name);
  };
  writeFileSync(raw, samples);
  const source = write('source.tif', '-compress', 'none');
  const lzw = write('lzw.tif', '-compress', 'lzw');
  const png = write('target.png');
  samples[SAMPLES / 2 + 9001] ^= 1;
  writeFileSync(raw, samples);
  return { source, lzw, png, changed: write('changed.tif', '-compress', 'lzw') };
}

function preserved({ status, stdout, stderr }) {
  assert.match(stdout, /^preserved: /, stdout + stderr);
  assert.equal(status, 0);
}

function oneSampleDiffers({ status, stdout, stderr }) {
  assert.match(stdout, /^changed: .*\n.*\n.* 1 of 72,000,000 samples differs/, stdout + stderr);
  assert.equal(status, 1);
}

function preservedWithChecksums(...paths) {
  const sums = paths.map((path) => createHash('sha256').update(readFileSync(path)).digest('hex'));
  return ({ stdout }) => {
    const { verdict, source, target } = JSON.parse(stdout);
    assert.deepEqual([verdict, source.sha256, target.sha256], ['preserved', ...sums]);
  };
}

function run(bench) {
  const { source, lzw, png, changed } = writeImages(bench);
  const rows = [
    { against: 'LZW TIFF', target: lzw, check: preserved, bounded: true },
    { against: 'PNG', target: png, check: preserved, bounded: true },
    {
      against: 'PNG, with checksums',
      target: png,
      flags: ['--format', 'json'],
      check: preservedWithChecksums(source, png),
    },
    { against: 'LZW TIFF with one changed sample', target: changed, check: oneSampleDiffers },
  ];
  for (const { against, target, flags = [], check, bounded } of rows) {
    const [ours, peer] = bench.race(
      [
        { command: bench.planets('verify', source, target, ...flags), check },
        {
          command: ['/usr/bin/compare', '-metric', 'AE', source, target, 'null:'],
          check: ({ stderr }) => assert.equal(stderr.trim(), target === changed ? '1' : '0'),
        },
      ],
      bounded ? 5 : 3,
    );
    const shown = ({ seconds, mib }) => `${seconds.toFixed(2)} s, ${mib.toFixed(0)} MiB`;
    bench.report({
      work: `verify, 24-megapixel TIFF against ${against}`,
      ours: shown(ours),
      peer: `compare -metric AE: ${shown(peer)}`,
      ratio: ours.seconds / peer.seconds,
      ...(bounded && {
        target: 'at most 0.5, in half the memory',
        met: ours.seconds <= peer.seconds / 2 && ours.mib <= peer.mib / 2,
      }),
    });
  }
}

module.exports = { name: 'verify-images', run };
