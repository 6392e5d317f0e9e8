import { valuesWith, type Annotation, type Fields } from '../../extractor/fields';
import { spelling } from '../../extractor/values';
import type { Check, FilePair } from '../check';
import { pairUp } from '../metadata/pair-up';
import { changed, SAME, unknown } from './stated';

function fieldsOf({ source, target }: FilePair): Fields[] {
  return [source, target].map(({ objects }) => objects[0].fields);
}

export const sameBookmarks: Check = (pair) => {
  const [mine, theirs] = fieldsOf(pair).map((fields) => valuesWith(fields.outlineEntry, 'level'));
  const { pairs } = pairUp(mine, theirs, [spelling, ({ title }) => title]);
  const observations = pairs.map(([own, other]) => {
    const subject = `bookmark: "${own.title}"`;
    if (!other) return changed(`${subject} lost`);
    if (spelling(own) === spelling(other)) return SAME;
    if (own.level !== other.level) return changed(`${subject} is at another level`);
    return changed(`${subject} led to ${own.destination}, and now to ${other.destination}`);
  });
  const places = new Map(theirs.map((each, at) => [each, at]));
  const order = pairs.flatMap(([, other]) => (other && places.get(other)) ?? []);
  const moved = order.some((place, at) => place < order[at - 1]);
  return moved ? [...observations, changed('bookmarks: their order differs')] : observations;
};

/**
 * The marks on a PDF's pages. Their text is compared as comments, links as links, and their look
 * with the page's.
 */
export const sameAnnotations: Check = (pair) => {
  const kindOf = ({ page, subtype }: Annotation): string => `${page} ${subtype}`;
  const [mine, theirs] = fieldsOf(pair).map((each) => valuesWith(each.pageAnnotation, 'subtype'));
  return pairUp(mine, theirs, [spelling, kindOf]).pairs.map(([own, other]) => {
    const subject = `page ${own.page}: an annotation (${own.subtype})`;
    if (other === undefined) return changed(`${subject} lost`);
    return spelling(own) === spelling(other)
      ? SAME
      : unknown(`${subject} is written differently, and may differ`);
  });
};
