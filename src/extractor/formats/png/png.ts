import type { Raster } from '../../../xcl/samples';
import { mergeFields, otherData, type Fields } from '../../fields';
import { withResolution } from '../../metadata/ranked-resolution';
import type { Found } from '../../reader';
import type { SourceFile } from '../../source-file';
import { trailingData } from '../bitmap/leftovers';
import { expandPalette, withTransparency } from '../bitmap/palette';
import { ancillaryFields } from './ancillary';
import { dataOf, listChunks, type Chunk } from './chunks';
import { readImageData } from './image-data';
import type { ScanlineLayout } from './scanlines';

const COLOUR_TYPES = new Map([
  [0, { label: 'greyscale', channels: 1, depths: [1, 2, 4, 8, 16] }],
  [2, { label: 'truecolour', channels: 3, depths: [8, 16] }],
  [3, { label: 'palette', channels: 1, depths: [1, 2, 4, 8] }],
  [4, { label: 'greyscaleAlpha', channels: 2, depths: [8, 16] }],
  [6, { label: 'truecolourAlpha', channels: 4, depths: [8, 16] }],
]);
const STRUCTURE = ['IHDR', 'PLTE', 'tRNS', 'IDAT', 'IEND'];

interface Header extends ScanlineLayout {
  readonly label: string;
}

export async function read(file: SourceFile): Promise<Found> {
  const chunks = listChunks(file);
  checkOrder(file, chunks);
  const header = readHeader(file, chunks[0]);
  const [palette, transparency] = ['PLTE', 'tRNS'].map((name) => {
    const chunk = chunks.find(({ type }) => type === name);
    return chunk && dataOf(file, chunk);
  });
  const imageChunks = chunks.filter(({ type }) => type === 'IDAT');
  const { samples, fields } = await readImageData(file, imageChunks, header);
  const content =
    header.label === 'palette'
      ? paletteRaster(file, header, samples, palette, transparency)
      : directRaster(file, header, samples, transparency);
  const own = {
    bitsPerSample: header.depth,
    colourSpaceName: header.label,
    compressionAlgorithm: 'zlibDeflateInflate',
    filter: 'adaptive',
    interlace: header.interlaced ? 'adam7' : 'noInterlace',
    colourPalette: palette && { list: palette },
    alphaTransparency: transparency?.length ? { list: transparency } : undefined,
  };
  const trailer = trailingData(file, chunks[chunks.length - 1].offset + 4);
  const all = mergeFields(own, await metadataOf(file, chunks), fields, trailer);
  return { ...identityOf(chunks), parts: [{ content, fields: all }] };
}

/** A PNG does not state its version, so it has the earliest that defines its chunks. */
function identityOf(chunks: readonly Chunk[]): Pick<Found, 'puid' | 'version'> {
  const has = (...types: string[]): boolean => chunks.some(({ type }) => types.includes(type));
  if (has('iTXt')) return { puid: 'fmt/13', version: '1.2' };
  if (has('iCCP', 'sPLT', 'sRGB')) return { puid: 'fmt/12', version: '1.1' };
  return { puid: 'fmt/11', version: '1.0' };
}

function checkOrder(file: SourceFile, chunks: readonly Chunk[]): void {
  const seen = new Set<string>();
  for (const [index, { type, offset, length }] of chunks.entries()) {
    const fault = (reason: string): Error => file.fault(reason, offset - 8);
    if (['acTL', 'fcTL', 'fdAT'].includes(type)) {
      throw fault('this is an animated PNG (APNG), whose frames cannot be read');
    }
    if (index === 0 && type !== 'IHDR') throw fault(`the first chunk is ${type}, not IHDR`);
    if (!STRUCTURE.includes(type)) {
      if (/^[A-Z]/.test(type)) throw fault(`the critical chunk ${type} is unknown`);
    } else if (type === 'IDAT') {
      if (seen.has(type) && chunks[index - 1].type !== type) {
        throw fault('the IDAT chunks do not follow each other');
      }
    } else if (type === 'IEND') {
      if (!seen.has('IDAT')) throw fault('there is no IDAT chunk');
      if (length > 0) throw fault('the IEND chunk is not empty');
    } else if (seen.has(type) || seen.has('IDAT') || seen.has('tRNS')) {
      throw fault(`the ${type} chunk is repeated or out of place`);
    }
    seen.add(type);
  }
}

function readHeader(file: SourceFile, chunk: Chunk): Header {
  const fault = (reason: string): Error => file.fault(reason, chunk.offset);
  if (chunk.length !== 13) throw fault(`the IHDR chunk has ${chunk.length} bytes, not 13`);
  const data = dataOf(file, chunk);
  const [depth, colourType, compression, filter, interlace] = data.subarray(8);
  const type = COLOUR_TYPES.get(colourType);
  if (!type) throw fault(`PNG has no colour type ${colourType}`);
  if (!type.depths.includes(depth)) throw fault(`a ${type.label} PNG cannot have ${depth} bits`);
  if (compression !== 0) throw fault(`the compression method ${compression} is unknown`);
  if (filter !== 0) throw fault(`the filter method ${filter} is unknown`);
  if (interlace > 1) throw fault(`the interlace method ${interlace} is unknown`);
  const [width, height] = [data.readUInt32BE(0), data.readUInt32BE(4)];
  return { ...type, width, height, depth, interlaced: interlace === 1 };
}

function paletteRaster(
  file: SourceFile,
  { width, height }: Header,
  indices: Buffer,
  palette?: Buffer,
  opacity?: Buffer,
): Raster {
  if (!palette) throw file.fault('a palette image has no PLTE chunk');
  if (palette.length % 3 !== 0) throw file.fault('the PLTE chunk ends inside a colour');
  if (opacity && opacity.length > palette.length / 3) {
    throw file.fault('the tRNS chunk has more entries than the palette');
  }
  return expandPalette(file, { width, height, indices, palette, opacity });
}

function directRaster(file: SourceFile, header: Header, bytes: Buffer, key?: Buffer): Raster {
  const { width, height, depth, channels } = header;
  const raster: Raster = {
    kind: 'image',
    width,
    height,
    colour: channels < 3 ? 'grey' : 'RGB',
    alpha: channels % 2 === 0 ? 'straight' : undefined,
    sampleBytes: Math.ceil(depth / 8),
    depth,
    bytes,
  };
  const alpha = key && !raster.alpha ? keyedAlpha(file, header, bytes, key) : undefined;
  if (depth < 8) {
    const factor = 255 / (2 ** depth - 1);
    for (let at = 0; at < bytes.length; at++) bytes[at] *= factor;
  }
  return alpha ? withTransparency(file, raster, alpha) : raster;
}

function keyedAlpha(file: SourceFile, header: Header, samples: Buffer, key: Buffer): Buffer {
  const { width, height, depth, channels, label } = header;
  if (key.length !== channels * 2) throw file.fault(`the tRNS chunk does not fit a ${label} image`);
  const lowBytes = Uint8Array.from(key).filter((_, at) => at % 2 === 1);
  const wanted = depth === 16 ? key : lowBytes.map((byte) => byte & (2 ** depth - 1));
  const alpha = file.allocate(width * height);
  for (let pixel = 0, at = 0; pixel < alpha.length; pixel++) {
    for (const byte of wanted) if (samples[at++] !== byte) alpha[pixel] = 255;
  }
  return alpha;
}

async function metadataOf(file: SourceFile, chunks: readonly Chunk[]): Promise<Fields> {
  const found: Fields[] = [];
  let resolution: Fields | undefined;
  for (const chunk of chunks.filter(({ type }) => !STRUCTURE.includes(type))) {
    file.checkObjects(found.length);
    const data = dataOf(file, chunk);
    const fields = await ancillaryFields(chunk.type, data, file);
    if (chunk.type === 'pHYs' && fields) resolution = mergeFields(resolution, fields);
    else found.push(fields ?? { otherData: otherData(chunk.type, data) });
  }
  const metadata = mergeFields(...found);
  return resolution ? withResolution(resolution, metadata) : metadata;
}
