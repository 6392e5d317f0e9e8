import { counted, inWords } from '../../io/table';
import type { Description } from '../../xcl/description';
import { numberOf, textsOf, type Check, type Observation } from '../check';
import { pairUp } from '../metadata/pair-up';
import { changed, notStated, overWords, SAME, unknown } from './stated';

/** In points. Programs round A4 to 595 or 595.32. */
const TOLERANCE = 1;

function valuesOf({ objects }: Description, property: string): string[] {
  return textsOf(objects[0], property);
}

function isPaged(file: Description): boolean {
  return valuesOf(file, 'numberOfPages').length > 0;
}

function near(was: string, is: string): boolean {
  const [a, b] = [was, is].map((list) => list.split(' ').map(numberOf));
  return a.length === b.length && a.every((each, at) => Math.abs(each - b[at]) <= TOLERANCE);
}

/** The number, size and rotation of pages, and where pictures stand on them. */
export const samePagination = overWords((alignment, { source, target }): Observation[] => {
  if (!isPaged(source)) return [];
  if (!isPaged(target)) return [notStated('pages')];
  const [was, is] = [source, target].map((file) => valuesOf(file, 'numberOfPages')[0]);
  const values = { source: was, target: is };
  if (was !== is)
    return [{ ...changed(`pages: ${inWords(+was)} became ${inWords(+is)}`), ...values }];
  const changes = Object.entries({ pdfPageSize: 'size', rotationPrint: 'rotation' }).flatMap(
    ([property, name]) => {
      const theirs = valuesOf(target, property);
      return valuesOf(source, property).flatMap((value, at) => {
        const other = theirs.at(at) ?? 'none';
        const [a, b] = [value, other].map((each) => each.replace(' ', ' by '));
        return near(value, other) ? [] : changed(`page ${at + 1}: ${name} ${a} became ${b}`);
      });
    },
  );
  const [mine, theirs] = [alignment.source, alignment.target].map((letters) => [
    ...new Set(letters.stretches('imagePlacement').map(({ value }) => value)),
  ]);
  const exact = new Set(theirs);
  const moved = mine.filter((each) => !exact.has(each) && !theirs.some((to) => near(each, to)));
  if (moved.length > 0 && theirs.length > 0) {
    changes.push(changed(`pages: ${counted(moved.length, 'image')} moved, turned or resized`));
  }
  return changes.length > 0 ? changes : [{ ...SAME, ...values }];
});

/** Drawings are known only by a digest, so one that differs may yet look the same. */
export const sameDrawings: Check = ({ source, target }) => {
  const pageOf = (text: string): string => text.split('=')[0];
  const theirs = new Map(valuesOf(target, 'vectorGraphics').map((each) => [pageOf(each), each]));
  const mine = valuesOf(source, 'vectorGraphics');
  const drawn = new Set(mine.map(pageOf));
  const added = [...theirs.keys()]
    .filter((page) => isPaged(source) && !drawn.has(page))
    .map((page) => unknown(`${page}: drawings were added, and may cover something`));
  const kept = mine.map((each) => {
    const page = pageOf(each);
    if (theirs.get(page) === each) return SAME;
    if (!isPaged(target)) return unknown(`${page}: drawings cannot be compared outside PDF`);
    return theirs.has(page)
      ? unknown(`${page}: the drawings are written differently, and may differ`)
      : changed(`${page}: drawings lost`);
  });
  return [...kept, ...added];
};

export const sameBookmarks: Check = ({ source, target }) => {
  const [mine, theirs] = [source, target].map((file) =>
    valuesOf(file, 'outlineEntry').map((text) => {
      const [, level, title, place] = /^(\d+) (.*?)=(#.*|[^=]*(?:=sha256:\w+)?)$/s.exec(text) ?? [
        '',
        '',
        text,
        '',
      ];
      return { text, level, title, place };
    }),
  );
  const { pairs } = pairUp(mine, theirs, [({ text }) => text, ({ title }) => title]);
  return pairs.map(([own, other]) => {
    const subject = `bookmark: "${own.title}"`;
    if (!other) return changed(`${subject} lost`);
    if (own.text === other.text) return SAME;
    if (own.level !== other.level) return changed(`${subject} is at another level`);
    const certain = [own, other].every(({ place }) => place.startsWith('#page='));
    return (certain ? changed : unknown)(
      `${subject} led to ${own.place}, and now to ${other.place}`,
    );
  });
};

/** The marks on a PDF's pages. Their text is compared as comments, and links as links. */
export const sameAnnotations: Check = ({ source, target }) => {
  const kindOf = (text: string): string => text.split(' ', 3).join(' ');
  const [mine, theirs] = [source, target].map((file) =>
    valuesOf(file, 'pageAnnotation').filter((each) => !kindOf(each).endsWith(' Link')),
  );
  return pairUp(mine, theirs, [(text) => text, kindOf]).pairs.map(([own, other]) => {
    const [, page, kind] = own.split(' ');
    const subject = `page ${page}: an annotation (${kind})`;
    if (other === undefined) return changed(`${subject} lost`);
    return own === other ? SAME : unknown(`${subject} is written differently, and may differ`);
  });
};
