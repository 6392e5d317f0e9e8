import { deflateSync } from 'node:zlib';
import { UnsupportedError } from '../../../src/errors';
import { extract, normDataOf, valuesOf } from '../../support/extract';
import { bytes, u32 } from '../../support/picture-metadata';
import { chunk } from '../../support/png';
import { imageOf, tiffOf } from '../../support/tiff';
import {
  animatedWebp,
  apngOf,
  box,
  CODESTREAM,
  frameControl,
  frameData,
  jxlOf,
  riffChunk,
  VP8L,
  webpOf,
} from '../../support/web-images';

const pixelsOf = ({ objects }) => objects.map((object) => [...normDataOf(object)]);
const RED = chunk('IDAT', deflateSync(bytes([0, 255, 0, 0, 255])));
const STILL = webpOf(riffChunk('VP8L', VP8L));
const APNG = apngOf(1, RED, frameControl(0), frameData(1, [1, 2, 3, 4]));
const page = (file) =>
  Buffer.from(`<!DOCTYPE html><img src="data:image/x;base64,${file.toString('base64')}">`);

test('an APNG blends, restores and clears as specified', async () => {
  const description = await extract(
    apngOf(
      4,
      frameControl(0),
      RED,
      frameControl(1, { blend: 1, dispose: 2 }),
      frameData(2, [0, 0, 255, 51]),
      frameControl(3, { blend: 1, dispose: 1 }),
      frameData(4, [0, 255, 0, 102]),
      frameControl(5, { blend: 1 }),
      frameData(6, [9, 8, 7, 6]),
    ),
  );
  expect(description.format.puid).toBe('fmt/935');
  expect(pixelsOf(description)).toEqual([
    [255, 0, 0, 255],
    [204, 0, 51, 255],
    [153, 102, 0, 255],
    [9, 8, 7, 6],
  ]);
  expect(valuesOf(description.objects[0])).toMatchObject({ frameDelay: '3/100', loopCount: '0' });
});

test('a default image outside the animation comes last', async () => {
  const description = await extract(APNG);
  expect(pixelsOf(description)).toEqual([
    [1, 2, 3, 4],
    [255, 0, 0, 255],
  ]);
  expect(valuesOf(description.objects[1]).metadataField).toMatch(/outside the animation/);
});

test('an animated WebP has its frames, timing and unknown chunks', async () => {
  const description = await extract(animatedWebp(riffChunk('ICCP', 'not flagged')));
  const [shown, clear] = [[1, 2, 3, 255, 4, 5, 6, 255], Array(8).fill(0)];
  expect(pixelsOf(description)).toEqual([
    [...shown, ...clear],
    [...clear, ...shown],
  ]);
  expect(description.objects.map(valuesOf)).toMatchObject([
    { frameDelay: '1/25', loopCount: '5', otherData: expect.stringContaining('ICCP') },
    { frameDelay: '1/2', otherData: expect.stringContaining('NOTE') },
  ]);
});

test('what follows a WebP is kept', async () => {
  const { objects, format } = await extract(bytes(STILL, 'more'));
  expect(format.puid).toBe('fmt/567');
  expect(valuesOf(objects[0]).otherData).toMatch(/trailing data/);
});

test.each([
  ['a WebP', STILL, [1, 2, 3, 4, 5, 6]],
  ['an APNG', APNG, [255, 0, 0, 255]],
])('%s is a picture in a document', async (_, file, last) => {
  expect(pixelsOf(await extract(page(file))).at(-1)).toEqual(last);
});

test('without djxl a JPEG XL is unsupported, and in a document is kept as stored', async () => {
  const { PATH } = process.env;
  process.env.PATH = '';
  try {
    await expect(extract(CODESTREAM)).rejects.toThrow(/install libjxl-tools/);
    expect(pixelsOf(await extract(page(CODESTREAM))).at(-1)).toEqual([...CODESTREAM]);
  } finally {
    process.env.PATH = PATH;
  }
});

test.each([
  [/out of sequence/, apngOf(1, RED, frameControl(0), frameData(2, [1, 2, 3, 4]))],
  [/frame 1 has no image data/, apngOf(1, RED, frameControl(0))],
  [/ends before the last row/, apngOf(1, RED, frameControl(0), frameData(1, [1, 2]))],
  [/outside the canvas/, apngOf(1, frameControl(0, { left: 1 }), RED)],
  [/ends early/, STILL.subarray(0, -1)],
  [/damaged WebP/, webpOf(riffChunk('VP8L', VP8L.subarray(0, 12)))],
  [/2 images/, webpOf(riffChunk('VP8L', VP8L), riffChunk('VP8L', VP8L))],
  [/ends early, in the jxlp box/, jxlOf().subarray(0, -1)],
  [/missing or out of order/, jxlOf(box('jxlp', u32(7)))],
  [/ends early, in the JPEG XL header/, CODESTREAM.subarray(0, 4)],
])('damage is refused with %s', async (cause, file) => {
  await expect(extract(file)).rejects.toThrow(cause);
});

test.each([[STILL], [animatedWebp()], [CODESTREAM]])(
  'sizes are claimed first (%#)',
  async (file) => {
    await expect(extract(file, { maxPixels: 1 })).rejects.toThrow(/--max-pixels/);
  },
);

const preview = (fields) => imageOf(1, 1, [0], fields);
test.each([
  [/HEIC/, box('ftyp', 'heic\0\0\0\0mif1')],
  [/AVIF/, box('ftyp', 'mif1\0\0\0\0avif')],
  [/CR3 camera raw/, box('ftyp', 'crx \0\0\0\x01isom')],
  [/CR2 camera raw/, bytes('II*\0\x10\0\0\0CR\x02\0')],
  [/ORF camera raw/, bytes('IIRO\x08\0\0\0')],
  [/RW2 camera raw/, bytes('IIU\0\x18\0\0\0')],
  [/RAF camera raw/, bytes('FUJIFILMCCD-RAW 0201')],
  [/DNG camera raw/, tiffOf([preview({ 50706: bytes([1, 4, 0, 0]) })])],
  [/NEF.* camera raw/, tiffOf([preview({ 330: { directory: preview({ 262: 32803 }) } })])],
  [/ARW.* camera raw/, tiffOf([preview({}), preview({ 259: 32767 })])],
  [/SVG/, bytes('<svg xmlns="http://www.w3.org/2000/svg"/>')],
])('%s is unsupported by name', async (name, file) => {
  const error = await extract(file).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(UnsupportedError);
  expect(error.message).toMatch(name);
});
