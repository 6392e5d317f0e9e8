import type { Part } from '../../extractor/reader';
import { numbersIn } from '../../extractor/values';
import type { Check, Observation } from '../check';
import { states, textOf } from '../part-values';
import type { Alignment } from './alignment';
import { FLAG, GAP, type Letters, type Marking, type Stretch } from './letters';
import { seenOnPages } from './page/survey';
import { canState, changed, notStated, overWords, SAME, unknown, markingsAt } from './stated';
import { excerpt } from './words';

function tablesOf(letters: Letters): Stretch[] {
  const key = ({ begin, end }: Stretch): string => `${begin} ${end}`;
  const columns = new Map(letters.stretches('tableNumberOfColumns').map((c) => [key(c), c.value]));
  return letters
    .stretches('tableNumberOfRows')
    .map((rows) => ({ ...rows, value: `${rows.value} by ${columns.get(key(rows))}` }));
}

function firstPlace({ places }: Alignment, { begin, end }: Stretch): number | undefined {
  return places.subarray(begin, end).find((at) => at >= 0);
}

/** Each table must hold the same words in as many rows and columns. */
export const sameTables: Check = async (pair, properties) => [
  ...(await sameStatedTables(pair, properties)),
  ...(await seenOnPages(pair, 'columns')),
];

const sameStatedTables = overWords((alignment, pair): Observation[] => {
  const { source, target } = alignment;
  const [mine, theirs] = [tablesOf(source), tablesOf(target)];
  if (mine.length === 0) return [];
  // Only a tagged PDF states tables, and an export may cut one at each page.
  const exported = target.paged && !source.paged;
  if (!canState(pair.target, 'tableNumberOfRows') || (exported && theirs.length === 0)) {
    return [notStated('tables')];
  }
  const unused = new Set(theirs);
  const shapes = mine.map((table, index) => {
    const at = firstPlace(alignment, table);
    const around = [...unused].filter(
      ({ begin, end }) => at === undefined || (begin <= at && at < end),
    );
    const match = around.find(({ value }) => value === table.value);
    if (match && unused.delete(match)) return SAME;
    const subject = `table ${index + 1}`;
    if (exported) return notStated(subject);
    return changed(
      at === undefined || around.length === 0
        ? `${subject}: lost as a table`
        : `${subject}: ${table.value} cells became ${around[0].value}`,
    );
  });
  return shapes.every((each) => each === SAME) ? [...shapes, ...movedCells(alignment)] : shapes;
});

/** Beside an empty cell, words can change their column and keep their order. */
function movedCells(alignment: Alignment): Observation[] {
  const { source, target } = alignment;
  const [mine, theirs] = [source, target].map((letters) => markingsAt(letters, 'tableCell'));
  const inWords = ({ fact }: Marking): string => `row ${numbersIn(fact).join(', column ')}`;
  return source.stretches('tableCell').flatMap((cell) => {
    const at = alignment.places[cell.end - 1];
    const [was, is] = [mine[cell.end - 1], theirs[at]];
    if (!was || !is || was.value === is.value) return [];
    return changed(`table: ${excerpt(source, cell)} moved from ${inWords(was)} to ${inWords(is)}`);
  });
}

/** Only plain text keeps its tabs, and there they may be all that tells one column from the next. */
export function movedTabs(source: Part, target: Part): Observation[] {
  const [was, is] = [source, target].map(textOf);
  if (!was.includes('\t') || !is.includes('\t')) return [];
  const [a, b] = [was, is].map((text) => text.replace(/[^\S\t]+/g, '').trimEnd());
  return a === b
    ? []
    : [unknown('text: the tabs stand elsewhere, so words may be in other columns')];
}

/** No paragraph may be run into the one before it. */
export const sameParagraphs = overWords((alignment, pair): Observation[] => {
  const { source, target } = alignment;
  const paragraphs = source.stretches('paragraph').filter(({ begin }) => begin < source.bodyEnd);
  if (paragraphs.length === 0) return [];
  if (!states(pair.target.objects[0], 'paragraph')) return [notStated('paragraphs')];
  const starts = new Set(target.stretches('paragraph').map(({ begin }) => begin));
  const joined = paragraphs.filter(({ begin }) => {
    const at = alignment.places[begin];
    if (at < 0 || starts.has(at) || target.gaps[at] >= GAP.paragraph) return false;
    const labelled = target.flags[at - 1] & (FLAG.label | FLAG.bullet);
    return (
      !labelled && !((source.flags[begin] | source.flags[begin - 1]) & (FLAG.item | FLAG.hidden))
    );
  });
  const numbered = source
    .stretches('textRole')
    .some(
      ({ begin, end, value }) =>
        value === 'label' &&
        !(source.flags[begin] & FLAG.bullet) &&
        alignment.places[begin] < 0 &&
        target.flags[alignment.places[end]] & FLAG.item,
    );
  if (joined.length === 0) return [numbered ? notStated('the numbers of list items') : SAME];
  return joined.map((each) => changed(`paragraph: ${excerpt(source, each)} joined the one before`));
});
