import { bytes, u16 } from './picture-metadata';

/** Little-endian numbers of two bytes, and of four. */
export const shorts = (...values) =>
  Buffer.from(values.flatMap((value) => [value & 255, (value >> 8) & 255]));
export const longs = (...values) => shorts(...values.flatMap((value) => [value, value >> 16]));

export const bmp = (width, height, bits, compression, table, pixels, perMetre = 0) =>
  bytes(
    'BM',
    longs(0, 0, 54 + table.length, 40, width, height),
    shorts(1, bits),
    longs(compression, 0, perMetre, perMetre, 0, 0),
    table,
    pixels,
  );

/** A marker and its data, as in JPEG and JPEG 2000. */
export function segment(marker, ...content) {
  const data = bytes(...content);
  return bytes([0xff, marker], u16(data.length + 2), data);
}
