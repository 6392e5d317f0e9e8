import type { Channel, ChannelPair } from './channels';
import { ssimSink, WINDOW } from './ssim';
import { rowMatcher, type Widening } from './widening';

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Differences {
  readonly samples: number;
  readonly differingSamples: number;
  readonly peak: number;
  readonly largestError: number;
  readonly rmse: number;
  /** In decibels. Absent when it is infinite. */
  readonly psnr?: number;
  /** For images that are large enough for its window. */
  readonly ssim?: number;
}

export interface Measured {
  readonly differences: Differences;
  /** The mean absolute error, on the scale of `peak`. */
  readonly meanError: number;
  /** How many of the differing samples are alpha. */
  readonly differingAlpha: number;
  /** The PSNR of the worst block of 16 by 16 samples in any one channel. */
  readonly worstBlockPsnr: number;
}

interface ChannelErrors {
  readonly count: number;
  readonly largest: number;
  readonly total: number;
  readonly squares: number;
  /** The largest mean square of a block. */
  readonly worstBlock: number;
  readonly ssim: number;
}

const BLOCK = 16;

/** Errors are on the scale of the deepest channel, or from 0 to 1 where there are floats. */
export function measure(pairs: readonly ChannelPair[], widening: Widening, size: Size): Measured {
  const channels = pairs.flatMap(({ source, target }) => [source, target]);
  const floats = channels.some(({ coding }) => coding === 'float');
  const peak = floats ? 1 : Math.max(...channels.map(topOf));
  const errors = pairs.map((pair) => channelErrors(pair, widening, size, peak));
  const sum = (name: keyof ChannelErrors): number =>
    errors.reduce((total, each) => total + each[name], 0);
  const most = (name: keyof ChannelErrors): number => Math.max(...errors.map((each) => each[name]));
  const decibels = (meanSquare: number): number => 10 * Math.log10(peak ** 2 / meanSquare);
  const finite = (value: number): number | undefined =>
    Number.isFinite(value) ? value : undefined;
  const samples = size.width * size.height * pairs.length;
  return {
    differences: {
      samples,
      differingSamples: sum('count'),
      peak,
      largestError: most('largest'),
      rmse: Math.sqrt(sum('squares') / samples),
      psnr: finite(decibels(sum('squares') / samples)),
      ssim: finite(sum('ssim') / pairs.length),
    },
    meanError: sum('total') / samples,
    differingAlpha: errors.find((_, n) => pairs[n].isAlpha)?.count ?? 0,
    worstBlockPsnr: decibels(most('worstBlock')),
  };
}

function topOf({ coding, depth }: Channel): number {
  return coding === 'float' ? 1 : 2 ** depth - 1;
}

/** Reads rows on the scale from 0 to `peak`. */
function levelReader(channel: Channel, peak: number): Channel['read'] {
  const { read, full, coding } = channel;
  const top = topOf(channel);
  if (coding !== 'unsigned' || (full === peak && top === peak)) return read;
  return (y, row) => {
    read(y, row);
    for (let x = 0; x < row.length; x++) row[x] = (Math.round((row[x] * top) / full) * peak) / top;
  };
}

/** Whether an SSIM window can hold both the row `y` and one that differs. */
function nearDifference({ sameRow }: ChannelPair, y: number, height: number): boolean {
  for (let near = Math.max(0, y - WINDOW + 1); near < Math.min(height, y + WINDOW); near++) {
    if (!sameRow(near)) return true;
  }
  return false;
}

function channelErrors(
  pair: ChannelPair,
  widening: Widening,
  { width, height }: Size,
  peak: number,
): ChannelErrors {
  const match = rowMatcher(pair, widening, width);
  const [readA, readB] = [levelReader(pair.source, peak), levelReader(pair.target, peak)];
  const [a, b, differs] = [new Float64Array(width), new Float64Array(width), new Uint8Array(width)];
  const ssim = Math.min(width, height) >= WINDOW ? ssimSink(width, peak) : undefined;
  // The last block each way takes in the remainder, so that none is a sliver.
  const blocks = new Float64Array(Math.max(1, Math.floor(width / BLOCK)));
  const last = blocks.length - 1;
  let [count, largest, total, squares, worstBlock, blockTop] = [0, 0, 0, 0, 0, 0];
  for (let y = 0; y < height; y++) {
    if (nearDifference(pair, y, height)) {
      match(y, differs);
      readA(y, a);
      readB(y, b);
      for (let x = 0; x < width; x++) {
        let error = Math.abs(a[x] - b[x]);
        if (!(error * error < Infinity)) {
          // A float that is no number is as wrong as can be, unless both sides have it.
          a[x] = 0;
          b[x] = error = differs[x] * peak;
        }
        if (differs[x] === 0) continue;
        count++;
        total += error;
        if (error > largest) largest = error;
        blocks[Math.min(Math.floor(x / BLOCK), last)] += error * error;
      }
      ssim?.add(a, b);
    }
    const [rows, left] = [y + 1 - blockTop, height - y - 1];
    if (left > 0 && (rows < BLOCK || left < BLOCK)) continue;
    for (let n = 0; n <= last; n++) {
      const columns = n < last ? BLOCK : width - last * BLOCK;
      worstBlock = Math.max(worstBlock, blocks[n] / (rows * columns));
      squares += blocks[n];
    }
    blocks.fill(0);
    blockTop = y + 1;
  }
  return { count, largest, total, squares, worstBlock, ssim: ssim?.mean(height) ?? NaN };
}
