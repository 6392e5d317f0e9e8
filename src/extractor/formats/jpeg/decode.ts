import { messageOf } from '../../../errors';
import { rasterBytes, type Raster, type RasterShape } from '../../../xcl/samples';
import { asBuffer } from '../../../io/bytes';
import { refuseIfExhausted } from '../../exhaustion';
import { sharp } from '../../libvips';
import type { SourceFile } from '../../source-file';
import { byteShape } from '../bitmap/bands';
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

/** The samples that libjpeg gives by default. Claims the pixels and their memory. */
export async function decodeJpeg(
  stream: Uint8Array,
  file: SourceFile,
  options?: JpegOptions,
): Promise<Raster> {
  const { shape, decode } = openJpeg(stream, file, options);
  return { ...shape, bytes: await decode() };
}

/** The same in two steps: the claims at once, and the samples, all together, when asked for. */
export function openJpeg(
  stream: Uint8Array,
  file: SourceFile,
  { colourTransform, invertedInks = true }: JpegOptions = {},
): { readonly shape: RasterShape; readonly decode: () => Promise<Buffer> } {
  const stored = asBuffer(stream);
  const { segments, end } = segmentsOf(stored, file);
  const { width, height, components } = frameOf(segments, file);
  file.claimPixels(width, height);
  if (end < fewestJpegBytes(width, height)) {
    throw file.fault(`damaged JPEG: too little image data for ${width} by ${height} pixels`);
  }
  const shape = byteShape(
    width,
    height,
    components === 1 ? 'grey' : components === 3 ? 'RGB' : 'CMYK',
  );
  file.claimFlow(rasterBytes(shape));
  file.checkWorkingMemory(rasterBytes(shape));
  async function decode(): Promise<Buffer> {
    const input = bareStream(stored.subarray(0, end), segments, components, colourTransform);
    const bytes = await samplesOf(input, components, file);
    // libvips inverts every CMYK image.
    if (components === 4 && !invertedInks)
      for (let at = 0; at < bytes.length; at++) bytes[at] ^= 255;
    return bytes;
  }
  return { shape, decode };
}

function samplesOf(input: Buffer, components: number, file: SourceFile): Promise<Buffer> {
  const space = components === 1 ? 'b-w' : components === 3 ? 'srgb' : 'cmyk';
  return sharp(input, { failOn: 'warning', limitInputPixels: false, unlimited: true })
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
