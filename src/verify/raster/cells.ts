import { inUnits } from '../../io/flow';
import { channelCount, rowBytesOf, type RasterFlow } from '../../xcl/samples';

/** A picture on white paper, reduced to a grid. Each cell has a red, a green and a blue value. */
export interface Cells {
  readonly width: number;
  readonly height: number;
  readonly least: Uint8Array;
  readonly most: Uint8Array;
  readonly mean: Uint8Array;
}

export function canReduce({ colour, coding = 'unsigned' }: RasterFlow): boolean {
  return coding === 'unsigned' && ['grey', 'RGB', 'CMYK'].includes(colour);
}

/** The grid must be no finer than the picture. */
export async function cellsOf(flow: RasterFlow, width: number, height: number): Promise<Cells> {
  const [least, most, mean] = [255, 0, 0].map((first) =>
    new Uint8Array(width * height * 3).fill(first),
  );
  const columns = Uint32Array.from(
    { length: flow.width },
    (_, x) => 3 * Math.floor((x * width) / flow.width),
  );
  const [sums, counts] = [0, 0].map(() => new Float64Array(width * 3));
  const colours = new Uint8Array(flow.width * 3);
  const cellRow = (y: number): number => Math.floor((y * height) / flow.height);
  let y = 0;
  for await (const row of rowsOf(flow)) {
    onWhite(flow, row, colours);
    const first = cellRow(y) * width * 3;
    for (let x = 0, from = 0; x < columns.length; x++) {
      for (let at = columns[x], end = at + 3; at < end; at++) {
        const value = colours[from++];
        if (value < least[first + at]) least[first + at] = value;
        if (value > most[first + at]) most[first + at] = value;
        sums[at] += value;
        counts[at]++;
      }
    }
    if (cellRow(y) === cellRow(++y)) continue;
    for (let at = 0; at < sums.length; at++) mean[first + at] = sums[at] / counts[at];
    sums.fill(0);
    counts.fill(0);
  }
  return { width, height, least, most, mean };
}

async function* rowsOf(flow: RasterFlow): AsyncGenerator<Uint8Array> {
  const length = rowBytesOf(flow);
  for await (const band of inUnits(flow, length)) {
    for (let at = 0; at < band.length; at += length) yield band.subarray(at, at + length);
  }
}

/** From the top byte of each sample, and with no colour management. */
function onWhite(flow: RasterFlow, row: Uint8Array, colours: Uint8Array): void {
  const { colour, alpha, sampleBytes } = flow;
  const pixelBytes = channelCount(flow) * sampleBytes;
  const step = colour === 'grey' ? 0 : sampleBytes;
  const inks = colour === 'CMYK';
  for (let at = 0, to = 0; at < row.length; at += pixelBytes) {
    const opacity = alpha ? row[at + pixelBytes - sampleBytes] / 255 : 1;
    for (let channel = 0; channel < 3; channel++) {
      const sample = row[at + channel * step];
      const value = inks ? ((255 - sample) * (255 - row[at + 3 * step])) / 255 : sample;
      colours[to++] = alpha ? 255 - (255 - value) * opacity : value;
    }
  }
}
