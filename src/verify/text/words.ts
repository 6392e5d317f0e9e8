import type { Part } from '../../extractor/reader';
import { counted, inWords } from '../../io/table';
import type { Observation } from '../check';
import { isText } from '../part-values';
import { alignmentOf, type Alignment, type Difference } from './alignment';
import type { Extent } from './follow';
import { hyphenates, wordsIn, type Letters } from './letters';
import { countDiffering, diffWords } from './word-diff';

const ROLE_NAMES: Readonly<Record<string, string>> = {
  textBox: 'text box',
  deletion: 'tracked deletion',
  altText: 'alternative text',
  formField: 'form value',
};

/** What the PDF reader writes for a glyph that has no Unicode. */
export const UNMAPPED = /[\u{f0000}-\u{ffffd}][\u{100000}-\u{10fffd}]/u;

const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/;

/** Beyond this many, differences are counted and not quoted. */
const MOST_QUOTED = 50;
/** From this many differing words on, the first finding is their number. */
const MANY_WORDS = 100;

/** Compares the words of two text objects: by default the body and every side text. */
export function compareTexts(source: Part, target: Part, compare = compareAll): Observation[] {
  if (![source, target].every(isText)) {
    return [{ outcome: 'changed', message: 'text: the target is not a text' }];
  }
  return compare(alignmentOf(source, target));
}

function compareAll(alignment: Alignment): Observation[] {
  const roles = new Set([...alignment.source.sides, ...alignment.extra].map(({ value }) => value));
  return [
    ...compareBodies(alignment),
    ...[...roles].flatMap((role) => compareSides(alignment, role)),
    ...lostHiddenText(alignment),
  ];
}

function bodyWords({ text, gaps, bodyEnd }: Letters): number {
  let count = 0;
  for (let at = 0; at < bodyEnd; at++) if (gaps[at] && !hyphenates(text, gaps, at - 1)) count++;
  return count;
}

export function compareBodies(alignment: Alignment): Observation[] {
  const { differences } = alignment;
  const [source, target] = [alignment.source, alignment.target].map((letters) =>
    counted(bodyWords(letters), 'word'),
  );
  if (differences.length === 0) {
    const doubts = alignment.doubtful.map((line): Observation => ({
      outcome: 'unknown',
      message: `text: ${excerpt(alignment.target, line)} may be lost, since a header or footer reads the same`,
    }));
    return doubts.length > 0 ? doubts : [{ outcome: 'same', source, target }];
  }
  const messages = differences.slice(0, MOST_QUOTED).flatMap((each) => described(alignment, each));
  const observations = messages.map((message) => ({
    ...judged(alignment, message),
    source,
    target,
  }));
  const count = differences.reduce(
    (sum, each) => sum + countDiffering(...wordingsOf(alignment, each)),
    0,
  );
  const alreadyCounted = messages.length === 1 && /^text: [\d,]+ words/.test(messages[0]);
  if (count >= MANY_WORDS && !alreadyCounted) {
    const worst = observations.find(({ outcome }) => outcome === 'changed') ?? observations[0];
    observations.unshift({ ...worst, message: `text: about ${counted(count, 'word')} differ` });
  }
  if (differences.length <= MOST_QUOTED) return observations;
  const message = `text: ${counted(differences.length - MOST_QUOTED, 'more passage')} may differ`;
  return [...observations, { outcome: observations[0].outcome, message }];
}

/** Compares the side texts of one role, such as the footnotes. */
export function compareSides(alignment: Alignment, role: string): Observation[] {
  const { source, target, found } = alignment;
  const name = ROLE_NAMES[role] ?? role;
  const sides = source.sides.filter(({ value }) => value === role);
  const extra = alignment.extra.filter(({ value }) => value === role);
  const textOf = ({ begin, end }: Extent): string => wordsIn(source, begin, end);
  // Pages of different kinds often have the same header.
  const running = role === 'header' || role === 'footer';
  const shown = new Set(running ? sides.filter((side) => found.has(side)).map(textOf) : []);
  const doubtful = extra.length > 0 || alignment.differences.some(({ lines }) => lines.length > 0);
  let furthest = -1;
  const messages = sides.flatMap((side, index) => {
    const subject = sides.length > 1 ? `${name} ${index + 1}` : name;
    const place = found.get(side);
    if (place === undefined) {
      if (shown.has(textOf(side))) return [];
      const partly = alignment.places.subarray(side.begin, side.end).some((at) => at >= 0);
      return `${subject}: ${excerpt(source, side)} lost${doubtful || partly ? ' or changed' : ''}`;
    }
    const moved = place < furthest && role.endsWith('note');
    furthest = Math.max(furthest, place);
    return moved ? `${subject}: ${excerpt(source, side)} is out of order` : [];
  });
  if (role !== 'altText') {
    for (const line of extra) messages.push(`${name}: ${excerpt(target, line)} added`);
  }
  if (messages.length > 0) return messages.map((message) => judged(alignment, message));
  return sides.length > 0 ? [{ outcome: 'same', source: inWords(sides.length) }] : [];
}

/** A difference is a change, unless it may come from the way in which a PDF is read. */
function judged({ source, target }: Alignment, message: string): Observation {
  const quoted = message.replace(/ after "[^"]*"/, '');
  if (UNMAPPED.test(quoted)) {
    const shown = message.replace(new RegExp(UNMAPPED, 'gu'), '\ufffd');
    return { outcome: 'unknown', message: `${shown}, but some glyphs have no known letter` };
  }
  if (source.paged !== target.paged && RIGHT_TO_LEFT.test(quoted)) {
    return { outcome: 'unknown', message: `${message}, but a PDF may hold such writing backwards` };
  }
  return { outcome: 'changed', message };
}

export function lostHiddenText({ source, places, differences }: Alignment): Observation[] {
  return source
    .stretches('hidden')
    .filter(
      ({ begin, end, fact }) =>
        fact !== false &&
        places
          .subarray(begin, end)
          .some((place, at) => place < 0 && !hyphenates(source.text, source.gaps, begin + at)),
    )
    .filter(({ begin, end }) => !differences.some((each) => each.begin < begin && end < each.end))
    .map((each) => ({ outcome: 'changed', message: `hidden text: ${excerpt(source, each)} lost` }));
}

export function excerpt(letters: Letters, { begin, end }: Extent): string {
  return quote(wordsIn(letters, begin, Math.min(end, begin + 100)).split(' '));
}

function quote(words: readonly string[]): string {
  const shown = [...words.slice(0, 8).join(' ').slice(0, 200)].slice(0, 80).join('');
  return `"${shown}${words.length > 8 || shown.length >= 80 ? ' ...' : ''}"`;
}

/** The words of a difference in the source and in the target. */
function wordingsOf(
  { source, target }: Alignment,
  { begin, end, lines }: Difference,
): [string, string] {
  const passages: { begin: number; end: number }[] = [];
  for (const line of lines) {
    const last = passages.at(-1);
    if (last?.end === line.begin) last.end = line.end;
    else passages.push({ ...line });
  }
  const theirs = passages.map((each) => wordsIn(target, each.begin, each.end)).join(' ');
  return [wordsIn(source, begin, end), theirs];
}

function described(alignment: Alignment, difference: Difference): string[] {
  const [{ source }, { begin }] = [alignment, difference];
  const runs = diffWords(...wordingsOf(alignment, difference));
  let context = wordsIn(source, Math.max(0, begin - 80), begin)
    .split(' ')
    .filter(Boolean);
  const place = (): string =>
    context.length > 0 ? `after ${quote(context.slice(-4))}` : 'at the start';
  const messages: string[] = [];
  for (const [index, { kind, words }] of runs.entries()) {
    const next = runs.at(index + 1);
    if (kind === 'lost' && next?.kind === 'added') {
      messages.push(`text: ${quote(words)} became ${quote(next.words)} ${place()}`);
    } else if (kind === 'lost' || (kind === 'added' && runs[index - 1]?.kind !== 'lost')) {
      messages.push(`text: ${counted(words.length, 'word')} ${kind} ${place()}: ${quote(words)}`);
    }
    if (kind === 'same') context = [...context.slice(-4), ...words.slice(-4)];
  }
  return messages.length > 0 ? messages : [`text: the words differ ${place()}`];
}
