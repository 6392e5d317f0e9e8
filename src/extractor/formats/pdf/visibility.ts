import { segmentsOf } from './drawings';
import type { Run } from './glyphs';
import { apply, IDENTITY, multiply, type Matrix, type Point } from './graphics';
import { dictOf, type Dict } from './objects';
import { boundsOf, matrixOf, type PageObject } from './page-objects';
import type { Pdfium } from './pdfium';

type Box = readonly [left: number, bottom: number, right: number, top: number];

const EVERYWHERE: Box = [-Infinity, -Infinity, Infinity, Infinity];
/** Stands for a clipping path of any other shape than an upright rectangle. */
const NOWHERE: Box = [Infinity, Infinity, -Infinity, -Infinity];
/** From this text rendering mode on, glyphs clip what follows. */
const CLIPPING = 4;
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

export function cornersOf([x, y, u, v]: readonly number[], matrix: Matrix): Point[] {
  return [apply(matrix, x, y), apply(matrix, u, y), apply(matrix, u, v), apply(matrix, x, v)];
}

function overlap(a: Box, b: Box): Box {
  return [Math.max(a[0], b[0]), Math.max(a[1], b[1]), Math.min(a[2], b[2]), Math.min(a[3], b[3])];
}

/** What is certain to show through a clipping path with these corners. */
function opening(points: readonly Point[]): Box {
  const closed = points.length === 5 && points[0].join() === points[4].join();
  if (points.length !== 4 && !closed) return NOWHERE;
  const upright = [0, 1].some((first) =>
    [0, 1, 2, 3].every((n) => {
      const axis = (n + first) % 2;
      return Math.abs(points[n][axis] - points[(n + 1) % 4][axis]) < 1e-4;
    }),
  );
  return upright ? boxAround(points) : NOWHERE;
}

/** What is certain to show of an object through its clipping paths and those of its forms. */
function clipOf(pdfium: Pdfium, { handle, outer, parent }: PageObject): Box {
  const { api } = pdfium;
  const clip = api.FPDFPageObj_GetClipPath(handle);
  let box = parent ? clipOf(pdfium, parent) : EVERYWHERE;
  for (let path = 0; path < api.FPDFClipPath_CountPaths(clip); path++) {
    const count = api.FPDFClipPath_CountPathSegments(clip, path);
    const segments = segmentsOf(
      pdfium,
      count,
      (at) => api.FPDFClipPath_GetPathSegment(clip, path, at),
      outer,
    );
    const straight = segments.slice(1).every(({ kind }) => kind === 'line');
    box = overlap(box, straight ? opening(segments.map(({ point }) => point)) : NOWHERE);
  }
  return box;
}

/** The pictures of a page that may not be seen whole, each with the reason. */
export function obstructionsOf(
  pdfium: Pdfium,
  page: number,
  dictionary: Dict,
  objects: readonly PageObject[],
  runs: readonly Run[],
): Map<PageObject, string> {
  pdfium.api.FPDF_GetPageBoundingBox(page, pdfium.out);
  const paper: Box = [pdfium.float(0), pdfium.float(3), pdfium.float(2), pdfium.float(1)];
  const texts = new Map(runs.map((run) => [run.object, run]));
  const reasons = new Map<PageObject, string>();
  let watched: { box: Box; picture: PageObject }[] = [];
  let clippedByText = false;

  function paint(area: Box, least = ROUNDING): void {
    watched = watched.filter(({ box, picture }) => {
      const [left, bottom, right, top] = overlap(box, area);
      if (right - left <= least || top - bottom <= least) return true;
      reasons.set(picture, 'may be covered');
      return false;
    });
  }

  function place(picture: PageObject): void {
    const matrix = multiply(matrixOf(pdfium, picture.handle), picture.outer);
    const box = boxAround(cornersOf([0, 0, 1, 1], matrix));
    const within = (outer: Box): boolean =>
      overlap(box, outer).every((side, n) => Math.abs(side - box[n]) <= ROUNDING);
    paint(box);
    if (!within(paper)) reasons.set(picture, 'reaches beyond its page');
    else if (clippedByText || !within(clipOf(pdfium, picture)))
      reasons.set(picture, 'may be clipped');
    else if (watched.push({ box, picture }) > MOST_WATCHED) paint(watched[0].box, -Infinity);
  }

  for (const object of objects) {
    const run = texts.get(object);
    if (run && run.mode >= CLIPPING) clippedByText = true;
    if (object.kind === 'image') place(object);
    else if (watched.length === 0) continue;
    else if (run?.paint) {
      for (const { left, bottom, right, top } of run.glyphs) paint([left, bottom, right, top]);
    } else if (object.kind === 'path' || object.kind === 'shading') {
      paint(boxAround(cornersOf(boundsOf(pdfium, object.handle), object.outer)));
    }
  }
  for (const mark of dictionary.list('Annots').map(dictOf)) {
    const drawn = mark.get('AP') ?? !/^(Link|Popup)$/.test(mark.text('Subtype') ?? '');
    const sides = mark.numbers('Rect');
    if (drawn) paint(sides.length === 4 ? boxAround(cornersOf(sides, IDENTITY)) : EVERYWHERE);
  }
  return reasons;
}
