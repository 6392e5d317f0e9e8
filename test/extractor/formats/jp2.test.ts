import { readFile, sourceFile } from '../../../src/extractor/identify';
import { memoryBytes } from '../../../src/io/bytes';
import { DEFAULT_LIMITS } from '../../../src/limits';
import { extract, normDataOf, sha256, valuesOf } from '../../support/extract';
import { segment } from '../../support/bitmaps';
import { box, cdef, codestream, enumerated, jp2 } from '../../support/jp2';
import {
  bytes,
  exifBlock,
  iccProfile,
  iptcDataset,
  u16,
  xmpPacket,
} from '../../support/picture-metadata';

async function read(file) {
  const [object] = (await extract(file)).objects;
  return { ...valuesOf(object), hex: normDataOf(object).toString('hex') };
}

const rgb = codestream([8, 8, 8]);
const sRGB = enumerated(16);
const mapping = (count) => box('cmap', ...Array.from({ length: count }, (_, at) => [0, 0, 1, at]));

test.each([
  [[1], 'ff', 'grey_unsigned8'],
  [[4], '88', 'grey_unsigned8'],
  [[12], '8008', 'grey_unsigned16'],
  [[-8], '00', 'grey_signed8'],
  [[8, 4], '8088', 'grey_other1_unsigned8'],
  [[16, 8, 1], '80008080ffff', 'RGB_unsigned16'],
  [[2, 3, 4, 5, 6], 'aa92888482', 'RGB_other2_unsigned8'],
])('a bare codestream with the depths %j', async (depths, hex, normDataLayout) => {
  expect(await read(codestream(depths))).toMatchObject({
    hex,
    normDataLayout,
    formatPuid: 'fmt/1794',
  });
});

test('channels are put in the order of their definitions, with alpha last', async () => {
  const file = jp2(codestream([1, 2, 4, 8]), [sRGB, cdef([1, 0], [0, 3], [0, 2], [0, 1])]);
  expect(await read(file)).toMatchObject({
    hex: '8088aaff',
    normDataLayout: 'RGB_alpha_unsigned8',
    colourSpaceName: 'truecolourAlpha',
    colourEncoding: 'sRGB',
    formatPuid: 'x-fmt/392',
  });
});

test('sYCC and CMYK are not converted', async () => {
  expect(await read(jp2(codestream([1, 2, 4]), [enumerated(18)]))).toMatchObject({
    hex: 'ffaa88',
    normDataLayout: 'YCbCr_unsigned8',
  });
  expect(await read(jp2(codestream([1, 2, 4, 8]), [enumerated(12)], [], 'jpx '))).toMatchObject({
    hex: 'ffaa8880',
    normDataLayout: 'CMYK_unsigned8',
    formatPuid: 'fmt/151',
  });
});

test('a palette is written out, and its alpha is in the exact samples', async () => {
  const palette = box('pclr', u16(2), [4, 7, 7, 7, 7], [1, 2, 3, 4, 5, 6, 7, 8]);
  const header = [sRGB, palette, mapping(4), cdef([0, 1], [0, 2], [0, 3], [1, 0])];
  expect(await read(jp2(codestream([1]), header))).toMatchObject({
    hex: '050607',
    colourSpaceName: 'palette',
    exactSamplesDigest: sha256(bytes([5, 6, 7, 8])),
  });
  await expect(extract(jp2(codestream([2]), header))).rejects.toThrow(/outside the palette/);
});

test('resolutions are exact, and that of capture comes first', async () => {
  const capture = box('resc', [300, 254, 600, 254].flatMap(u16), [4, 4]);
  const display = box('resd', [5, 1, 7, 1].flatMap(u16), [255, 0]);
  expect(await read(jp2(rgb, [sRGB, box('res ', display, capture)]))).toMatchObject({
    resolutionX: '3000000/127',
    resolutionY: '1500000/127',
    resolutionUnit: 'metre',
    displayResolutionX: '7',
    displayResolutionY: '1/2',
  });
  expect(await read(jp2(rgb, [sRGB, box('res ', display)]))).toMatchObject({
    resolutionX: '7',
    displayResolutionX: '7',
  });
  expect((await read(jp2(rgb, [sRGB]))).resolutionX).toBeUndefined();
});

test('metadata is read, and other boxes are otherData', async () => {
  const profile = iccProfile('Scanner');
  const uuid = (hex, content) => box('uuid', Buffer.from(hex, 'hex'), content);
  const others = [
    uuid('be7acfcb97a942e89c71999491e3afac', xmpPacket('<d:type>map</d:type>')),
    uuid('33c7a4d2b81d4723a0baf1a3e097ad38', iptcDataset(2, 25, 'map')),
    box('uuid', 'JpgTiffExif->JP2', exifBlock()),
    box('xml ', '<mets/>'),
  ];
  expect(
    await read(bytes(jp2(rgb, [box('colr', [2, 0, 0], profile)], others), 'end')),
  ).toMatchObject({
    ICCProfileDigest: sha256(profile),
    xmp_Metadata: 'dc:type=map',
    IPTC_Metadata: 'Keywords=map',
    imageOrientation: 'rightTop',
    otherData: [`xml box=sha256:${sha256('<mets/>')}`, `trailing data=sha256:${sha256('end')}`],
  });
});

test('the wavelet and the tiles are reported', async () => {
  expect(
    await read(codestream([8], { side: 2, tile: 1, tiles: [0, 1, 2, 3], wavelet: 0 })),
  ).toMatchObject({
    hex: '80808080',
    tileWidth: '1',
    reversibleWavelet: 'false',
  });
  expect((await read(rgb)).reversibleWavelet).toBe('true');
});

test.each([
  [/without all of tile 2/, codestream([8], { side: 2, tile: 1, tiles: [0, 1, 3] })],
  [/without all of tile 0/, codestream([8], { parts: 2 })],
  [/damaged JPEG 2000/, codestream([8], { packet: 0xe7 })],
  [/subsampled/, codestream([8], { step: 2 })],
  [/24-bit/, codestream([24])],
  [/signed and unsigned/, codestream([8, -8])],
  [/--max-pixels/, codestream([8], { side: 1e6 })],
  [/2 GiB of memory/, codestream([8, 8, 8], { side: 13000 })],
  [/colour space 14/, jp2(rgb, [enumerated(14)])],
  [/several or fragmented/, jp2(rgb, [sRGB], [box('jp2c', rgb)])],
  [/Motion JPEG 2000/, jp2(rgb, [sRGB], [], 'mjp2')],
])('refuses with %s', async (cause, file) => {
  await expect(extract(file)).rejects.toThrow(cause);
});

test('a file cut off anywhere is refused', async () => {
  for (const file of [rgb, jp2(rgb, [sRGB])]) {
    for (let end = 8; end < file.length; end++) {
      await expect(extract(file.subarray(0, end))).rejects.toThrow(/ends early|cut off/);
    }
  }
});

test('a tiled image that is too large for one tile flows', async () => {
  const tiles = [...Array(13 * 13).keys()];
  const file = memoryBytes(codestream([8, 8, 8], { side: 13000, tile: 1024, tiles }));
  const { parts } = await readFile(sourceFile({ name: 'map.j2k', bytes: file }, DEFAULT_LIMITS));
  expect(parts[0].content.size).toBe(13000 * 13000 * 3);
  const bands = parts[0].content.bands();
  const { value } = await bands.next();
  expect(new Set(value)).toEqual(new Set([0x80]));
  await bands.return();
});

test('a free box is padding unless it could hold content', async () => {
  const free = async (data) => (await read(jp2(rgb, [sRGB], [box('free', data)]))).otherData;
  expect(await free(Buffer.alloc(600))).toBeUndefined();
  expect(String(await free('words '.repeat(100)))).toMatch(/^data in a free box/);
});

test('a comment that is marked as binary is read if it is plain text', async () => {
  const commented = async (content) => {
    const whole = codestream([8]);
    const at = whole.indexOf(Buffer.from([0xff, 0x90]));
    const file = bytes(whole.subarray(0, at), segment(0x64, u16(0), content), whole.subarray(at));
    return valuesOf((await extract(file)).objects[0]).comment;
  };
  expect(await commented('Box 7')).toBe('Box 7');
  expect(await commented([1, 2])).toBeUndefined();
});

test('a header box that miscounts the components is damage', async () => {
  const file = jp2(rgb, [sRGB]);
  file[file.indexOf('ihdr') + 13] = 1;
  await expect(extract(file)).rejects.toThrow('differ in components');
});
