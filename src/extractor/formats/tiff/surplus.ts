/**
 * Finds the strips and tiles that hold more than the image shows: data after their last row, or
 * samples beyond the image's edges that are not mere filling. Only a piece at an edge is decoded for it.
 */
import { sha256Of } from '../../../io/digest';
import { InputError } from '../../../errors';
import type { Bytes } from '../../../io/bytes';
import { LimitError } from '../../../limits';
import { couldHoldContent } from '../../slack';
import type { SourceFile } from '../../source-file';
import { decompress } from './codecs';
import type { Decoding } from './decoding';
import { isFilling } from './filling';
import { holdsMoreJpeg } from './jpeg';
import { isWholeBytes, type Layout } from './layout';
import { gridOf, pieceOf, storedBytes, type Piece } from './pieces';
import { restoreRows, reverseBits } from './rows';

/** A piece is not decoded beyond these. What may lie further on counts as a surplus. */
const [MOST_BYTES, MOST_ROWS] = [128 * 1024 * 1024, 2 ** 18];

/**
 * The SHA-256 of those pieces, if there are any.
 * @param layouts Those of all the file's images.
 * @param overfull The pieces whose data went on when the rows inside the image had been decoded.
 */
export async function surplusOf(
  file: SourceFile,
  layout: Layout,
  layouts: readonly Layout[],
  overfull: ReadonlySet<number>,
): Promise<string | undefined> {
  const claimSurplus = (length: number): void => file.claim('maxInflatedBytes', length);
  const decoding = { file, layout, claimSurplus };
  const { perPlane, planes } = gridOf(layout);
  const found: Bytes[] = [];
  for (let index = 0; index < perPlane * planes; index++) {
    const piece = pieceOf(layout, index);
    const goesOn = overfull.has(index) || (await goesOnAfter(piece.rows, piece, decoding));
    const beside = piece.left + layout.pieceWidth > layout.width && !layout.reduced;
    const below = goesOn && piece.rows < layout.pieceHeight;
    if (!(beside || below ? await hidesContent(piece, goesOn, decoding, layouts) : goesOn))
      continue;
    const { offset } = piece;
    found.push(file.bytes.slice(offset, offset + storedBytes(piece, layout)));
  }
  return found.length > 0 ? sha256Of(found) : undefined;
}

/** For the codings that need no decoding to tell. */
async function goesOnAfter(rows: number, piece: Piece, decoding: Decoding): Promise<boolean> {
  const { file, layout } = decoding;
  const { index, offset, byteCount, decodedBytes } = piece;
  if (layout.compression === 'JPEG') {
    return holdsMoreJpeg(file.bytes.read(offset, byteCount), rows, index === 0, decoding);
  }
  const end = offset + storedBytes(piece, layout);
  if (layout.compression !== 'uncompressed' || rows === layout.pieceHeight) return false;
  return couldHoldContent(file.bytes.slice(offset + decodedBytes, end).chunks());
}

/** @param goesOn Whether there is data after the piece's last row inside the image. */
async function hidesContent(
  piece: Piece,
  goesOn: boolean,
  decoding: Decoding,
  layouts: readonly Layout[],
): Promise<boolean> {
  const { layout } = decoding;
  const whole = await wholePiece(piece, goesOn ? layout.pieceHeight : piece.rows, decoding);
  if (!whole || whole.goesOn) return true;
  // The small levels of a pyramid are filled with whatever memory their writer had.
  if (layout.reduced && layout.tiled) return false;
  const samplesOf = async (other: Piece, of: Layout): Promise<Buffer | undefined> =>
    (await wholePiece(other, of.pieceHeight, { ...decoding, layout: of }))?.samples;
  return !(await isFilling(whole.samples, piece, layout, layouts, samplesOf));
}

/** As many of so many rows as are stored. Undefined if they are damaged or too many. */
async function wholePiece(
  piece: Piece,
  wanted: number,
  decoding: Decoding,
): Promise<{ samples: Buffer; goesOn: boolean } | undefined> {
  const { file, layout } = decoding;
  const { offset, rowBytes } = piece;
  const length = storedBytes(piece, layout);
  const rows = Math.min(wanted, MOST_ROWS, Math.floor(MOST_BYTES / rowBytes));
  const plain = layout.compression === 'uncompressed';
  if (rows < piece.rows || length > MOST_BYTES || (plain && length > MOST_ROWS * rowBytes))
    return undefined;
  const input = Buffer.from(file.bytes.read(offset, length));
  if (layout.lowBitFirst) reverseBits(input);
  let samples: Buffer = input;
  let goesOn = false;
  try {
    if (!plain) {
      const output = file.workingMemory(
        Math.ceil(rows / (layout.subsampling?.[1] ?? 1)) * rowBytes,
      );
      const written = await decompress(input, output, decoding, (rest) => {
        goesOn ||= couldHoldContent(rest);
      });
      samples = output.subarray(0, written);
      decoding.claimSurplus(Math.max(0, samples.length - piece.decodedBytes));
    }
    if (layout.compression === 'JPEG') goesOn = await goesOnAfter(rows, piece, decoding);
  } catch (error) {
    if (error instanceof InputError && !(error instanceof LimitError)) return undefined;
    throw error;
  }
  const wholeRows = samples.subarray(0, samples.length - (samples.length % rowBytes));
  if (isWholeBytes(layout)) restoreRows(wholeRows, rowBytes, layout);
  return { samples, goesOn };
}
