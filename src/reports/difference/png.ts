import { crc32, deflateSync } from 'node:zlib';
import { dataUrl } from '../html/html';

/** 8-bit RGB, in rows from the top. */
export interface Bitmap {
  readonly width: number;
  readonly height: number;
  readonly rgb: Uint8Array;
}

const SIGNATURE = Buffer.from('89504e470d0a1a0a', 'hex');
const FILTER_SUB = 1;

export function pngUrl({ width, height, rgb }: Bitmap): string {
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 8, 2, 0, 0, 0]);
  header.writeUInt32BE(width, 0);
  header.writeUInt32BE(height, 4);
  const length = width * 3;
  const rows = Buffer.alloc((length + 1) * height, FILTER_SUB);
  for (let y = 0; y < height; y++) {
    for (let n = 0, at = y * length; n < length; n++, at++) {
      rows[at + y + 1] = rgb[at] - (n < 3 ? 0 : rgb[at - 3]);
    }
  }
  const chunks = [chunk('IHDR', header), chunk('IDAT', deflateSync(rows)), chunk('IEND')];
  return dataUrl('image/png', Buffer.concat([SIGNATURE, ...chunks]));
}

function chunk(type: string, data = Buffer.alloc(0)): Buffer {
  const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
  bytes.writeUInt32BE(data.length, 0);
  bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), bytes.length - 4);
  return bytes;
}
