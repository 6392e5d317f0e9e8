import { oncePer } from '../../io/once-per';
import { compareSounds, type SoundComparison, type Sounds } from '../../samples/sound/compare';
import { framesOf } from '../../samples/sound/levels';
import type { Check, FilePair, Observation } from '../check';

/** Two sounds, and the pass over them that all checks share, made when first asked for. */
export interface SoundPair extends Sounds {
  /**
   * Closeness at one rate is slow, so it is measured only when `wanted`. A profile that asks for it
   * after an exact check costs a second pass.
   */
  compared(wanted?: 'closeness'): Promise<SoundComparison>;
}

/** Undefined unless both files are sound. */
export const soundPairOf = oncePer((files: FilePair): SoundPair | undefined => {
  const [source, target] = [files.source, files.target].map(({ objects }) => objects[0].content);
  if (source.kind !== 'audio' || target.kind !== 'audio') return undefined;
  const sounds = { source, target };
  let first: Promise<SoundComparison> | undefined;
  let second: Promise<SoundComparison> | undefined;
  return {
    ...sounds,
    async compared(wanted) {
      const closeness = wanted === 'closeness';
      first ??= compareSounds(sounds, {
        closeness,
        watchers: files.watchers?.sounds?.(source, target),
      });
      const found = await first;
      return closeness && !found.closeness
        ? (second ??= compareSounds(sounds, { closeness }))
        : found;
    },
  };
});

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
  return alike && (await sounds.compared()).exact?.differing === 0;
}
