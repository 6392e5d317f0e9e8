import { InputError, TooLargeError, UnsupportedError } from '../../../errors';
import { LimitError } from '../../../limits';
import type { TiffStructure } from '../../metadata/ifd';
import type { SourceFile } from '../../source-file';
import { fewestBytes } from './codecs';
import type { Layout } from './layout';
import { sharedSegments } from './old-jpeg-header';

/** A strip or tile, as far as it lies inside the image. */
export interface Piece {
  readonly index: number;
  readonly name: string;
  readonly offset: number;
  readonly byteCount: number;
  readonly plane: number;
  readonly left: number;
  readonly rows: number;
  /** Of the samples in its plane. */
  readonly depths: readonly number[];
  /** Of a stored row, which for subsampled YCbCr is a row of blocks. */
  readonly rowBytes: number;
  readonly decodedBytes: number;
}

/** The error, with the place added to its cause if it is the file's fault. */
export function placed(place: string, file: SourceFile, error: unknown): unknown {
  if (!(error instanceof InputError) || error instanceof LimitError) return error;
  const reason = `${place}: ${error.reason}`;
  if (error instanceof UnsupportedError) return file.unsupported(reason);
  return error instanceof TooLargeError ? file.tooLarge(reason) : file.fault(reason);
}

export function checkEnough(found: number, needed: number, place = ''): void {
  if (found < needed) throw new InputError(`${place}too little data: ${found} of ${needed} bytes`);
}

/** Holds an image's pieces against the file and its limits, without decoding any. */
export function claimPieces(tiff: TiffStructure, layout: Layout): void {
  const { file } = tiff;
  const { offsets, byteCounts } = layout;
  const { perPlane, planes } = gridOf(layout);
  const count = perPlane * planes;
  const plain = layout.compression === 'uncompressed';
  if (count === Infinity) throw new InputError('a tile cannot be empty');
  const listed = plain && byteCounts.length === 0 ? offsets : byteCounts;
  if (Math.min(offsets.length, listed.length) < count) {
    const found = `${offsets.length} offsets and ${byteCounts.length} byte counts`;
    throw new InputError(`the image needs ${count} ${kindOf(layout)}s, and there are ${found}`);
  }
  for (let index = 0; index < count; index++) {
    const piece = pieceOf(layout, index);
    const { name, offset, byteCount, rows, decodedBytes } = piece;
    if (offset + byteCount > file.bytes.size) file.take(offset, byteCount, name);
    if (plain || offset === 0) checkEnough(offset && byteCount, decodedBytes, `${name}: `);
    // Pieces may share their bytes, so the file's size does not bound the work.
    file.claim('maxInflatedBytes', plain ? decodedBytes : Math.max(decodedBytes, byteCount));
    if (byteCount < fewestBytes(layout, rows, decodedBytes)) {
      throw new InputError(
        `${name}: too little data: ${byteCount} bytes cannot hold ${decodedBytes}`,
      );
    }
    tiff.account(offset, storedBytes(piece, layout));
  }
  if (layout.oldJpeg) {
    sharedSegments(file, layout, layout.oldJpeg, (offset, length) => tiff.account(offset, length));
  }
}

/** A count that overstates a plain piece must not hide what follows it. */
export function storedBytes({ byteCount, rowBytes }: Piece, layout: Layout): number {
  const rows = Math.ceil(layout.pieceHeight / (layout.subsampling?.[1] ?? 1));
  return layout.compression === 'uncompressed' ? Math.min(byteCount, rowBytes * rows) : byteCount;
}

/** The pieces of all planes that start at a row of the image. */
export function piecesAt(layout: Layout, top: number): Piece[] {
  const { across, perPlane, planes } = gridOf(layout);
  const first = (top / layout.pieceHeight) * across;
  const pieces: Piece[] = [];
  for (let plane = 0; plane < planes; plane++) {
    for (let n = 0; n < across; n++) pieces.push(pieceOf(layout, plane * perPlane + first + n));
  }
  return pieces;
}

function kindOf({ tiled }: Layout): string {
  return tiled ? 'tile' : 'strip';
}

export function gridOf(layout: Layout): { across: number; perPlane: number; planes: number } {
  const across = Math.ceil(layout.width / layout.pieceWidth);
  const perPlane = across * Math.ceil(layout.height / layout.pieceHeight);
  return { across, perPlane, planes: layout.planar ? layout.depths.length : 1 };
}

export function pieceOf(layout: Layout, index: number): Piece {
  const { height, pieceWidth, pieceHeight, planar } = layout;
  const { across, perPlane } = gridOf(layout);
  const [blockWidth, blockHeight] = layout.subsampling ?? [1, 1];
  const name = `${kindOf(layout)} ${index + 1}`;
  const plane = Math.floor(index / perPlane);
  const top = Math.floor((index % perPlane) / across) * pieceHeight;
  const rows = Math.min(pieceHeight, height - top);
  const depths = planar ? [layout.depths[plane]] : layout.depths;
  const rowBytes = layout.subsampling
    ? Math.ceil(pieceWidth / blockWidth) * (blockWidth * blockHeight + 2)
    : Math.ceil((pieceWidth * depths.reduce((a, b) => a + b)) / 8);
  const decodedBytes = rowBytes * Math.ceil(rows / blockHeight);
  const offset = layout.offsets[index];
  const byteCount = layout.byteCounts.at(index) ?? decodedBytes;
  const left = (index % across) * pieceWidth;
  return { index, name, offset, byteCount, plane, left, rows, depths, rowBytes, decodedBytes };
}
