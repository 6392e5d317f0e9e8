/**
 * A strip or tile may reach beyond the image. TIFF leaves open what stands there, so it is either a
 * writer's filling or a part of the picture that was cut off by changing the size. Writers fill with
 * one colour, or repeat the last row, or leave what their buffer held: samples of another piece.
 */
import { swapBytes } from '../../metadata/ifd';
import { couldHoldContent } from '../../slack';
import { UNIT_SIDE } from './jpeg';
import type { Layout } from './layout';
import { gridOf, pieceOf, type Piece } from './pieces';

/** The part of a stored row that lies beside or below the image, as offsets in the piece. */
type Stretch = readonly [start: number, end: number];

/** Of 255: how far JPEG may move samples, on average, when they fall into other blocks. */
const JPEG_ERROR = 12;

/** A piece that a writer's buffer may have held, and how far on its samples stand there. */
interface Earlier {
  readonly layout: Layout;
  readonly index: number;
  readonly shift?: number;
}

const MOST_LEVELS = 16;

/**
 * @param layouts Those of all the file's images.
 * @param samplesOf Gives the stored rows of another piece.
 */
export async function isFilling(
  samples: Buffer,
  piece: Piece,
  layout: Layout,
  layouts: readonly Layout[],
  samplesOf: (other: Piece, layout: Layout) => Promise<Buffer | undefined>,
): Promise<boolean> {
  const { rowBytes } = piece;
  const { step, shownBytes, stretches } = outside(samples.length, piece, layout);
  const repeats = ([start, end]: Stretch, back: number): boolean =>
    start >= back && samples.compare(samples, start - back, end - back, start, end) === 0;
  let left = stretches
    .filter((stretch) => !repeats(stretch, rowBytes))
    .filter((stretch) => !(stretch[0] % rowBytes > 0 && repeats(stretch, step)))
    .map(([start, end]): Stretch =>
      start + step < end && repeats([start + step, end], step)
        ? [start, start + step]
        : [start, end],
    );
  const isSlack = (): boolean => !couldHoldContent(left.map((each) => samples.subarray(...each)));
  for (const earlier of [
    ...inSameImage(piece, layout, shownBytes),
    ...inNearImages(layout, layouts),
  ]) {
    if (isSlack()) return true;
    const theirs = await samplesOf(pieceOf(earlier.layout, earlier.index), earlier.layout);
    if (!theirs) continue;
    const error = layout.compression === 'JPEG' && earlier.shift ? JPEG_ERROR : 0;
    const isNew = ([start, end]: Stretch): boolean =>
      !isCopy(samples.subarray(start, end), theirs, start + (earlier.shift ?? 0), error);
    left = left.filter(isNew);
    // libtiff turns the bytes of its caller's buffer round each time that it writes it.
    if (layout.sampleBytes === 1 || theirs.length % layout.sampleBytes !== 0) continue;
    swapBytes(theirs, layout.sampleBytes);
    left = left.filter(isNew);
  }
  return isSlack();
}

/** The stretches beyond the image. In JPEG they start after the units in which its edges lie. */
function outside(
  length: number,
  { left, rows, rowBytes }: Piece,
  layout: Layout,
): { step: number; shownBytes: number; stretches: Stretch[] } {
  const [across, down] = layout.subsampling ?? [1, 1];
  const pixelBytes = rowBytes / Math.ceil(layout.pieceWidth / across);
  const columns = Math.ceil(Math.min(layout.pieceWidth, layout.width - left) / across);
  // Chroma is smoothed a little way into the next unit.
  const reach = (side: number): number =>
    layout.compression === 'JPEG' ? Math.ceil(side / UNIT_SIDE) * UNIT_SIDE + 2 : side;
  const right = Math.min(rowBytes, Math.ceil(reach(columns) * pixelBytes));
  const stretches: Stretch[] = [];
  for (let y = 0, at = 0; at < length; y++, at += rowBytes) {
    if (y >= reach(Math.ceil(rows / down))) stretches.push([at, Math.min(length, at + right)]);
    if (at + right < length) stretches.push([at + right, Math.min(length, at + rowBytes)]);
  }
  return {
    step: Math.ceil(pixelBytes),
    shownBytes: Math.ceil(columns * pixelBytes),
    stretches: stretches.filter(([start, end]) => start < end),
  };
}

/** The piece before in each order of writing, and the first of its row, where a line wraps round. */
function inSameImage({ index, rowBytes }: Piece, layout: Layout, shownBytes: number): Earlier[] {
  const { across, perPlane, planes } = gridOf(layout);
  const inLastPlane = (index % perPlane) - 1 + perPlane * (planes - 1);
  const before = new Set([index - 1, index - across, index - perPlane, inLastPlane]);
  const wrapped = { layout, index: index - (index % across), shift: rowBytes - shownBytes };
  return [
    ...[...before].filter((other) => other >= 0).map((other) => ({ layout, index: other })),
    ...(wrapped.shift > 0 ? [wrapped] : []),
  ];
}

/** The ends of the last two rows of tiles in the page before, and in the levels of a pyramid. */
function inNearImages(layout: Layout, layouts: readonly Layout[]): Earlier[] {
  const own = layouts.indexOf(layout);
  const levels = layouts.slice(own + 1, own + 1 + MOST_LEVELS).filter(({ reduced }) => reduced);
  return [...(own > 0 ? [layouts[own - 1]] : []), ...levels].flatMap((other) => {
    const { across, perPlane, planes } = gridOf(other);
    const ends = [1, 1 + across].map((back) => perPlane * planes - back);
    return other.tiled
      ? ends.filter((end) => end >= 0).map((index) => ({ layout: other, index }))
      : [];
  });
}

function isCopy(mine: Buffer, theirs: Buffer, start: number, error: number): boolean {
  const other = theirs.subarray(start, start + mine.length);
  if (error === 0 || other.length < mine.length) return mine.equals(other);
  return mine.reduce((sum, byte, at) => sum + Math.abs(byte - other[at]), 0) <= error * mine.length;
}
