import { pairChannels, type ChannelPair } from '../../samples/raster/channels';
import type { Size } from '../../samples/raster/differences';
import { rowMatcher, wideningsFor, type Widening } from '../../samples/raster/widening';
import type { Raster } from '../../xcl/samples';

/** The pixel that differs most in one cell of the map. */
export interface Spot {
  readonly x: number;
  readonly y: number;
  /** As a share of the way from black to white. */
  readonly error: number;
}

export interface Heat {
  /** The side of a cell, in pixels. */
  readonly step: number;
  /** How many pixels differ. */
  readonly pixels: number;
  /** One for each cell that holds a difference, the worst first. */
  readonly spots: readonly Spot[];
}

/** Reduces by maximum, since a mean would lose one pixel among hundreds. */
export function heatOf(source: Raster, target: Raster, step: number): Heat {
  const pairs = pairChannels(source, target);
  return wideningsFor(pairs)
    .map((widening) => heatUnder(pairs, widening, source, step))
    .reduce((best, each) => (each.pixels < best.pixels ? each : best));
}

function heatUnder(
  pairs: readonly ChannelPair[],
  widening: Widening,
  { width, height }: Size,
  step: number,
): Heat {
  const columns = Math.ceil(width / step);
  const cells = new Array<Spot | undefined>(columns * Math.ceil(height / step)).fill(undefined);
  const matchers = pairs.map((pair) => rowMatcher(pair, widening, width));
  const [a, b, worst] = [0, 1, 2].map(() => new Float64Array(width));
  const differs = new Uint8Array(width);
  let pixels = 0;
  for (let y = 0; y < height; y++) {
    worst.fill(-1);
    pairs.forEach(({ source, target }, n) => {
      matchers[n](y, differs);
      source.read(y, a);
      target.read(y, b);
      for (let x = 0; x < width; x++) {
        if (differs[x] === 0) continue;
        const error = Math.abs(a[x] / source.full - b[x] / target.full);
        worst[x] = Math.max(worst[x], Number.isFinite(error) ? error : 1);
      }
    });
    for (let x = 0; x < width; x++) {
      if (worst[x] < 0) continue;
      pixels++;
      const cell = Math.floor(y / step) * columns + Math.floor(x / step);
      if (worst[x] > (cells[cell]?.error ?? -1)) cells[cell] = { x, y, error: worst[x] };
    }
  }
  const spots = cells.filter((spot) => spot !== undefined).sort((p, q) => q.error - p.error);
  return { step, pixels, spots };
}

/** Centres of rings that take in every spot, or undefined if that needs more than `most`. */
export function ringsAround({ spots }: Heat, radius: number, most: number): Spot[] | undefined {
  const rings: Spot[] = [];
  for (const spot of spots) {
    if (rings.some(({ x, y }) => Math.hypot(x - spot.x, y - spot.y) < radius)) continue;
    if (rings.push(spot) > most) return undefined;
  }
  return rings;
}
