import type { Channel, ChannelPair } from './channels';
import { ssimSink, WINDOW, type SsimSink } from './ssim';
import { rowMatcher, wideningsFor, type RowMatcher } from './widening';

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
  /** How many pixels differ in any channel. */
  readonly differingPixels: number;
  /** How many of the differing samples are alpha. */
  readonly differingAlpha: number;
  /** Whether every pixel that differs is fully transparent in both images. */
  readonly unseen: boolean;
  /** The PSNR of the worst block of 16 by 16 samples in any one channel. */
  readonly worstBlockPsnr: number;
}

/** What one channel has gathered under one way of widening. */
interface Errors {
  readonly match: RowMatcher;
  /** 1 for each sample of the latest row that differs. */
  readonly differs: Uint8Array;
  /** The squared errors in each block of the latest row of blocks. */
  readonly blocks: Float64Array;
  count: number;
  largest: number;
  total: number;
  squares: number;
  /** The largest mean square of a block. */
  worstBlock: number;
}

interface Way {
  readonly channels: readonly Errors[];
  pixels: number;
  unseen: boolean;
}

const BLOCK = 16;

/**
 * Sums the errors of two images a row at a time, under every way of widening at once, since only
 * the last row tells which way fits best. Errors are on the scale of the deepest channel, or from 0
 * to 1 where there are floats.
 *
 * Its channels are those of two rasters of one row, which the caller fills before each call.
 */
export class ErrorMeter {
  private readonly peak: number;
  private readonly ways: readonly Way[];
  private readonly levels: readonly (readonly Channel['read'][])[];
  private readonly rows: readonly Float64Array[];
  private readonly anyChannel: Uint8Array;
  private sinks?: readonly SsimSink[];
  private blockRow = 0;

  constructor(
    private readonly pairs: readonly ChannelPair[],
    private readonly size: Size,
  ) {
    const { width } = size;
    const channels = pairs.flatMap(({ source, target }) => [source, target]);
    const floats = channels.some(({ coding }) => coding === 'float');
    this.peak = floats ? 1 : Math.max(...channels.map(topOf));
    this.levels = pairs.map((pair) =>
      [pair.source, pair.target].map((c) => levelReader(c, this.peak)),
    );
    this.rows = [new Float64Array(width), new Float64Array(width)];
    this.anyChannel = new Uint8Array(width);
    this.ways = wideningsFor(pairs).map((widening) => ({
      pixels: 0,
      unseen: pairs.some(({ isAlpha }) => isAlpha),
      channels: pairs.map((pair) => ({
        match: rowMatcher(pair, widening, width),
        differs: new Uint8Array(width),
        blocks: new Float64Array(blocksIn(width)),
        ...{ count: 0, largest: 0, total: 0, squares: 0, worstBlock: 0 },
      })),
    }));
  }

  /** Whether no way of widening explains all the rows so far. */
  get differs(): boolean {
    return this.ways.every(({ pixels }) => pixels > 0);
  }

  /** Counts the errors of the row `y`, and tells whether it differs under every way. */
  addRow(y: number): boolean {
    const blockRow = Math.min(Math.floor(y / BLOCK), blocksIn(this.size.height) - 1);
    if (blockRow !== this.blockRow) this.closeBlocks();
    this.blockRow = blockRow;
    return this.ways.filter((way) => this.addUnder(way)).length === this.ways.length;
  }

  /** Takes a row into the SSIM. Only those within a window of a difference need to be given. */
  addToSsim(): void {
    const { width, height } = this.size;
    if (Math.min(width, height) < WINDOW) return;
    this.sinks ??= this.pairs.map(() => ssimSink(width, this.peak));
    this.sinks.forEach((sink, n) => {
      const [a, b] = this.readLevels(n);
      const { match, differs } = this.ways[0].channels[n];
      if (
        this.peak === 1 &&
        ![a, b].every((row) => row.every((level) => level * level < Infinity))
      ) {
        match(0, differs);
        for (let x = 0; x < width; x++) {
          if (!((a[x] - b[x]) ** 2 < Infinity)) [a[x], b[x]] = [0, differs[x] * this.peak];
        }
      }
      sink.add(a, b);
    });
  }

  /** @param withAlpha False leaves out an alpha channel that only one side has, all opaque. */
  result(withAlpha: boolean): Measured {
    this.closeBlocks();
    const { peak, pairs, size } = this;
    const countOf = (way: Way): number => way.channels.reduce((sum, { count }) => sum + count, 0);
    const best = this.ways.reduce((a, b) => (countOf(b) < countOf(a) ? b : a));
    const counted = <T>(list: readonly T[]): T[] =>
      list.filter((_, n) => withAlpha || !pairs[n].isAlpha);
    const errors = counted(best.channels);
    const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);
    const decibels = (meanSquare: number): number => 10 * Math.log10(peak ** 2 / meanSquare);
    const finite = (value: number): number | undefined =>
      Number.isFinite(value) ? value : undefined;
    const samples = size.width * size.height * errors.length;
    const squares = sum(errors.map((each) => each.squares));
    const untouched = Math.min(size.width, size.height) < WINDOW ? NaN : 1;
    const ssims = counted(pairs.map((_, n) => this.sinks?.[n].mean(size.height) ?? untouched));
    return {
      differences: {
        samples,
        differingSamples: countOf(best),
        peak,
        largestError: Math.max(...errors.map(({ largest }) => largest)),
        rmse: Math.sqrt(squares / samples),
        psnr: finite(decibels(squares / samples)),
        ssim: finite(sum(ssims) / ssims.length),
      },
      meanError: sum(errors.map(({ total }) => total)) / samples,
      differingPixels: Math.min(...this.ways.map(({ pixels }) => pixels)),
      differingAlpha: best.channels.find((_, n) => pairs[n].isAlpha)?.count ?? 0,
      unseen: best.unseen,
      worstBlockPsnr: decibels(Math.max(...errors.map(({ worstBlock }) => worstBlock))),
    };
  }

  private readLevels(channel: number): readonly Float64Array[] {
    this.levels[channel].forEach((read, side) => read(0, this.rows[side]));
    return this.rows;
  }

  private addUnder(way: Way): boolean {
    const { anyChannel, peak } = this;
    const before = way.pixels;
    way.channels.forEach((errors, n) => {
      const { differs, blocks } = errors;
      errors.match(0, differs);
      const first = differs.indexOf(1);
      if (first < 0) return;
      if (way.pixels === before) anyChannel.fill(0);
      const [a, b] = this.readLevels(n);
      const last = blocks.length - 1;
      let { count, total, largest } = errors;
      let pixels = 0;
      for (let x = first; x < differs.length; x++) {
        if (differs[x] === 0) continue;
        let error = Math.abs(a[x] - b[x]);
        // A float that is no number is as wrong as can be.
        if (!(error * error < Infinity)) error = peak;
        count++;
        total += error;
        if (error > largest) largest = error;
        blocks[Math.min(x >>> 4, last)] += error * error;
        pixels += 1 - anyChannel[x];
        anyChannel[x] = 1;
      }
      Object.assign(errors, { count, total, largest });
      way.pixels += pixels;
    });
    const differs = way.pixels > before;
    if (differs && way.unseen) {
      const [a, b] = this.readLevels(this.pairs.length - 1);
      way.unseen = anyChannel.every((marked, x) => !marked || (a[x] === 0 && b[x] === 0));
    }
    return differs;
  }

  private closeBlocks(): void {
    const { width, height } = this.size;
    const sideOf = (n: number, length: number): number =>
      n < blocksIn(length) - 1 ? BLOCK : length - n * BLOCK;
    const rows = sideOf(this.blockRow, height);
    for (const errors of this.ways.flatMap((way) => (way.pixels > 0 ? way.channels : []))) {
      errors.blocks.forEach((squares, n) => {
        errors.worstBlock = Math.max(errors.worstBlock, squares / (rows * sideOf(n, width)));
        errors.squares += squares;
      });
      errors.blocks.fill(0);
    }
  }
}

/** The last block each way takes in the remainder, so that none is a sliver. */
function blocksIn(length: number): number {
  return Math.max(1, Math.floor(length / BLOCK));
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
