import sharp from 'sharp';
import { decodeJpeg } from '../../../src/extractor/formats/jpeg/decode';
import { SourceFile } from '../../../src/extractor/source-file';
import { DEFAULT_LIMITS } from '../../../src/limits';
import { segment } from '../../support/bitmaps';
import { extract, normDataOf, sha256, valuesOf } from '../../support/extract';
import {
  bytes,
  exifBlock,
  iccProfile,
  iptcDataset,
  photoshopResource,
  u16,
  u32,
  xmpPacket,
} from '../../support/picture-metadata';

const jfif = (unit, x, y, minor = 1) =>
  segment(0xe0, 'JFIF\0', [1, minor, unit], u16(x), u16(y), [0, 0]);
const exif = (version) => segment(0xe1, 'Exif\0\0', exifBlock(version));
const adobe = (transform) => segment(0xee, 'Adobe', [0, 100, 0, 0, 0, 0, transform]);

/** One block for each component, all of whose samples are 129: a DC of 1, quantised by 8. */
function jpeg(
  extra = [],
  { components = 1, marker = 0xc0, precision = 8, width = 2, height = 1 } = {},
) {
  const ids = Array.from({ length: components }, (_, index) => index + 1);
  const table = (kind, symbol) => segment(0xc4, [kind, 1], Buffer.alloc(15), [symbol]);
  const bits = '010'.repeat(components).padEnd(components > 2 ? 16 : 8, '1');
  return bytes(
    [0xff, 0xd8],
    ...extra,
    segment(0xdb, [0], Buffer.alloc(64, 8)),
    segment(
      marker,
      [precision],
      u16(height),
      u16(width),
      [components],
      ...ids.map((id) => [id, 0x11, 0]),
    ),
    table(0, 1),
    table(0x10, 0),
    segment(0xda, [components], ...ids.map((id) => [id, 0]), [0, 63, 0]),
    bits.match(/.{8}/g).map((byte) => parseInt(byte, 2)),
    [0xff, 0xd9],
  );
}

const objectOf = async (file) => (await extract(file)).objects[0];
const values = async (...extra) => valuesOf(await objectOf(jpeg(extra)));

test.each([
  ['grey', 1, [], [129]],
  ['YCbCr', 3, [jfif(0, 1, 1)], [130, 128, 131]],
  ['RGB', 3, [adobe(0)], [129, 129, 129]],
  ['CMYK', 4, [adobe(0)], [126, 126, 126, 126]],
  ['YCCK', 4, [adobe(2)], [130, 128, 131, 126]],
])('the samples of %s', async (_, components, extra, pixel) => {
  expect([...normDataOf(await objectOf(jpeg(extra, { components })))]).toEqual([
    ...pixel,
    ...pixel,
  ]);
});

test('a container can overrule the markers', async () => {
  const decode = async (stream, options) => [
    ...(await decodeJpeg(stream, new SourceFile('file', { size: 0 }, DEFAULT_LIMITS), options))
      .bytes,
  ];
  const pixel = (extra, components) => jpeg([extra], { components, width: 1 });
  expect(await decode(pixel(jfif(0, 1, 1), 3), { colourTransform: false })).toEqual([
    129, 129, 129,
  ]);
  expect(await decode(pixel(adobe(0), 3), { colourTransform: true })).toEqual([130, 128, 131]);
  expect(await decode(pixel(adobe(0), 4), { invertedInks: false })).toEqual([129, 129, 129, 129]);
});

test.each([
  ['fmt/41', []],
  ['fmt/42', [jfif(0, 1, 1, 0)]],
  ['fmt/44', [jfif(0, 1, 1, 2), exif('0220')]],
  ['x-fmt/391', [exif('0220'), jfif(0, 1, 1)]],
  ['fmt/1507', [exif('0231')]],
])('is identified as %s', async (puid, extra) => {
  expect((await values(...extra)).formatPuid).toBe(puid);
});

test("JFIF's resolution outranks Exif's, unless it gives none", async () => {
  expect(await values(jfif(2, 40, 50), exif())).toMatchObject({
    resolutionX: '40',
    resolutionY: '50',
    resolutionUnit: 'centimeter',
    exif: expect.arrayContaining(['XResolution=300']),
  });
  expect(await values(jfif(0, 1, 1), exif())).toMatchObject({
    resolutionX: '300',
    resolutionUnit: 'inch',
    imageOrientation: 'rightTop',
    imageWidth: '2',
  });
  expect((await values(jfif(0, 1, 1))).resolutionX).toBeUndefined();
});

test('metadata is joined across segments', async () => {
  const profile = iccProfile('Scanner');
  const [guid, more] = ['A'.repeat(32), xmpPacket('<d:format>long</d:format>')];
  const extension = (from, to) =>
    segment(
      0xe1,
      'http://ns.adobe.com/xmp/extension/\0',
      guid,
      u32(more.length),
      u32(from),
      more.subarray(from, to),
    );
  const found = await values(
    segment(0xe2, 'ICC_PROFILE\0', [2, 2], profile.subarray(50)),
    segment(0xe2, 'ICC_PROFILE\0', [1, 2], profile.subarray(0, 50)),
    segment(
      0xe1,
      'http://ns.adobe.com/xap/1.0/\0',
      xmpPacket('', `d:type="map" n:HasExtendedXMP="${guid}"`),
    ),
    extension(70),
    extension(0, 70),
    segment(0xed, 'Photoshop 3.0\0', photoshopResource(0x404, iptcDataset(2, 25, 'map'))),
    segment(0xfe, 'a remark'),
  );
  expect(found).toMatchObject({
    ICCProfileDigest: sha256(profile),
    xmp_Metadata: ['dc:format=long', 'dc:type=map'],
    IPTC_Metadata: 'Keywords=map',
    comment: 'a remark',
  });
  expect(found.otherData).toBeUndefined();
});

test('unknown segments, a partial profile and trailing data are otherData', async () => {
  const file = jpeg([segment(0xe5, 'Own\0x'), segment(0xe2, 'ICC_PROFILE\0', [1, 2], 'half')]);
  expect(valuesOf(await objectOf(bytes(file, 'film'))).otherData).toEqual([
    `damaged ICC profile=sha256:${sha256('half')}`,
    `APP5 Own=sha256:${sha256('Own\0x')}`,
    `trailing data=sha256:${sha256('film')}`,
  ]);
});

test.each([
  [{ marker: 0xc1, precision: 12 }, /12-bit JPEG is not supported/],
  [{ marker: 0xc3 }, /lossless JPEG is not supported/],
  [{ marker: 0xc9 }, /arithmetic-coded JPEG is not supported/],
  [{ components: 2 }, /2 components/],
  [{ width: 65000, height: 65000 }, /--max-pixels/],
  [{ height: 0 }, /cannot be 2 by 0/],
  [{ height: 64 }, /damaged JPEG: .*premature end/],
])('refuses %j', async (options, cause) => {
  await expect(extract(jpeg([], options))).rejects.toThrow(cause);
});

test('a file cut off anywhere is refused', async () => {
  const file = jpeg([jfif(1, 72, 72)]);
  for (let end = 3; end < file.length; end++) {
    await expect(extract(file.subarray(0, end))).rejects.toThrow(/ends early/);
  }
});

test('a progressive file that is closed before its last scan is refused', async () => {
  const create = { width: 16, height: 16, channels: 3, background: 'teal' };
  const file = await sharp({ create }).jpeg({ progressive: true }).toBuffer();
  expect(valuesOf(await objectOf(file)).interlace).toBe('progressive');
  const closed = bytes(file.subarray(0, file.lastIndexOf(bytes([0xff, 0xda]))), [0xff, 0xd9]);
  await expect(extract(closed)).rejects.toThrow(/scans are missing/);
});
