import { findFormat } from '../../xcl/catalogue';
import type { Check, Examined, FilePair, Observation } from '../check';
import { digestsOf, isText, referencesOf } from '../part-values';
import { alignmentOf, type Alignment } from './alignment';
import type { Letters, Marking } from './letters';

export { changed } from '../check';

/** Whether a file's format has a way to say this. */
export function canState({ format }: Examined, property: string): boolean {
  const declared = findFormat(format.puid)?.properties;
  return declared?.some(({ name }) => name === property) ?? false;
}

export function hasStyleSheet({ objects }: Examined): boolean {
  return (
    digestsOf(objects[0], 'otherData').some(({ name }) => name === 'style') ||
    referencesOf(objects[0]).some(({ tag }) => tag === 'link')
  );
}

/** Neither a loss nor a comparison. A profile allows it by the constraint `not stated`. */
export function notStated(subject: string): Observation {
  const message = `${subject}: not compared, since the target does not state this`;
  return { outcome: 'changed', message, value: 'not stated' };
}

export function unknown(message: string): Observation {
  return { outcome: 'unknown', message };
}

export const SAME: Observation = { outcome: 'same' };

/** A check of what lies over the words. Where the target is no text, `sameWords` says so. */
export function overWords(
  check: (alignment: Alignment, pair: FilePair, properties: readonly string[]) => ReturnType<Check>,
): Check {
  return (pair, properties) => {
    const [source, target] = [pair.source.objects[0], pair.target.objects[0]];
    if (![source, target].every(isText)) return [];
    return check(alignmentOf(source, target), pair, properties);
  };
}

/** What a property says at each letter. The innermost counts. */
export function markingsAt(letters: Letters, property: string): readonly (Marking | undefined)[] {
  if (letters.stretches(property).length === 0) return [];
  const markings = new Array<Marking | undefined>(letters.text.length);
  for (const each of letters.stretches(property)) {
    if (each.fact !== false) markings.fill(each, each.begin, each.end);
  }
  return markings;
}
