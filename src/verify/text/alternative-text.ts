import { isMarkedUp } from '../part-values';
import type { Alignment } from './alignment';
import { notStated, overWords } from './stated';
import { compareSides } from './words';

const ROLE = 'altText';
const JOINTS = ['-', '–', '—', ':', '.', ',', ';', ''];

/** A format with one place for a picture's title and description has them joined there. */
function withJoined(alignment: Alignment): Alignment {
  const { source, target } = alignment;
  const found = new Map(alignment.found);
  const spare = new Map<string, number[]>();
  for (const { value, begin, end } of alignment.extra) {
    const text = target.text.slice(begin, end);
    if (value === ROLE && !spare.get(text)?.push(begin)) spare.set(text, [begin]);
  }
  const sides = source.sides.filter(({ value }) => value === ROLE);
  for (let at = 1; at < sides.length; at++) {
    const both = [sides[at - 1], sides[at]];
    if (both.some((side) => found.has(side))) continue;
    const texts = both.map(({ begin, end }) => source.text.slice(begin, end));
    const place = JOINTS.map((joint) => spare.get(texts.join(joint)))
      .find((places) => places?.length)
      ?.shift();
    if (place !== undefined) for (const side of both) found.set(side, place);
  }
  return { ...alignment, found };
}

export const sameAlternativeText = overWords((alignment, { target }) => {
  const observations = compareSides(withJoined(alignment), ROLE);
  // A PDF has it only in its tags, and plain text has no pictures to describe.
  const stated = alignment.target.paged
    ? alignment.target.sides.some(({ value }) => value === ROLE)
    : isMarkedUp(target.objects[0]);
  return stated || observations.length === 0 ? observations : [notStated('alternative text')];
});
