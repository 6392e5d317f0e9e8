import type { Sound, SoundShape } from '../../xcl/samples';
import { distancesOf } from './levels';

/** Telling channels apart takes the square of their number. */
export const MOST_CHANNELS_TRACED = 64;

/** For each channel of the source, the channel of the target that holds its samples, if any. */
export type ChannelPlaces = readonly (number | undefined)[];

interface Channel {
  readonly side: 0 | 1;
  readonly number: number;
}

/**
 * Finds where channels went. The channels of both sounds start in one group, and each band splits
 * the groups into those that are still equal.
 */
export class ChannelTracer {
  private groups: Channel[][];

  constructor(
    private readonly source: SoundShape,
    target: SoundShape,
  ) {
    const channelsOf = ({ channels }: SoundShape, side: 0 | 1): Channel[] =>
      Array.from({ length: channels }, (_, number) => ({ side, number }));
    this.groups = [[...channelsOf(source, 0), ...channelsOf(target, 1)]];
  }

  /** @param equal Whether the bands are already known to be equal, channel for channel. */
  add(bands: readonly [Sound, Sound], equal: boolean): void {
    const same = (a: Channel, b: Channel): boolean =>
      (equal && a.number === b.number) ||
      allZero(
        distancesOf(
          { band: bands[a.side], channel: a.number },
          { band: bands[b.side], channel: b.number },
        ),
      );
    this.groups = this.groups
      .flatMap((group) => {
        const parts: Channel[][] = [];
        for (const channel of group) {
          const part = parts.find((each) => same(each[0], channel));
          if (part) part.push(channel);
          else parts.push([channel]);
        }
        return parts;
      })
      .filter((group) => group.some(({ side }) => side !== group[0].side));
  }

  /** A channel that is still in its place is not said to have moved. */
  places(): ChannelPlaces {
    const places = Array.from<number | undefined>({ length: this.source.channels });
    for (const group of this.groups) {
      const [from, to] = [0, 1].map((wanted) =>
        group.filter(({ side }) => side === wanted).map(({ number }) => number),
      );
      const free = to.filter((number) => !from.includes(number));
      for (const number of from) places[number] = to.includes(number) ? number : free.shift();
    }
    return places;
  }
}

function allZero(distances: Float64Array): boolean {
  for (let at = 0; at < distances.length; at++) if (distances[at] !== 0) return false;
  return true;
}
