// Where two pages look different. Both are rendered at 144 dpi, and equal pixels end the matter.
// Otherwise a nervous rule marks what is doubtful, and only that is rendered again at 432 dpi, where
// the accidents of the pixel grid have shrunk and a true difference has not.

import type { Box, RenderOptions, ShownPage } from '../../../extractor/pages';
import { oncePer } from '../../../io/once-per';
import {
  fromAfar,
  identical,
  type Rendering,
  type Tolerance,
} from '../../../samples/raster/renderings';
import { isEmpty, joined, moved, piecesOf, widened, within } from './boxes';
import { driftsOf } from './drift';
import { Marks } from './marks';

export type PagePair = readonly [source: ShownPage, target: ShownPage];

export interface Search {
  /** What to leave out of the source and of the target. */
  readonly without?: readonly [RenderOptions['without'], RenderOptions['without']];
  /** Differences in here do not count. */
  readonly except?: readonly Box[];
}

/** Pixels to a point. */
export const GLANCE = 2;
const CLOSE = 6;

const DOUBTFUL: Tolerance = { reach: 1, levels: 3, share: 0.08, outright: 100 };
const SHAPE: Tolerance = { reach: 2, levels: 3, share: 0.08, hairlines: true };
const WEIGHT: Tolerance = { reach: 1, levels: 24, share: 0 };

/** In points. No more than a tile is rendered at a glance, or a strip closely. */
export const TILE = 1200;
const STRIP = 32;
const MARGIN = 4;
/** Differences that are nearer than this are one place. */
const GAP = 10;

const glances: Uint8Array[] = [];

/** Each glance at a side overwrites the last, which is done with before any place is given. */
function glanceMemory(side: number): Uint8Array {
  return (glances[side] ??= Buffer.allocUnsafeSlow(3 * (GLANCE * (TILE + 2 * MARGIN)) ** 2));
}

/** What both pages have, in whole points. */
export function sheetOf([source, target]: PagePair): Box {
  const [right, bottom] = (['width', 'height'] as const).map((side) =>
    Math.max(1, Math.floor(Math.min(source[side], target[side]))),
  );
  return { left: 0, top: 0, right, bottom };
}

/** The places that differ, from the top. The work is done as they are asked for. */
export function* differingPlaces(pages: PagePair, search: Search = {}): Generator<Box, undefined> {
  const sheet = sheetOf(pages);
  for (const tile of piecesOf(sheet, TILE, TILE)) {
    const area = within(widened(tile, MARGIN), sheet);
    const [a, b] = pages.map((page, side) =>
      page.render({
        dotsPerInch: 72 * GLANCE,
        area,
        without: search.without?.[side],
        into: glanceMemory(side),
      }),
    );
    if (identical(a, b)) continue;
    const doubts = new Marks(area, search.except);
    doubts.addStrays(a, b, DOUBTFUL, GLANCE);
    for (const strip of piecesOf(tile, TILE, STRIP)) {
      for (const doubt of doubts.runsIn(strip, 4 * STRIP)) yield* lookClosely(pages, doubt, search);
    }
  }
}

/**
 * Whether two pages have the same instructions and the same pixels. A coarse rendering hides little
 * but small moves, which the same instructions rule out, so this one is made at 72 dpi.
 */
export function untouched([source, target]: PagePair): boolean {
  const small = Math.max(source.width, source.height) <= TILE;
  if (!small || source.contentDigest !== target.contentDigest) return false;
  return identical(source.render({ dotsPerInch: 72 }), target.render({ dotsPerInch: 72 }));
}

export function differ(pages: PagePair, search?: Search): boolean {
  return !differingPlaces(pages, search).next().done;
}

/** Programs round a page's size, and may keep its content in place from any corner. */
function offsetsOf([source, target]: PagePair): [across: number, down: number][] {
  const [across, down] = [target.width - source.width, target.height - source.height].map((by) =>
    Math.abs(by) < 0.05 ? [0] : [0, by],
  );
  return across.flatMap((x) => down.map((y): [number, number] => [x, y]));
}

function lookClosely(pages: PagePair, doubt: Box, { without, except }: Search): Box[] {
  const area = within(widened(doubt, MARGIN), sheetOf(pages));
  const dotsPerInch = 72 * CLOSE;
  const a = pages[0].render({ dotsPerInch, area, without: without?.[0] });
  const target = (across: number, down: number): Rendering =>
    pages[1].render({ dotsPerInch, area: moved(area, across, down), without: without?.[1] });
  const judged = within(widened(doubt, 1), area);
  let places: Box[] = [];
  for (const offset of offsetsOf(pages)) {
    const b = target(...offset);
    if (identical(a, b)) return [];
    const marks = new Marks(area, except);
    marks.addStrays(a, b, SHAPE, CLOSE);
    const marked = without?.[0] === 'text' ? [] : marks.runsIn(judged, GAP);
    for (const { across, down, boxes } of marked.length > 0 ? driftsAt(pages, marked) : []) {
      marks.acquit(boxes, a, target(across, down), SHAPE, CLOSE);
    }
    // From afar, what is to be left out would spread beyond its boxes.
    if (!except?.some((box) => !isEmpty(within(box, area)))) {
      marks.addStrays(fromAfar(a, CLOSE), fromAfar(b, CLOSE), WEIGHT, 1);
    }
    places = marks.runsIn(judged, GAP);
    if (places.length === 0) break;
  }
  return places;
}

const driftsIn = oncePer((pages: PagePair) => driftsOf(...pages));

/** The letters in these places that have drifted, by how far in thirds of a point. */
function driftsAt(
  pages: PagePair,
  places: readonly Box[],
): Iterable<{ across: number; down: number; boxes: Box[] }> {
  const groups = new Map<string, { across: number; down: number; boxes: Box[] }>();
  for (const drift of driftsIn(pages)) {
    if (places.every((place) => isEmpty(within(place, drift.box)))) continue;
    const [across, down] = [drift.across, drift.down].map((by) => Math.round(3 * by) / 3);
    const group = groups.get(`${across} ${down}`) ?? { across, down, boxes: [] };
    groups.set(`${across} ${down}`, group);
    group.boxes.push(drift.box);
  }
  return groups.values();
}

/** The first few places, with neighbours made one. */
export function firstPlaces(places: Iterable<Box>, most: number): Box[] {
  const found: Box[] = [];
  for (const place of places) if (found.push(place) >= most) break;
  return joined(found, GAP);
}
