import { numbersIn } from '../../../extractor/values';
import type { Examined, Observation } from '../../check';
import type { Alignment } from '../alignment';
import type { Letters } from '../letters';
import { canState, changed, markingsAt } from '../stated';
import { excerpt } from '../words';

const MOST_PASSAGES = 50;
const USUAL_SIZE = 10;
const WHITE = [255, 255, 255];

/** Whether a file is a word processor's, which says how it looks and leaves the pages to be made. */
export function isOffice(file: Examined): boolean {
  return canState(file, 'fixedRowHeight');
}

/**
 * A finding for each passage of the source whose letters have one fault in the target.
 *
 * @param faultOf Is given the two places of each letter that was found.
 */
export function faultyPassages(
  { source, places }: Alignment,
  subject: string,
  faultOf: (mine: number, theirs: number) => string | undefined,
): Observation[] {
  const passages: { begin: number; end: number; fault: string }[] = [];
  for (let at = 0; at < places.length && passages.length <= MOST_PASSAGES; at++) {
    const fault = places[at] < 0 ? undefined : faultOf(at, places[at]);
    const last = passages.at(-1);
    if (last?.end === at && last.fault === fault) last.end++;
    else if (fault) passages.push({ begin: at, end: at + 1, fault });
  }
  return passages.map((each) => changed(`${subject}: ${excerpt(source, each)} ${each.fault}`));
}

/** The numbers of the first of these properties that lies over a letter. */
export function numbersAt(
  letters: Letters,
  ...properties: readonly string[]
): (at: number) => readonly number[] | undefined {
  const stated = properties.filter((property) => letters.stretches(property).length > 0);
  const layers = stated.map((property) => markingsAt(letters, property));
  return (at) => {
    const marking = layers.find((layer) => layer[at])?.[at];
    return marking && numbersIn(marking.fact);
  };
}

/** The size of a letter, in points. */
export function sizesAt(letters: Letters): (at: number) => number {
  const stated = numbersAt(letters, 'fontSize');
  return (at) => stated(at)?.[0] ?? USUAL_SIZE;
}

/** The colour behind a letter: that of the first of these properties, or else of paper. */
export function groundAt(
  letters: Letters,
  ...properties: readonly string[]
): (at: number) => readonly number[] {
  const stated = numbersAt(letters, ...properties);
  return (at) => stated(at) ?? WHITE;
}

/** The most by which two colours differ in a channel. */
export function distance(a: readonly number[], b: readonly number[]): number {
  return Math.max(...a.map((channel, at) => Math.abs(channel - b[at])));
}
