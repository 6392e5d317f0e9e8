/** A strip or tile in JPEG. Its stream may leave its tables to the field JPEGTables. */
import { InputError } from '../../../errors';
import { isDescriptive } from '../../../xcl/crosswalk';
import { channelCount } from '../../../xcl/samples';
import { storedText } from '../../metadata/stored-text';
import { couldHoldContent } from '../../slack';
import { COMMENT, frameOf, isNote, segmentsOf, type Segment } from '../jpeg/segments';
import type { Decoding } from './decoding';
import type { Layout } from './layout';
import { oldJpegStream } from './old-jpeg';

/** The tallest coded unit, which is stored whole even where the image ends inside it. */
export const UNIT_SIDE = 16;

function streamOf(input: Buffer, { jpegTables }: Layout): Buffer {
  return jpegTables ? Buffer.concat([jpegTables.subarray(0, -2), input.subarray(2)]) : input;
}

export async function decodeNewJpeg(
  input: Buffer,
  output: Buffer,
  { file, layout }: Decoding,
): Promise<number> {
  const { colour, space, planar, depths, pieceWidth, pieceHeight } = layout;
  const { decodeJpeg } = await import('../jpeg/decode.js');
  // The image has claimed these pixels already.
  const raster = await decodeJpeg(streamOf(input, layout), file.again(), {
    colourTransform: space === 'YCbCr' && colour === 'RGB',
    invertedInks: false,
  });
  const { width, height, bytes } = raster;
  const channels = channelCount(raster);
  if (width !== pieceWidth || height > pieceHeight || channels !== (planar ? 1 : depths.length)) {
    throw new InputError(`JPEG data of ${width} by ${height} by ${channels} samples does not fit`);
  }
  const used = bytes.subarray(0, output.length);
  output.set(used);
  return used.length;
}

/**
 * Whether a piece in either style of JPEG holds anything besides so many rows.
 * @param first The first piece's header in the old style is the image's, and is among its fields.
 */
export async function holdsMoreJpeg(
  input: Buffer,
  rows: number,
  first: boolean,
  decoding: Decoding,
): Promise<boolean> {
  const { file, layout } = decoding;
  const { unusedParts } = await import('../jpeg/unused.js');
  const old = layout.oldJpeg && oldJpegStream(input, rows, layout.oldJpeg, decoding);
  const stream = old?.stream ?? streamOf(input, layout);
  const { segments, end } = segmentsOf(stream, file);
  if (frameOf(segments, file).height >= rows + UNIT_SIDE) return true;
  if ((old ? (first ? [] : old.own) : segments).some(saysSomething)) return true;
  const rest = old?.rest ?? stream.subarray(end);
  return couldHoldContent([...(await unusedParts(stream, segments, file)), rest]);
}

function saysSomething(segment: Pick<Segment, 'marker' | 'data'>): boolean {
  const { marker, data } = segment;
  return marker === COMMENT ? isDescriptive('comment', storedText(data), false) : isNote(segment);
}
