import { valuesOf } from '../../../extractor/fields';
import type { Glyph } from '../../../extractor/pages';
import type { Part } from '../../../extractor/reader';
import { spelling } from '../../../extractor/values';
import type { Observation } from '../../check';
import { spansOf } from '../../part-values';
import type { Alignment } from '../alignment';
import { wordsIn, type Stretch } from '../letters';
import { changed } from '../stated';
import { excerpt } from '../words';
import { swappedSides, type FacingPage } from './facing-pages';
import { pageList } from './findings';
import type { ShownLetter } from './shown-letters';

/** What a page shows of the source. */
export interface PageContents {
  /** The first and the last letter of the body. */
  readonly body?: readonly [first: number, last: number];
  /** The words of each header and footer. */
  readonly running: ReadonlySet<string>;
  /** The numbers that are printed outside the body. */
  readonly numbers: readonly string[];
}

export function contentsOf(
  letters: readonly ShownLetter[],
  glyphs: readonly Glyph[],
  { source }: Alignment,
): PageContents {
  const body = letters.filter(({ at }) => at < source.bodyEnd);
  const others = letters.slice(body.length);
  const running = source.sides
    .filter(({ value }) => value === 'header' || value === 'footer')
    .filter(({ begin, end }) => others.some(({ at }) => begin <= at && at < end))
    .map(({ begin, end }) => wordsIn(source, begin, end));
  const inBody = new Set(body.map(({ glyph }) => glyph));
  const margins = glyphs.map((glyph) => (inBody.has(glyph) ? ' ' : glyph.text)).join('');
  return {
    numbers: margins.match(/\d+/g) ?? [],
    body: body.length > 0 ? [body[0].at, body[body.length - 1].at] : undefined,
    running: new Set(running),
  };
}

/** Each page must have a header, or a footer, that the source gives to its section and kind. */
export function missingRunningText(
  text: Part,
  { source, found }: Alignment,
  pages: readonly PageContents[],
  role: string,
): Observation[] {
  const wordsOf = ({ begin, end }: Stretch): string => wordsIn(source, begin, end);
  const uses = new Map<string, Stretch>();
  const ownFirstPage = new Set<number>();
  for (const { begin, end, fields } of spansOf(text)) {
    if (fields.runningOn === undefined) continue;
    const [on, section] = [fields.runningOn, fields.runningSection].map((each) =>
      valuesOf(each).map(spelling).join(),
    );
    const side = source.sides.find((each) => begin < end && each.begin === source.letterAt(begin));
    if (side?.value === role) uses.set(`${section} ${on}`, side);
    if (on === 'first') ownFirstPage.add(Number(section));
  }
  const sections = source.stretches('sectionStart');
  const lacking = new Map<Stretch, number[]>();
  const facing: FacingPage[] = [];
  let begun = 0;
  pages.forEach(({ body, running, numbers }, index) => {
    if (!body) return;
    // A section that begins in the middle of a page may or may not give it its header.
    const shown = sections
      .filter(({ begin, end }) => begin <= body[1] && end > body[0])
      .map(({ value }) => Number(value));
    const wanted = shown.flatMap((section) => {
      // Odd and even go by the page's number, which need not be its place in the file.
      const kinds = uses.has(`${section} all`) ? ['all'] : ['odd', 'even'];
      const first = section > begun && ownFirstPage.has(section);
      const sides = (first ? ['first'] : kinds).map((on) => uses.get(`${section} ${on}`));
      // A title page may have held only a picture, and be past already.
      const past = first && index > 0 && !pages[index - 1].body;
      return past ? [undefined] : sides;
    });
    begun = Math.max(begun, ...shown);
    if (shown.length === 1 && wanted.length === 2) {
      const [odd, even] = wanted.map((side) => (side ? wordsOf(side) : ''));
      const [hasOdd, hasEven] = [odd, even].map((words, n) =>
        words ? running.has(words) : !running.has(n === 0 ? even : odd),
      );
      const stated = [...running].join(' ');
      if (hasOdd !== hasEven)
        facing.push({
          place: index + 1,
          section: shown[0],
          hasOddHeader: hasOdd,
          numbers: numbers.filter((each) => !stated.match(/\d+/g)?.includes(each)).map(Number),
        });
    }
    if (wanted.length === 0 || wanted.some((side) => !side || running.has(wordsOf(side)))) return;
    const side = wanted[wanted.length > 1 ? index % 2 : 0];
    if (side && !lacking.get(side)?.push(index + 1)) lacking.set(side, [index + 1]);
  });
  // One that is nowhere is reported as lost.
  const somewhere = new Set([...found.keys()].map(wordsOf));
  const missing = [...lacking]
    .filter(([side]) => somewhere.has(wordsOf(side)))
    .map(([side, numbers]) =>
      changed(`${role}: ${excerpt(source, side)} is missing from ${pageList(numbers)}`),
    );
  return [...missing, ...swappedSides(facing, role)];
}
