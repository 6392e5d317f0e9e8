import { createInflate, type Inflate } from 'node:zlib';
import { messageOf } from '../../../errors';
import { otherData, type Fields } from '../../fields';
import type { SourceFile } from '../../source-file';
import { joinedData, type Chunk } from './chunks';
import { filteredLength, samplesLength, scanlineSink, type ScanlineLayout } from './scanlines';

/** Deflate cannot make more of a byte than this. */
const BEST_RATIO = 1032;
const PIECE_BYTES = 512 * 1024;

/** The samples in the IDAT chunks. zlib inflates on another thread while rows are unfiltered. */
export async function readImageData(
  file: SourceFile,
  chunks: readonly Chunk[],
  layout: ScanlineLayout,
): Promise<{ samples: Buffer; fields: Fields }> {
  const stored = chunks.reduce((sum, { length }) => sum + length, 0);
  file.claimPixels(layout.width, layout.height);
  if (filteredLength(layout) > stored * BEST_RATIO) {
    throw file.fault(`too little image data for ${layout.width} by ${layout.height} pixels`);
  }
  file.claim('maxInflatedBytes', filteredLength(layout));
  const samples = file.allocate(samplesLength(layout));
  const sink = scanlineSink(layout, samples, (reason) => file.fault(reason));

  const options = { chunkSize: PIECE_BYTES, highWaterMark: 4 * PIECE_BYTES };
  const inflate = createInflate(options);
  const source = joinedData(file, chunks);
  feed(source, inflate).catch((error: Error) => inflate.destroy(error));
  try {
    for await (const piece of inflate) sink.write(piece as Buffer);
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).code?.startsWith('Z_')) throw error;
    throw file.fault(`the image data does not inflate: ${messageOf(error)}`, chunks[0].offset);
  } finally {
    source.return(undefined);
  }
  sink.end();
  if (inflate.bytesWritten >= stored) return { samples, fields: {} };
  const pieces = Array.from(joinedData(file, chunks), (piece) => Buffer.from(piece));
  const surplus = Buffer.concat(pieces).subarray(inflate.bytesWritten);
  return { samples, fields: { otherData: otherData('data after the zlib stream', surplus) } };
}

/** Takes a piece only when zlib has done with the last, whose memory it shares. */
async function feed(pieces: Iterable<Buffer>, inflate: Inflate): Promise<void> {
  for (const piece of pieces) {
    await new Promise((resolve) => inflate.write(piece, resolve));
    if (inflate.destroyed) return;
  }
  inflate.end();
}
