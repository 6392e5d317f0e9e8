/*
 * In a plain text's table, only white space says which column a figure is in. That matters where a
 * row leaves a cell empty: each cell must then stay under the same cell of the fullest row. Nobody
 * knows how wide a tab was meant to be, so the source is read in the first way that makes it a table.
 */
import { quoted } from '../../errors';
import type { Observation } from '../check';
import { changed, unknown } from './stated';

interface Word {
  readonly text: string;
  readonly line: number;
  /** Where it begins under each of the READINGS. */
  readonly starts: readonly number[];
  /** A tab or several spaces part it from the word before, or it begins its line. */
  readonly opensCell: boolean;
}

/** The places of its first and last word in the text. */
type Cell = readonly [first: number, last: number];
type Row = readonly Cell[];

/** The distances between tab stops, the likeliest first. One is so wide that every tab begins a column. */
const READINGS = [8, 1000, 4];
const BULLET = /^[ \t]*([•◦▪▫■□●○‣➢➔✓❖])\s/gmu;

/**
 * Compares the tables and marked lists of a plain text whose words are kept.
 *
 * @param target Undefined for a format whose spaces are not read.
 */
export function comparePlainTables(source: string, target: string | undefined): Observation[] {
  if (source === target) return [];
  const mine = wordsOf(source);
  const theirs = target === undefined ? [] : wordsOf(target);
  const observations = target === undefined ? [] : swappedBullets(source, target);
  for (const rows of blocksOf(mine)) {
    const head = rows.reduce((most, row) => (row.length > most.length ? row : most));
    const readings = READINGS.map((_, n) => rows.map((row) => columnsOf(row, head, mine, n)));
    const table = head.length > 1 && readings.find(isTableWithGaps);
    if (!table) continue;
    const subject = `text: the table at ${quoted(mine[rows[0][0][0]].text)}`;
    if (theirs.length !== mine.length) {
      observations.push(unknown(`${subject} has empty cells, and its columns cannot be followed`));
      continue;
    }
    const keeps = (reading: number): boolean =>
      rows.every(
        (row, n) => !table[n] || table[n].join() === columnsOf(row, head, theirs, reading)?.join(),
      );
    if (!READINGS.some((_, reading) => keeps(reading))) {
      observations.push(changed(`${subject} has words that stand in another column`));
    }
  }
  return observations;
}

function wordsOf(text: string): Word[] {
  return text.split('\n').flatMap((content, line) => {
    let at = READINGS.map(() => 0);
    let before = '';
    return [...content.matchAll(/\s+|\S+/g)].flatMap(({ 0: run, index }, n, runs) => {
      const starts = at;
      at = at.map((start, reading) => advanced(start, run, READINGS[reading]));
      if (/\s/.test(run)) return [];
      const gap = index === 0 ? '' : runs[n - 1][0];
      // Typists put two spaces after a sentence.
      const opensCell =
        !before || /\t|\s{3}/.test(gap) || (gap.length === 2 && !/[.!?:,;]$/.test(before));
      before = run;
      return { text: run, line, starts, opensCell };
    });
  });
}

function advanced(start: number, run: string, tab: number): number {
  let at = start;
  for (const sign of run) at += sign === '\t' ? tab - (at % tab) : 1;
  return at;
}

/** The rows of each stretch of lines between blank ones. */
function blocksOf(words: readonly Word[]): Row[][] {
  const blocks: [number, number][][][] = [];
  words.forEach(({ line, opensCell }, n) => {
    const step = n === 0 ? Infinity : line - words[n - 1].line;
    if (step > 1) blocks.push([]);
    const rows = blocks[blocks.length - 1];
    if (step > 0) rows.push([]);
    const row = rows[rows.length - 1];
    if (opensCell) row.push([n, n]);
    else row[row.length - 1][1] = n;
  });
  return blocks;
}

/** For each cell of a row, the one cell of the head that it stands under. Undefined if it is no such row. */
function columnsOf(
  row: Row,
  head: Row,
  words: readonly Word[],
  reading: number,
): number[] | undefined {
  if (row.length === head.length) return [...row.keys()];
  const extent = ([first, last]: Cell): [number, number] => [
    words[first].starts[reading],
    words[last].starts[reading] + [...words[last].text].length,
  ];
  const heads = head.map(extent);
  const columns = row.map(extent).map(([begin, end]) => {
    const over = [...heads.keys()].filter((n) => begin < heads[n][1] && heads[n][0] < end);
    return over.length === 1 ? over[0] : NaN;
  });
  return columns.every((column, n) => column > (columns[n - 1] ?? -1)) ? columns : undefined;
}

/** Whether most lines are rows, and one of them leaves a cell empty before another or beside one. */
function isTableWithGaps(rows: readonly (readonly number[] | undefined)[]): boolean {
  const fitting = rows.filter((row) => row !== undefined);
  const widest = fitting.reduce((most, { length }) => Math.max(most, length), 0);
  const gapped = fitting.some((row) => row.length < widest && row.some((column) => column > 0));
  return gapped && fitting.length >= 0.6 * rows.length;
}

/** A list that mixes its bullets, as filled and empty circles do, may mean something by them. */
function swappedBullets(source: string, target: string): Observation[] {
  const [was, is] = [source, target].map((text) =>
    [...text.matchAll(BULLET)].map(([, sign]) => sign),
  );
  return new Set(was).size > 1 && was.join() !== is.join()
    ? [unknown('text: a list has bullets of several kinds, and they are not the same')]
    : [];
}
