// `planets verify` on a long PDF and its rewritten copy, beside Poppler merely rendering both.
const assert = require('node:assert/strict');
const { writeFileSync } = require('node:fs');

const PAGES = Number(process.env.BENCH_PAGES ?? 2000);
const MOST_MIB = 400;

/** Pages of 48 lines in an embedded font, each with its own words, and a ruled box. */
const BOOK = `<< /NeverEmbed [ ] >> setdistillerparams
/words [ (the) (harbour) (committee) (met) (in) (May) (and) (agreed) (to) (repair) (a) (quay,) (3,850) ] def
1 srand
${PAGES} {
  /Times-Roman 11 selectfont
  780 -14 122 { 60 exch moveto 16 { words rand words length mod get show ( ) show } repeat } for
  0.5 setlinewidth 60 60 470 40 rectstroke showpage
} repeat`;

function succeeds({ status, stderr }) {
  assert.equal(status, 0, stderr);
}

function run(bench) {
  const [book, source, target] = ['book.ps', 'source.pdf', 'target.pdf'].map((name) =>
    bench.path(name),
  );
  writeFileSync(book, BOOK);
  succeeds(bench.run(['gs', '-q', '-sDEVICE=pdfwrite', '-sPAPERSIZE=a4', '-o', source, book]));
  succeeds(bench.run(['qpdf', '--linearize', source, target]));
  const render = 'pdftoppm -r 144 "$1" > /dev/null && pdftoppm -r 144 "$2" > /dev/null';
  const [ours, peer] = bench.race(
    [
      {
        command: bench.planets('verify', source, target, '--format', 'json'),
        check({ stdout }) {
          const { verdict, properties } = JSON.parse(stdout);
          const { outcome } = properties.find(({ id }) => id === 'appearance');
          assert.deepEqual([verdict, outcome], ['preserved', 'preserved']);
        },
      },
      { command: ['sh', '-c', render, 'sh', source, target], check: succeeds },
    ],
    1,
  );
  const shown = ({ seconds, mib }) => `${seconds.toFixed(1)} s, ${mib.toFixed(0)} MiB`;
  const ratio = ours.seconds / peer.seconds;
  bench.report({
    work: `verify, a PDF of ${PAGES.toLocaleString('en')} pages against its linearized copy`,
    ours: shown(ours),
    peer: `pdftoppm -r 144 on both: ${shown(peer)}`,
    ratio,
    target: `at most 1, and ${MOST_MIB} MiB`,
    met: ratio <= 1 && ours.mib <= MOST_MIB,
  });
}

module.exports = { name: 'verify-documents', run };
