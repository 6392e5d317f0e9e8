import { crc32 } from 'node:zlib';
import { bytes, u32 } from './picture-metadata';

export function chunk(type, ...parts) {
  const body = bytes(type, ...parts);
  return bytes(u32(body.length - 4), body, u32(crc32(body)));
}

/** The signature, these chunks, and the one that ends the file. */
export const pngOf = (...chunks) => bytes('\x89PNG\r\n\x1a\n', ...chunks, chunk('IEND'));
