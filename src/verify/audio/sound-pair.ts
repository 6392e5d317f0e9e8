import { oncePer } from '../../io/once-per';
import {
  compareSounds,
  type SoundComparison,
  type Sounds,
  type SoundWatcher,
} from '../../samples/sound/compare';
import { framesOf } from '../../samples/sound/levels';
import { lineUp, type Edges, type LinedUp } from '../../samples/sound/line-up';
import type { Check, FilePair, Observation } from '../check';

/** Two sounds, and the pass over them that all checks share, made when first asked for. */
export interface SoundPair extends Sounds {
  /**
   * Closeness at one rate is slow, so it is measured only when `wanted`. A profile that asks for it
   * after an exact check costs a second pass.
   */
  compared(wanted?: 'closeness'): Promise<SoundComparison>;
  /** Where a sound is lossy, and their ends differ by no more than its delay and padding. */
  edges(): Promise<Edges | undefined>;
  /** The stretch that `compared` covers, where a sound is lossy. */
  linedUp(): Promise<LinedUp | undefined>;
}

/** Undefined unless both files are sound. */
export const soundPairOf = oncePer((files: FilePair): SoundPair | undefined => {
  const [source, target] = [files.source, files.target].map(({ objects }) => objects[0].content);
  if (source.kind !== 'audio' || target.kind !== 'audio') return undefined;
  return pairSounds({ source, target }, () => files.watchers?.sounds?.(source, target));
});

export function pairSounds(sounds: Sounds, watchers?: () => SoundWatcher[] | undefined): SoundPair {
  let lining: Promise<LinedUp | undefined> | undefined;
  let first: Promise<SoundComparison> | undefined;
  let second: Promise<SoundComparison> | undefined;
  const linedUp: SoundPair['linedUp'] = () => (lining ??= lineUp(sounds));
  const compared: SoundPair['compared'] = async (wanted) => {
    const closeness = wanted === 'closeness';
    const shared = (await linedUp()) ?? sounds;
    const found = await (first ??= compareSounds(shared, { closeness, watchers: watchers?.() }));
    return closeness && !found.closeness
      ? (second ??= compareSounds(shared, { closeness }))
      : found;
  };
  return {
    ...sounds,
    compared,
    linedUp,
    async edges() {
      const lined = await linedUp();
      if (!lined) return undefined;
      await compared();
      return lined.losesSound() ? undefined : lined.edges;
    },
  };
}

/** Makes a check that runs only on two sounds. */
export function soundCheck(
  subject: string,
  check: (sounds: SoundPair, files: FilePair) => ReturnType<Check>,
): Check {
  return (files) => {
    if (files.source.objects[0].content.kind !== 'audio') return [];
    const sounds = soundPairOf(files);
    const noSound: Observation = {
      outcome: 'changed',
      message: `${subject}: the target is not sound`,
    };
    return sounds ? check(sounds, files) : [noSound];
  };
}

/** Whether the target has the source's frames, and no others. */
export async function samplesKept(sounds: SoundPair): Promise<boolean> {
  const { source, target } = sounds;
  const alike = source.channels === target.channels && framesOf(source) === framesOf(target);
  if (!alike || (await sounds.linedUp())?.edges.start) return false;
  return (await sounds.compared()).exact?.differing === 0;
}
