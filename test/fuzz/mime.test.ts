import assert from 'node:assert';
import { InputError } from '../../src/errors';
import { DEFAULT_LIMITS } from '../../src/limits';
import { unpack } from '../../src/soap/mime';
import { bytes } from '../support/picture-metadata';
import { campaign } from './campaign';
import { chunkSizes, inChunks, mutate } from './mutate';

function messageOf(random) {
  const boundary = random.pick(['b', '-', '--a--', 'uuid:0f-1', 'a b', '=_'.repeat(35)]);
  const end = random.pick(['\r\n', '\r\n', '\n']);
  const line = `--${boundary}`;
  // None of these is a delimiter, and each ends so that the next cannot make it one.
  const nearly = [
    `${end}${line}x`,
    `${end}${line}-x`,
    `${end}${line} x`,
    `${end}${line.slice(0, -1)}x`,
    `x${line}${end}x`,
    `x${line}--x`,
    `${end} ${line}${end}x`,
    `${end}${end}x`,
    `${end}${line}\rx`,
    `${end}${line}--x`,
  ];
  if (end === '\r\n') nearly.push(`x\n${line}\r\nx`, `x\n${line}--\r\nx`);
  const piece = () =>
    random.oneIn(3)
      ? random.bytes(random.below(300)).map((byte) => byte | 64)
      : random.pick(nearly);
  const content = () => bytes(...random.list(5, piece), random.pick(['', '', '\r', '\n', '\r\n']));
  const parts = [content(), ...random.list(3, content)];
  const padding = () => random.pick(['', '', ' ', '\t ']);
  const packed = parts.map((part, index) => {
    const coded = random.oneIn(4);
    const head = `${line}${padding()}${end}Content-ID:${random.pick([' ', `${end} `])}<${index}>${end}`;
    const encoding = `content-transfer-encoding: ${coded ? 'BASE64' : 'binary'}${end}${end}`;
    return bytes(head, encoding, coded ? part.toString('base64') : part, end);
  });
  const closed = bytes(random.pick(['', end, `preamble${end}`]), ...packed, `${line}--`);
  const body = bytes(closed, random.pick(['', end, ` ${end}epilogue${end}${line}${end}`]));
  return { boundary, parts, body, closedAt: closed.length };
}

function unpacked(body, boundary, nextSize) {
  const type = { type: 'multipart/related', parameters: new Map([['boundary', boundary]]) };
  try {
    const { envelope, attachments } = unpack(inChunks(body, nextSize), type, DEFAULT_LIMITS);
    return [envelope, ...attachments.values()].map((part) =>
      part.read(0, part.size).toString('latin1'),
    );
  } catch (error) {
    if (error instanceof InputError) return 'refused';
    throw error;
  }
}

campaign('MIME gives back the parts that were packed', 500, (random, keep) => {
  const { boundary, parts, body } = messageOf(random);
  const got = unpacked(keep(body), boundary, chunkSizes(body.length, random));
  expect(got).toEqual([parts[0], ...parts].map((part) => part.toString('latin1')));
});

campaign('damaged MIME reads the same in any chunks', 500, (random, keep) => {
  const { boundary, body } = messageOf(random);
  const mutant = keep(mutate(body, random));
  const whole = unpacked(mutant, boundary, () => mutant.length);
  expect(unpacked(mutant, boundary, chunkSizes(mutant.length, random))).toEqual(whole);
});

campaign('MIME that is cut off is refused', 300, (random, keep) => {
  const { boundary, body, closedAt } = messageOf(random);
  const cut = keep(body.subarray(0, random.below(closedAt)));
  // A cut can leave a look-alike as a true last delimiter.
  if (cut.toString('latin1').trimEnd().endsWith(`\n--${boundary}--`)) return;
  assert.equal(unpacked(cut, boundary, chunkSizes(cut.length, random)), 'refused');
});
