import { gzipSync } from 'node:zlib';
import { encode } from 'iconv-lite';
import { extract, normDataOf, valuesOf } from '../../support/extract';

const read = async (bytes) => (await extract(Buffer.from(bytes))).objects[0];

describe.each(['utf-8', 'utf-16le', 'utf-16be', 'utf-32le', 'utf-32be'])('%s', (encoding) => {
  test.each([true, false])('is read with BOM %s and any line ends', async (addBOM) => {
    const object = await read(encode('Cafe\u0301  Жук\r\n\t𝄞\rend\n', encoding, { addBOM }));
    expect(normDataOf(object).toString()).toBe('Café  Жук\n\t𝄞\nend\n');
    expect(valuesOf(object).characterEncoding).toBe(encoding);
  });
});

test('other bytes are windows-1252, and no two give the same text', async () => {
  const object = await read(Array.from({ length: 128 }, (_, at) => 128 + at));
  const text = normDataOf(object).toString();
  expect([text[0], text[1], new Set(text).size]).toEqual(['€', '\x81', 128]);
  expect(valuesOf(object).characterEncoding).toBe('windows-1252');
});

test.each(['Note: milk\nDate: today\n', '<3 you', 'a <b> c'])('%j is plain text', async (text) => {
  expect(normDataOf(await read(text)).toString()).toBe(text);
});

test.each([
  [/unknown format.*gzip/, gzipSync('a')],
  [/unknown format.*RTF/, '{\\rtf1 a}'],
  [/unknown format.*PostScript/, '%!PS-Adobe-3.0\n'],
  [/unknown format.*OLE2/, Buffer.from('d0cf11e0a1b11ae1', 'hex')],
  [/unknown format: binary/, Buffer.alloc(64)],
  [/unknown format: binary/, 'text\x01\x02\x03'],
  [/line 2: wrong kind of document.*<svg>/, '<?xml version="1.0"?>\n<svg/>'],
  [/cut off: not valid utf-16le/, Buffer.from('fffe410042', 'hex')],
])('refuses with %s', async (cause, bytes) => {
  await expect(read(bytes)).rejects.toThrow(cause);
});
