/**
 * Whether a small picture could be made again from a large one. Both are brought to one coarse
 * grid, on which any way of resampling gives nearly the same tones, and then to a fine one.
 */
import { heldFlow, inUnits } from '../../io/flow';
import { oncePer } from '../../io/once-per';
import { channelOf } from '../../samples/raster/channels';
import { bandOf } from '../../samples/raster/comparer';
import { turned, TURNS } from '../../samples/raster/turning';
import { rowBytesOf, type RasterFlow } from '../../xcl/samples';
import { canReduce, cellsOf, type Cells } from './cells';
import { hasSameDetail } from './detail';

/** It is doubtful when the tones agree and the detail does not. */
export type Resemblance = 'same' | 'doubtful' | 'other';

/** Cells a side. A fine grid needs six pixels across a cell, or picking pixels would show as error. */
const GRIDS = [64, 32, 16, 8, 4, 2];
const THUMBNAIL_GRID = 12;
/** Of 255: for the mean of all cells, and for each cell against those around it. */
const [MEAN_ERROR, CELL_ERROR] = [16, 32];
/** A tiny thumbnail is less alike, since to sample it half a pixel aside moves much of a cell. */
const LEAST_CORRELATION = { usual: 0.9, tiny: 0.8, picked: 0.5 };

/** Of 255: how far the channels of a grey picture may differ. */
const GREY = 3;

const BYTES = { kind: 'image', sampleBytes: 1, depth: 8 } as const;

const gridsOf = oncePer<RasterFlow, Map<number, Promise<Cells>>>(() => new Map());

function gridOf(flow: RasterFlow, side: number): Promise<Cells> {
  const cells = gridsOf(flow).get(side) ?? cellsOf(flow, side, side);
  gridsOf(flow).set(side, cells);
  return cells;
}

/** Red, green and blue for each cell. */
async function tonesOf(flow: RasterFlow, side: number): Promise<Uint8Array> {
  return (await gridOf(flow, side)).mean;
}

/** For a level of a pyramid, or a preview with the tones of its page. */
export async function asReduction(small: RasterFlow, large: RasterFlow): Promise<Resemblance> {
  if (!canReduce(small) || !canReduce(large)) {
    const { range, flow } = await asGrey(large);
    return asReduction(stretched(small, range), flow);
  }
  const least = Math.min(small.width, small.height, large.width, large.height);
  const side = GRIDS.find((each) => (each > 8 ? 6 : 2) * each <= least) ?? 1;
  const wanted = await tonesOf(large, side);
  let best: Resemblance = 'other';
  for (const view of await viewsOf(small, large, side)) {
    const found = await tonesOf(view, side);
    const near = liesWithin(found, wanted, side) && liesWithin(wanted, found, side);
    if (!near || meanError(found, wanted) > MEAN_ERROR) {
      if (couldBePicked(found, await gridOf(large, side))) best = 'doubtful';
      continue;
    }
    if (await hasSameDetail(view, large)) return 'same';
    best = 'doubtful';
  }
  return best;
}

/** Editors leave a thumbnail as it was when they turn a picture or correct its tones. */
export async function asThumbnail(small: RasterFlow, large: RasterFlow): Promise<Resemblance> {
  let best = await asReduction(small, large);
  if (best === 'same') return best;
  const least = Math.min(small.width, small.height, large.width, large.height);
  const side = Math.max(1, Math.min(THUMBNAIL_GRID, least >> 1));
  const enough = LEAST_CORRELATION[side < THUMBNAIL_GRID ? 'tiny' : 'usual'];
  const shown = canReduce(large) ? large : (await asGrey(large)).flow;
  const wanted = await tonesOf(shown, side);
  for (const turn of TURNS) {
    for (const view of await viewsOf(turned(small, turn), large, side)) {
      const found = await tonesOf(view, side);
      const near = meanError(found, wanted) <= MEAN_ERROR / 2;
      const alike = [brightnessOf, coloursOf].map((of) => correlation(of(found), of(wanted)));
      if (!near && !alike.some((each) => each >= enough)) continue;
      if ((await isRetoned(view, shown)) && (await hasSameDetail(view, shown))) return 'same';
      best = 'doubtful';
    }
  }
  return best;
}

/** To pick pixels of a text, or to keep a dithered page in black and white, makes its tones harder. */
function couldBePicked(tones: Uint8Array, { least, most, mean }: Cells): boolean {
  return (
    tones.every((tone, at) => tone >= least[at] - CELL_ERROR && tone <= most[at] + CELL_ERROR) &&
    correlation(brightnessOf(tones), brightnessOf(mean)) >= LEAST_CORRELATION.picked
  );
}

/**
 * Whether the pictures differ only by a curve for each channel. If not, a part of the large one was
 * painted over or lost its colour, and the small one is all that still shows it.
 */
async function isRetoned(small: RasterFlow, large: RasterFlow): Promise<boolean> {
  const least = Math.min(small.width, small.height, large.width, large.height);
  const side = Math.max(1, Math.min(2 * THUMBNAIL_GRID, least >> 3));
  const [found, wanted] = [await tonesOf(small, side), await tonesOf(large, side)];
  if (colourfulness(wanted) <= GREY && colourfulness(found) > CELL_ERROR) return false;
  const curved = withTonesOf(found, wanted);
  return liesWithin(found, curved, side) && liesWithin(curved, found, side);
}

/** In each channel, the nth darkest cell gets the tone of the model's nth darkest. */
function withTonesOf(model: Uint8Array, tones: Uint8Array): Uint8Array {
  const curved = new Uint8Array(tones.length);
  for (const channel of [0, 1, 2]) {
    const places = [...tones.keys()].filter((at) => at % 3 === channel);
    const sorted = places.map((at) => model[at]).sort((a, b) => a - b);
    places.sort((a, b) => tones[a] - tones[b]).forEach((at, n) => (curved[at] = sorted[n]));
  }
  return curved;
}

/** The largest difference between two channels of a cell. */
function colourfulness(tones: Uint8Array): number {
  return tones.reduce((most, tone, at) => Math.max(most, Math.abs(tone - tones[at - (at % 3)])), 0);
}

/** The small picture, and the same without the plain bars that may fill it out to another shape. */
async function viewsOf(small: RasterFlow, large: RasterFlow, side: number): Promise<RasterFlow[]> {
  const scale = Math.min(small.width / large.width, small.height / large.height);
  const [width, height] = [large.width, large.height].map((each) => Math.round(each * scale));
  const [left, top] = [(small.width - width) >> 1, (small.height - height) >> 1];
  if (left + top === 0 || Math.min(width, height) < side) return [small];
  const { mean } = await cellsOf(small, small.width, small.height);
  const inner = new Uint8Array(width * height * 3);
  let [bars, marks] = [0, 0];
  for (let at = 0, to = 0; at < mean.length; at++) {
    const [x, y] = [Math.floor(at / 3) % small.width, Math.floor(at / 3 / small.width)];
    if (x >= left && x < left + width && y >= top && y < top + height) inner[to++] = mean[at];
    else if (++bars && Math.abs(mean[at] - mean[at % 3]) > CELL_ERROR) marks++;
  }
  if (marks > bars / 4) return [small];
  return [small, { ...BYTES, colour: 'RGB', width, height, ...heldFlow(inner) }];
}

function liesWithin(tones: Uint8Array, others: Uint8Array, side: number): boolean {
  const steps = [-1, 0, 1].flatMap((y) => [-1, 0, 1].map((x) => 3 * (y * side + x)));
  return tones.every((tone, at) => {
    const around = steps.map((step) => others[at + step] ?? others[at]);
    return tone >= Math.min(...around) - CELL_ERROR && tone <= Math.max(...around) + CELL_ERROR;
  });
}

function meanError(a: Uint8Array, b: Uint8Array): number {
  return a.reduce((sum, tone, at) => sum + Math.abs(tone - b[at]), 0) / a.length;
}

function centred(values: readonly number[]): number[] {
  const mean = values.reduce((sum, each) => sum + each) / values.length;
  return values.map((each) => each - mean);
}

function channelsOf(tones: Uint8Array): number[][] {
  return [0, 1, 2].map((channel) => centred([...tones].filter((_, at) => at % 3 === channel)));
}

function coloursOf(tones: Uint8Array): number[] {
  return channelsOf(tones).flat();
}

function brightnessOf(tones: Uint8Array): number[] {
  const [red, green, blue] = channelsOf(tones);
  return red.map((each, n) => each + green[n] + blue[n]);
}

/** Of values around zero. Not a number for a flat picture. */
function correlation(x: number[], y: number[]): number {
  const dot = (u: number[], v: number[]): number =>
    u.reduce((sum, each, n) => sum + each * v[n], 0);
  return dot(x, y) / Math.sqrt(dot(x, x) * dot(y, y));
}

/** Measurements, such as heights, have no white: their first channel is spread over their range. */
const asGrey = oncePer(async (image: RasterFlow) => {
  const range = [Infinity, -Infinity];
  for await (const row of firstChannel(image)) {
    for (const value of row.filter(Number.isFinite)) {
      [range[0], range[1]] = [Math.min(range[0], value), Math.max(range[1], value)];
    }
  }
  return { range, flow: stretched(image, range) };
});

function stretched(image: RasterFlow, [low, high]: readonly number[]): RasterFlow {
  const { width, height } = image;
  async function* bands(): AsyncGenerator<Uint8Array> {
    for await (const row of firstChannel(image)) {
      const tones = Uint8ClampedArray.from(row, (value) => (255 * (value - low)) / (high - low));
      yield new Uint8Array(tones.buffer);
    }
  }
  return { ...BYTES, colour: 'grey', width, height, size: width * height, bands };
}

/** As fractions of full scale. */
async function* firstChannel(image: RasterFlow): AsyncGenerator<Float64Array> {
  const row = new Float64Array(image.width);
  for await (const bytes of inUnits(image, rowBytesOf(image))) {
    const band = bandOf(image, bytes);
    const { read, full } = channelOf(band, 0);
    for (let y = 0; y < band.height; y++) {
      read(y, row);
      yield row.map((value) => value / full);
    }
  }
}
