import type { Fields } from '../../extractor/fields';
import type { Conventions } from '../../extractor/reader';
import type { SoundFlow } from '../../xcl/samples';
import type { Observation } from '../check';
import { depth, duration, layout, numbers } from './shape';
import { observeCloseness, observeSamples } from './samples';
import { pairSounds } from './sound-pair';

/** A sound inside another file, such as a video. */
export interface SoundTrack {
  readonly content: SoundFlow;
  /** Of these, `channelLayout` is judged. Tags and timing are for the file's own checks. */
  readonly fields: Fields;
  readonly conventions?: Conventions;
}

/** What the audio profile asks of an access copy, which a test holds these to. */
export const ACCESS_BOUNDS = {
  lossless: { whole: 40, worstMoment: 30 },
  lossy: { whole: 5, worstMoment: 3 },
  rate: 44100,
  depth: 16,
} as const;

/**
 * Judges two sound tracks as the audio profile does. A `changed` observation is a loss unless it is
 * `tolerated`. None has a `value`, so no constraint applies to them.
 */
export async function judgeSoundTracks(
  from: SoundTrack,
  to: SoundTrack,
  community: 'archive' | 'dissemination',
): Promise<Observation[]> {
  const [source, target] = [from.content, to.content];
  const sounds = pairSounds({ source, target });
  const access = community === 'dissemination';
  const allowing = (least: number, found: Observation): Observation =>
    access && typeof found.value === 'number' && found.value >= least
      ? { ...found, tolerated: true }
      : found;
  const found: Observation[] = access ? [] : await observeSamples(sounds);
  const bounds = ACCESS_BOUNDS[target.approximate ? 'lossy' : 'lossless'];
  for (const over of access ? (['whole', 'worstMoment'] as const) : []) {
    for (const each of await observeCloseness(sounds, over)) {
      found.push(allowing(bounds[over], each));
    }
  }
  found.push(
    await duration(sounds),
    allowing(ACCESS_BOUNDS.rate, numbers('sampling rate', source.rate, target.rate, ' Hz')),
    allowing(ACCESS_BOUNDS.depth, await depth(sounds)),
    numbers('channels', source.channels, target.channels, ''),
    ...layout(from, to),
  );
  return found.map((each) => ({ ...each, value: undefined }));
}
