import { deflateSync } from 'node:zlib';
import { SourceFile } from '../../src/extractor/source-file';
import { DEFAULT_LIMITS } from '../../src/limits';
import { unpack } from '../../src/soap/mime';
import { memoryBytes } from '../../src/io/bytes';
import { hex } from '../support/audio';
import { extract, normDataOf, valuesOf } from '../support/extract';
import { imagePdf, pdf, stream, updated } from '../support/pdf';
import { bytes } from '../support/picture-metadata';
import { imageOf, tiffOf } from '../support/tiff';
import { intact, SEEDS } from './seeds';

afterEach(() => jest.restoreAllMocks());

test('a line that only starts like the last MIME boundary does not end the part', () => {
  const body = memoryBytes(bytes('--b\r\n\r\none\r\n--b--two\r\n--b--\r\n'));
  const type = { type: 'multipart/related', parameters: new Map([['boundary', 'b']]) };
  const { envelope } = unpack(body, type, DEFAULT_LIMITS);
  expect(envelope.read(0, 99).toString()).toBe('one\r\n--b--two');
});

test('a plain PGM without a last line end is read only if no digit can be missing', async () => {
  await expect(extract(bytes('P2 1 1 255 14'))).rejects.toThrow(/inside its last sample/);
  expect([...normDataOf((await extract(bytes('P2 1 1 255 26'))).objects[0])]).toEqual([26]);
});

test('a ZIP entry that inflates past its stated size is called damaged', async () => {
  const file = intact(SEEDS.DOCX);
  // The first entry of the directory, which is the list of content types.
  file.writeUInt32LE(9, file.indexOf('PK\x01\x02') + 24);
  await expect(extract(file)).rejects.toThrow(/does not inflate to its 9 bytes/);
});

describe('PDF streams', () => {
  const withObjects = (data) =>
    updated(
      pdf('', { objects: [stream(data, '/Type /ObjStm /N 1 /First 4 /Filter /FlateDecode')] }),
      { 9: { within: 5 } },
      '/Info 9 0 R',
    );
  const packed = deflateSync(`9 0 << /Title (Log) >>${' '.repeat(100_000)}`);

  test('an object stream counts against the limits', async () => {
    expect(valuesOf((await extract(withObjects(packed))).objects[0]).documentTitle).toBe('Log');
    await expect(extract(withObjects(packed), { maxInflatedBytes: 50_000 })).rejects.toThrow(
      /--max-inflated-bytes/,
    );
  });

  test('an object stream with a wrong checksum is refused', async () => {
    const wrong = bytes(packed.subarray(0, -4), '\0\0\0\0');
    await expect(extract(withObjects(wrong))).rejects.toThrow(/incorrect data check/);
  });

  test('the size that a cross-reference stream declares costs nothing', async () => {
    const index = stream('', '/Type /XRef /Size 999999999 /W [1 1 1]');
    const { objects } = await extract(pdf('BT /F 9 Tf (One) Tj ET', { objects: [index] }));
    expect(normDataOf(objects[0]).toString()).toBe('One');
  });

  test.each([
    [/nest without end/, ['[5 0 R]']],
    [/--max-nodes/, [...Array.from({ length: 40 }, (_, n) => `[${n + 6} 0 R ${n + 6} 0 R]`), '[]']],
  ])('arrays that hold each other are refused: %s', async (cause, objects) => {
    const file = pdf('', { page: '/Annots 5 0 R', objects });
    await expect(extract(file, { maxNodes: 10_000 })).rejects.toThrow(cause);
  });

  test('decoding stops at the limit, and is not counted afterwards', async () => {
    const claim = jest.spyOn(SourceFile.prototype, 'claim');
    const runs = Buffer.alloc(20_000, 0x81);
    const file = imagePdf(runs, '/Width 1 /Height 1 /ImageMask true /Filter /RunLengthDecode');
    await expect(extract(file, { maxInflatedBytes: 1000 })).rejects.toThrow(/--max-inflated-bytes/);
    expect(claim).toHaveBeenLastCalledWith('maxInflatedBytes', 1001);
  });
});

describe('a tiny file that declares much is refused before memory is taken', () => {
  const patched = (name, find, offset, data) => {
    const file = Buffer.from(intact(SEEDS[name]));
    hex(data).copy(file, file.indexOf(find, 0, 'latin1') + offset);
    return file;
  };
  const tiff = (compression, bits = 8) =>
    tiffOf([imageOf(30_000, 30_000, Buffer.alloc(20, 1), { 258: bits, 259: compression })]);

  test.each([
    ['TIFF with LZW', tiff(5)],
    ['TIFF with JPEG', tiff(7)],
    ['TIFF with Deflate', tiff(8)],
    ['TIFF with PackBits', tiff(32773)],
    ['TIFF with fax coding', tiff(4, 1)],
    ['JPEG', patched('JPEG', '\xff\xc0', 5, '7530 7530')],
    ['FLAC', patched('FLAC', 'fLaC', 22, '40000000')],
    [
      'PDF with fax coding',
      imagePdf('a', '/Width 1728 /Height 900000 /ImageMask true /Filter /CCITTFaxDecode'),
    ],
  ])('%s', async (_, file) => {
    const allocate = jest.spyOn(SourceFile.prototype, 'workingMemory');
    await expect(extract(file)).rejects.toThrow(/too little (image )?data/);
    expect(allocate).not.toHaveBeenCalled();
  });
});

test.each([
  [/^file: there is not enough memory/, () => new ArrayBuffer(2 ** 52)],
  [/^file: it holds more text than/, () => 'a'.repeat(2 ** 30)],
  [
    /^file: it nests too deeply/,
    function endless() {
      return [endless()];
    },
  ],
])('a sound file that exhausts the machine is not called damaged: %s', async (wording, exhaust) => {
  jest.spyOn(SourceFile.prototype, 'workingMemory').mockImplementation(exhaust as never);
  await expect(extract(intact(SEEDS.BMP))).rejects.toThrow(wording);
});
