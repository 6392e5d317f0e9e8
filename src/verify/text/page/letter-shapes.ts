/*
 * A PDF says which letter a glyph stands for, and may draw something else. To tell, the glyph's
 * outline is fitted to a small grid and held against the letters and digits of PDF's standard
 * fonts. Two shapes are as far apart as the ink of each lies from the ink of the other.
 */
import type { Outline, ShownPage, Point } from '../../../extractor/pages';
import { oncePer } from '../../../io/once-per';
import { boundsOf, filledAt } from '../../../extractor/outline';

/** The inked cells of the grid, and for every cell the squared distance to the nearest of them. */
interface Shape {
  readonly inked: readonly number[];
  readonly distances: Float32Array;
}

/** How a glyph looks, where that is not like its own letter. */
export interface Unlike {
  /** The letter that it plainly is, if any. */
  readonly other?: string;
}

const SIDE = 20;
const LETTERS = [...'0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ'];
/** Letters that one typeface draws as another typeface draws the others. */
const LOOKALIKES = ['1IiLlJj', '0OoDQa', '0e', '9gq', 'Qg', 'adq', '2Zz', '5Ss', 'uvUV', '6b'];
/** An italic is also tried upright. */
const SLANTS = [0, 0.22];
/** A glyph within this distance of its own letter is that letter. */
const NEAR = 0.25;
/** Beyond this, and nearer to another letter, it is no usual form of its own. */
const STRANGE = 0.6;
/** To be another letter, it must be within a distance of it, and some times nearer than to its own. */
const LETTER = { within: 0.5, times: 4 };
const DIGIT = { within: 0.9, times: 2.5 };
const NOUGHT = { within: 0.6, times: 4 };

const standards = new Map<string, readonly Shape[]>();
const judged = oncePer<Outline, Map<string, Unlike | undefined>>(() => new Map());

export function hasStandardShape(letter: string): boolean {
  return /^[\da-z]$/i.test(letter);
}

/** Undefined for a glyph that looks like its letter, in either case. */
export function unlikeness(outline: Outline, letter: string, page: ShownPage): Unlike | undefined {
  const known = judged(outline);
  if (!known.has(letter)) known.set(letter, judge(outline, letter, page));
  return known.get(letter);
}

function judge(outline: Outline, letter: string, page: ShownPage): Unlike | undefined {
  const shapes = SLANTS.map((slant) => shapeOf(outline, slant));
  const from = (other: string): number =>
    Math.min(...standardsOf(other, page).flatMap((a) => shapes.map((b) => distance(a, b))));
  const own = Math.min(from(letter.toLowerCase()), from(letter.toUpperCase()));
  if (own <= NEAR) return undefined;
  const ranked = LETTERS.map((other) => ({ other, apart: from(other) })).sort(
    (a, b) => a.apart - b.apart,
  );
  const [nearest, digit] = [ranked[0], ranked.filter(({ other }) => /\d/.test(other))[0]];
  // A nought may have a dot or a stroke in it, which makes it much like an eight.
  const { within, times } = letter === '0' ? NOUGHT : /\d/.test(letter) ? DIGIT : LETTER;
  const { other, apart } = /\d/.test(letter) && digit.apart <= within ? digit : nearest;
  if (apart <= within && apart * times < own) {
    const alike = LOOKALIKES.some((group) => group.includes(letter) && group.includes(other));
    return alike ? undefined : { other };
  }
  return own > STRANGE && nearest.apart * 1.5 < own ? {} : undefined;
}

function standardsOf(letter: string, page: ShownPage): readonly Shape[] {
  const shapes =
    standards.get(letter) ?? page.standardOutlines(letter).map((each) => shapeOf(each, 0));
  standards.set(letter, shapes);
  return shapes;
}

function shapeOf(slanted: Outline, slant: number): Shape {
  const outline = slanted.map((contour) => contour.map(([x, y]): Point => [x - slant * y, y]));
  const [left, bottom, right, top] = boundsOf(outline);
  // A narrow letter is not stretched to a block.
  const width = Math.max(right - left, 0.5 * (top - bottom));
  const column = (x: number): number =>
    Math.max(0, Math.min(SIDE - 1, Math.floor(((x - (left + right) / 2) / width + 0.5) * SIDE)));
  const inked: number[] = [];
  for (let row = 0; row < SIDE; row++) {
    for (const [from, to] of filledAt(outline, bottom + ((row + 0.5) / SIDE) * (top - bottom))) {
      for (let x = column(from); x <= column(to); x++) inked.push(row * SIDE + x);
    }
  }
  return { inked, distances: distancesTo(inked) };
}

/** Along the rows first, and then down the columns. */
function distancesTo(inked: readonly number[]): Float32Array {
  const inRow = new Float32Array(SIDE * SIDE).fill(SIDE * SIDE);
  for (const cell of inked) {
    const start = cell - (cell % SIDE);
    for (let at = start; at < start + SIDE; at++) inRow[at] = Math.min(inRow[at], (at - cell) ** 2);
  }
  return inRow.map((_, cell) => {
    let least = Infinity;
    for (let at = cell % SIDE; at < inRow.length; at += SIDE) {
      least = Math.min(least, inRow[at] + ((at - cell) / SIDE) ** 2);
    }
    return least;
  });
}

function distance(a: Shape, b: Shape): number {
  const mean = ({ inked }: Shape, { distances }: Shape): number =>
    inked.reduce((sum, cell) => sum + distances[cell], 0) / Math.max(1, inked.length);
  return mean(a, b) + mean(b, a);
}
