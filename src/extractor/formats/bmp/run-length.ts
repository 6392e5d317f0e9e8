import { Cursor } from '../bitmap/cursor';
import { flowOfRows } from '../bitmap/bands';
import { packedSample } from '../bitmap/packed';
import { missingEntry, type Indexed } from '../bitmap/palette';
import { rowBytesOf, type Header } from './header';

const [END_OF_LINE, END_OF_BITMAP, DELTA] = [0, 1, 2];

/** A run of pixels, whose indices repeat those in `source`. */
interface Run {
  readonly offset: number;
  readonly x: number;
  readonly y: number;
  readonly count: number;
  readonly source: Buffer;
}

/**
 * Passes over RLE4 or RLE8 data, and notes where each row starts. Pixels that it skips get an entry
 * of their own, with the colour of the first and no opacity.
 */
export function indexedRuns(cursor: Cursor, header: Header, palette: Uint8Array): Indexed {
  const { file } = cursor;
  const { width, height, bits, topDown } = header;
  const skipped = palette.length / 3;
  const starts = new Map<number, Pick<Run, 'offset' | 'x'>>();
  let covered = 0;
  for (const { offset, x, y, count } of runsFrom(cursor, header, 0, 0)) {
    if (!starts.has(y)) starts.set(y, { offset, x });
    covered += Math.max(0, Math.min(count, width - x));
  }
  const indices = flowOfRows(file, height, width * 4, () => {
    const own = new Cursor(file);
    return (bytes, top) => {
      const row = new Uint32Array(bytes.buffer, bytes.byteOffset, width).fill(skipped);
      const line = topDown ? top : height - 1 - top;
      const start = starts.get(line);
      if (!start) return;
      own.at = start.offset;
      for (const { x, y, count, source } of runsFrom(own, header, start.x, line)) {
        if (y !== line) break;
        const period = (source.length * 8) / bits;
        for (let at = 0; at < Math.min(count, width - x); at++) {
          const index = (row[x + at] = packedSample(source, at % period, bits));
          if (index >= skipped) throw missingEntry(file, index, palette);
        }
      }
    };
  });
  if (covered === width * height) return { width, height, indices, palette };
  const opacity = new Uint8Array(skipped + 1).fill(255, 0, skipped);
  const extended = Buffer.concat([palette, palette.subarray(0, 3)]);
  return { width, height, indices, palette: extended, opacity };
}

function* runsFrom(cursor: Cursor, header: Header, x: number, y: number): Generator<Run> {
  const { height, bits } = header;
  // Some writers encode a row's padding too.
  const paddedWidth = (rowBytesOf(header) * 8) / bits;
  while (y < height || !cursor.atEnd) {
    const offset = cursor.at;
    const pair = cursor.take(2, 'the image data');
    const [repeats, code] = pair;
    if (repeats > 0 || code > DELTA) {
      const count = repeats || code;
      const source = repeats
        ? pair.subarray(1)
        : cursor.take(Math.ceil((count * bits) / 16) * 2, 'the image data');
      if (y >= height || x + count > paddedWidth) throw cursor.fault('a run leaves the image');
      yield { offset, x, y, count, source };
      x += count;
    } else if (code === END_OF_BITMAP) return;
    else if (code === END_OF_LINE) [x, y] = [0, y + 1];
    else [x, y] = [x + cursor.byte('a jump'), y + cursor.byte('a jump')];
  }
}
