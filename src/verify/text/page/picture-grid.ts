import type { PlacedPicture, Point } from '../../../extractor/pages';
import type { RasterFlow } from '../../../xcl/samples';
import { reduced } from '../likeness';
import { colourOf, difference, WHITE, type Colour, type Sheet } from './sheet';

/** The most cells of the grid on a side, and the fewest points that one may take. */
const [MOST_CELLS, SMALLEST_CELL] = [40, 3];
/** By how much a channel of the page may lie outside those of a cell and its neighbours. */
const TOLERANCE = 40;

/** The place on the page at these fractions of a picture. */
export function placeIn(
  { corners: [start, across, down] }: PlacedPicture,
  x: number,
  y: number,
): Point {
  const on = (axis: 0 | 1): number =>
    start[axis] + x * (across[axis] - start[axis]) + y * (down[axis] - start[axis]);
  return [on(0), on(1)];
}

/** Its first row and its first column, as vectors on the page. */
export function sidesOf({ corners: [start, ...ends] }: PlacedPicture): Point[] {
  return ends.map(([x, y]) => [x - start[0], y - start[1]]);
}

export interface GridCell {
  /** Its centre, and its sides, as fractions of the picture. */
  readonly x: number;
  readonly y: number;
  readonly reach: Point;
  /** Whether the page has its colour. */
  readonly seen: boolean;
  /** Whether bare paper would not pass for it. */
  readonly telling: boolean;
}

/** A coarse grid of a picture's own colours, held against the page. Empty for CMYK and the like. */
export async function gridOf(
  placed: PlacedPicture,
  raster: RasterFlow,
  sheet: Sheet,
): Promise<GridCell[]> {
  const [across, down] = sidesOf(placed).map((side, axis) =>
    Math.max(
      1,
      Math.min(
        MOST_CELLS,
        axis ? raster.height : raster.width,
        Math.floor(Math.hypot(...side) / SMALLEST_CELL),
      ),
    ),
  );
  const colours = await reduced(raster, across, down);
  if (!colours) return [];
  // Where a picture is transparent, it is only known to be no darker than on black.
  const darkest = (raster.exact ?? raster).alpha ? await reduced(raster, across, down, 0) : colours;
  return Array.from({ length: across * down }, (_, index): GridCell => {
    const [column, row] = [index % across, Math.floor(index / across)];
    const near = [-1, 0, 1].flatMap((y) =>
      [-1, 0, 1].map(
        (x) =>
          3 *
          (Math.max(0, Math.min(down - 1, row + y)) * across +
            Math.max(0, Math.min(across - 1, column + x))),
      ),
    );
    const [x, y] = [(column + 0.5) / across, (row + 0.5) / down];
    const shown = meanColour(placed, sheet, column / across, row / down, [1 / across, 1 / down]);
    const nearest = (colour: Colour): Colour =>
      colourOf(
        [16, 8, 0].map((shift, channel) => {
          const least = Math.min(...near.map((at) => (darkest ?? colours)[at + channel]));
          const most = Math.max(...near.map((at) => colours[at + channel]));
          return Math.max(least, Math.min(most, (colour >> shift) & 255));
        }),
      );
    const passes = (colour: Colour): boolean => difference(colour, nearest(colour)) <= TOLERANCE;
    return {
      x,
      y,
      reach: [0.999 / across / (across > 2 ? 1 : 2), 0.999 / down / (down > 2 ? 1 : 2)],
      seen: passes(shown),
      telling: !passes(WHITE),
    };
  });
}

/** The mean of the page under a cell, from a sample in each of its pixels, within bounds. */
function meanColour(
  placed: PlacedPicture,
  sheet: Sheet,
  left: number,
  top: number,
  sides: Point,
): Colour {
  const [across, down] = sidesOf(placed).map((side, axis) =>
    Math.max(1, Math.min(48, Math.round((Math.hypot(...side) * sides[axis]) / sheet.pixel))),
  );
  const sums = [0, 0, 0];
  for (let y = 0.5; y < down; y++) {
    for (let x = 0.5; x < across; x++) {
      const colour = sheet.ground(
        ...placeIn(placed, left + (sides[0] * x) / across, top + (sides[1] * y) / down),
      );
      sums[0] += colour >> 16;
      sums[1] += (colour >> 8) & 255;
      sums[2] += colour & 255;
    }
  }
  return colourOf(sums.map((sum) => sum / (across * down)));
}
