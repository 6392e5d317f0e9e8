import type { Outline, Point } from './pages';
import { oncePer } from '../io/once-per';

export type Bounds = readonly [left: number, bottom: number, right: number, top: number];

/** An outline is probed along so many rows. */
const ROWS = 9;
/** In ems. */
const CLEARANCE = 0.07;

export const boundsOf = oncePer((outline: Outline): Bounds =>
  outline
    .flat()
    .reduce<Bounds>(
      ([left, bottom, right, top], [x, y]) => [
        Math.min(left, x),
        Math.min(bottom, y),
        Math.max(right, x),
        Math.max(top, y),
      ],
      [Infinity, Infinity, -Infinity, -Infinity],
    ),
);

/** The stretches of a level line that lie within an outline, by the rule of non-zero winding. */
export function filledAt(outline: Outline, y: number): [from: number, to: number][] {
  const crossings: [x: number, turn: number][] = [];
  for (const contour of outline) {
    contour.forEach(([x1, y1], index) => {
      const [x2, y2] = contour[(index + 1) % contour.length];
      if (y1 <= y === y2 <= y) return;
      crossings.push([x1 + ((y - y1) / (y2 - y1)) * (x2 - x1), Math.sign(y2 - y1)]);
    });
  }
  const filled: [number, number][] = [];
  let [winding, from] = [0, 0];
  for (const [x, turn] of crossings.sort((a, b) => a[0] - b[0])) {
    if (winding === 0) from = x;
    winding += turn;
    if (winding === 0) filled.push([from, x]);
  }
  return filled;
}

/** Places spread over an outline's strokes, at each of which it leaves ink. */
export const probesOf = oncePer((outline: Outline): Point[] => {
  const [left, bottom, right, top] = boundsOf(outline);
  const step = Math.max(0.12, (right - left) / ROWS);
  return Array.from({ length: ROWS }, (_, row) => {
    const y = bottom + ((row + 0.5) / ROWS) * (top - bottom);
    return filledAt(outline, y).flatMap(([from, to]) => {
      const count = Math.ceil((to - from) / step);
      return Array.from({ length: count }, (_, n): Point => [
        from + ((n + 0.5) / count) * (to - from),
        y,
      ]);
    });
  }).flat();
});

/** Places within an outline's bounds that lie well clear of its strokes. */
export const clearingsOf = oncePer((outline: Outline): Point[] => {
  const [left, bottom, right, top] = boundsOf(outline);
  const shares = Array.from({ length: ROWS }, (_, at) => (at + 0.5) / ROWS);
  return shares.flatMap((up) => {
    const y = bottom + up * (top - bottom);
    const near = [-1, -0.5, 0, 0.5, 1].flatMap((off) => filledAt(outline, y + off * CLEARANCE));
    return shares
      .map((across): Point => [left + across * (right - left), y])
      .filter(([x]) => near.every(([from, to]) => x < from - CLEARANCE || x > to + CLEARANCE));
  });
});
