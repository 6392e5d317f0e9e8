// Programs round the widths of letters differently, and the error adds up along a line. Such drift
// grows by a hair from letter to letter, whereas text that was moved jumps.

import type { Box, Glyph, ShownPage } from '../../../extractor/pages';
import { around, isEmpty, widened } from './boxes';

export interface Drift {
  /** Around the letter as both pages draw it. */
  readonly box: Box;
  readonly across: number;
  readonly down: number;
}

/** In points: what any letter may move, and the most that drift adds up to. */
const UNSEEN = 0.25;
const FURTHEST = 1.5;
/** Of a letter's size. A width has three digits. */
const GROWTH = 0.004;
const MOST_IN_A_CELL = 8;

/** The letters that stand a little apart in the two pages for that reason. */
export function driftsOf(source: ShownPage, target: ShownPage): Drift[] {
  const [mine, theirs] = [source, target].map((page) =>
    page.glyphs().filter(({ box }) => !isEmpty(box)),
  );
  const counterpartOf = finderAmong(theirs);
  const drifts: Drift[] = [];
  let allowed = UNSEEN;
  for (const own of mine) {
    const other = counterpartOf(own);
    if (!other) continue;
    const distance = distanceOf(own, other);
    if (distance > allowed) continue;
    allowed = Math.max(UNSEEN, distance + GROWTH * own.size);
    const [across, down] = other.origin.map((at, n) => at - own.origin[n]);
    if (distance > UNSEEN / 2)
      drifts.push({ box: widened(around(own.box, other.box), 0.4), across, down });
  }
  return drifts;
}

function distanceOf({ origin: a }: Glyph, { origin: b }: Glyph): number {
  return Math.hypot(a[0] - b[0], a[1] - b[1]);
}

/** Finds the nearest glyph that is within reach, by a grid of cells twice as wide. */
function finderAmong(glyphs: readonly Glyph[]): (glyph: Glyph) => Glyph | undefined {
  const cellOf = (x: number, y: number): number =>
    Math.floor(y / (2 * FURTHEST)) * 2 ** 20 + Math.floor(x / (2 * FURTHEST));
  const cells = new Map<number, Glyph[]>();
  for (const glyph of glyphs) {
    const cell = cells.get(cellOf(...glyph.origin)) ?? [];
    if (cell.length < MOST_IN_A_CELL) cells.set(cellOf(...glyph.origin), [...cell, glyph]);
  }
  const sides = [-FURTHEST, FURTHEST];
  return (own) =>
    sides
      .flatMap((x) =>
        sides.flatMap((y) => cells.get(cellOf(own.origin[0] + x, own.origin[1] + y)) ?? []),
      )
      .filter((each) => distanceOf(own, each) <= FURTHEST)
      .sort((a, b) => distanceOf(own, a) - distanceOf(own, b))
      .at(0);
}
