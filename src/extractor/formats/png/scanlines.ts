import { quickUnfilter, ROW_FILTERS } from '../../../wasm/raster-loops';

/** How PNG's inflated image data is laid out. */
export interface ScanlineLayout {
  readonly width: number;
  readonly height: number;
  /** 1, 2, 4, 8 or 16. Under 8 there is one channel. */
  readonly depth: number;
  readonly channels: number;
  readonly interlaced: boolean;
}

/** Takes inflated image data in pieces of any size. */
export interface ScanlineSink {
  write(piece: Uint8Array): void;
  /** Throws unless every row has arrived. */
  end(): void;
}

interface Pass {
  readonly left: number;
  readonly top: number;
  readonly across: number;
  readonly down: number;
  readonly columns: number;
  readonly rows: number;
  readonly rowBytes: number;
}

const ADAM7 = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

function passesOf({ width, height, depth, channels, interlaced }: ScanlineLayout): Pass[] {
  return (interlaced ? ADAM7 : [[0, 0, 1, 1]])
    .map(([left, top, across, down]) => {
      const columns = Math.ceil((width - left) / across);
      const rows = Math.ceil((height - top) / down);
      const rowBytes = Math.ceil((columns * channels * depth) / 8);
      return { left, top, across, down, columns, rows, rowBytes };
    })
    .filter(({ columns, rows }) => columns > 0 && rows > 0);
}

/** The length of the inflated data, filter bytes included. */
export function filteredLength(layout: ScanlineLayout): number {
  return passesOf(layout).reduce((sum, { rows, rowBytes }) => sum + rows * (rowBytes + 1), 0);
}

/** The length of the samples that a sink writes. */
export function samplesLength({ width, height, depth, channels }: ScanlineLayout): number {
  return width * height * channels * Math.ceil(depth / 8);
}

// Each filter runs down one channel at a time, which keeps the left neighbour in a register.

function undoSub(row: Uint8Array, length: number, step: number): void {
  for (let first = 0; first < step; first++) {
    for (let at = first, left = 0; at < length; at += step) row[at] = left = (row[at] + left) & 255;
  }
}

function undoUp(row: Uint8Array, length: number, _step: number, above: Uint8Array): void {
  for (let at = 0; at < length; at++) row[at] += above[at];
}

function undoAverage(row: Uint8Array, length: number, step: number, above: Uint8Array): void {
  for (let first = 0; first < step; first++) {
    for (let at = first, left = 0; at < length; at += step) {
      row[at] = left = (row[at] + ((left + above[at]) >> 1)) & 255;
    }
  }
}

/** Without branches, which a photograph's noise would make the processor mispredict. */
function undoPaeth(row: Uint8Array, length: number, step: number, above: Uint8Array): void {
  for (let first = 0; first < step; first++) {
    for (let at = first, left = 0, corner = 0; at < length; at += step) {
      const up = above[at];
      const threshold = (corner * 3 - up - left) | 0;
      const gap = (left - up) & ((left - up) >> 31);
      const low = (up + gap) | 0;
      const high = (left - gap) | 0;
      const inner = low ^ ((low ^ corner) & ((threshold - high) >> 31));
      const nearest = high ^ ((high ^ inner) & ((low - threshold) >> 31));
      row[at] = left = (row[at] + nearest) & 255;
      corner = up;
    }
  }
}

const FILTERS = [undefined, undoSub, undoUp, undoAverage, undoPaeth];

/**
 * Undoes the filters and the interlace into `samples`: rows top down without padding. A sample of
 * under 8 bits takes a byte and is not scaled. Without interlace, `samples` may hold only some rows,
 * and is then filled again and again.
 */
export function scanlineSink(
  layout: ScanlineLayout,
  samples: Uint8Array,
  fault: (reason: string) => Error,
): ScanlineSink {
  const { width, depth } = layout;
  const step = layout.channels * Math.ceil(depth / 8);
  const passes = passesOf(layout);
  const longest = Math.max(...passes.map(({ rowBytes }) => rowBytes));
  let row = new Uint8Array(longest);
  let above = new Uint8Array(longest);
  let [passIndex, rowIndex, filter] = [0, 0, 0];
  /** The bytes of the row so far; -1 before its filter byte. */
  let filled = -1;

  function place({ left, top, across, down, columns, rowBytes }: Pass, from: Uint8Array): void {
    let to = (((top + rowIndex * down) * width + left) * step) % samples.length;
    if (depth < 8) {
      const [perByte, mask] = [8 / depth, (1 << depth) - 1];
      for (let x = 0; x < columns; x++, to += across) {
        samples[to] = (from[(x / perByte) >>> 0] >> (8 - depth - ((x * depth) & 7))) & mask;
      }
    } else if (across === 1) {
      samples.set(from.subarray(0, rowBytes), to);
    } else {
      for (let at = 0; at < rowBytes; at += step, to += across * step) {
        for (let byte = 0; byte < step; byte++) samples[to + byte] = from[at + byte];
      }
    }
  }

  function finishRow(pass: Pass): void {
    if (filter >= FILTERS.length) throw fault(`a row has the unknown filter type ${filter}`);
    const filtered = row.subarray(0, pass.rowBytes);
    if (filter > 0 && !quickUnfilter(ROW_FILTERS[filter - 1], filtered, step, above)) {
      FILTERS[filter]?.(row, pass.rowBytes, step, above);
    }
    place(pass, row);
    [row, above, filled] = [above, row, -1];
    if (++rowIndex < pass.rows) return;
    [passIndex, rowIndex] = [passIndex + 1, 0];
    above.fill(0);
  }

  return {
    write(piece) {
      for (let at = 0; at < piece.length;) {
        if (passIndex === passes.length)
          throw fault('there is more image data than the size needs');
        const pass = passes[passIndex];
        if (filled < 0) [filter, filled] = [piece[at++], 0];
        const part = piece.subarray(at, at + pass.rowBytes - filled);
        row.set(part, filled);
        at += part.length;
        filled += part.length;
        if (filled === pass.rowBytes) finishRow(pass);
      }
    },
    end() {
      if (passIndex < passes.length) throw fault('the image data ends before the last row');
    },
  };
}
