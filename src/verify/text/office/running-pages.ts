import { valuesOf, valuesWith } from '../../../extractor/fields';
import type { Part, Span } from '../../../extractor/reader';
import { spelling } from '../../../extractor/values';
import type { Observation } from '../../check';
import { shown } from '../../metadata/compare-facts';
import { spansOf, textOf } from '../../part-values';
import type { Letters, Marking } from '../letters';
import { changed, overWords, SAME } from '../stated';
import { isOffice } from './passages';

const PAGES = { first: 'the first page', odd: 'odd pages', even: 'even pages' } as const;

/** What runs in each place, by keys such as "header 2 odd". Page numbers are all alike. */
function runningTexts(part: Part): Map<string, string> {
  const [text, spans] = [textOf(part), spansOf(part)];
  const roleOf = ({ fields }: Span): string => valuesOf(fields.textRole).map(spelling).join();
  const marked = spans.filter((span) => /^(header|footer|pageNumber)$/.test(roleOf(span)));
  const texts = new Map<string, string>();
  for (const span of spans.filter(({ fields }) => fields.runningOn)) {
    const { begin, end, fields } = span;
    const within = marked.filter((each) => each.begin >= begin && each.end <= end);
    const role =
      roleOf(span) ||
      within
        .filter((each) => each.begin < each.end)
        .map(roleOf)
        .find((each) => each !== 'pageNumber');
    const letters = [...text.slice(begin, end).split(''), ''];
    for (const number of within.filter((each) => roleOf(each) === 'pageNumber')) {
      letters.fill('', number.begin - begin, number.end - begin)[number.begin - begin] += '#';
    }
    const pictured = within.some(
      (each) => roleOf(each) === role && valuesWith(each.fields.imageData, 'part').length > 0,
    );
    const words = letters.join('').trim();
    const place = [fields.runningSection, fields.runningOn].flatMap(valuesOf).map(spelling);
    texts.set([role, ...place].join(' '), words || (pictured ? 'a picture' : ''));
  }
  return texts;
}

function sectionAt(letters: Letters, at: number): Marking | undefined {
  return letters.stretches('sectionStart').find(({ begin, end }) => begin <= at && at < end);
}

/** Wherever a section begins in either file, the same header and footer must run from there. */
export const sameRunningPages = overWords(({ source, target, places }, pair) => {
  if (!isOffice(pair.source) || !isOffice(pair.target)) return [];
  const [mine, theirs] = [pair.source, pair.target].map(({ objects }) => runningTexts(objects[0]));
  if (mine.size === 0 && theirs.size === 0) return [];
  const starts = new Set([
    ...source.stretches('sectionStart').map(({ begin }) => begin),
    ...target.stretches('sectionStart').map(({ begin }) => places.indexOf(begin)),
  ]);
  const messages = new Set<string>();
  // Words that are on no page at all are for `sameHeadersAndFooters` to report.
  const hasWords = ({ sides }: Letters, role: string): boolean =>
    sides.some(({ value }) => value === role);
  const roles = ['header', 'footer'].filter(
    (role) => !hasWords(source, role) || hasWords(target, role),
  );
  for (const at of [...starts].filter((each) => each < source.bodyEnd && places[each] >= 0)) {
    const sides = [
      { texts: mine, section: sectionAt(source, at), at },
      { texts: theirs, section: sectionAt(target, places[at]), at: places[at] },
    ];
    for (const role of roles) {
      const faults = Object.entries(PAGES).flatMap(([kind, pages]) => {
        const [was, is] = sides.map(({ texts, section, at }) => {
          const on = (each: string): string | undefined =>
            texts.get(`${role} ${section?.value} ${each}`);
          const own = kind === 'first' && section?.begin === at ? on('first') : undefined;
          return own ?? on(kind === 'first' ? 'odd' : kind) ?? on('all') ?? '';
        });
        const inWords = (text: string): string => (text ? shown(text) : 'none');
        return was.replace(/\s/g, '') === is.replace(/\s/g, '')
          ? []
          : { pages, fate: `had ${inWords(was)} and now ${inWords(is)}` };
      });
      const everywhere = faults.length === 3 && faults.every(({ fate }) => fate === faults[0].fate);
      for (const { pages, fate } of faults) {
        const section = sides[0].section?.value ?? 1;
        messages.add(`${role}: ${everywhere ? 'the pages' : pages} of section ${section} ${fate}`);
      }
    }
  }
  return messages.size > 0 ? [...messages].map((each): Observation => changed(each)) : [SAME];
});
