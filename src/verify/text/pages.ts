import { type Value } from '../../extractor/fields';
import type { Part } from '../../extractor/reader';
import { numbersIn, spelling, withoutRepeats } from '../../extractor/values';
import { counted, inWords } from '../../io/table';
import type { Check, FilePair, Observation } from '../check';
import { digestsOf, isPaged, numbersOf, valuesIn } from '../part-values';
import { changed, notStated, overWords, SAME, unknown } from './stated';

/** In points. Programs round A4 to 595 or 595.32. */
const TOLERANCE = 1;

function textsIn({ source, target }: FilePair): [Part, Part] {
  return [source.objects[0], target.objects[0]];
}

function near(was: Value, is: Value): boolean {
  const [a, b] = [was, is].map(numbersIn);
  return a.length === b.length && a.every((each, at) => Math.abs(each - b[at]) <= TOLERANCE);
}

/** The number, size and rotation of pages, and where pictures stand on them. */
export const samePagination = overWords((alignment, pair): Observation[] => {
  const [source, target] = textsIn(pair);
  if (!isPaged(source)) return [];
  if (!isPaged(target)) return [notStated('pages')];
  const [was, is] = [source, target].map((file) => numbersOf(file, 'numberOfPages')[0]);
  const values = { source: String(was), target: String(is) };
  if (was !== is)
    return [{ ...changed(`pages: ${inWords(was)} became ${inWords(is)}`), ...values }];
  const changes = Object.entries({ pdfPageSize: 'size', rotationPrint: 'rotation' }).flatMap(
    ([property, name]) => {
      const theirs = valuesIn(target, property);
      return valuesIn(source, property).flatMap((value, at) => {
        const other = theirs.at(at) ?? 'none';
        const [a, b] = [value, other].map((each) => spelling(each).replace(' ', ' by '));
        return near(value, other) ? [] : changed(`page ${at + 1}: ${name} ${a} became ${b}`);
      });
    },
  );
  const [mine, theirs] = [alignment.source, alignment.target].map((letters) =>
    withoutRepeats(letters.stretches('imagePlacement').map(({ fact }) => fact)),
  );
  const exact = new Set(theirs.map(spelling));
  const moved = mine.filter(
    (each) => !exact.has(spelling(each)) && !theirs.some((to) => near(each, to)),
  );
  if (moved.length > 0 && theirs.length > 0) {
    changes.push(changed(`pages: ${counted(moved.length, 'image')} moved, turned or resized`));
  }
  return changes.length > 0 ? changes : [{ ...SAME, ...values }];
});

/** Drawings are known only by a digest, so one that differs may yet look the same. */
export const sameDrawings: Check = (pair) => {
  const [source, target] = textsIn(pair);
  const theirs = new Map(
    digestsOf(target, 'vectorGraphics').map(({ name, sha256 }) => [name, sha256]),
  );
  const mine = digestsOf(source, 'vectorGraphics');
  const drawn = new Set(mine.map(({ name }) => name));
  const added = [...theirs.keys()]
    .filter((page) => isPaged(source) && !drawn.has(page))
    .map((page) => unknown(`${page}: drawings were added, and may cover something`));
  const kept = mine.map(({ name: page, sha256 }) => {
    if (theirs.get(page) === sha256) return SAME;
    if (!isPaged(target)) return unknown(`${page}: drawings cannot be compared outside PDF`);
    return theirs.has(page)
      ? unknown(`${page}: the drawings are written differently, and may differ`)
      : changed(`${page}: drawings lost`);
  });
  return [...kept, ...added];
};
