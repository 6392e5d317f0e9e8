import { setImmediate } from 'node:timers/promises';
import { InputError } from '../../../errors';
import { LimitError } from '../../../limits';
import type { TiffStructure } from '../../metadata/ifd';
import { PieceReader } from '../../piece-reader';
import type { SourceFile } from '../../source-file';
import { decompress, fewestBytes } from './codecs';
import { isWholeBytes, type Layout } from './layout';
import { interleave, replicateChroma, restoreRows, reverseBits, unpackRow } from './rows';

/** A strip or tile, as far as it lies inside the image. */
interface Piece {
  readonly name: string;
  readonly offset: number;
  readonly byteCount: number;
  readonly plane: number;
  readonly left: number;
  readonly top: number;
  readonly rows: number;
  /** Of the samples in its plane. */
  readonly depths: readonly number[];
  /** Of a stored row, which for subsampled YCbCr is a row of blocks. */
  readonly rowBytes: number;
  readonly decodedBytes: number;
}

/** Working memory beyond this counts against the limit on samples. */
const FREE_WORKING_BYTES = 16 * 1024 * 1024;

/**
 * Worth a turn of the event loop: to read as much on another thread, or after decoding as much, to
 * let another file give that thread its next job.
 */
const TURN_BYTES = 512 * 1024;

/** Runs a step, and adds the place to the cause of any fault in it. */
export async function within<T>(
  place: string,
  file: SourceFile,
  step: () => T | Promise<T>,
): Promise<T> {
  try {
    return await step();
  } catch (error) {
    if (!(error instanceof InputError) || error instanceof LimitError) throw error;
    throw file.fault(`${place}: ${error.reason}`);
  }
}

/** An image's samples in whole big-endian bytes, with its channels interleaved in stored order. */
export async function readSamples(tiff: TiffStructure, layout: Layout): Promise<Buffer> {
  const { file } = tiff;
  const { width, height, depths, sampleBytes, compression } = layout;
  file.claimPixels(width, height);
  const pieces = piecesOf(tiff, layout);
  const pixelBytes = depths.length * sampleBytes;
  const image = file.allocate(width * height * pixelBytes);
  const whole = isWholeBytes(layout);
  const inPlace = whole && !layout.tiled && !layout.planar && !layout.subsampling;
  const [inputOf, outputOf] = [workingMemory(file), workingMemory(file)];
  const reader = new PieceReader(file);

  async function decode(piece: Piece): Promise<void> {
    const { decodedBytes, byteCount } = piece;
    const start = piece.top * width * pixelBytes;
    const rows = inPlace ? image.subarray(start, start + decodedBytes) : outputOf(decodedBytes);
    const stored = compression === 'uncompressed' ? rows : inputOf(byteCount);
    if (stored === rows && stored.length >= TURN_BYTES && file.bytes.readInto) {
      await file.bytes.readInto(stored, piece.offset);
    } else reader.copy(piece.offset, stored);
    if (layout.lowBitFirst) reverseBits(stored);
    if (stored !== rows) checkEnough(await decompress(stored, rows, layout, file), decodedBytes);
    if (whole) restoreRows(rows, piece.rowBytes, layout);
    if (!inPlace) place(rows, piece, image, layout);
  }

  try {
    let sinceTurn = 0;
    for (const piece of inPlace && compression === 'uncompressed' ? joined(pieces) : pieces) {
      await within(piece.name, file, () => decode(piece));
      sinceTurn += piece.decodedBytes;
      if (sinceTurn < TURN_BYTES) continue;
      sinceTurn = 0;
      await setImmediate();
    }
  } finally {
    reader.close();
  }
  return image;
}

/** Uncompressed strips that follow one another in the file, as one. */
function joined(strips: readonly Piece[]): Piece[] {
  const runs: Piece[] = [];
  for (const strip of strips) {
    const last = runs.at(-1);
    if (last && last.offset + last.decodedBytes === strip.offset) {
      const decodedBytes = last.decodedBytes + strip.decodedBytes;
      const rows = last.rows + strip.rows;
      runs[runs.length - 1] = { ...last, rows, decodedBytes, byteCount: decodedBytes };
    } else runs.push(strip);
  }
  return runs;
}

function checkEnough(found: number, needed: number, place = ''): void {
  if (found < needed) throw new InputError(`${place}too little data: ${found} of ${needed} bytes`);
}

function workingMemory(file: SourceFile): (length: number) => Buffer {
  let memory: Buffer = Buffer.alloc(0);
  return (length) => {
    if (length > memory.length) {
      memory = length > FREE_WORKING_BYTES ? file.allocate(length) : Buffer.alloc(2 * length);
    }
    return memory.subarray(0, length);
  };
}

function piecesOf(tiff: TiffStructure, layout: Layout): Piece[] {
  const { file } = tiff;
  const { width, height, pieceWidth, pieceHeight, planar, offsets, byteCounts } = layout;
  const kind = layout.tiled ? 'tile' : 'strip';
  const across = Math.ceil(width / pieceWidth);
  const perPlane = across * Math.ceil(height / pieceHeight);
  const count = perPlane * (planar ? layout.depths.length : 1);
  const plain = layout.compression === 'uncompressed';
  if (count === Infinity) throw new InputError('a tile cannot be empty');
  const listed = plain && byteCounts.length === 0 ? offsets : byteCounts;
  if (Math.min(offsets.length, listed.length) < count) {
    const found = `${offsets.length} offsets and ${byteCounts.length} byte counts`;
    throw new InputError(`the image needs ${count} ${kind}s, and there are ${found}`);
  }
  const [blockWidth, blockHeight] = layout.subsampling ?? [1, 1];
  return offsets.slice(0, count).map((offset, index) => {
    const name = `${kind} ${index + 1}`;
    const plane = Math.floor(index / perPlane);
    const top = Math.floor((index % perPlane) / across) * pieceHeight;
    const rows = Math.min(pieceHeight, height - top);
    const depths = planar ? [layout.depths[plane]] : layout.depths;
    const rowBytes = layout.subsampling
      ? Math.ceil(pieceWidth / blockWidth) * (blockWidth * blockHeight + 2)
      : Math.ceil((pieceWidth * depths.reduce((a, b) => a + b)) / 8);
    const decodedBytes = rowBytes * Math.ceil(rows / blockHeight);
    const byteCount = byteCounts.at(index) ?? decodedBytes;
    if (offset + byteCount > file.bytes.size) file.take(offset, byteCount, name);
    if (plain || offset === 0) checkEnough(offset && byteCount, decodedBytes, `${name}: `);
    // Pieces may share their bytes, so the file's size does not bound the work.
    file.claim('maxInflatedBytes', plain ? decodedBytes : Math.max(decodedBytes, byteCount));
    if (byteCount < fewestBytes(layout, rows, decodedBytes)) {
      throw new InputError(
        `${name}: too little data: ${byteCount} bytes cannot hold ${decodedBytes}`,
      );
    }
    tiff.account(offset, byteCount);
    const left = (index % across) * pieceWidth;
    return { name, offset, byteCount, plane, left, top, rows, depths, rowBytes, decodedBytes };
  });
}

function place(rows: Buffer, piece: Piece, image: Buffer, layout: Layout): void {
  const { width, sampleBytes, subsampling, planar } = layout;
  const { left, top, depths, rowBytes } = piece;
  const pixelBytes = layout.depths.length * sampleBytes;
  const pixels = Math.min(layout.pieceWidth, width - left);
  const whole = isWholeBytes(layout);
  const planeRow = planar ? new Uint8Array(pixels * sampleBytes) : undefined;
  for (let y = 0; y < piece.rows; y++) {
    const from = Math.floor(y / (subsampling?.[1] ?? 1)) * rowBytes;
    const row = rows.subarray(from, from + rowBytes);
    const start = ((top + y) * width + left) * pixelBytes;
    const line = image.subarray(start + piece.plane * sampleBytes, start + pixels * pixelBytes);
    const target = planeRow ?? line;
    if (subsampling) replicateChroma(row, target, subsampling, y);
    else if (whole) row.copy(target);
    else unpackRow(row, target, depths, sampleBytes);
    if (planeRow) interleave(planeRow, line, sampleBytes, pixelBytes);
  }
}
