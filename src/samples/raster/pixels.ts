import { inWords } from '../../io/table';
import type { Raster } from '../../xcl/samples';
import { dependsOnAlphaKind, pairChannels, type ChannelPair } from './channels';
import { measure, type Measured, type Size } from './differences';
import { canMatch, rowMatcher, wideningsFor, type Widening } from './widening';

/** It has the measures when the images could be laid over each other and differ. */
export interface RasterComparison extends Partial<Measured> {
  readonly outcome: 'same' | 'changed' | 'unknown';
  /** What differs, as in "1 of 3,828 samples differs". Absent for `same`. */
  readonly message?: string;
}

/** Compares what two images show, whatever their storage. */
export function compareRasters(source: Raster, target: Raster): RasterComparison {
  const [a, b] = [exactly(source), exactly(target)];
  if (identical(a, b)) return { outcome: 'same' };
  const obstacle = obstacleBetween(a, b);
  if (obstacle) return { outcome: 'changed', message: obstacle };
  const pairs = pairChannels(a, b);
  if (!pairs.every(canMatch)) {
    const message = `${codingOf(a)} samples cannot be compared with ${codingOf(b)} ones`;
    return { outcome: 'unknown', message };
  }
  const ways = wideningsFor(pairs);
  if (ways.some((way) => countDiffering(pairs, way, a, 1) === 0)) return { outcome: 'same' };
  const counts = ways.map((way) => (ways.length > 1 ? countDiffering(pairs, way, a) : 0));
  const measured = measure(pairs, ways[counts.indexOf(Math.min(...counts))], a);
  const { differingSamples, samples } = measured.differences;
  const verb = differingSamples === 1 ? 'differs' : 'differ';
  const [before, after] = [depthOf(a), depthOf(b)];
  const cut = after < before ? ` (${before} bits cut to ${after})` : '';
  const message = `${inWords(differingSamples)} of ${inWords(samples)} samples ${verb}${cut}`;
  return { outcome: 'changed', message, ...measured };
}

/** Whether `compareRasters` would say `same`. It stops at the first row that differs. */
export function sameRasters(source: Raster, target: Raster): boolean {
  const [a, b] = [exactly(source), exactly(target)];
  if (identical(a, b)) return true;
  if (obstacleBetween(a, b)) return false;
  const pairs = pairChannels(a, b);
  return (
    pairs.every(canMatch) &&
    wideningsFor(pairs).some((way) => countDiffering(pairs, way, a, 1) === 0)
  );
}

/** How many pixels differ in any channel, for images that `compareRasters` could measure. */
export function differingPixels(source: Raster, target: Raster): number {
  const { width, height } = source;
  const pairs = pairChannels(exactly(source), exactly(target));
  const [differs, any] = [new Uint8Array(width), new Uint8Array(width)];
  const counts = wideningsFor(pairs).map((way) => {
    const matchers = pairs.map((pair) => rowMatcher(pair, way, width));
    let count = 0;
    for (let y = 0; y < height; y++) {
      any.fill(0);
      for (const match of matchers) {
        match(y, differs);
        for (let x = 0; x < width; x++) any[x] |= differs[x];
      }
      for (let x = 0; x < width; x++) count += any[x];
    }
    return count;
  });
  return Math.min(...counts);
}

/** The image with whatever its normal form leaves out. */
export function exactly(raster: Raster): Raster {
  return raster.exact ? { ...raster.exact(), exact: undefined } : raster;
}

export function sizeOf({ width, height }: Size): string {
  return `${inWords(width)} by ${inWords(height)}`;
}

function identical(a: Raster, b: Raster): boolean {
  const layoutOf = (raster: Raster): string => {
    const { width, height, colour, otherChannels = 0, alpha, sampleBytes, depth } = raster;
    const { coding = 'unsigned' } = raster;
    // Only unsigned samples are scaled to the range of their bytes.
    const bits = coding === 'signed' ? depth : '';
    return [width, height, colour, otherChannels, alpha, coding, sampleBytes, bits].join();
  };
  return layoutOf(a) === layoutOf(b) && Buffer.compare(a.bytes, b.bytes) === 0;
}

/** A change after which samples no longer stand for each other. */
export function obstacleBetween(a: Raster, b: Raster): string | undefined {
  if (sizeOf(a) !== sizeOf(b)) return `${sizeOf(a)} pixels became ${sizeOf(b)}`;
  const light = ({ colour }: Raster): boolean => colour === 'grey' || colour === 'RGB';
  if (a.colour !== b.colour && !(light(a) && light(b))) {
    return `${a.colour} samples became ${b.colour}`;
  }
  const [before, after] = [a.otherChannels ?? 0, b.otherChannels ?? 0];
  if (before !== after) return `the number of extra channels was ${before} and is ${after}`;
  if (a.alpha && b.alpha && a.alpha !== b.alpha && dependsOnAlphaKind(a)) {
    return `samples with ${a.alpha} alpha became ${b.alpha}`;
  }
  return undefined;
}

/** Stops after the row in which the count reaches `enough`. */
function countDiffering(
  pairs: readonly ChannelPair[],
  widening: Widening,
  { width, height }: Size,
  enough = Infinity,
): number {
  const matchers = pairs.map((pair) => rowMatcher(pair, widening, width));
  const differs = new Uint8Array(width);
  let count = 0;
  for (let y = 0; y < height && count < enough; y++) {
    if (pairs.every(({ sameRow }) => sameRow(y))) continue;
    for (const match of matchers) {
      match(y, differs);
      for (let x = 0; x < width; x++) count += differs[x];
    }
  }
  return count;
}

function depthOf({ depth }: Raster): number {
  return Math.max(...[depth].flat());
}

function codingOf(raster: Raster): string {
  return `${raster.coding ?? 'unsigned'} ${depthOf(raster)}-bit`;
}
