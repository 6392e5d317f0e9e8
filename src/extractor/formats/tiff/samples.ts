/**
 * Decodes an image band by band. The pieces that lie side by side, in all planes, are open together,
 * and each gives a band its share. A small piece is decoded at once, which is quickest, and a large
 * one as its rows are asked for.
 */
import { setImmediate } from 'node:timers/promises';
import { drain, type Flow } from '../../../io/flow';
import { quickSpread } from '../../../wasm/raster-loops';
import type { RasterFlow } from '../../../xcl/samples';
import { PieceReader } from '../../piece-reader';
import { couldHoldContent } from '../../slack';
import type { SourceFile } from '../../source-file';
import { reusedMemory, rowsInBand } from '../bitmap/bands';
import { decompress, decompressInParts } from './codecs';
import type { Decoding, OnSurplus } from './decoding';
import { isWholeBytes, type Layout } from './layout';
import { checkEnough, piecesAt, placed, type Piece } from './pieces';
import { flip, interleave, replicateChroma, restoreRows, reverseBits, unpackRow } from './rows';
import { Stored } from './stored';
import { surplusOf } from './surplus';

/** The largest piece that is decoded at once. */
const SMALL_BYTES = 8 * 1024 * 1024;

export type Samples = Flow & Pick<RasterFlow, 'surplus'>;

/** A piece that is being read. */
interface OpenPiece {
  /** With its next stored rows. */
  fill(rows: Buffer): void | Promise<void>;
  close?(): unknown;
}

/**
 * An image's samples in whole big-endian bytes, black being zero, with its channels interleaved in
 * stored order.
 * @param name Of the image, for errors.
 * @param layouts Those of all the file's images.
 */
export function samplesOf(
  file: SourceFile,
  layout: Layout,
  name: string,
  layouts: readonly Layout[],
): Samples {
  const { width, height, depths, sampleBytes } = layout;
  let claimed = 0;
  /** The pieces whose data went on after their last row, as far as they have been decoded. */
  const overfull = new Set<number>();
  let allDecoded = false;
  const flow: Flow = {
    size: width * height * depths.length * sampleBytes,
    async *bands() {
      let surplus = 0;
      /** Only what no earlier reading has claimed. */
      function claimSurplus(length: number): void {
        surplus += length;
        if (surplus > claimed) file.claim('maxInflatedBytes', surplus - claimed);
        claimed = Math.max(claimed, surplus);
      }
      const opener = new PieceOpener({ file, layout, claimSurplus }, overfull);
      try {
        yield* bandsOf(file, layout, opener);
        allDecoded = true;
      } catch (error) {
        throw placed(name, file, error);
      } finally {
        await opener.close();
      }
    },
  };
  async function surplus(): Promise<string | undefined> {
    if (!allDecoded && !['uncompressed', 'JPEG'].includes(layout.compression)) await drain(flow);
    return surplusOf(file, layout, layouts, overfull).catch((error: unknown) => {
      throw placed(name, file, error);
    });
  }
  return { ...flow, surplus };
}

async function* bandsOf(
  file: SourceFile,
  layout: Layout,
  opener: PieceOpener,
): AsyncGenerator<Buffer, void> {
  const { width, height, pieceHeight } = layout;
  const pixelBytes = layout.depths.length * layout.sampleBytes;
  const lineBytes = width * pixelBytes;
  const block = layout.subsampling?.[1] ?? 1;
  const longest = Math.max(width, layout.pieceWidth) * pixelBytes;
  const bandRows = Math.ceil(Math.min(height, rowsInBand(longest)) / block) * block;
  const band = file.workingMemory(Math.min(height, bandRows) * lineBytes);
  const whole = isWholeBytes(layout);
  const inPlace = whole && !layout.tiled && !layout.planar && !layout.subsampling;
  const rowsOf = reusedMemory(file);
  let filled = 0;
  for (let top = 0; top < height; top += pieceHeight) {
    const pieces = piecesAt(layout, top);
    const open = await opener.open(pieces);
    for (let left = pieces[0].rows; left > 0; left -= bandRows) {
      const count = Math.min(left, bandRows);
      if (filled + count * lineBytes > band.length) {
        yield band.subarray(0, filled);
        filled = 0;
        // Lets the other file give another thread its next job.
        await setImmediate();
      }
      const lines = band.subarray(filled, (filled += count * lineBytes));
      for (const [n, piece] of pieces.entries()) {
        const rows = inPlace ? lines : rowsOf(Math.ceil(count / block) * piece.rowBytes);
        try {
          await open[n].fill(rows);
        } catch (error) {
          throw placed(piece.name, file, error);
        }
        if (whole) restoreRows(rows, piece.rowBytes, layout);
        if (!inPlace) place(rows, piece, lines, layout);
      }
      if (layout.space !== 'whiteIsZero' || isBilevel(layout)) continue;
      for (let byte = 0; byte < layout.sampleBytes; byte++) flip(lines, byte, pixelBytes, 0xff);
    }
  }
  yield band.subarray(0, filled);
}

/** Opens one row of pieces after another, in the same memory. */
class PieceOpener {
  private readonly reader: PieceReader;
  private readonly inputOf: (length: number) => Buffer;
  private readonly outputOf: (length: number) => Buffer;
  private opened: OpenPiece[] = [];

  constructor(
    private readonly decoding: Decoding,
    private readonly overfull: Set<number>,
  ) {
    this.reader = new PieceReader(decoding.file);
    [this.inputOf, this.outputOf] = [reusedMemory(decoding.file), reusedMemory(decoding.file)];
  }

  async open(pieces: readonly Piece[]): Promise<readonly OpenPiece[]> {
    const { file, layout } = this.decoding;
    if (layout.compression === 'uncompressed') return pieces.map((piece) => this.plain(piece));
    const atOnce = ({ decodedBytes, byteCount }: Piece): boolean =>
      ['JPEG', 'Zstandard'].includes(layout.compression) ||
      Math.max(decodedBytes, byteCount / 2) <= SMALL_BYTES;
    const size = pieces.filter(atOnce).reduce((sum, piece) => sum + piece.decodedBytes, 0);
    const memory = this.outputOf(size);
    let at = 0;
    this.opened = [];
    for (const piece of pieces) {
      try {
        this.opened.push(
          atOnce(piece)
            ? await this.decoded(piece, memory.subarray(at, (at += piece.decodedBytes)))
            : this.inParts(piece),
        );
      } catch (error) {
        throw placed(piece.name, file, error);
      }
    }
    return this.opened;
  }

  async close(): Promise<void> {
    this.reader.close();
    for (const piece of this.opened) await piece.close?.();
  }

  private read(offset: number, target: Buffer): Buffer {
    this.reader.copy(offset, target);
    if (this.decoding.layout.lowBitFirst) reverseBits(target);
    return target;
  }

  private plain({ offset }: Piece): OpenPiece {
    return { fill: (rows) => void (offset += this.read(offset, rows).length) };
  }

  private onSurplus(index: number): OnSurplus {
    return (rest) => void (couldHoldContent(rest) && this.overfull.add(index));
  }

  private async decoded({ index, offset, byteCount }: Piece, output: Buffer): Promise<OpenPiece> {
    const input = this.read(offset, this.inputOf(byteCount));
    checkEnough(
      await decompress(input, output, this.decoding, this.onSurplus(index)),
      output.length,
    );
    let at = 0;
    return { fill: (rows) => void (at += output.copy(rows, 0, at)) };
  }

  private inParts({ index, offset, byteCount, decodedBytes }: Piece): OpenPiece {
    const { file, layout } = this.decoding;
    const stored = new Stored(file.bytes.slice(offset, offset + byteCount), layout.lowBitFirst);
    const onSurplus = this.onSurplus(index);
    const parts = decompressInParts(stored, decodedBytes, this.decoding, onSurplus);
    let part: Uint8Array = new Uint8Array(0);
    let given = 0;
    return {
      async fill(rows) {
        for (let at = 0; at < rows.length;) {
          if (part.length === 0) {
            const next = await parts.next();
            if (next.done) return checkEnough(given + at, decodedBytes);
            part = next.value;
          }
          const used = part.subarray(0, rows.length - at);
          rows.set(used, at);
          at += used.length;
          part = part.subarray(used.length);
        }
        given += rows.length;
        // To its end, where a checksum may be.
        if (given < decodedBytes) return;
        while (!(await parts.next()).done);
        onSurplus(stored.pieces());
      },
      close: () => parts.return(),
    };
  }
}

/** Such an image is inverted while it is packed, which is an eighth of the work. */
function isBilevel({ depths }: Layout): boolean {
  return depths.length === 1 && depths[0] === 1;
}

/** Puts a piece's stored rows, which it may change, in their place among the image's lines. */
function place(rows: Buffer, piece: Piece, lines: Buffer, layout: Layout): void {
  const { width, sampleBytes, subsampling, planar } = layout;
  const { left, depths, rowBytes } = piece;
  if (isBilevel(layout)) {
    const inverted = layout.space === 'whiteIsZero';
    if (!layout.tiled && quickSpread(rows, lines, width, inverted)) return;
    if (inverted) flip(rows, 0, 1, 0xff);
  }
  const pixelBytes = layout.depths.length * sampleBytes;
  const pixels = Math.min(layout.pieceWidth, width - left);
  const whole = isWholeBytes(layout);
  const planeRow = planar ? new Uint8Array(pixels * sampleBytes) : undefined;
  for (let y = 0; y < lines.length / (width * pixelBytes); y++) {
    const from = Math.floor(y / (subsampling?.[1] ?? 1)) * rowBytes;
    const row = rows.subarray(from, from + rowBytes);
    const start = (y * width + left) * pixelBytes;
    const line = lines.subarray(start + piece.plane * sampleBytes, start + pixels * pixelBytes);
    const target = planeRow ?? line;
    if (subsampling) replicateChroma(row, target, subsampling, y);
    else if (whole) row.copy(target);
    else unpackRow(row, target, depths, sampleBytes);
    if (planeRow) interleave(planeRow, line, sampleBytes, pixelBytes);
  }
}
