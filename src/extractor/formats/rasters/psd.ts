import { COLOUR_CHANNELS, rasterBytes, type RasterShape } from '../../../xcl/samples';
import { mergeFields, type Fields } from '../../fields';
import { photoshopFields } from '../../metadata/photoshop';
import type { Found } from '../../reader';
import type { SourceFile } from '../../source-file';
import { imageOfRows } from '../bitmap/bands';
import { Cursor, plainRows, type RowReader } from '../bitmap/cursor';
import { leftovers, trailingData } from '../bitmap/leftovers';
import { NO_RUN, unpackBits } from '../bitmap/pack-bits';
import { packedSample } from '../bitmap/packed';
import { expandPalette } from '../bitmap/palette';

const MODES = new Map<number, { label: string; colour: RasterShape['colour']; depths: number[] }>([
  [0, { label: 'bilevel', colour: 'grey', depths: [1] }],
  [1, { label: 'greyscale', colour: 'grey', depths: [8, 16] }],
  [2, { label: 'palette', colour: 'grey', depths: [8] }],
  [3, { label: 'truecolour', colour: 'RGB', depths: [8, 16] }],
  [4, { label: 'CMYK', colour: 'CMYK', depths: [8, 16] }],
]);
const [RESOLUTION, TRANSPARENT_INDEX, VERSION_INFO] = [1005, 1047, 1057];

/** Reads the merged image. The layers are kept by their digest. */
export async function read(file: SourceFile): Promise<Found> {
  const cursor = new Cursor(file);
  const head = cursor.take(26, 'the header');
  if (head[5] !== 1)
    throw file.unsupported("Photoshop's large document format (PSB) cannot be read");
  const [channels, depth, modeNumber] = [12, 22, 24].map((at) => head.readUInt16BE(at));
  const [height, width] = [head.readUInt32BE(14), head.readUInt32BE(18)];
  const mode = MODES.get(modeNumber);
  const extra = mode ? channels - COLOUR_CHANNELS[mode.colour] : 0;
  if (!mode?.depths.includes(depth) || extra < 0 || extra > (modeNumber === 2 ? 0 : 55)) {
    throw file.unsupported(
      `a PSD in colour mode ${modeNumber} with ${channels} channels of ${depth} bits cannot be read`,
    );
  }
  const [modeData, resources, layers] = ['the palette', 'the resources', 'the layers'].map((what) =>
    cursor.take(cursor.take(4, what).readUInt32BE(0), what),
  );
  if (resource(resources, VERSION_INFO)?.[4] === 0) {
    throw file.fault('the PSD was saved without a merged image ("maximize compatibility")');
  }
  file.claimPixels(width, height);
  const compression = cursor.take(2, 'the image data').readUInt16BE(0);
  if (compression > 1) throw file.unsupported(`the PSD compression ${compression} cannot be read`);
  const stride = Math.ceil((width * depth) / 8);
  const openRows = (compression ? packedRows : plainRows)(cursor, height * channels, stride);

  const alpha = extra > 0 && hasMergedAlpha(layers) ? 'straight' : undefined;
  const otherChannels = extra - (alpha ? 1 : 0);
  const sampleBytes = Math.ceil(depth / 8);
  const { colour, label } = mode;
  const shape: RasterShape = {
    kind: 'image',
    width,
    height,
    colour,
    alpha,
    otherChannels,
    sampleBytes,
    depth,
  };
  file.claimFlow(rasterBytes(shape) * (label === 'palette' ? 3 : 1));
  let content = imageOfRows(file, shape, () => {
    const planes = Array.from({ length: channels }, openRows);
    return (line, y) =>
      interleave(
        planes.map((rowAt, plane) => rowAt(plane * height + y)),
        line,
        shape,
      );
  });
  let palette: Uint8Array | undefined;
  if (label === 'palette') {
    if (modeData.length !== 768) throw file.fault('the palette does not have 256 colours');
    palette = new Uint8Array(768).map((_, at) => modeData[(at % 3) * 256 + Math.floor(at / 3)]);
    const clear = resource(resources, TRANSPARENT_INDEX)?.readUInt16BE(0);
    const opacity = new Uint8Array(256).map((_, index) => (index === clear ? 0 : 255));
    content = await expandPalette(file, { width, height, indices: content, palette, opacity });
  }
  const fields = mergeFields(
    {
      bitsPerSample: depth,
      samplesPerPixel: channels,
      colourSpaceName: label,
      compressionAlgorithm: compression ? 'packBits' : 'uncompressed',
    },
    palette ? { colourPalette: { list: palette } } : leftovers('colour mode data', modeData),
    resolutionOf(resource(resources, RESOLUTION)),
    await photoshopFields(resources, file),
    leftovers('layers', layers),
    trailingData(file, cursor.at),
  );
  return { puid: 'x-fmt/92', parts: [{ content, fields }] };
}

/** Always stored per inch, whatever unit Photoshop shows. */
function resolutionOf(info?: Buffer): Fields {
  if (info?.length !== 16) return {};
  const [resolutionX, resolutionY] = [0, 8].map((at) => ({
    numerator: info.readUInt32BE(at),
    denominator: 65536,
  }));
  return { resolutionX, resolutionY, resolutionUnit: 'inch' };
}

function resource(resources: Buffer, id: number): Buffer | undefined {
  for (let at = 0; at + 12 <= resources.length;) {
    const start = at + 10 + ((resources[at + 6] + 2) & ~1);
    const length = resources.readUInt32BE(start - 4);
    if (resources.readUInt16BE(at + 4) === id) return resources.subarray(start, start + length);
    at = start + length + (length % 2);
  }
  return undefined;
}

/** Whether the first channel after the colours is the transparency of the merged image. */
function hasMergedAlpha(layers: Buffer): boolean {
  if (layers.length < 6) return false;
  if (layers.readUInt32BE(0) > 0) return layers.readInt16BE(4) < 0;
  return layers.includes('8BIMMt16') || layers.includes('8BIMMtrn');
}

/** Like `plainRows`, for rows in PackBits after a table of their lengths. */
function packedRows(cursor: Cursor, count: number, stride: number): () => RowReader {
  const { file } = cursor;
  const lengths = cursor.take(count * 2, 'the row lengths');
  cursor.need(Math.ceil((count * stride) / 64), 'the image data');
  const starts = Float64Array.from({ length: count }, (_, n) =>
    cursor.pass(lengths.readUInt16BE(n * 2), 'the image data'),
  );
  return () => {
    const own = new Cursor(file);
    const row = file.workingMemory(stride);
    return (n) => {
      const packed = own.takeAt(starts[n], lengths.readUInt16BE(n * 2), 'the image data');
      const { read, written } = unpackBits(packed, row);
      const more = packed.subarray(read).some((code) => code !== NO_RUN);
      if (more || read > packed.length || written > stride) throw own.fault('a run leaves its row');
      if (written < stride) throw own.fault('a row ends before its last pixel');
      return row;
    };
  };
}

/** One row of the image from that row of each plane. */
function interleave(rows: readonly Buffer[], line: Buffer, shape: RasterShape): void {
  const { width, colour, alpha, sampleBytes, depth } = shape;
  const colours = COLOUR_CHANNELS[colour];
  const step = rows.length * sampleBytes;
  for (const [plane, row] of rows.entries()) {
    let channel = plane;
    if (alpha && plane >= colours) channel = plane === colours ? rows.length - 1 : plane - 1;
    // Photoshop stores full ink as 0.
    const flip = colour === 'CMYK' && plane < colours ? 255 : 0;
    for (let x = 0, to = channel * sampleBytes; x < width; x++, to += step) {
      if (depth === 1) line[to] = packedSample(row, x, 1) ? 0 : 255;
      else line[to] = row[x * sampleBytes] ^ flip;
      if (depth === 16) line[to + 1] = row[x * 2 + 1] ^ flip;
    }
  }
}
