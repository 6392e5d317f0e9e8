import type { PlacedPicture } from '../../extractor/pages';

/** How a PDF shows a picture. It pays no heed to the picture's own resolution and orientation. */
export interface Placement {
  /** In points: the lengths of a row and of a column. */
  readonly size: readonly [number, number];
  /** A label of `imageOrientation`. Absent for a slant. */
  readonly orientation?: string;
}

/** By the way in which the rows run: right, down, left or up. */
const TURNED = ['topLeft', 'rightTop', 'bottomRight', 'leftBottom'];
const MIRRORED = ['bottomLeft', 'leftTop', 'topRight', 'rightBottom'];

/** In points. Less than this is rounding, and no slant. */
const LEVEL = 0.01;

export function placementOf({ corners: [start, rowEnd, columnEnd] }: PlacedPicture): Placement {
  const [[a, b], [c, d]] = [rowEnd, columnEnd].map(([x, y]) => [x - start[0], y - start[1]]);
  const square = Math.min(Math.hypot(b, c), Math.hypot(a, d)) < LEVEL;
  const quarters = Math.round(Math.atan2(b, a) / (Math.PI / 2)) + 4;
  return {
    size: [Math.hypot(a, b), Math.hypot(c, d)],
    orientation: square ? (a * d > b * c ? TURNED : MIRRORED)[quarters % 4] : undefined,
  };
}
