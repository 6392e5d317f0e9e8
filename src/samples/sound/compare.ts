import { inStep, inUnits } from '../../io/flow';
import type { Sound, SoundFlow } from '../../xcl/samples';
import { ChannelTracer, MOST_CHANNELS_TRACED, type ChannelPlaces } from './channel-tracer';
import { ClosenessMeter, type Closeness } from './closeness';
import { compareExactly, noErrors, type ExactComparison } from './exact';
import { frameBytesOf, framesOf } from './levels';
import { LikenessMeter } from './likeness';

export interface Sounds {
  readonly source: SoundFlow;
  readonly target: SoundFlow;
}

/**
 * Sees the next band of each sound. Either may be empty. At one rate, two that are not empty hold
 * the same frames.
 */
export type SoundWatcher = (source: Sound, target: Sound) => void;

export interface SoundComparison {
  /** Of the frames that both have. Needs as many channels, and frames that answer to each other. */
  readonly exact?: ExactComparison;
  /** Needs as many frames. */
  readonly places?: ChannelPlaces;
  /** Needs as many channels, and sounds that are as long. */
  readonly closeness?: Closeness;
}

export interface SoundOptions {
  /** Whether to measure it at one rate too. Between two rates there is no other measure. */
  readonly closeness?: boolean;
  readonly watchers?: readonly SoundWatcher[];
}

type Bands = readonly [Uint8Array, Uint8Array];

/** Another rate must round the length to one of its own frames. */
export function asLong({ source, target }: Sounds): boolean {
  if (source.rate === target.rate) return framesOf(source) === framesOf(target);
  return Math.abs((framesOf(source) * target.rate) / source.rate - framesOf(target)) < 1;
}

export function resampled(sounds: Sounds): boolean {
  return sounds.source.rate !== sounds.target.rate && asLong(sounds);
}

/** Reads both sounds to their ends, once, and makes every comparison that their shapes allow. */
export async function compareSounds(
  sounds: Sounds,
  { closeness = false, watchers = [] }: SoundOptions = {},
): Promise<SoundComparison> {
  const { source, target } = sounds;
  const asManyChannels = source.channels === target.channels;
  const asManyFrames = framesOf(source) === framesOf(target);
  const byFrame = asManyFrames || !resampled(sounds);
  const traced = asManyFrames && Math.max(source.channels, target.channels) <= MOST_CHANNELS_TRACED;
  const measured = asManyChannels && (closeness ? asLong(sounds) : resampled(sounds));
  const exact: ExactComparison | undefined = asManyChannels && byFrame ? noErrors() : undefined;
  const tracer = traced ? new ChannelTracer(source, target) : undefined;
  const Meter = target.approximate ? LikenessMeter : ClosenessMeter;
  const meter = measured ? new Meter(source, target) : undefined;
  const steps = byFrame
    ? inStep([source, target], [frameBytesOf(source), frameBytesOf(target)])
    : inTime([source, target]);
  for await (const [a, b] of steps) {
    const bands = [
      { ...source, bytes: a },
      { ...target, bytes: b },
    ] as const;
    if (a.length > 0 && b.length > 0) {
      const equal = exact !== undefined && compareExactly(exact, ...bands);
      tracer?.add(bands, equal);
    }
    meter?.add(a, b);
    for (const watch of watchers) watch(...bands);
  }
  return { exact, places: tracer?.places(), closeness: meter?.result() };
}

/** A band at a time of whichever sound is behind in seconds, beside an empty one. */
async function* inTime(flows: readonly [SoundFlow, SoundFlow]): AsyncGenerator<Bands> {
  const readers = flows.map((flow) => inUnits(flow, frameBytesOf(flow)));
  const seconds = [0, 0];
  const none = new Uint8Array(0);
  try {
    while (Math.min(...seconds) < Infinity) {
      const side = seconds[0] <= seconds[1] ? 0 : 1;
      const { value: band } = await readers[side].next();
      seconds[side] += band ? band.length / frameBytesOf(flows[side]) / flows[side].rate : Infinity;
      if (band) yield side === 0 ? [band, none] : [none, band];
    }
  } finally {
    await Promise.all(readers.map((reader) => reader.return()));
  }
}
