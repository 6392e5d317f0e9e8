/**
 * Lays an image out as another orientation would store it.
 *
 * Mirroring left to right goes row by row. Any other turn needs the last row first, so the image is
 * decoded once for each slab of the result: one slab for most images, and eight for the largest.
 */
import { inUnits } from '../../io/flow';
import { rowBytesOf, type RasterFlow } from '../../xcl/samples';

/** Where a pixel of the result comes from: x and y are exchanged first, and then counted backwards. */
export interface Turn {
  readonly transposed: boolean;
  readonly backwardsX: boolean;
  readonly backwardsY: boolean;
}

/** By label of `imageOrientation`: the ways in which a stored row and a stored column are shown. */
const AXES: ReadonlyMap<string, readonly [string, string]> = new Map([
  ['topLeft', ['+x', '+y']],
  ['topRight', ['-x', '+y']],
  ['bottomRight', ['-x', '-y']],
  ['bottomLeft', ['+x', '-y']],
  ['leftTop', ['+y', '+x']],
  ['rightTop', ['+y', '-x']],
  ['rightBottom', ['-y', '-x']],
  ['leftBottom', ['-y', '+x']],
]);

export const TURNS: readonly Turn[] = [0, 1, 2, 3, 4, 5, 6, 7].map((bits) => ({
  transposed: bits >= 4,
  backwardsX: (bits & 1) > 0,
  backwardsY: (bits & 2) > 0,
}));

const SLAB_BYTES = 64 * 2 ** 20;
const MOST_SLABS = 8;

/** Undefined if the orientations are the same, or one is not known. */
export function turnBetween(stored = '', wanted = ''): Turn | undefined {
  const [from, to] = [AXES.get(stored), AXES.get(wanted)];
  if (!from || !to || from === to) return undefined;
  const [backwardsX, backwardsY] = from.map((axis) => !to.includes(axis));
  return { transposed: from[0][1] !== to[0][1], backwardsX, backwardsY };
}

/** @param mostBytes What may be held at once. */
export function turned(flow: RasterFlow, turn: Turn, mostBytes = Infinity): RasterFlow {
  const image = flow.exact ?? flow;
  const { transposed, backwardsX, backwardsY } = turn;
  const [width, height] = transposed ? [image.height, image.width] : [image.width, image.height];
  const storedRow = rowBytesOf(image);
  const pixel = storedRow / image.width;
  const rowBytes = width * pixel;

  /** Copies `count` pixels of a stored row, from the place `first` in the result's order. */
  function copy(row: Uint8Array, first: number, count: number, to: Uint8Array, step: number): void {
    if (!backwardsX && step === pixel)
      return to.set(row.subarray(first * pixel).subarray(0, count * pixel));
    for (let n = 0; n < count; n++) {
      const from = (backwardsX ? image.width - 1 - first - n : first + n) * pixel;
      for (let byte = 0; byte < pixel; byte++) to[n * step + byte] = row[from + byte];
    }
  }

  async function* rows(): AsyncGenerator<Uint8Array> {
    for await (const band of inUnits(image, storedRow)) {
      for (let at = 0; at < band.length; at += storedRow) yield band.subarray(at, at + storedRow);
    }
  }

  async function* mirrored(): AsyncGenerator<Uint8Array> {
    const result = new Uint8Array(rowBytes);
    for await (const row of rows()) {
      copy(row, 0, width, result, pixel);
      yield result;
    }
  }

  async function* slabs(): AsyncGenerator<Uint8Array> {
    const bytes = Math.min(mostBytes, Math.max(SLAB_BYTES, image.size / MOST_SLABS + rowBytes));
    const slabRows = Math.min(height, Math.max(1, Math.floor(bytes / rowBytes)));
    const slab = new Uint8Array(slabRows * rowBytes);
    for (let top = 0; top < height; top += slabRows) {
      const count = Math.min(slabRows, height - top);
      let y = 0;
      for await (const row of rows()) {
        const place = backwardsY ? image.height - ++y : y++;
        if (transposed) copy(row, top, count, slab.subarray(place * pixel), rowBytes);
        else if (place >= top && place < top + count) {
          copy(row, 0, width, slab.subarray((place - top) * rowBytes), pixel);
        }
      }
      yield slab.subarray(0, count * rowBytes);
    }
  }

  const { kind, colour, otherChannels, alpha, coding, sampleBytes, depth, size } = image;
  const layout = { kind, colour, otherChannels, alpha, coding, sampleBytes, depth };
  return { ...layout, width, height, size, bands: transposed || backwardsY ? slabs : mirrored };
}
