import { COLOUR_CHANNELS, type Raster } from '../../../xcl/samples';
import { mergeFields, type Fields } from '../../fields';
import { photoshopFields } from '../../metadata/photoshop';
import type { Found } from '../../reader';
import type { SourceFile } from '../../source-file';
import { Cursor } from '../bitmap/cursor';
import { leftovers, trailingData } from '../bitmap/leftovers';
import { packedSample } from '../bitmap/packed';
import { expandPalette } from '../bitmap/palette';

const MODES = new Map<number, { label: string; colour: Raster['colour']; depths: number[] }>([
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
  if (head[5] !== 1) throw file.fault("Photoshop's large document format (PSB) cannot be read");
  const [channels, depth, modeNumber] = [12, 22, 24].map((at) => head.readUInt16BE(at));
  const [height, width] = [head.readUInt32BE(14), head.readUInt32BE(18)];
  const mode = MODES.get(modeNumber);
  const extra = mode ? channels - COLOUR_CHANNELS[mode.colour] : 0;
  if (!mode?.depths.includes(depth) || extra < 0 || extra > (modeNumber === 2 ? 0 : 55)) {
    throw file.fault(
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
  if (compression > 1) throw cursor.fault(`the PSD compression ${compression} cannot be read`);
  const stride = Math.ceil((width * depth) / 8);
  const planes = compression
    ? unpackRows(cursor, height * channels, stride)
    : cursor.take(height * channels * stride, 'the image data');

  const alpha = extra > 0 && hasMergedAlpha(layers) ? 'straight' : undefined;
  const otherChannels = extra - (alpha ? 1 : 0);
  const sampleBytes = Math.ceil(depth / 8);
  const bytes = file.allocate(width * height * channels * sampleBytes);
  const { colour, label } = mode;
  let content: Raster = {
    kind: 'image',
    width,
    height,
    colour,
    alpha,
    otherChannels,
    sampleBytes,
    depth,
    bytes,
  };
  interleave(planes, content, channels, depth);
  let palette: Uint8Array | undefined;
  if (label === 'palette') {
    if (modeData.length !== 768) throw file.fault('the palette does not have 256 colours');
    palette = new Uint8Array(768).map((_, at) => modeData[(at % 3) * 256 + Math.floor(at / 3)]);
    const clear = resource(resources, TRANSPARENT_INDEX)?.readUInt16BE(0);
    const opacity = new Uint8Array(256).map((_, index) => (index === clear ? 0 : 255));
    content = expandPalette(file, { width, height, indices: bytes, palette, opacity });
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

function unpackRows(cursor: Cursor, rows: number, stride: number): Buffer {
  const lengths = cursor.take(rows * 2, 'the row lengths');
  cursor.need(Math.ceil((rows * stride) / 64), 'the image data');
  const planes = cursor.file.allocate(rows * stride);
  for (let row = 0, to = 0; row < rows; row++) {
    const packed = cursor.take(lengths.readUInt16BE(row * 2), 'the image data');
    const end = to + stride;
    for (let at = 0; at < packed.length;) {
      const code = packed.readInt8(at++);
      if (code === -128) continue;
      const count = Math.abs(code) + 1;
      const source = packed.subarray(at, (at += code < 0 ? 1 : count));
      if (at > packed.length || to + count > end) throw cursor.fault('a run leaves its row');
      planes.fill(source, to, (to += count));
    }
    if (to < end) throw cursor.fault('a row ends before its last pixel');
  }
  return planes;
}

function interleave(planes: Buffer, raster: Raster, channels: number, depth: number): void {
  const { width, height, colour, alpha, sampleBytes, bytes } = raster;
  const colours = COLOUR_CHANNELS[colour];
  const stride = planes.length / channels / height;
  const step = channels * sampleBytes;
  for (let plane = 0; plane < channels; plane++) {
    let channel = plane;
    if (alpha && plane >= colours) channel = plane === colours ? channels - 1 : plane - 1;
    // Photoshop stores full ink as 0.
    const flip = colour === 'CMYK' && plane < colours ? 255 : 0;
    for (let y = 0, to = channel * sampleBytes; y < height; y++) {
      const row = planes.subarray((plane * height + y) * stride);
      for (let x = 0; x < width; x++, to += step) {
        if (depth === 1) bytes[to] = packedSample(row, x, 1) ? 0 : 255;
        else bytes[to] = row[x * sampleBytes] ^ flip;
        if (depth === 16) bytes[to + 1] = row[x * 2 + 1] ^ flip;
      }
    }
  }
}
