// Sounds reduced to a few columns of time as they flow, for a drawing.
import type { Sound, SoundFlow } from '../../xcl/samples';
import { distancesOf, framesOf, readLevels } from './levels';

/** So many columns over so many frames. */
export interface Scale {
  readonly columns: number;
  readonly frames: number;
}

/** The frames of a column. Where frames are fewer than columns, each has several. */
export function framesIn(column: number, { columns, frames }: Scale): [number, number] {
  const first = Math.floor((column * frames) / columns);
  return [first, Math.max(first + 1, Math.floor(((column + 1) * frames) / columns))];
}

/** The columns that a band reaches, each with its frames counted from the band's start. */
function* columnsOf(
  scale: Scale,
  start: number,
  band: Sound,
): Generator<[column: number, from: number, to: number]> {
  const length = framesOf(band);
  for (let column = 0; column < scale.columns; column++) {
    const [first, end] = framesIn(column, scale);
    const [from, to] = [Math.max(0, first - start), Math.min(length, end - start)];
    if (from < to) yield [column, from, to];
  }
}

/** The lowest and highest level in each column of the first channels. An empty column has low > high. */
export class Waveform {
  readonly lanes: readonly { readonly low: Float64Array; readonly high: Float64Array }[];
  private done = 0;
  private levels = new Float64Array(0);

  constructor(
    readonly sound: SoundFlow,
    private readonly scale: Scale,
    mostChannels: number,
  ) {
    this.lanes = Array.from({ length: Math.min(sound.channels, mostChannels) }, () => ({
      low: new Float64Array(scale.columns).fill(Infinity),
      high: new Float64Array(scale.columns).fill(-Infinity),
    }));
  }

  add(band: Sound): void {
    for (const [column, from, to] of columnsOf(this.scale, this.done, band)) {
      if (this.levels.length < to - from) this.levels = new Float64Array(to - from);
      const levels = this.levels.subarray(0, to - from);
      this.lanes.forEach(({ low, high }, channel) => {
        readLevels(band, from * band.channels + channel, band.channels, levels);
        for (let at = 0; at < levels.length; at++) {
          if (levels[at] < low[column]) low[column] = levels[at];
          if (levels[at] > high[column]) high[column] = levels[at];
        }
      });
    }
    this.done += framesOf(band);
  }
}

/** The largest error in each column, between sounds of one rate and as many channels. */
export class ErrorOutline {
  readonly errors: Float64Array;
  /** The place of the first sample that differs. */
  first?: number;
  private done = 0;

  constructor(readonly scale: Scale) {
    this.errors = new Float64Array(scale.columns);
  }

  add(source: Sound, target: Sound): void {
    if (source.bytes.length === 0 || target.bytes.length === 0) return;
    const { channels } = source;
    const distances = distancesOf({ band: source }, { band: target });
    for (const [column, from, to] of columnsOf(this.scale, this.done, source)) {
      for (let at = from * channels; at < to * channels; at++) {
        const error = distances[at];
        if (error === 0) continue;
        this.first ??= this.done * channels + at;
        this.errors[column] = Math.max(this.errors[column], Number.isFinite(error) ? error : 1);
      }
    }
    this.done += framesOf(source);
  }
}
