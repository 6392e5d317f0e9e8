/*
 * Whether a picture is seen as the source shows it. Its corners tell its proportions and which way
 * round it is. A coarse grid of its own colours, held against the page, tells what is in sight.
 */
import { valuesOf, valuesWith, type Fields } from '../../../extractor/fields';
import type { PlacedPicture, Point } from '../../../extractor/pages';
import { numbersIn, spelling } from '../../../extractor/values';
import type { RasterFlow } from '../../../xcl/samples';
import type { FilePair } from '../../check';
import { spansOf, textsOf } from '../../part-values';
import { picturePairsOf, type Picture } from '../picture-pairs';
import { gridOf, placeIn, sidesOf, type GridCell } from './picture-grid';
import type { Sheet } from './sheet';

/** One way in which the source shows a picture, in the terms of the target's copy of it. */
interface Showing {
  /** The fractions cut from the left, top, right and bottom. */
  readonly crop: readonly number[];
  /** In points, or in pixels where the source states no size. */
  readonly size?: readonly number[];
  /** Undefined where a program may have turned the samples themselves. */
  readonly facing?: { readonly mirrored: boolean; readonly angle: number };
}

/** A picture of the target that stands for one of the source. */
export interface Wanted {
  readonly number: number;
  readonly showings: readonly Showing[];
  readonly raster?: RasterFlow;
}

/** Proportions may change by this share, or a side by so many points. */
const [STRETCH, ROUNDING] = [0.05, 1.5];
const DEGREES = 3;

export const OUT_OF_SIGHT = 'is partly covered, faded or cut away';

/** By the index of the part in the target. */
export async function wantedPictures(pair: FilePair): Promise<Map<number, Wanted>> {
  const marks = new Map<number, Fields[]>();
  for (const { fields } of spansOf(pair.source.objects[0])) {
    const part = valuesWith(fields.imageData, 'part').at(0)?.part;
    if (part !== undefined && !fields.hidden && !marks.get(part)?.push(fields))
      marks.set(part, [fields]);
  }
  const wanted = new Map<number, Wanted>();
  for (const { mine, theirs, exact } of (await picturePairsOf(pair)).pairs) {
    const own = mine.flatMap(({ object }) => marks.get(object.index) ?? []);
    for (const copy of own.length > 0 ? theirs : []) {
      const showings = own.map((fields) => showingOf(fields, mine[0], copy, exact));
      const distinct = new Map(showings.map((each) => [JSON.stringify(each), each]));
      wanted.set(copy.object.index, {
        number: mine[0].number,
        showings: [...distinct.values()],
        raster: copy.raster,
      });
    }
  }
  return wanted;
}

function showingOf(
  fields: Fields,
  { raster, object }: Picture,
  copy: Picture,
  exact: boolean,
): Showing {
  const numbers = (name: string): number[] | undefined =>
    fields[name] === undefined ? undefined : valuesOf(fields[name]).flatMap(numbersIn);
  const crop = numbers('imageCrop') ?? [0, 0, 0, 0];
  const [turn] = numbers('imageTurn') ?? [0];
  const flip = valuesOf(fields.imageFlip).map(spelling).join();
  const oriented = textsOf(object, 'imageOrientation').some(
    (each) => !/^top.?left$|^1$/i.test(each),
  );
  const size = numbers('imageDisplaySize') ?? (raster && [raster.width, raster.height]);
  const shape = (each?: RasterFlow): number => (each ? each.width / each.height : NaN);
  const left = (1 - crop[0] - crop[2]) / (1 - crop[1] - crop[3]);
  // A program may store only what the crop leaves.
  const change = shape(copy.raster) / shape(raster);
  const cut = !exact && Math.abs(change - left) <= Math.abs(change - 1);
  const redrawn = oriented || (!exact && (flip !== '' || turn !== 0));
  return {
    crop: cut ? [0, 0, 0, 0] : crop,
    size: oriented || (redrawn && turn !== 0) ? undefined : size,
    facing: redrawn
      ? undefined
      : {
          mirrored: flip === 'horizontal' || flip === 'vertical',
          angle: turn + (flip === 'horizontal' || flip === 'both' ? 180 : 0),
        },
  };
}

/** For each way in which the source shows a picture, what is wrong with this as one of them. */
export async function faultsOf(
  placed: PlacedPicture,
  { showings, raster }: Wanted,
  sheet: Sheet,
): Promise<(string | undefined)[]> {
  const cells = raster ? await gridOf(placed, raster, sheet) : [];
  return showings.map((showing) => {
    const { crop } = showing;
    const within =
      (inset: number) =>
      ({ x, y, reach }: GridCell): boolean =>
        x - inset * reach[0] >= crop[0] &&
        y - inset * reach[1] >= crop[1] &&
        x + inset * reach[0] <= 1 - crop[2] &&
        y + inset * reach[1] <= 1 - crop[3];
    const cutAway = cells.filter((cell) => !within(-1)(cell) && cell.telling);
    const facing = wrongFacing(placed, showing);
    if (facing) return facing;
    if (isOffPage(placed, crop, sheet)) return 'runs off the page';
    if (cells.filter(within(1)).some(({ seen }) => !seen)) return OUT_OF_SIGHT;
    if (cutAway.filter(({ seen }) => seen).length > 0.9 * cutAway.length)
      return 'shows what the source crops away';
    return wrongSize(placed, showing);
  });
}

function wrongFacing(placed: PlacedPicture, { facing }: Showing): string | undefined {
  if (!facing) return undefined;
  const [across, down] = sidesOf(placed);
  const mirrored = across[0] * down[1] < across[1] * down[0];
  if (mirrored !== facing.mirrored) return mirrored ? 'is mirrored' : 'is no longer mirrored';
  const degrees = ([x, y]: Point): number => (Math.atan2(y, x) * 180) / Math.PI;
  const apart = (a: number, b: number): number => Math.abs(((a - b + 1260) % 360) - 180);
  const turn = apart(degrees(across), facing.angle);
  if (turn > DEGREES) return `is turned by ${Math.round(turn)} degrees`;
  return Math.abs(apart(degrees(across), degrees(down)) - 90) > DEGREES ? 'is skewed' : undefined;
}

function wrongSize(placed: PlacedPicture, { crop, size }: Showing): string | undefined {
  if (!size?.every((side) => side > 0)) return undefined;
  const [width, height] = sidesOf(placed).map(
    (side, axis) => Math.hypot(...side) * (1 - crop[axis] - crop[axis + 2]),
  );
  const sides = `${Math.round(width)} by ${Math.round(height)} points`;
  const stretch = width / height / (size[0] / size[1]);
  const off = Math.min(Math.abs(width - width / stretch), Math.abs(height - height * stretch));
  if (Math.max(stretch, 1 / stretch) > 1 + STRETCH && off > ROUNDING) {
    return `is out of proportion: ${sides} for ${size.map(Math.round).join(' by ')}`;
  }
  // A picture that is too large for its page is rightly made to fit.
  return width < size[0] / 4 && Math.max(width, height) < 72 ? `has shrunk to ${sides}` : undefined;
}

function isOffPage(
  placed: PlacedPicture,
  [left, top, right, bottom]: readonly number[],
  { width, height }: Sheet,
): boolean {
  const inset = 0.02;
  return [left + inset, 1 - right - inset].some((across) =>
    [top + inset, 1 - bottom - inset].some((down) => {
      const [x, y] = placeIn(placed, across, down);
      return x < 0 || y < 0 || x > width || y > height;
    }),
  );
}
