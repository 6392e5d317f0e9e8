import { type Value } from '../../extractor/fields';
import type { Part } from '../../extractor/reader';
import { numbersIn, spelling, withoutRepeats } from '../../extractor/values';
import { counted, inWords } from '../../io/table';
import type { Check, FilePair, Observation } from '../check';
import { digestsOf, isPaged, numbersOf, valuesIn } from '../part-values';
import { allLookAlike, looksOf, showsTheSame, SIZE_TOLERANCE } from './looks/page-looks';
import { changed, notStated, overWords, SAME, unknown } from './stated';

function textsIn({ source, target }: FilePair): [Part, Part] {
  return [source.objects[0], target.objects[0]];
}

function near(was: Value, is: Value): boolean {
  const [a, b] = [was, is].map(numbersIn);
  return a.length === b.length && a.every((each, at) => Math.abs(each - b[at]) <= SIZE_TOLERANCE);
}

/**
 * The number, size and rotation of pages, and where pictures stand on them. A page that looks as it
 * did may declare these in another way.
 */
export const samePagination = overWords(async (alignment, pair): Promise<Observation[]> => {
  const [source, target] = textsIn(pair);
  if (!isPaged(source)) return [];
  if (!isPaged(target)) return [notStated('pages')];
  const [was, is] = [source, target].map((file) => numbersOf(file, 'numberOfPages')[0]);
  const values = { source: String(was), target: String(is) };
  if (was !== is)
    return [{ ...changed(`pages: ${inWords(was)} became ${inWords(is)}`), ...values }];
  const looks = await looksOf(pair);
  const changes = Object.entries({ pdfPageSize: 'size', rotationPrint: 'rotation' }).flatMap(
    ([property, name]) => {
      const theirs = valuesIn(target, property);
      return valuesIn(source, property).flatMap((value, at) => {
        const other = theirs.at(at) ?? 'none';
        const [a, b] = [value, other].map((each) => spelling(each).replace(' ', ' by '));
        return near(value, other) || showsTheSame(looks?.[at])
          ? []
          : changed(`page ${at + 1}: ${name} ${a} became ${b}`);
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
  if (moved.length > 0 && theirs.length > 0 && !(await allLookAlike(pair))) {
    changes.push(changed(`pages: ${counted(moved.length, 'image')} moved, turned or resized`));
  }
  return changes.length > 0 ? changes : [{ ...SAME, ...values }];
});

/** Drawings that are written differently are judged by how their page looks. */
export const sameDrawings: Check = async (pair) => {
  const [mine, theirs] = textsIn(pair).map(
    (text) => new Map(digestsOf(text, 'vectorGraphics').map(({ name, sha256 }) => [name, sha256])),
  );
  const looks = await looksOf(pair);
  if (!looks) {
    return [...mine.keys()].map((page) =>
      unknown(`${page}: drawings cannot be compared outside PDF`),
    );
  }
  const byPage = new Map(looks.map((look, index) => [`page ${index + 1}`, look]));
  return [...new Set([...mine.keys(), ...theirs.keys()])].map((page) => {
    const look = byPage.get(page);
    if (mine.get(page) === theirs.get(page) || showsTheSame(look)) return SAME;
    if (!theirs.has(page)) return changed(`${page}: drawings lost`);
    if (!mine.has(page)) return changed(`${page}: drawings added`);
    return look?.kind === 'different'
      ? changed(`${page}: its drawings are not the same`)
      : unknown(`${page}: its drawings could not be compared`);
  });
};
