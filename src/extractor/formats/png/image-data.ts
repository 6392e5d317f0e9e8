import { drain, heldFlow, type Flow } from '../../../io/flow';
import { otherData, type Fields } from '../../fields';
import { BEST_DEFLATE_RATIO, inflatePieces } from '../../inflate';
import type { SourceFile } from '../../source-file';
import { rowsInBand } from '../bitmap/bands';
import { joinedData, type Chunk } from './chunks';
import { filteredLength, samplesLength, scanlineSink, type ScanlineLayout } from './scanlines';

/** Holds the image's size against its data and the limits. */
export function claimImageData(
  file: SourceFile,
  chunks: readonly Chunk[],
  layout: ScanlineLayout,
): void {
  file.claimPixels(layout.width, layout.height);
  if (filteredLength(layout) > storedLength(chunks) * BEST_DEFLATE_RATIO) {
    throw file.fault(`too little image data for ${layout.width} by ${layout.height} pixels`);
  }
  file.claim('maxInflatedBytes', filteredLength(layout));
}

/**
 * The samples in the IDAT chunks. zlib inflates on another thread while rows are unfiltered.
 *
 * Whether anything follows the zlib stream is a fact of the file, and only inflating it shows where
 * it ends. So that is done once here. The samples are kept if there is room, and else flow anew.
 */
export async function readImageData(
  file: SourceFile,
  chunks: readonly Chunk[],
  layout: ScanlineLayout,
): Promise<{ samples: Flow; fields: Fields }> {
  const size = samplesLength(layout);
  const fault = (reason: string): Error => file.fault(reason);
  let taken = 0;
  const inflated = (): AsyncIterable<Buffer> =>
    inflatePieces(
      joinedData(file, chunks),
      (reason) => file.fault(`the image data does not inflate: ${reason}`, chunks[0].offset),
      (length) => (taken = length),
    );

  async function whole(): Promise<Flow> {
    const memory = file.workingMemory(size);
    const sink = scanlineSink(layout, memory, fault);
    for await (const piece of inflated()) sink.write(piece);
    sink.end();
    return heldFlow(memory);
  }

  async function* bands(): AsyncGenerator<Uint8Array> {
    if (layout.interlaced) {
      yield* (await whole()).bands();
      return;
    }
    const rowBytes = size / layout.height;
    const rows = Math.min(layout.height, rowsInBand(rowBytes));
    const band = file.workingMemory(rows * rowBytes);
    const sink = scanlineSink(layout, band, fault);
    const storedBand = filteredLength({ ...layout, height: rows });
    let [filled, left] = [0, size];
    for await (const piece of inflated()) {
      for (let at = 0; at < piece.length;) {
        const part = piece.subarray(at, at + storedBand - filled);
        sink.write(part);
        at += part.length;
        filled = (filled + part.length) % storedBand;
        if (filled > 0) continue;
        left -= band.length;
        yield band;
      }
    }
    sink.end();
    if (left > 0) yield band.subarray(0, left);
  }

  async function passOver(): Promise<Flow> {
    let left = filteredLength(layout);
    for await (const piece of inflated()) if ((left -= piece.length) < 0) break;
    // The rows tell what is wrong.
    if (left !== 0) await drain({ size, bands });
    return { size, bands };
  }

  const samples = await (file.mayKeep(size) ? whole() : passOver());
  if (taken >= storedLength(chunks)) return { samples, fields: {} };
  const surplus = dataAfter(file, chunks, taken);
  return { samples, fields: { otherData: otherData('data after the zlib stream', surplus) } };
}

function storedLength(chunks: readonly Chunk[]): number {
  return chunks.reduce((sum, { length }) => sum + length, 0);
}

function dataAfter(file: SourceFile, chunks: readonly Chunk[], start: number): Buffer {
  const pieces: Buffer[] = [];
  let at = 0;
  for (const piece of joinedData(file, chunks)) {
    pieces.push(Buffer.from(piece.subarray(Math.max(0, start - at))));
    at += piece.length;
  }
  return Buffer.concat(pieces);
}
