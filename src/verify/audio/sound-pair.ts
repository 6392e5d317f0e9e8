import { collect } from '../../io/flow';
import type { Sound } from '../../xcl/samples';
import type { Check, Examined, FilePair, Observation } from '../check';
import { closenessOf, type Closeness } from './closeness';
import { compareExactly, type ExactComparison } from './differences';
import { framesOf } from '../../samples/sound/levels';

/** Two sounds, and the comparisons that several checks share, each made when first asked for. */
export interface SoundPair {
  readonly source: Sound;
  readonly target: Sound;
  /** Needs as many channels on both sides. */
  exact(): ExactComparison;
  closeness(): Closeness;
}

const PAIRS = new WeakMap<FilePair, SoundPair>();

/** Makes a check that runs only on two sounds. */
export function soundCheck(
  subject: string,
  check: (sounds: SoundPair, files: FilePair) => readonly Observation[],
): Check {
  return async (files) => {
    if (files.source.objects[0].content.kind !== 'audio') return [];
    const [source, target] = [await soundOf(files.source), await soundOf(files.target)];
    if (!source || !target) {
      return [{ outcome: 'changed', message: `${subject}: the target is not sound` }];
    }
    const sounds = PAIRS.get(files) ?? pairOf(source, target);
    PAIRS.set(files, sounds);
    return check(sounds, files);
  };
}

export async function soundOf(file: Examined): Promise<Sound | undefined> {
  if (file.kind !== 'audio') return undefined;
  const samples = (await file.describe()).objects[0].normData[0].samples;
  if (samples?.kind !== 'audio') return undefined;
  return { ...samples, bytes: await collect(samples, (length) => new Uint8Array(length)) };
}

function pairOf(source: Sound, target: Sound): SoundPair {
  let exact: ExactComparison | undefined;
  let closeness: Closeness | undefined;
  return {
    source,
    target,
    exact: () => (exact ??= compareExactly(source, target)),
    closeness: () => (closeness ??= closenessOf(source, target)),
  };
}

/** Whether the target has the source's frames, and no others. */
export function samplesKept(sounds: SoundPair): boolean {
  const { source, target } = sounds;
  const alike = source.channels === target.channels && framesOf(source) === framesOf(target);
  return alike && sounds.exact().differing === 0;
}

export function secondsOf(sound: Sound): number {
  return framesOf(sound) / sound.rate;
}

/** Another rate must round the length to one of its own frames. */
export function asLong({ source, target }: SoundPair): boolean {
  if (source.rate === target.rate) return framesOf(source) === framesOf(target);
  return Math.abs((framesOf(source) * target.rate) / source.rate - framesOf(target)) < 1;
}
