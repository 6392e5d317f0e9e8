// Images large enough to be read from their files in pieces, and on another thread.
import { createCipheriv } from 'node:crypto';
import { mkdtempSync, readdirSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { deflateSync } from 'node:zlib';
import { fileBytes } from '../../src/io/bytes';
import { extract, normDataOf, sha256, valuesOf } from '../support/extract';
import { u32 } from '../support/picture-metadata';
import { chunk, pngOf } from '../support/png';
import { imageOf, tiffOf } from '../support/tiff';

const [WIDTH, HEIGHT] = [3000, 3000];
const key = Buffer.alloc(16);
const SAMPLES = createCipheriv('aes-128-ctr', key, key).update(Buffer.alloc(WIDTH * HEIGHT));
const folder = mkdtempSync(join(tmpdir(), 'planets-large-'));
afterAll(() => rmSync(folder, { recursive: true }));

function saved(bytes) {
  const path = join(folder, String(readdirSync(folder).length));
  writeFileSync(path, bytes);
  return path;
}

const objectOf = async (bytes) => (await extract(saved(bytes))).objects[0];
const cut = (bytes, size) =>
  Array.from({ length: Math.ceil(bytes.length / size) }, (_, n) =>
    bytes.subarray(n * size, (n + 1) * size),
  );

test.each([
  ['in order', [0, 1, 2, 3, 4]],
  ['out of order', [0, 1, 4, 2, 3]],
])('uncompressed strips %s', async (_, order) => {
  const strips = cut(SAMPLES, WIDTH * 700);
  const stored = order.map((n) => strips[n]);
  const offsetOf = (n) => 8 + Buffer.concat(stored.slice(0, order.indexOf(n))).length;
  const image = imageOf(WIDTH, HEIGHT, [], {
    // The lowest tag's data comes first in the file.
    1: { pieces: stored },
    273: strips.map((_, n) => offsetOf(n)),
    278: 700,
    279: strips.map(({ length }) => length),
  });
  expect(sha256(normDataOf(await objectOf(tiffOf([image]))))).toBe(sha256(SAMPLES));
});

test('a file that shrinks under a read on another thread is refused', async () => {
  const path = saved(SAMPLES);
  const bytes = fileBytes(path).slice(10, SAMPLES.length);
  const target = Buffer.alloc(1000);
  await bytes.readInto(target, 5);
  expect(target).toEqual(SAMPLES.subarray(15, 1015));
  truncateSync(path, 500);
  await expect(bytes.readInto(target, 5)).rejects.toThrow('shrank');
});

describe('a PNG', () => {
  const png = (data, size = 100_001) =>
    pngOf(
      chunk('IHDR', u32(WIDTH), u32(HEIGHT), [8, 0, 0, 0, 0]),
      ...cut(data, size).map((part) => chunk('IDAT', part)),
    );
  const rows = cut(SAMPLES, WIDTH).flatMap((row) => [Buffer.of(0), row]);
  const stream = deflateSync(Buffer.concat(rows), { level: 0 });
  const flipped = (bytes, at) => Buffer.from(bytes).fill(bytes[at] ^ 1, at, at + 1);

  test.each([8192, 20_000_000])('in chunks of %i bytes', async (size) => {
    const object = await objectOf(png(stream, size));
    expect(sha256(normDataOf(object))).toBe(sha256(SAMPLES));
    expect(valuesOf(object).otherData).toBeUndefined();
  });

  test('with megabytes after its zlib stream shows them', async () => {
    const object = await objectOf(png(Buffer.concat([stream, SAMPLES])));
    expect(valuesOf(object).otherData).toBe(`data after the zlib stream=sha256:${sha256(SAMPLES)}`);
  });

  test.each([
    ['a wrong CRC', () => flipped(png(stream), 8_000_000), /fails its CRC/],
    ['a wrong Adler-32', () => png(flipped(stream, stream.length - 1)), /does not inflate/],
    ['a damaged start', () => png(flipped(stream, 0)), /does not inflate/],
    ['a cut stream', () => png(stream.subarray(0, -2)), /does not inflate/],
    ['a cut file', () => png(stream).subarray(0, 5_000_000), /ends early/],
  ])('with %s is refused', async (_, file, cause) => {
    await expect(objectOf(file())).rejects.toThrow(cause);
  });
});
