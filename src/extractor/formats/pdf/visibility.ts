import { apply, type Matrix, type Point } from './graphics';
import { listOf, textOf, type Dict, type Item } from './objects';

export type Box = readonly [left: number, bottom: number, right: number, top: number];

export const EVERYWHERE: Box = [-Infinity, -Infinity, Infinity, Infinity];
/** Stands for a clipping path of any other shape than an upright rectangle. */
export const NOWHERE: Box = [Infinity, Infinity, -Infinity, -Infinity];
/** In points. Writers round a page's size, and this is less than a dot at 600 per inch. */
const ROUNDING = 0.1;
/** Past so many pictures on a page, the earliest is taken to be covered, to keep the work linear. */
const MOST_WATCHED = 256;

export function boxAround(points: readonly Point[], margin = 0): Box {
  return points.reduce<Box>(
    ([left, bottom, right, top], [x, y]) => [
      Math.min(left, x - margin),
      Math.min(bottom, y - margin),
      Math.max(right, x + margin),
      Math.max(top, y + margin),
    ],
    NOWHERE,
  );
}

function cornersOf([x, y, u, v]: readonly number[], matrix: Matrix): Point[] {
  return [apply(matrix, x, y), apply(matrix, u, y), apply(matrix, u, v), apply(matrix, x, v)];
}

export function overlap(a: Box, b: Box): Box {
  return [Math.max(a[0], b[0]), Math.max(a[1], b[1]), Math.min(a[2], b[2]), Math.min(a[3], b[3])];
}

/** What is certain to show through a clipping path with these corners. */
export function opening(points: readonly Point[]): Box {
  const closed = points.length === 5 && points[0].join() === points[4].join();
  if (points.length !== 4 && !closed) return NOWHERE;
  const upright = [0, 1].some((first) =>
    [0, 1, 2, 3].every((n) => {
      const axis = (n + first) % 2;
      return Math.abs(points[n][axis] - points[(n + 1) % 4][axis]) < 1e-6;
    }),
  );
  return upright ? boxAround(points) : NOWHERE;
}

/** A rectangle of a dictionary, such as MediaBox. */
export function boxOf(item: Item, matrix: Matrix): Box {
  const numbers = listOf(item).map(Number);
  return numbers.length === 4 ? opening(cornersOf(numbers, matrix)) : EVERYWHERE;
}

/** Whether graphics settings make what is painted look other than it is stored. */
export function blends(settings: Dict): boolean {
  const plain = (key: string): boolean =>
    settings.get(key) === undefined ||
    /^(None|Normal|Compatible|Identity|Default)$/.test(textOf(settings.get(key)) ?? '');
  return settings.number('ca', 1) < 1 || !['SMask', 'BM', 'TR', 'TR2'].every(plain);
}

/** Follows what a page paints, to tell which of its pictures may not be seen whole. */
export class Visibility {
  private watched: { box: Box; fields: { imageObstruction?: string } }[] = [];

  constructor(private readonly page: Box) {}

  /** Sets the field now, or later when something is painted over the picture. */
  place(fields: { imageObstruction?: string }, matrix: Matrix, clip: Box): void {
    const box = boxAround(cornersOf([0, 0, 1, 1], matrix));
    const within = (outer: Box): boolean =>
      overlap(box, outer).every((side, n) => Math.abs(side - box[n]) <= ROUNDING);
    this.paint(box);
    if (!within(this.page)) fields.imageObstruction ??= 'reaches beyond its page';
    if (!within(clip)) fields.imageObstruction ??= 'may be clipped';
    this.watched.push({ box, fields });
    if (this.watched.length > MOST_WATCHED) this.paint(this.watched[0].box, -Infinity);
  }

  paint(area: Box, least = ROUNDING): void {
    if (this.watched.length === 0) return;
    this.watched = this.watched.filter(({ box, fields }) => {
      const [left, bottom, right, top] = overlap(box, area);
      if (right - left <= least || top - bottom <= least) return true;
      fields.imageObstruction ??= 'may be covered';
      return false;
    });
  }
}
