// `planets verify` on 10-bit SD video against FFV1, beside framemd5 of one file and then the other.
const assert = require('node:assert/strict');
const { rmSync } = require('node:fs');

const MOST_MIB = 300;
/** A minute takes 2.5 GB of disk, so a quick look may ask for less. */
const SECONDS = Number(process.env.BENCH_SECONDS ?? 60);

function ffmpeg(bench, options, ...paths) {
  const args = options.split(' ').map((word) => (word === '%' ? paths.shift() : word));
  const { status, stderr } = bench.run(['ffmpeg', '-v', 'error', '-y', ...args]);
  assert.equal(status, 0, stderr);
}

/** A second of a grainy test card, repeated. */
function writeVideos(bench, seconds) {
  const [second, coded, mov, mkv] = ['1.mov', '1.mkv', 'source.mov', 'target.mkv'].map((name) =>
    bench.path(name),
  );
  const card = 'testsrc2=720x576:25:1,noise=alls=4:allf=t,format=yuv422p10le';
  ffmpeg(bench, `-f lavfi -i ${card} -c:v v210 %`, second);
  ffmpeg(bench, '-i % -c:v ffv1 -level 3 -g 1 -slices 16 -slicecrc 1 %', second, coded);
  const sound = `-f lavfi -i sine=r=48000:d=${seconds} -ac 2 -c:a pcm_s24le`;
  const repeated = `-stream_loop ${seconds - 1} -i % ${sound} -c:v copy %`;
  ffmpeg(bench, repeated, second, mov);
  ffmpeg(bench, repeated, coded, mkv);
  return [mov, mkv];
}

function race(bench, seconds) {
  const files = writeVideos(bench, seconds);
  const script = 'for f; do ffmpeg -v error -i "$f" -an -f framemd5 - | grep -c "^0,"; done';
  const [ours, peer] = bench.race(
    [
      {
        command: bench.planets('verify', ...files, '--format', 'json'),
        check: ({ stdout }) => assert.equal(JSON.parse(stdout).verdict, 'preserved', stdout),
      },
      {
        command: ['sh', '-c', script, 'sh', ...files],
        check: ({ stdout }) => assert.equal(stdout, `${seconds * 25}\n`.repeat(2)),
      },
    ],
    1,
  );
  for (const path of files) rmSync(path);
  const shown = ({ seconds: taken, mib }) => `${taken.toFixed(2)} s, ${mib.toFixed(0)} MiB`;
  const row = {
    work: `verify, ${seconds} s of 10-bit SD against FFV1, with checksums`,
    ours: shown(ours),
    peer: `framemd5 twice: ${shown(peer)}`,
    ratio: ours.seconds / peer.seconds,
  };
  return { row, mib: ours.mib };
}

function run(bench) {
  const short = race(bench, Math.ceil(SECONDS / 2));
  bench.report({ ...short.row, target: `at most ${MOST_MIB} MiB`, met: short.mib <= MOST_MIB });
  const { row, mib } = race(bench, SECONDS);
  const met = row.ratio <= 1 && mib <= Math.min(MOST_MIB, 1.2 * short.mib);
  bench.report({ ...row, target: `at most 1, in ${MOST_MIB} MiB that do not grow`, met });
}

module.exports = { name: 'verify-video', run };
