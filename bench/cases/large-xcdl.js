// Two large XCDLs, by command and through SOAP with MTOM, beside xmllint's parse of the same files.
const assert = require('node:assert/strict');
const {
  closeSync,
  fsyncSync,
  openSync,
  readFileSync,
  statSync,
  writeFileSync,
} = require('node:fs');
const { median } = require('../harness');
const { pcr, resultOf, seeded, xcdlAround } = require('../xcdl');

const SIZE = 36_000_000;
const BLOCK = 1_200_000;
const BOUNDARY = 'uuid:0ca0e16e-feb1-426c-97d8-c4508ada5e82';

const LAYOUTS = {
  usual: (hex) => hex.replace(/../g, '$& ').replace(/.{72}/g, '$&\n'),
  windows: (hex) => LAYOUTS.usual(hex.toUpperCase()).replaceAll(' \n', '\r\n\t\t'),
  unspaced: (hex) => hex,
};

/** Waits for the disk, so that writing an input back does not run into a timing. */
function settle(file) {
  fsyncSync(file);
  closeSync(file);
}

/** Writes a pair like a picture and its lossy copy, and gives the answers that are due. */
function writePair(bench, size, layout) {
  const next = seeded(1);
  const source = Buffer.alloc(BLOCK).map(() => next() >>> 24);
  const target = source.map((byte) => Math.max(0, Math.min(255, byte + (next() % 7) - 3)));
  const [head, tail] = xcdlAround('image');
  const files = Object.entries({ source, target }).map(([name, block]) => {
    const path = bench.path(`${name}.xcdl`);
    const file = openSync(path, 'w');
    const text = Buffer.from(layout(block.toString('hex')));
    for (const piece of [head, ...Array(size / BLOCK).fill(text), tail]) writeFileSync(file, piece);
    settle(file);
    return path;
  });
  const differing = source.filter((byte, at) => byte !== target[at]).length * (size / BLOCK);
  const squares = source.reduce((sum, byte, at) => sum + (byte - target[at]) ** 2, 0);
  return { files, differing, rmse: Math.sqrt(squares / BLOCK) };
}

function checkDistances(cpr, { differing, rmse }) {
  assert.equal(resultOf(cpr, 'hammingDistance'), String(differing), cpr.slice(0, 2000));
  assert.equal(resultOf(cpr, 'RMSE'), rmse.toFixed(6));
}

const xmllint = ({ files }) => ({
  command: ['xmllint', '--huge', '--noout', ...files],
  check: ({ status, stderr }) => assert.equal(status, 0, stderr.slice(0, 2000)),
});

const READ = `for (const path of process.argv.slice(1)) {
  const [file, buffer] = [fs.openSync(path), Buffer.alloc(1 << 18)];
  let size = 0;
  for (let got; (got = fs.readSync(file, buffer)) > 0; ) size += got;
  console.log(size);
}`;

/** The least that any program in Node.js must do: start, and read every byte once. */
const readBoth = ({ files }) => ({
  command: [process.execPath, '-e', READ, ...files],
  check: ({ stdout }) =>
    assert.equal(stdout, files.map((file) => `${statSync(file).size}\n`).join('')),
});

const compare = (bench, pair) => ({
  command: bench.planets('compare', ...pair.files, '-c', bench.path('pcr.xml'), '--format', 'xml'),
  check: ({ stdout, stderr }) => checkDistances(stdout + stderr, pair),
});

const compareAll = (bench, pair) => ({
  command: bench.planets('compare', ...pair.files, '--format', 'xml'),
  check: ({ stdout, stderr }) => checkDistances(stdout + stderr, pair),
});

function writeMessage(bench, { files }) {
  const parameter = (name) =>
    `<pc:${name}><pc:content><xop:Include href="cid:${name}"/></pc:content></pc:${name}>`;
  const root =
    '<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Body><pc:Compare ' +
    'xmlns:pc="urn:planets-comparator:1" xmlns:xop="http://www.w3.org/2004/08/xop/include">' +
    `${['source', 'target', 'config'].map(parameter).join('')}</pc:Compare></s:Body></s:Envelope>`;
  const file = openSync(bench.path('message'), 'w');
  const part = (id, type, content) => {
    writeFileSync(file, `--${BOUNDARY}\r\nContent-Type: ${type}\r\nContent-ID: <${id}>\r\n\r\n`);
    writeFileSync(file, content);
    writeFileSync(file, '\r\n');
  };
  part('root', 'application/xop+xml; type="text/xml"', root);
  part('source', 'application/octet-stream', readFileSync(files[0]));
  part('target', 'application/octet-stream', readFileSync(files[1]));
  part('config', 'application/octet-stream', readFileSync(bench.path('pcr.xml')));
  writeFileSync(file, `--${BOUNDARY}--\r\n`);
  settle(file);
}

/** Times curl from its start to the whole answer. `mib` is the peak of the server and its workers. */
async function raceSoap(bench, pair, peers, rounds) {
  writeMessage(bench, pair);
  const server = await bench.serve();
  const type = `multipart/related; type="application/xop+xml"; boundary="${BOUNDARY}"`;
  const peaks = [];
  const post = {
    command: [
      ...['curl', '-sS', '--noproxy', '*', '-X', 'POST', '-T', bench.path('message')],
      ...['-H', `Content-Type: ${type}`, `${server.url}/services/Comparator`],
    ],
    check({ stdout, stderr }) {
      checkDistances(stdout + stderr, pair);
      peaks.push(bench.memoryOf(server.pid, 'VmHWM'));
    },
  };
  const [ours, peer] = bench.race([post, ...peers], rounds);
  await server.stop();
  return [{ seconds: ours.seconds, mib: median(peaks) }, peer];
}

const shown = ({ seconds, mib }) => `${seconds.toFixed(2)} s, ${mib.toFixed(0)} MiB`;

function reportBeside(bench, work, ours, peer, most, mib = Infinity) {
  const ratio = ours.seconds / peer.seconds;
  bench.report({
    work,
    ours: shown(ours),
    peer: `xmllint: ${shown(peer)}`,
    ratio,
    target: most && `at most ${most}${mib < Infinity ? `, under ${mib} MiB` : ''}`,
    met: ratio <= most && ours.mib < mib,
  });
}

/** Linear growth in time, with a fifth allowed for noise, and none in memory. */
function reportGrowth(bench, work, large, small, mib) {
  const ratio = large.seconds / small.seconds;
  bench.report({
    work,
    ours: shown(large),
    peer: `a tenth of the size: ${shown(small)}`,
    ratio,
    target: `at most 12, under ${mib} MiB`,
    met: ratio <= 12 && large.mib < mib,
  });
}

async function run(bench) {
  writeFileSync(bench.path('pcr.xml'), pcr({ hammingDistance: 11, RMSE: 20 }));
  let pair = writePair(bench, SIZE, LAYOUTS.usual);
  const [command, all, peer, reading] = bench.race([
    compare(bench, pair),
    compareAll(bench, pair),
    xmllint(pair),
    readBoth(pair),
  ]);
  const megabytes = Math.round(statSync(pair.files[0]).size / 1e6);
  reportBeside(bench, `compare, two XCDLs of ${megabytes} MB`, command, peer, 0.75, 120);
  bench.report({
    work: 'The same beside reading both files',
    ours: shown(command),
    peer: `Node.js reading them: ${shown(reading)}`,
    ratio: command.seconds / reading.seconds,
  });
  reportBeside(bench, 'The same with no config', all, peer);
  const [soap, soapPeer] = await raceSoap(bench, pair, [xmllint(pair)], 5);
  reportBeside(bench, 'The same through SOAP with MTOM', soap, soapPeer, 1.5);

  for (const [work, layout] of [
    ['compare, hex in capitals with CR LF and indentation', LAYOUTS.windows],
    ['compare, hex without spaces', LAYOUTS.unspaced],
  ]) {
    pair = writePair(bench, SIZE, layout);
    reportBeside(bench, work, ...bench.race([compare(bench, pair), xmllint(pair)], 3));
  }

  pair = writePair(bench, 10 * SIZE, LAYOUTS.usual);
  const [large] = bench.race([compare(bench, pair)], 3);
  reportGrowth(bench, 'compare, ten times the size', large, command, 150);
  const [largeSoap] = await raceSoap(bench, pair, [], 3);
  reportGrowth(bench, 'Ten times the size through SOAP', largeSoap, soap, 400);
}

module.exports = { name: 'large-xcdl', run };
