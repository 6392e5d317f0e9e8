import type { Cursor } from '../bitmap/cursor';
import { packedSample } from '../bitmap/packed';
import { rowBytesOf, type Header } from './header';

const [END_OF_LINE, END_OF_BITMAP, DELTA] = [0, 1, 2];

/** Decodes RLE4 or RLE8. Pixels that it skips have index 0 and no opacity. */
export function decodeRuns(cursor: Cursor, header: Header): { indices: Buffer; alpha: Buffer } {
  const { width, height, bits, topDown } = header;
  const indices = cursor.file.allocate(width * height);
  const alpha = cursor.file.allocate(width * height);
  // Some writers encode a row's padding too.
  const paddedWidth = (rowBytesOf(header) * 8) / bits;
  let [x, y] = [0, 0];

  function put(count: number, source: Buffer): void {
    if (y >= height || x + count > paddedWidth) throw cursor.fault('a run leaves the image');
    const start = (topDown ? y : height - 1 - y) * width + x;
    const period = (source.length * 8) / bits;
    for (let at = 0; at < Math.min(count, width - x); at++) {
      indices[start + at] = packedSample(source, at % period, bits);
      alpha[start + at] = 255;
    }
    x += count;
  }

  while (y < height || cursor.at < cursor.bytes.length) {
    const pair = cursor.take(2, 'the image data');
    if (pair[0] > 0) put(pair[0], pair.subarray(1));
    else if (pair[1] === END_OF_BITMAP) break;
    else if (pair[1] === END_OF_LINE) [x, y] = [0, y + 1];
    else if (pair[1] === DELTA) [x, y] = [x + cursor.byte('a jump'), y + cursor.byte('a jump')];
    else put(pair[1], cursor.take(Math.ceil((pair[1] * bits) / 16) * 2, 'the image data'));
  }
  return { indices, alpha };
}
