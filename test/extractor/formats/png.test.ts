import { deflateSync } from 'node:zlib';
import { scanlineSink } from '../../../src/extractor/formats/png/scanlines';
import { extract, normDataOf, sha256, valuesOf } from '../../support/extract';
import { bytes, u32 } from '../../support/picture-metadata';
import { chunk, pngOf } from '../../support/png';

const header = (width, height, depth, type) =>
  chunk('IHDR', u32(width), u32(height), [depth, type, 0, 0, 0]);
const rows = (...data) => chunk('IDAT', deflateSync(bytes(data)));
const [GREY, ROW] = [header(2, 1, 8, 0), rows(0, 7, 9)];
const STREAM = deflateSync(bytes([0, 7, 9]));
const objectOf = async (file) => (await extract(file)).objects[0];
const fieldsWith = async (...chunks) => valuesOf(await objectOf(pngOf(GREY, ...chunks, ROW)));

test('the Paeth filter picks what the specification picks', () => {
  const levels = [0, 1, 2, 3, 4, 6, 85, 127, 128, 170, 253, 254, 255];
  const layout = { width: 2, height: 2, depth: 8, channels: 1, interlaced: false };
  const triples = levels.flatMap((a) => levels.flatMap((b) => levels.map((c) => [a, b, c])));
  const wrong = triples.filter(([a, b, c]) => {
    const samples = new Uint8Array(4);
    scanlineSink(layout, samples, Error).write(Uint8Array.of(0, c, b, 4, a - c, 0));
    const distance = (value) => Math.abs(a + b - c - value);
    return samples[3] !== [a, b, c].sort((x, y) => distance(x) - distance(y))[0];
  });
  expect(wrong).toEqual([]);
});

test.each([
  [
    'grey',
    [header(2, 1, 2, 0), chunk('tRNS', [0, 1]), rows(0, 0x60)],
    [85, 170],
    [85, 0, 170, 255],
  ],
  [
    '16-bit',
    [header(2, 1, 16, 0), chunk('tRNS', [1, 2]), rows(0, 1, 2, 0, 2)],
    [1, 2, 0, 2],
    [1, 2, 0, 0, 0, 2, 255, 255],
  ],
  [
    'palette',
    [header(2, 1, 1, 3), chunk('PLTE', [1, 2, 3, 4, 5, 6]), chunk('tRNS', [9]), rows(0, 0x40)],
    [1, 2, 3, 4, 5, 6],
    [1, 2, 3, 9, 4, 5, 6, 255],
  ],
])('%s transparency is in the exact samples alone', async (_, chunks, plain, exact) => {
  const object = await objectOf(pngOf(...chunks));
  expect([...normDataOf(object)]).toEqual(plain);
  expect(valuesOf(object).exactSamplesDigest).toBe(sha256(bytes(exact)));
});

test('text of all three kinds is paired, and has its shared name', async () => {
  const fields = await fieldsWith(
    chunk('tEXt', 'Author\0Zo\xeb'),
    chunk('zTXt', 'Shelf\0\0', deflateSync('a "b" & c')),
    chunk('iTXt', 'Title\0\x01\0el\0\0', deflateSync('Ωμέγα')),
  );
  expect(fields).toMatchObject({
    textualAnnotation: ['Author', 'Shelf', 'Title'],
    textData: ['Zoë', 'a "b" & c', 'Ωμέγα'],
    artist: 'Zoë',
    documentTitle: 'Ωμέγα',
    metadataField: ['Shelf=a "b" & c', 'Title (language)=el'],
  });
});

test('Exif reads the same from eXIf and from a raw profile', async () => {
  const exif = bytes('MM\0*', u32(8), [0, 1, 1, 18, 0, 3], u32(1), [0, 6, 0, 0], u32(0));
  const raw = `Raw profile type exif\0\nexif\n      32\n${bytes('Exif\0\0', exif).toString('hex')}\n`;
  const fields = await fieldsWith(chunk('eXIf', exif));
  expect(fields.imageOrientation).toBe('rightTop');
  expect(await fieldsWith(chunk('tEXt', raw))).toEqual(fields);
});

test('a profile has its digest', async () => {
  const profile = bytes(u32(132), 'x'.repeat(32), 'acsp', 'x'.repeat(88), u32(0));
  const fields = await fieldsWith(chunk('iCCP', 'scanner\0\0', deflateSync(profile)));
  expect(fields).toMatchObject({ ICCProfileName: 'scanner', ICCProfileDigest: sha256(profile) });
});

test('what is not understood shows as otherData', async () => {
  const file = pngOf(GREY, chunk('prVt', 'a'), chunk('zTXt', 'k\0\0b'), chunk('IDAT', STREAM, 'c'));
  expect(valuesOf(await objectOf(bytes(file, 'd'))).otherData).toEqual([
    `prVt=sha256:${sha256('a')}`,
    `zTXt=sha256:${sha256('k\0\0b')}`,
    `data after the zlib stream=sha256:${sha256('c')}`,
    `trailing data=sha256:${sha256('d')}`,
  ]);
});

test.each([
  [/signature is damaged/, bytes('\x89PNG\n\x1a\n', GREY, ROW)],
  [/IDAT chunk fails its CRC/, pngOf(GREY, bytes(ROW.subarray(0, -4), u32(0)))],
  [/incorrect data check/, pngOf(GREY, chunk('IDAT', STREAM.subarray(0, -4), u32(0)))],
  [/unexpected end/, pngOf(GREY, chunk('IDAT', STREAM.subarray(0, -2)))],
  [/before the last row/, pngOf(header(2, 2, 8, 0), ROW)],
  [/more image data/, pngOf(GREY, rows(0, 7, 9, 0))],
  [/filter type 5/, pngOf(GREY, rows(5, 7, 9))],
  [/no colour type 1/, pngOf(header(2, 1, 8, 1), ROW)],
  [/cannot have 3 bits/, pngOf(header(2, 1, 3, 2), ROW)],
  [/no IDAT/, pngOf(GREY)],
  [/no PLTE/, pngOf(header(2, 1, 8, 3), ROW)],
  [/entry 7 of a palette of 1/, pngOf(header(2, 1, 8, 3), chunk('PLTE', 'rgb'), ROW)],
  [/critical chunk NEWS/, pngOf(GREY, chunk('NEWS'), ROW)],
  [/declares 2 frames and has 0/, pngOf(GREY, chunk('acTL', u32(2), u32(0)), ROW)],
  [/cannot be 0 by 1/, pngOf(header(0, 1, 8, 0), ROW)],
  [/too little image data/, pngOf(header(30000, 30000, 8, 0), ROW)],
  [/--max-pixels/, pngOf(header(2 ** 30, 2 ** 30, 8, 0), ROW)],
])('refuses with %s', async (cause, file) => {
  await expect(extract(file)).rejects.toThrow(cause);
});

test('refuses a file cut off anywhere', async () => {
  const file = pngOf(GREY, ROW);
  for (let length = 4; length < file.length; length++) {
    await expect(extract(file.subarray(0, length))).rejects.toThrow(/ends early/);
  }
});
