import { pairChannels } from '../../samples/raster/channels';
import { layoutKey } from '../../samples/raster/comparer';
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

interface Tally {
  readonly cells: Map<number, Spot>;
  pixels: number;
}

/**
 * Gathers where two images of one size differ, under each way of widening. It reduces by maximum,
 * since a mean would lose one pixel among hundreds.
 */
export class HeatMap {
  private readonly tallies = new Map<Widening, Tally>();

  constructor(private readonly step: number) {}

  add(source: Raster, target: Raster, top: number): void {
    const pairs = pairChannels(source, target);
    const alike = layoutKey(source) === layoutKey(target);
    const ways = wideningsFor(pairs);
    if (ways.length === 1 && alike && Buffer.compare(source.bytes, target.bytes) === 0) return;
    const { width } = source;
    const [a, b, worst] = [0, 1, 2].map(() => new Float64Array(width));
    const differs = new Uint8Array(width);
    for (const way of ways) {
      const tally = this.tallies.get(way) ?? { cells: new Map<number, Spot>(), pixels: 0 };
      this.tallies.set(way, tally);
      const matchers = pairs.map((pair) => rowMatcher(pair, way, width));
      for (let y = 0; y < source.height; y++) {
        worst.fill(-1);
        pairs.forEach(({ source: from, target: to }, n) => {
          matchers[n](y, differs);
          if (!differs.includes(1)) return;
          from.read(y, a);
          to.read(y, b);
          for (let x = 0; x < width; x++) {
            if (differs[x] === 0) continue;
            const error = Math.abs(a[x] / from.full - b[x] / to.full);
            worst[x] = Math.max(worst[x], Number.isFinite(error) ? error : 1);
          }
        });
        this.addRow(tally, worst, top + y);
      }
    }
  }

  /** Under the way that fits best. */
  result(): Heat {
    const best = [...this.tallies.values()].sort((p, q) => p.pixels - q.pixels).at(0);
    const spots = [...(best?.cells ?? [])]
      .sort(([cellP, p], [cellQ, q]) => q.error - p.error || cellP - cellQ)
      .map(([, spot]) => spot);
    return { step: this.step, pixels: best?.pixels ?? 0, spots };
  }

  private addRow(tally: Tally, errors: Float64Array, y: number): void {
    const { step } = this;
    const first = Math.floor(y / step) * Math.ceil(errors.length / step);
    for (let left = 0; left < errors.length; left += step) {
      let x = left;
      for (let at = left; at < Math.min(left + step, errors.length); at++) {
        if (errors[at] >= 0) tally.pixels++;
        if (errors[at] > errors[x]) x = at;
      }
      if (errors[x] < 0) continue;
      const cell = first + left / step;
      if (errors[x] > (tally.cells.get(cell)?.error ?? -1))
        tally.cells.set(cell, { x, y, error: errors[x] });
    }
  }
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
