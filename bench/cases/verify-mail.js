// `planets verify` on large mailboxes, beside Python's mailbox module reading both of them.
const assert = require('node:assert/strict');
const { appendFileSync, rmSync } = require('node:fs');

const MESSAGES = Number(process.env.BENCH_MESSAGES ?? 100_000);
const MOST_MIB = 300;

/** Digests each decoded part by Message-ID, as an archivist's script would. */
const PEER = `
import hashlib, mailbox, sys
def digests(path):
    return {m['message-id']: hashlib.sha256(b''.join(
        p.get_payload(decode=True) or b'' for p in m.walk()).replace(b'\\r', b'')).digest()
        for m in mailbox.mbox(path)}
source, target = map(digests, sys.argv[1:])
print(sum(target.get(key) != value for key, value in source.items()))
`;

const base64 = (bytes) => Buffer.from(bytes).toString('base64').replace(/.{76}/g, '$&\n');

/** About 2 KB of text. Every tenth has an attachment of 12 KB. */
function message(number, encoded) {
  const line = (at) =>
    `Crate ${number}-${at} came in at dawn and was counted twice by the clerk.\n`;
  const text = Array.from({ length: 30 }, (_, at) => line(at)).join('');
  const body =
    'Content-Type: text/plain; charset=utf-8\n' +
    (encoded ? `Content-Transfer-Encoding: base64\n\n${base64(text)}\n` : `\n${text}`);
  const content =
    number % 10 > 0
      ? body
      : `Content-Type: multipart/mixed; boundary=part\n\n--part\n${body}\n--part\n` +
        'Content-Type: application/octet-stream; name=list.bin\nContent-Transfer-Encoding: base64\n\n' +
        `${base64(Buffer.alloc(12_000, String(number)))}\n--part--\n`;
  return (
    'From desk@example.org Tue Mar  2 10:15:00 2004\n' +
    `From: Desk <desk@example.org>\nTo: office@example.net\nSubject: Ledger entry ${number}\n` +
    `Date: ${new Date(1e12 + number * 6e4).toUTCString()}\nMessage-ID: <${number}@example.org>\n` +
    `MIME-Version: 1.0\n${content}\n`
  );
}

function writeMbox(path, first, encoded) {
  for (let start = first; start < MESSAGES; start += 1000) {
    const length = Math.min(1000, MESSAGES - start);
    appendFileSync(path, Array.from({ length }, (_, at) => message(start + at, encoded)).join(''));
  }
}

function run(bench) {
  const [source, target] = ['source.mbox', 'target.mbox'].map((name) => bench.path(name));
  writeMbox(source, 0, false);
  for (const encoded of [false, true]) {
    writeMbox(target, 1, encoded);
    const [ours, peer] = bench.race(
      [
        {
          command: bench.planets('verify', source, target, '--format', 'json'),
          check({ stdout }) {
            const found = JSON.parse(stdout).findings.map(({ message }) => message);
            assert.deepEqual(found, ['message 1 ("Ledger entry 0", 2001-09-09 01:46): lost']);
          },
        },
        {
          command: ['python3', '-c', PEER, source, target],
          check: ({ stdout, stderr }) => assert.equal(stdout.trim(), '1', stderr),
        },
      ],
      1,
    );
    rmSync(target);
    const shown = ({ seconds, mib }) => `${seconds.toFixed(2)} s, ${mib.toFixed(0)} MiB`;
    bench.report({
      work: `verify, ${MESSAGES.toLocaleString('en')} messages ${encoded ? 'encoded afresh' : 'copied'}, one lost`,
      ours: shown(ours),
      peer: `Python's mailbox: ${shown(peer)}`,
      ratio: ours.seconds / peer.seconds,
      target: `at most ${MOST_MIB} MiB`,
      met: ours.mib <= MOST_MIB,
    });
  }
  rmSync(source);
}

module.exports = { name: 'verify-mail', run };
