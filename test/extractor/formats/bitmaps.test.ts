import { bmp, longs, shorts } from '../../support/bitmaps';
import { extract, normDataOf, sha256, valuesOf } from '../../support/extract';

const bytes = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part, 'latin1')));
const zeros = (count) => Buffer.alloc(count);

const gif = (width, height, ...blocks) =>
  bytes('GIF89a', shorts(width, height), [0x80, 0, 0, 1, 2, 3, 4, 5, 6], ...blocks, ';');
/** One pixel: the codes for clear, the index and end. */
const dot = (left, index, width = 1) =>
  bytes(',', shorts(left, 0, width, 1), [0, 2, 2, 0x44 | (index << 3), 1, 0]);
const TWO_COLOURS = [3, 2, 1, 0, 6, 5, 4, 0];
const tga = (type, flags, data) => bytes([0, 0, type], zeros(9), shorts(2, 1), [24, flags], data);
const pcx = (data) => bytes([10, 5, 1, 8], shorts(0, 0, 1, 0), zeros(53), [3, 2], zeros(61), data);
const psd = (mode, data) =>
  bytes('8BPS\0\x01', zeros(7), [1, 0, 0, 0, 1, 0, 0, 0, 2, 0, 8, 0, mode], zeros(12), data);
const xbm = (data) =>
  bytes(`#define a_width 2\n#define a_height 1\nstatic char a_bits[] = {${data}`);
const xpm = (colour) =>
  bytes(`/* XPM */\nstatic char *a[] = {"2 1 2 1", "a c ${colour}", "b c gray50", "ab"};`);

const BINARY = [
  ['GIF', gif(1, 1, dot(0, 1)), [4, 5, 6]],
  ['bottom-up BMP', bmp(1, 2, 24, 0, [], [3, 2, 1, 0, 6, 5, 4, 0]), [4, 5, 6, 1, 2, 3]],
  ['top-down BMP', bmp(1, -2, 24, 0, [], [3, 2, 1, 0, 6, 5, 4, 0]), [1, 2, 3, 4, 5, 6]],
  [
    'BMP with 5, 6 and 5 bits',
    bmp(1, 1, 16, 3, longs(0xf800, 0x7e0, 0x1f), longs(0xf823)),
    [255, 4, 25],
  ],
  [
    'BMP with 10 bits',
    bmp(1, 1, 32, 3, longs(0x3ff00000, 0xffc00, 0x3ff), longs(0x3ff00001)),
    [255, 255, 0, 0, 0, 64],
  ],
  ['BMP with a padding byte', bmp(1, 1, 32, 0, [], [3, 2, 1, 0]), [1, 2, 3]],
  ['BMP with undeclared alpha', bmp(1, 1, 32, 0, [], [3, 2, 1, 9]), [1, 2, 3, 9]],
  [
    'RLE4 BMP',
    bmp(5, 1, 4, 2, TWO_COLOURS, [2, 0x01, 0, 3, 0x10, 0x10, 0, 1]),
    [1, 2, 3, 4, 5, 6, 4, 5, 6, 1, 2, 3, 4, 5, 6],
  ],
  ['right-to-left TGA', tga(2, 0x10, [3, 2, 1, 6, 5, 4]), [4, 5, 6, 1, 2, 3]],
  ['RLE TGA', tga(10, 0, [0x81, 3, 2, 1]), [1, 2, 3, 1, 2, 3]],
  ['PCX', pcx([0xc2, 200, 1, 2, 3, 4]), [200, 1, 3, 200, 2, 4]],
  ['PSD', psd(1, [0, 1, 0, 2, 255, 7]), [7, 7]],
  ['PGM', bytes('P5 2 1 1000\n', [3, 232, 0, 1]), [255, 255, 0, 66]],
];

test.each([
  ...BINARY,
  ['plain PBM', bytes('P1\r\n# note\r\n2 1\r\n10'), [0, 255]],
  ['PGM with a byte order mark', bytes('\xef\xbb\xbfP2 1 1 3 1\n'), [85]],
  ['XBM', xbm('0x01};'), [0, 255]],
  ['XPM', xpm('#010203'), [1, 2, 3, 127, 127, 127]],
])('%s has its samples', async (_, file, samples) => {
  expect([...normDataOf((await extract(file)).objects[0])]).toEqual(samples);
});

test.each(BINARY)('%s is refused when cut off', async (_, file) => {
  await expect(extract(file.subarray(0, -1))).rejects.toThrow(/ends early/);
});

test.each(BINARY)('%s shows trailing data', async (_, file) => {
  const { objects } = await extract(bytes(file, 'more'));
  expect(valuesOf(objects[0]).otherData).toBe(`trailing data=sha256:${sha256('more')}`);
});

test('an animation has its frames as shown, its delays, loops and comment', async () => {
  const control = [0x21, 0xf9, 4, 4, 25, 0, 0, 0];
  const extensions = '!\xff\x0bNETSCAPE2.0\x03\x01\x02\0\0!\xfe\x02hi\0';
  const { objects } = await extract(gif(2, 1, extensions, control, dot(0, 1), dot(1, 1)));
  expect(valuesOf(objects[0])).toMatchObject({
    frameDelay: '1/4',
    loopCount: '3',
    comment: 'hi',
    exactSamplesDigest: sha256(bytes([4, 5, 6, 255, 1, 2, 3, 0])),
  });
  expect([...normDataOf(objects[1])]).toEqual([4, 5, 6, 4, 5, 6]);
  expect(valuesOf(objects[1])).not.toHaveProperty('exactSamplesDigest');
});

test.each([
  [/outside the canvas/, gif(1, 1, dot(1, 0))],
  [/before the last pixel/, gif(2, 1, dot(0, 0, 2))],
  [/entry 3 of a palette of 2/, gif(1, 1, dot(0, 3))],
  [/no image/, gif(1, 1)],
  [/--max-pixels/, gif(65535, 65535, dot(0, 0))],
  [/--max-pixels/, bmp(2 ** 30, 2 ** 30, 24, 0, [], [])],
  [/ends early/, bmp(30000, 30000, 24, 0, [], [])],
  [/compression 4/, bmp(1, 1, 0, 4, [], [])],
  [/run leaves/, bmp(1, 1, 8, 1, TWO_COLOURS, [9, 0, 0, 1])],
  [/ends early/, bytes('P6 30000 30000 255\n')],
  [/over 9/, bytes('P2 1 1 9\n10\n')],
  [/colour mode 9/, psd(9, [])],
  [/not closed/, xbm('0x01')],
  [/need 1 numbers, not 2/, xbm('1, 2};')],
  [/"green" has no exact/, xpm('green')],
  [/SVG cannot be read/, bytes('<?xml version="1.0"?>\n<svg xmlns="http://www.w3.org/2000/svg"/>')],
])('refuses with %s', async (cause, file) => {
  await expect(extract(file)).rejects.toThrow(cause);
});
