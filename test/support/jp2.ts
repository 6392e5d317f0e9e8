import { segment } from './bitmaps';
import { bytes, u16, u32 } from './picture-metadata';

export function box(type, ...content) {
  const data = bytes(...content);
  return bytes(u32(data.length + 8), type, data);
}

export const enumerated = (code) => box('colr', [1, 0, 0], u32(code));

/** @param roles For each channel, its type and the colour that it belongs to. */
export const cdef = (...roles) =>
  box('cdef', u16(roles.length), ...roles.map((role, index) => [index, ...role].flatMap(u16)));

/** A codestream whose image starts at the origin, in a JP2 file. */
export const jp2 = (codestream, header, others = [], brand = 'jp2 ') =>
  bytes(
    box('jP  ', '\r\n\x87\n'),
    box('ftyp', brand, u32(0), brand),
    box(
      'jp2h',
      box(
        'ihdr',
        codestream.subarray(12, 16),
        codestream.subarray(8, 12),
        codestream.subarray(40, 43),
        [7, 0, 0],
      ),
      ...header,
    ),
    ...others,
    box('jp2c', codestream),
  );

/** Every packet is empty, so every unsigned sample is half of its range, and every signed one 0. */
export function codestream(
  depths,
  { side = 1, tile = side, tiles = [0], parts = 1, step = 1, wavelet = 1, packet = 0 } = {},
) {
  const components = depths.map((depth) => [depth < 0 ? 127 - depth : depth - 1, step, step]);
  return bytes(
    [0xff, 0x4f],
    segment(
      0x51,
      u16(0),
      [side, side, 0, 0, tile, tile, 0, 0].flatMap(u32),
      u16(depths.length),
      ...components,
    ),
    segment(0x52, [0, 0, 0, 1, 0, 0, 4, 4, 0, wavelet]),
    segment(0x5c, [0x40, 0x80]),
    ...tiles.map((index) =>
      bytes(
        segment(0x90, u16(index), u32(14 + depths.length), [0, parts]),
        [0xff, 0x93],
        Buffer.alloc(depths.length, packet),
      ),
    ),
    [0xff, 0xd9],
  );
}
