import type { Flow } from '../../../io/flow';
import type { RasterFlow } from '../../../xcl/samples';
import { mergeFields, otherData, type Fields } from '../../fields';
import { withResolution } from '../../metadata/ranked-resolution';
import type { Found } from '../../reader';
import type { SourceFile } from '../../source-file';
import { converted } from '../bitmap/bands';
import { trailingData, unreachableColours } from '../bitmap/leftovers';
import { expandPalette, withTransparency } from '../bitmap/palette';
import { ancillaryFields } from './ancillary';
import { ANIMATION_CHUNKS, animationParts, type Picture } from './animation';
import { dataOf, listChunks, type Chunk } from './chunks';
import { withCodePoints } from './colours';
import { claimImageData, readImageData } from './image-data';
import { samplesLength, type ScanlineLayout } from './scanlines';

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
  const own = {
    bitsPerSample: header.depth,
    colourSpaceName: header.label,
    compressionAlgorithm: 'zlibDeflateInflate',
    filter: 'adaptive',
    interlace: header.interlaced ? 'adam7' : 'noInterlace',
    colourPalette: palette && { list: palette },
    alphaTransparency: transparency?.length ? { list: transparency } : undefined,
  };
  async function readPicture(
    from: SourceFile,
    data: readonly Chunk[],
    { width, height }: Pick<Header, 'width' | 'height'>,
  ): Promise<Picture> {
    const layout = { ...header, width, height };
    claimImageData(from, data, layout);
    from.claimFlow(samplesLength(layout) * (header.label === 'palette' ? 3 : 1));
    const { samples, fields } = await readImageData(from, data, layout);
    const content =
      header.label === 'palette'
        ? await paletteRaster(from, layout, samples, palette, transparency)
        : await directRaster(from, layout, samples, transparency);
    return { content, fields };
  }
  const still = await readPicture(
    file,
    chunks.filter(({ type }) => type === 'IDAT'),
    header,
  );
  const animated = chunks.some(({ type }) => ANIMATION_CHUNKS.includes(type));
  const [first, ...rest] = animated
    ? await animationParts(file, chunks, still, readPicture)
    : [still];
  const trailer = trailingData(file, chunks[chunks.length - 1].offset + 4);
  const parts = [
    {
      ...first,
      fields: mergeFields(
        own,
        await metadataOf(file, chunks),
        first.fields,
        unreachableColours(palette),
        trailer,
      ),
    },
    ...rest.map((part) => ({ ...part, fields: mergeFields(own, part.fields) })),
  ];
  return { ...(animated ? { puid: 'fmt/935' } : identityOf(chunks)), parts };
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
  indices: Flow,
  palette?: Buffer,
  opacity?: Buffer,
): Promise<RasterFlow> {
  if (!palette) throw file.fault('a palette image has no PLTE chunk');
  if (palette.length % 3 !== 0) throw file.fault('the PLTE chunk ends inside a colour');
  if (opacity && opacity.length > palette.length / 3) {
    throw file.fault('the tRNS chunk has more entries than the palette');
  }
  return expandPalette(file, { width, height, indices, palette, opacity });
}

async function directRaster(
  file: SourceFile,
  header: Header,
  stored: Flow,
  key?: Buffer,
): Promise<RasterFlow> {
  const { width, height, depth, channels } = header;
  const factor = depth < 8 ? 255 / (2 ** depth - 1) : 1;
  function scale(from: Uint8Array, to: Uint8Array): void {
    for (let at = 0; at < to.length; at++) to[at] = from[at] * factor;
  }
  const raster: RasterFlow = {
    kind: 'image',
    width,
    height,
    colour: channels < 3 ? 'grey' : 'RGB',
    alpha: channels % 2 === 0 ? 'straight' : undefined,
    sampleBytes: Math.ceil(depth / 8),
    depth,
    ...(factor === 1 ? stored : converted(stored, [1, 1], scale)),
  };
  if (!key || raster.alpha) return raster;
  if (key.length !== channels * 2) {
    throw file.fault(`the tRNS chunk does not fit a ${header.label} image`);
  }
  const lowBytes = Uint8Array.from(key).filter((_, at) => at % 2 === 1);
  const wanted = depth === 16 ? key : lowBytes.map((byte) => (byte & (2 ** depth - 1)) * factor);
  return withTransparency(file, raster, keyed(raster, wanted));
}

/** The samples with an alpha channel, in which pixels that equal the key are transparent. */
function keyed(raster: RasterFlow, key: Uint8Array): Flow {
  const { sampleBytes } = raster;
  return converted(raster, [key.length, key.length + sampleBytes], (from, to) => {
    for (let read = 0, at = 0; at < to.length;) {
      let alpha = 0;
      for (let n = 0; n < key.length; n++) if ((to[at++] = from[read++]) !== key[n]) alpha = 255;
      for (let n = 0; n < sampleBytes; n++) to[at++] = alpha;
    }
  });
}

async function metadataOf(file: SourceFile, chunks: readonly Chunk[]): Promise<Fields> {
  const found: Fields[] = [];
  let resolution: Fields | undefined;
  let codePoints: Buffer | undefined;
  const interpreted = [...STRUCTURE, ...ANIMATION_CHUNKS];
  for (const chunk of chunks.filter(({ type }) => !interpreted.includes(type))) {
    file.checkObjects(found.length);
    const data = dataOf(file, chunk);
    const fields = await ancillaryFields(chunk.type, data, file);
    if (chunk.type === 'pHYs' && fields) resolution = mergeFields(resolution, fields);
    else if (chunk.type === 'cICP' && !codePoints) codePoints = data;
    else found.push(fields ?? { otherData: otherData(chunk.type, data) });
  }
  const others = mergeFields(...found);
  const metadata = codePoints ? withCodePoints(codePoints, others) : others;
  return resolution ? withResolution(resolution, metadata) : metadata;
}
