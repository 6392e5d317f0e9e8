/*
 * Whether a page shows its picture as it is stored. The picture is reduced to about the size of the
 * page's rendering, and each cell is looked up there. A renderer may smooth or shift by a pixel, so
 * a value only has to lie within the range of those around it, both ways. Whatever clips, covers,
 * fades or hides the picture breaks that, however it was written.
 */
import type { PlacedPicture, ShownPage } from '../../extractor/pages';
import type { Raster, RasterFlow } from '../../xcl/samples';
import { cellsOf, type Cells } from './cells';
import { placementOf } from './placement';

const CELLS_PER_POINT = 2;
const MOST_PIXELS = 4_000_000;
/** Of 255: for plain samples, and for those whose colours a renderer converts. */
const TOLERANCE = { plain: 24, converted: 100 };
/** A renderer may all but drop a lone dot when it reduces a picture. */
const LOST_IN_SMOOTHING = 64;

type Grid = Pick<Cells, 'width' | 'height'>;

/** The scale at which a page is rendered, in pixels per point. */
export function scaleFor({ width, height }: ShownPage, wanted = CELLS_PER_POINT): number {
  return Math.min(wanted, Math.sqrt(MOST_PIXELS / (width * height)));
}

/** The first place on the page, in points, that does not show the picture. */
export async function firstObscured(
  page: ShownPage,
  picture: PlacedPicture,
  flow: RasterFlow,
  colours: keyof typeof TOLERANCE,
): Promise<readonly [x: number, y: number] | undefined> {
  const { size } = placementOf(picture);
  // A picture of a few points still needs some pixels clear of its edges.
  const scale = scaleFor(page, Math.max(CELLS_PER_POINT, 32 / Math.min(...size)));
  // Every pixel of the rendering is looked at, also where one of the picture's covers many.
  const [columns, rows] = size.map((points) =>
    Math.max(1, Math.floor(Math.min(points, page.width + page.height) * scale)),
  );
  const [width, height] = [Math.min(flow.width, columns), Math.min(flow.height, rows)];
  const cells = await cellsOf(flow, width, height);
  const shown = page.render({ dotsPerInch: 72 * scale });
  const [[left, top], rowEnd, columnEnd] = picture.corners;
  const [across, down] = [shown.width / page.width, shown.height / page.height];
  // The outermost pixels are blended with the paper.
  const [edgeX, edgeY] = size.map((points) => 1.5 / (points * scale));
  const tolerance = TOLERANCE[colours];
  let [drift, count] = [0, 0];
  for (let line = 0; line < rows; line++) {
    const v = (line + 0.5) / rows;
    const row = Math.floor(v * height);
    if (v < edgeY || v > 1 - edgeY) continue;
    for (let step = 0; step < columns; step++) {
      const u = (step + 0.5) / columns;
      const column = Math.floor(u * width);
      if (u < edgeX || u > 1 - edgeX) continue;
      const x = left + u * (rowEnd[0] - left) + v * (columnEnd[0] - left);
      const y = top + u * (rowEnd[1] - top) + v * (columnEnd[1] - top);
      const [px, py] = [Math.floor(x * across), Math.floor(y * down)];
      if (px < 0 || py < 0 || px >= shown.width || py >= shown.height) continue;
      if (!agree(cells, column, row, shown, px, py, tolerance)) return [x, y];
      drift +=
        shown.bytes[(py * shown.width + px) * 3 + 1] - cells.mean[(row * width + column) * 3 + 1];
      count++;
    }
  }
  // Fine strokes that have faded stay within each range, but the whole is lighter or darker.
  return Math.abs(drift) > (count * tolerance) / 2 ? [left, top] : undefined;
}

function agree(
  cells: Cells,
  column: number,
  row: number,
  shown: Raster,
  x: number,
  y: number,
  tolerance: number,
): boolean {
  for (let channel = 0; channel < 3; channel++) {
    const seen = shown.bytes[(y * shown.width + x) * 3 + channel];
    const own = cells.mean[(row * cells.width + column) * 3 + channel];
    if (Math.abs(seen - own) <= tolerance) continue;
    const stored = (values: Uint8Array, reach = 2): number[] =>
      around(cells, values, column, row, channel, reach);
    if (!isWithin(seen, [...stored(cells.least), ...stored(cells.most)], tolerance)) return false;
    // Smoothing spreads a thin line, so it is the cell with its neighbours that must be found.
    const means = stored(cells.mean, 1);
    const spread = means.reduce((sum, each) => sum + each) / means.length;
    const near = around(shown, shown.bytes, x, y, channel, 2);
    const allowed = Math.max(tolerance, LOST_IN_SMOOTHING);
    if (!isWithin(spread, near, allowed) && !isWithin(own, near, allowed)) return false;
  }
  return true;
}

function around(
  { width, height }: Grid,
  values: Uint8Array,
  x: number,
  y: number,
  channel: number,
  reach: number,
): number[] {
  const found: number[] = [];
  for (let row = Math.max(0, y - reach); row <= Math.min(height - 1, y + reach); row++) {
    for (let column = Math.max(0, x - reach); column <= Math.min(width - 1, x + reach); column++) {
      found.push(values[(row * width + column) * 3 + channel]);
    }
  }
  return found;
}

function isWithin(value: number, range: readonly number[], tolerance: number): boolean {
  return (
    range.some((each) => each <= value + tolerance) &&
    range.some((each) => each >= value - tolerance)
  );
}
