import { memoryBytes } from '../../src/io/bytes';

const EDGES = [0, 1, 2, 3, 4, 7, 8, 16, 32, 64, 0x7f, 0x80, 0xff, 0x100, 0x7fff, 0xffff, 0x10000];
const WIDE_EDGES = [...EDGES, 0xffffff, 2 ** 31 - 1, 2 ** 31, 2 ** 32 - 8, 2 ** 32 - 1];
const NUMBERS = [
  '',
  '0',
  '1',
  '2',
  '3',
  '5',
  '-1',
  '0.5',
  '65536',
  '999999999',
  '4294967296',
  '1e99',
  '9'.repeat(30),
  'NaN',
];
const WORDS = ['', 'constructor', '__proto__', 'null', 'true'];

/** Replaces one match of a pattern, for the formats that are text. */
function rewrite(bytes, random, pattern, replacement) {
  const text = bytes.toString('latin1');
  const found = [...text.slice(0, 50_000).matchAll(pattern)];
  if (found.length === 0) return bytes;
  const { 0: old, index } = random.pick(found);
  const fresh = replacement(old, random.pick(found)[0]);
  return Buffer.from(text.slice(0, index) + fresh + text.slice(index + old.length), 'latin1');
}

const splice = (bytes, at, length, ...added) =>
  Buffer.concat([bytes.subarray(0, at), ...added, bytes.subarray(at + length)]);

function overwrite(bytes, random, at) {
  const size = random.pick([1, 2, 4]);
  const value = Buffer.alloc(size);
  value.writeUIntBE(random.pick(size === 4 ? WIDE_EDGES : EDGES) % 256 ** size, 0, size);
  return splice(bytes, at, size, random.oneIn(2) ? value : value.reverse());
}

const BINARY = [
  overwrite,
  overwrite,
  overwrite,
  (bytes, random, at) => splice(bytes, at, 1, Buffer.of(bytes[at] ^ (1 << random.below(8)))),
  (bytes, random, at) => splice(bytes, at, 1, Buffer.of(bytes[at] + random.pick([1, -1]))),
  (bytes, random, at) => splice(bytes, at, 1, random.bytes(1)),
  (bytes, random, at) => splice(bytes, at, random.oneIn(3) ? Infinity : random.below(16)),
  (bytes, random, at) =>
    splice(
      bytes,
      at,
      0,
      bytes.subarray(random.below(bytes.length + 1)).subarray(0, random.below(40)),
    ),
];

const TEXTUAL = [
  (bytes, random) => rewrite(bytes, random, /\b\d+\b/g, () => random.pick(NUMBERS)),
  (bytes, random) =>
    rewrite(bytes, random, /(?<==")[^"<]*(?=")|(?<=>)[^<>\n]+(?=<\/)/g, (_, other) =>
      random.pick([other, random.pick(NUMBERS), random.pick(WORDS)]),
    ),
  (bytes, random) =>
    rewrite(bytes, random, /\b[A-Za-z]+\b/g, (_, other) =>
      random.oneIn(4) ? random.pick(WORDS) : other,
    ),
  (bytes, random) =>
    rewrite(bytes, random, /<([\w:]+)[^<>]*(\/>|>[^<]*<\/\1>)| [\w:]+="[^"]*"/g, (old, other) =>
      random.pick(['', other, old + old]),
    ),
  (bytes, random) =>
    rewrite(bytes, random, /^.*\n/gm, (old, other) => random.pick(['', other, old + old])),
];

/** The bytes with one to three changes, more often near the start, where headers are. */
export function mutate(original, random) {
  let bytes = Buffer.from(original);
  const textual = /^[\t\n\r -~]*$/.test(bytes.toString('latin1', 0, 16));
  for (let left = random.pick([1, 1, 2, 3]); left > 0; left--) {
    const at = random.below(
      Math.min(bytes.length, random.pick([64, 400, Infinity, Infinity])) || 1,
    );
    bytes = random.pick(textual && !random.oneIn(5) ? TEXTUAL : BINARY)(bytes, random, at);
  }
  return bytes;
}

/**
 * A mutant of a seed. A seed passes its inner parts through a function before it packs them, so
 * that a change also gets behind checksums, lengths and compression.
 */
export function mutantOf(seed, random) {
  let parts = 0;
  const whole = seed((part) => (parts++, part));
  if (parts === 0 || random.oneIn(4)) return mutate(whole, random);
  let until = random.below(parts);
  return seed((part) => {
    if (until-- !== 0) return part;
    const changed = mutate(part, random);
    return typeof part === 'string' ? changed.toString() : changed;
  });
}

/** The bytes in chunks of the sizes that `nextSize` gives. Each is spoilt once the next is taken. */
export function inChunks(buffer, nextSize) {
  return {
    ...memoryBytes(buffer),
    slice: (start, end) => inChunks(buffer.subarray(start, end), nextSize),
    *chunks() {
      for (let at = 0; at < buffer.length;) {
        const chunk = Buffer.from(buffer.subarray(at, (at += nextSize())));
        yield chunk;
        chunk.fill('<');
      }
    },
  };
}

/** A random way to cut `length` bytes, into a few hundred chunks at most. */
export function chunkSizes(length, random) {
  const most = random.pick([1, 2, 7, 40, 300, 5000, 300_000]) + (length >> 9);
  return () => 1 + random.below(most);
}
