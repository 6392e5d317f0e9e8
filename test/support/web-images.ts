import { deflateSync } from 'node:zlib';
import { bytes, u16, u32 } from './picture-metadata';
import { chunk, pngOf } from './png';

/** The pixels 1 2 3 and 4 5 6, as cwebp and cjxl code them. */
export const VP8L = Buffer.from(
  '2f010000000fa010400014340a01044041a31040001434f31ff91f2a10d1ff00',
  'hex',
);
export const CODESTREAM = Buffer.from(
  'ff0a007010505c080802010030004b188b15922826e603ec3d01',
  'hex',
);

const u24 = (...values) => values.flatMap((value) => u32(value).reverse().slice(0, 3));

export function riffChunk(type, ...parts) {
  const data = bytes(...parts);
  return bytes(type, u32(data.length).reverse(), data, Buffer.alloc(data.length % 2));
}
export const webpOf = (...chunks) => riffChunk('RIFF', 'WEBP', ...chunks);

/** On a canvas of 4 by 1, the two pixels show on the left, are cleared, and show on the right. */
export const animatedWebp = (...chunks) =>
  webpOf(
    riffChunk('VP8X', [0x1a, 0, 0, 0], u24(3, 0)),
    riffChunk('ANIM', [0, 0, 0, 0, 5, 0]),
    riffChunk('ANMF', u24(0, 0, 1, 0, 40), [1], riffChunk('VP8L', VP8L)),
    riffChunk('ANMF', u24(1, 0, 1, 0, 500), [0], riffChunk('VP8L', VP8L), riffChunk('NOTE', 'a')),
    ...chunks,
  );

/** An animation of one RGBA pixel. */
export const apngOf = (frames, ...chunks) =>
  pngOf(
    chunk('IHDR', u32(1), u32(1), [8, 6, 0, 0, 0]),
    chunk('acTL', u32(frames), u32(0)),
    ...chunks,
  );
export const frameControl = (
  sequence,
  { left = 0, dispose = 0, blend = 0 } = {},
  m = (data) => data,
) =>
  chunk('fcTL', m(bytes(...[sequence, 1, 1, left, 0].map(u32), u16(3), u16(0), [dispose, blend])));
export const frameData = (sequence, pixel) =>
  chunk('fdAT', u32(sequence), deflateSync(bytes([0], pixel)));

export const box = (type, ...parts) => bytes(u32(bytes(...parts).length + 8), type, ...parts);
export const jxlOf = (...boxes) =>
  bytes(
    box('JXL ', [13, 10, 0x87, 10]),
    box('ftyp', 'jxl \0\0\0\0jxl '),
    box('jxlp', u32(0), CODESTREAM.subarray(0, 5)),
    ...boxes,
    box('jxlp', u32(2 ** 31 + 1), CODESTREAM.subarray(5)),
  );
