import { otherData } from '../fields';
import { findEntry, numbersOf, type Directory } from './ifd';
import { rgbThumbnail, type Thumbnail } from './thumbnail';

const [WIDTH, HEIGHT, COMPRESSION, PHOTOMETRIC, PLANES, SUBSAMPLING] = [
  256, 257, 259, 262, 284, 530,
];
const [GREY, RGB, YCBCR] = [1, 2, 6];

/** A thumbnail in strips. One in a layout that is not read keeps its bytes for a picture. */
export function stripThumbnail(name: string, directory: Directory, bytes: Buffer): Thumbnail {
  const field = (tag: number): number[] => [...numbersOf(findEntry(directory, tag))];
  const [width, height, compression, colour, planes] = [
    WIDTH,
    HEIGHT,
    COMPRESSION,
    PHOTOMETRIC,
    PLANES,
  ].map((tag) => field(tag).at(0) ?? 1);
  const unread = { ...otherData(name, bytes), picture: bytes };
  if (compression !== 1 || planes !== 1 || width * height > bytes.length) return unread;
  if (colour === RGB) return rgbThumbnail(name, bytes, width, height);
  const size = { width, height };
  if (colour === GREY) {
    const picture = new Uint8Array(3 * bytes.length).map((_, at) => bytes[Math.floor(at / 3)]);
    return { ...unread, picture, size };
  }
  const [across = 2, down = 2] = field(SUBSAMPLING);
  const block = across * down + 2;
  const columns = Math.ceil(width / across);
  if (colour !== YCBCR || bytes.length !== columns * Math.ceil(height / down) * block)
    return unread;
  const rgb = new Uint8ClampedArray(3 * width * height);
  for (let n = 0; n < width * height; n++) {
    const [x, y] = [n % width, Math.floor(n / width)];
    const start = (Math.floor(y / down) * columns + Math.floor(x / across)) * block;
    const luma = bytes[start + (y % down) * across + (x % across)];
    const [blue, red] = [bytes[start + block - 2] - 128, bytes[start + block - 1] - 128];
    rgb.set([luma + 1.402 * red, luma - 0.344 * blue - 0.714 * red, luma + 1.772 * blue], 3 * n);
  }
  return { ...unread, picture: new Uint8Array(rgb.buffer), size };
}
