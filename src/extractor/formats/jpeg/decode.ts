import sharp from 'sharp';
import { messageOf } from '../../../errors';
import type { Raster } from '../../../xcl/samples';
import { asBuffer } from '../../../io/bytes';
import { refuseIfExhausted } from '../../exhaustion';
import type { SourceFile } from '../../source-file';
import {
  ADOBE,
  APP0,
  fewestJpegBytes,
  frameOf,
  isApplication,
  segmentsOf,
  type Segment,
} from './segments';

export interface JpegOptions {
  /** Whether the components are YCbCr or YCCK, whatever the markers say. False: as stored. */
  readonly colourTransform?: boolean;
  /**
   * Whether four components are stored with 0 for full ink, as in every JPEG file. True when
   * absent. TIFF and PDF store 0 for no ink.
   */
  readonly invertedInks?: boolean;
}

// Each image is decoded once, so a cache would only hold on to memory.
sharp.cache(false);

/** The samples that libjpeg gives by default. Claims the pixels and their memory. */
export async function decodeJpeg(
  stream: Uint8Array,
  file: SourceFile,
  { colourTransform, invertedInks = true }: JpegOptions = {},
): Promise<Raster> {
  const stored = asBuffer(stream);
  const { segments, end } = segmentsOf(stored, file);
  const { width, height, components } = frameOf(segments, file);
  file.claimPixels(width, height);
  if (end < fewestJpegBytes(width, height)) {
    throw file.fault(`damaged JPEG: too little image data for ${width} by ${height} pixels`);
  }
  file.claim('maxDecodedBytes', width * height * components);
  const input = bareStream(stored.subarray(0, end), segments, components, colourTransform);
  const colour = components === 1 ? 'grey' : components === 3 ? 'RGB' : 'CMYK';
  const space = { grey: 'b-w', RGB: 'srgb', CMYK: 'cmyk' }[colour];
  const bytes = await sharp(input, { failOn: 'warning', limitInputPixels: false, unlimited: true })
    .pipelineColourspace(space)
    .toColourspace(space)
    .raw()
    .toBuffer()
    .catch((error: unknown) => {
      refuseIfExhausted(error, file.name);
      const cause = messageOf(error)
        .split('\n')[0]
        .replace(/^.*VipsJpeg: /, '');
      throw file.fault(`damaged JPEG: ${cause}`);
    });
  // libvips inverts every CMYK image.
  if (colour === 'CMYK' && !invertedInks)
    for (let at = 0; at < bytes.length; at++) bytes[at] ^= 255;
  return { kind: 'image', width, height, colour, sampleBytes: 1, depth: 8, bytes };
}

/**
 * The stream without its metadata, so that no profile or orientation can be applied and no flaw
 * in them can stop the decoder. One Adobe segment says how the colours are coded.
 */
function bareStream(
  stream: Buffer,
  segments: readonly Segment[],
  components: number,
  colourTransform = markedTransform(segments, components),
): Buffer {
  const pieces = [stream.subarray(0, 2)];
  if (colourTransform !== undefined && components > 1) {
    const transform = colourTransform ? components - 2 : 0;
    pieces.push(Buffer.from('\xff\xee\0\x0eAdobe\0\x64\0\0\0\0', 'latin1'), Buffer.of(transform));
  }
  let at = 2;
  for (const { offset, data } of segments.filter(isApplication)) {
    pieces.push(stream.subarray(at, offset));
    at = offset + 4 + data.length;
  }
  return Buffer.concat([...pieces, stream.subarray(at)]);
}

/** libjpeg's rule. Undefined leaves it to go by the components' ids. */
function markedTransform(segments: readonly Segment[], components: number): boolean | undefined {
  const find = (wanted: number, name: string): Buffer | undefined =>
    segments.findLast(
      ({ marker, data }) =>
        marker === wanted && data.length >= 12 && data.toString('latin1', 0, 5) === name,
    )?.data;
  if (components === 3 && find(APP0, 'JFIF\0')) return true;
  const adobe = find(ADOBE, 'Adobe');
  return adobe && adobe[11] !== 0;
}
