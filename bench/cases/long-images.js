// `planets verify` on a long book and on a huge picture, beside libtiff's comparison of their rows.
const assert = require('node:assert/strict');
const { appendFileSync, readFileSync, rmSync, writeFileSync } = require('node:fs');

const PAGES = 1000;
const [A4_WIDTH, A4_HEIGHT] = [2480, 3508];
const SIDE = 18_300;
const MOST_MIB = 300;

function randomFrom(seed) {
  return (below) => ((seed = (Math.imul(seed, 1664525) + 1013904223) | 0) >>> 8) % below;
}

/** All of an uncompressed TIFF of one strip, up to its samples. */
function headOf(width, height, bits, channels) {
  const size = Math.ceil((width * bits * channels) / 8) * height;
  const photometric = channels === 3 ? 2 : 0;
  const fields = {
    256: width,
    257: height,
    258: bits,
    262: photometric,
    273: 128,
    277: channels,
    279: size,
  };
  const head = Buffer.alloc(128);
  head.write('II*\0\x08\0\0\0\x07', 'latin1');
  for (const [n, [tag, value]] of Object.entries(fields).entries()) {
    head.writeUInt16LE(Number(tag), 10 + n * 12);
    head.writeUInt16LE(4, 12 + n * 12);
    head.writeUInt32LE(1, 14 + n * 12);
    head.writeUInt32LE(value, 18 + n * 12);
  }
  return head;
}

function tiffcp(bench, ...args) {
  const { status, stderr } = bench.run(['/usr/bin/tiffcp', '-m', '0', '-L', ...args]);
  assert.equal(status, 0, stderr);
}

/** 45 lines of 80 marks, each of two slanting strokes, with gaps as between words. */
function pageOf(seed) {
  const random = randomFrom(seed);
  const stride = A4_WIDTH / 8;
  const bits = Buffer.alloc(stride * A4_HEIGHT);
  for (let mark = 0; mark < 45 * 80; mark++) {
    if (random(6) === 0) continue;
    const [left, top] = [240 + (mark % 80) * 25, 300 + Math.floor(mark / 80) * 64];
    for (const start of [left, left + 11]) {
      const slant = (random(5) - 2) / 8;
      for (let y = random(12); y < 32; y++) {
        const first = Math.round(start + y * slant);
        for (let x = first; x < first + 4; x++)
          bits[(top + y) * stride + (x >> 3)] |= 128 >> (x & 7);
      }
    }
  }
  return Buffer.concat([headOf(A4_WIDTH, A4_HEIGHT, 1, 1), bits]);
}

/** A copy of a one-page file that can stand at `base` in a longer one. */
function moved(page, base, next) {
  const copy = Buffer.from(page);
  const shift = (at) => copy.writeUInt32LE(page.readUInt32LE(at) + base, at);
  const directory = page.readUInt32LE(4);
  const end = directory + 2 + page.readUInt16LE(directory) * 12;
  for (let at = directory + 2; at < end; at += 12) {
    const count = page.readUInt32LE(at + 4);
    const outside = count * { 3: 2, 4: 4, 5: 8 }[page.readUInt16LE(at + 2)] > 4;
    if (outside) shift(at + 8);
    if (page.readUInt16LE(at) !== 273) continue;
    for (let n = 0; n < count; n++) shift(outside ? page.readUInt32LE(at + 8) + n * 4 : at + 8);
  }
  copy.writeUInt32LE(next, end);
  // Only the first page keeps its file header.
  return base === 0 ? copy : copy.fill(0, 0, 8);
}

/** Ten different pages, encoded by libtiff, in turn. */
function writeBook(bench, name, ...options) {
  const [plain, encoded, book] = ['plain.tif', 'page.tif', name].map((file) => bench.path(file));
  const pages = Array.from({ length: 10 }, (_, n) => {
    writeFileSync(plain, pageOf(n + 1));
    tiffcp(bench, ...options, plain, encoded);
    return readFileSync(encoded);
  });
  for (let n = 0, base = 0; n < PAGES; n++) {
    const end = base + pages[n % 10].length;
    const next = n + 1 < PAGES ? end + pages[(n + 1) % 10].readUInt32LE(4) : 0;
    appendFileSync(book, moved(pages[n % 10], base, next));
    base = end;
  }
  return book;
}

/** Slopes of colour under a sensor's noise. */
function writePicture(bench) {
  const [source, target] = [bench.path('huge.tif'), bench.path('huge-lzw.tif')];
  const random = randomFrom(1);
  const long = Buffer.alloc(SIDE * 6).map((_, at) => (at >> 8) + (at % 3) * 60 + random(8));
  writeFileSync(source, headOf(SIDE, SIDE, 8, 3));
  for (let y = 0; y < SIDE; y++) appendFileSync(source, long.subarray(y * 3, (y + SIDE) * 3));
  tiffcp(bench, '-c', 'lzw:2', '-r', '16', source, target);
  return [source, target];
}

function measure(bench, work, files) {
  const [ours, peer] = bench.race(
    [
      {
        command: bench.planets('verify', ...files),
        check: ({ stdout, stderr }) => assert.match(stdout, /^preserved: /, stdout + stderr),
      },
      {
        command: ['/usr/bin/tiffcmp', '-t', ...files],
        check: ({ status, stdout, stderr }) => assert.equal(status, 0, stdout + stderr),
      },
    ],
    1,
  );
  const shown = ({ seconds, mib }) => `${seconds.toFixed(1)} s, ${mib.toFixed(0)} MiB`;
  bench.report({
    work,
    ours: shown(ours),
    peer: `tiffcmp: ${shown(peer)}`,
    ratio: ours.seconds / peer.seconds,
    target: `at most ${MOST_MIB} MiB`,
    met: ours.mib <= MOST_MIB,
  });
  for (const file of files) rmSync(file);
}

function run(bench) {
  measure(bench, 'verify, 1,000 A4 pages at 300 dpi, Group 4 against LZW', [
    writeBook(bench, 'group4.tif', '-c', 'g4', '-r', String(A4_HEIGHT)),
    writeBook(bench, 'lzw.tif', '-c', 'lzw', '-r', '26'),
  ]);
  measure(bench, 'verify, a TIFF of 1 GB in one strip against LZW', writePicture(bench));
}

module.exports = { name: 'long-images', run };
