// `planets verify` on long stereo recordings, beside the reference decoder piped into cmp.
const assert = require('node:assert/strict');
const { rmSync } = require('node:fs');

const MOST_MIB = 300;

function make(bench, ...command) {
  const { status, stdout, stderr } = bench.run(command);
  assert.equal(status, 0, stderr);
  return stdout;
}

/** A minute of tones in noise, repeated. It compresses to about two thirds, as music does. */
function writeSounds(bench, minutes) {
  const [minute, wav, flac] = ['minute.wav', 'source.wav', 'target.flac'].map((name) =>
    bench.path(name),
  );
  const effects = 'synth 60 pinknoise brownnoise synth 60 sine mix 220 sine mix 331 gain -12';
  make(bench, 'sox', ...'-R -n -r 44100 -b 16 -c 2'.split(' '), minute, ...effects.split(' '));
  make(bench, 'sox', minute, wav, 'repeat', String(minutes - 1));
  make(bench, 'flac', '--silent', '-o', flac, wav);
  return [wav, flac];
}

function race(bench, minutes, rounds) {
  const [wav, flac] = writeSounds(bench, minutes);
  const sums = make(bench, 'sha256sum', wav, flac).match(/^\w{64}/gm);
  const [ours, peer] = bench.race(
    [
      {
        command: bench.planets('verify', wav, flac, '--format', 'json'),
        check({ stdout }) {
          const { verdict, source, target } = JSON.parse(stdout);
          assert.deepEqual([verdict, source.sha256, target.sha256], ['preserved', ...sums]);
        },
      },
      {
        command: ['sh', '-c', 'flac --silent -d -c "$2" | cmp - "$1"', 'sh', wav, flac],
        check: ({ status, stdout, stderr }) => assert.equal(status, 0, stdout + stderr),
      },
    ],
    rounds,
  );
  for (const path of [wav, flac]) rmSync(path);
  const shown = ({ seconds, mib }) => `${seconds.toFixed(2)} s, ${mib.toFixed(0)} MiB`;
  const row = {
    work: `verify, ${minutes} minutes of WAV against FLAC, with checksums`,
    ours: shown(ours),
    peer: `flac and cmp: ${shown(peer)}`,
    ratio: ours.seconds / peer.seconds,
  };
  return { row, mib: ours.mib };
}

function run(bench) {
  const short = race(bench, 20, 5);
  bench.report({ ...short.row, target: 'at most 1.5', met: short.row.ratio <= 1.5 });
  const long = race(bench, 120, 1);
  bench.report({ ...long.row, target: `at most ${MOST_MIB} MiB`, met: long.mib <= MOST_MIB });
}

module.exports = { name: 'verify-sound', run };
