import { findFormat } from '../../xcl/catalogue';
import type { Description } from '../../xcl/description';
import type { Check, FilePair, Observation } from '../check';
import { alignmentOf, type Alignment } from './alignment';

/** Whether a file's format has a way to say this. */
export function canState({ format }: Description, property: string): boolean {
  const declared = format && findFormat(format.puid)?.properties;
  return declared?.some(({ name }) => name === property) ?? false;
}

/** Neither a loss nor a comparison. A profile allows it by the constraint `not stated`. */
export function notStated(subject: string): Observation {
  const message = `${subject}: not compared, since the target does not state this`;
  return { outcome: 'changed', message, value: 'not stated' };
}

export function changed(message: string): Observation {
  return { outcome: 'changed', message };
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
    if ([source, target].some(({ normData }) => normData[0].type !== 'text')) return [];
    return check(alignmentOf(source, target), pair, properties);
  };
}

/** A property's value at each letter. The innermost counts. */
export function valuesAt(
  letters: Alignment['source'],
  property: string,
): readonly (string | undefined)[] {
  const values = new Array<string | undefined>(letters.text.length);
  for (const { begin, end, value } of letters.stretches(property)) {
    if (value !== 'false') values.fill(value, begin, end);
  }
  return values;
}
