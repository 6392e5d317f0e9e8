/*
 * In a plain text's table, only white space says which column a figure is in. That matters where a
 * row leaves a cell empty: each cell must then stay under the same cell of the fullest row. Nobody
 * knows how wide a tab was meant to be, so the source is read in the first way that makes it a table.
 * Another format keeps the columns by its own spaces, by a table, or by the places on its pages.
 */
import { quoted } from '../../errors';
import type { FilePair, Observation } from '../check';
import { alignmentOf } from './alignment';
import { plainTextOf } from './breaks';
import type { Extent } from './follow';
import { changed, unknown } from './stated';
import { byCells, byGlyphs, inFixedWidth } from './table-layouts';

interface Word {
  readonly text: string;
  /** Its place in the text. */
  readonly index: number;
  readonly line: number;
  /** Where it begins under each of the READINGS. */
  readonly starts: readonly number[];
  /** A tab or several spaces part it from the word before, or it begins its line. */
  readonly opensCell: boolean;
}

/** The places of its first and last word in the text. */
type Cell = readonly [first: number, last: number];
type Row = readonly Cell[];

/** Where a cell begins and ends on its line. NaN where that is not known. */
type Edges = (cell: Cell) => readonly [left: number, right: number];

interface Table {
  readonly rows: readonly Row[];
  /** The fullest row. */
  readonly head: Row;
  /** For each row, the column of each cell. Undefined for a line that is no row. */
  readonly columns: readonly (readonly number[] | undefined)[];
}

/** The distances between tab stops, the likeliest first. One is so wide that every tab begins a column. */
const READINGS = [8, 1000, 4];
const BULLET = /^[ \t]*([•◦▪▫■□●○‣➢➔✓❖])\s/gmu;

/** Compares the tables and marked lists of two plain texts that have the same words. */
export function comparePlainTables(source: string, target: string): Observation[] {
  if (source === target) return [];
  const words = wordsOf(source);
  const ways = readingsOf(target, words);
  return [
    ...swappedBullets(source, target),
    ...tablesIn(words).flatMap((table) => movedColumns(table, words, ways)),
  ];
}

/** The same for a source that may be plain text, and a target of any format that has its words. */
export async function keptPlainTables(pair: FilePair): Promise<Observation[]> {
  const [source, target] = [pair.source, pair.target].map(plainTextOf);
  if (source === undefined) return [];
  if (target !== undefined) return comparePlainTables(source, target);
  const words = wordsOf(source);
  const tables = tablesIn(words);
  if (tables.length === 0) return [];
  const waysFor = await waysInDocument(pair, words, tables);
  return tables.flatMap((table) => movedColumns(table, words, waysFor(table)));
}

/** @param ways Each way of telling where the target puts a cell. One must keep the columns. */
function movedColumns(table: Table, words: readonly Word[], ways: readonly Edges[]): Observation[] {
  const subject = `text: the table at ${quoted(words[table.rows[0][0][0]].text)}`;
  if (ways.length === 0) {
    return [unknown(`${subject} has empty cells, and its columns cannot be followed`)];
  }
  return ways.some((edges) => keepsColumns(table, edges))
    ? []
    : [changed(`${subject} has words that stand in another column`)];
}

function tablesIn(words: readonly Word[]): Table[] {
  return blocksOf(words).flatMap((rows) => tableOf(rows, words) ?? []);
}

/** Undefined unless these lines are a table with empty cells. */
function tableOf(rows: readonly Row[], words: readonly Word[]): Table | undefined {
  const head = rows.reduce((most, row) => (row.length > most.length ? row : most));
  if (head.length < 2) return undefined;
  const columns = edgesIn(words)
    .map((edges) => rows.map((row) => columnsOf(row, head, edges)))
    .find(isTableWithGaps);
  return columns && { rows, head, columns };
}

function keepsColumns({ rows, head, columns }: Table, edges: Edges): boolean {
  return rows.every(
    (row, n) => !columns[n] || columns[n].join() === columnsOf(row, head, edges)?.join(),
  );
}

/** Gives for a table each way in which a target that is no plain text shows where its cells are. */
async function waysInDocument(
  { source, target }: FilePair,
  words: readonly Word[],
  tables: readonly Table[],
): Promise<(table: Table) => Edges[]> {
  const [part] = target.objects;
  if (part.content.kind !== 'text') return () => [];
  const alignment = alignmentOf(source.objects[0], part);
  const lettersIn = ([first, last]: Cell): Extent => ({
    begin: alignment.source.letterAt(words[first].index),
    end: alignment.source.letterAt(words[last].index + words[last].text.length),
  });
  const cells = tables.flatMap(({ rows }) => rows.flat().map(lettersIn));
  const laidOut = [byCells(alignment), await byGlyphs(alignment, part, cells)].flatMap(
    (layout): Edges[] => (layout ? [(cell) => layout(lettersIn(cell))] : []),
  );
  const typed = readingsOf(part.content.spaced ?? '', words);
  return ({ rows, head }) => {
    const all = rows.flat();
    const linesUp = inFixedWidth(alignment, lettersIn([all[0][0], all[all.length - 1][1]]));
    // A way tells nothing if it cannot place every cell, or does not keep the head's apart.
    return [...laidOut, ...(linesUp ? typed : [])].filter(
      (edges) =>
        !all.flatMap(edges).some(Number.isNaN) &&
        head.every((cell, n) => n === 0 || edges(head[n - 1])[1] <= edges(cell)[0]),
    );
  };
}

/** Those of a text that has as many words as the source. */
function readingsOf(text: string, source: readonly Word[]): Edges[] {
  const words = wordsOf(text);
  return words.length === source.length ? edgesIn(words) : [];
}

/** By the characters of each line, under each of the READINGS. */
function edgesIn(words: readonly Word[]): Edges[] {
  return READINGS.map((_, reading) => ([first, last]) => [
    words[first].starts[reading],
    words[last].starts[reading] + [...words[last].text].length,
  ]);
}

function wordsOf(text: string): Word[] {
  let next = 0;
  return text.split('\n').flatMap((content, line) => {
    const offset = next;
    next += content.length + 1;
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
      return { text: run, index: offset + index, line, starts, opensCell };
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
function columnsOf(row: Row, head: Row, edges: Edges): number[] | undefined {
  if (row.length === head.length) return [...row.keys()];
  const heads = head.map(edges);
  const columns = row.map(edges).map(([begin, end]) => {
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
