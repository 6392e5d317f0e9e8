import { memoryBytes } from '../../../io/bytes';
import { entriesNamed, mergeFields, otherData, type Fields, type Ratio } from '../../fields';
import { exifFields } from '../../metadata/exif';
import { iccFields } from '../../metadata/icc';
import { iptcFields } from '../../metadata/iptc';
import { photoshopFields } from '../../metadata/photoshop';
import { withResolution } from '../../metadata/ranked-resolution';
import { storedText, withoutPadding } from '../../metadata/stored-text';
import { xmpFields } from '../../metadata/xmp';
import type { Found } from '../../reader';
import { paddingFields } from '../../slack';
import type { SourceFile } from '../../source-file';
import { boxesOf, dataOf, findBox, type Box } from './boxes';
import { profileOf } from './channels';
import { repeatsGeoTiff } from './georeferencing';
import { rasterOf } from './raster';
import { structureOf, type Structure } from './structure';

type UuidReader = (content: Buffer, file: SourceFile) => Fields | Promise<Fields>;

const readExif: UuidReader = (content, file) =>
  exifFields(content.subarray(content.toString('latin1', 0, 4) === 'Exif' ? 6 : 0), file);

const UUID_BYTES = 16;
const UUID_READERS: Readonly<Record<string, UuidReader | undefined>> = {
  be7acfcb97a942e89c71999491e3afac: xmpFields,
  [Buffer.from('JpgTiffExif->JP2').toString('hex')]: readExif,
  '0537cdab9d0c4431a72afa561f2a113e': readExif,
  // GeoJP2: a GeoTIFF of one pixel.
  b14bf8bd083d4b43a5ae8cd7d5a6ce03: exifFields,
  '33c7a4d2b81d4723a0baf1a3e097ad38': iptcFields,
  '2c4c0100850440b9a03e562148d6dfeb': photoshopFields,
};

/** The first box of each of these types has been read, or says only how to read the rest. */
const FILE_BOXES = ['jP  ', 'ftyp', 'rreq', 'jp2h', 'jp2c'];
const HEADER_BOXES = ['ihdr', 'bpcc', 'colr', 'pclr', 'cmap', 'cdef', 'res '];
const RESOLUTION_BOXES = ['resc', 'resd'];
const SPACE_NAMES: Readonly<Record<string, string | undefined>> = {
  grey: 'greyscale',
  RGB: 'truecolour',
};

export async function read(file: SourceFile): Promise<Found> {
  const structure = structureOf(file);
  const { boxes, header, codestream } = structure;
  const surplus = (): Promise<string | undefined> =>
    import('./surplus.js').then((loaded) => loaded.surplusOf(codestream, file));
  const content = { ...rasterOf(structure, file), surplus };
  const res = findBox(header, 'res ');
  const resolutions = res ? boxesOf(memoryBytes(res), file) : [];
  const profile = profileOf(findBox(header, 'colr'));
  const found = [profile && iccFields(profile, file), ...codestream.comments.map(commentFields)];
  found.push(...[...boxes, ...header, ...resolutions].map(overlong));
  let geoTiff: Fields = {};
  for (const box of [
    ...unread(header, HEADER_BOXES),
    ...unread(resolutions, RESOLUTION_BOXES),
    { type: '', content: codestream.trailer },
    ...unread(boxes, FILE_BOXES),
  ]) {
    if (box.type === 'asoc' && (await repeatsGeoTiff(box, geoTiff, file))) continue;
    const fields = await boxFields(box, file);
    if (entriesNamed(fields.exif, 'GeoKeyDirectory').length > 0) geoTiff = fields;
    found.push(fields);
  }
  file.checkObjects(found.length);
  const fields = mergeFields(codingFields(structure), resolved(resolutions, mergeFields(...found)));
  return { puid: puidOf(boxes), parts: [{ content, fields }] };
}

function puidOf(boxes: readonly Box[]): string {
  if (boxes.length === 0) return 'fmt/1794';
  return findBox(boxes, 'ftyp')?.toString('latin1', 0, 4) === 'jpx ' ? 'fmt/151' : 'x-fmt/392';
}

function unread(boxes: readonly Box[], types: readonly string[]): Box[] {
  const firsts = types.map((wanted) => boxes.find(({ type }) => type === wanted));
  return boxes.filter((box) => !firsts.includes(box));
}

/** What follows the values of a box that only says how to read the image. */
function overlong(box: Box): Fields | undefined {
  const { type } = box;
  if (
    ![...FILE_BOXES, ...HEADER_BOXES, ...RESOLUTION_BOXES].includes(type) ||
    type.startsWith('jp2')
  )
    return undefined;
  const data = dataOf(box);
  if (type === 'res ' || (type === 'colr' && profileOf(data))) return undefined;
  const entryBytes = data
    .subarray(3, 3 + data[2])
    .reduce((sum, code) => sum + ((code & 0x7f) >> 3) + 1, 0);
  const used = type === 'pclr' ? 3 + data[2] + data.readUInt16BE(0) * entryBytes : 0;
  return paddingFields(`the ${type.trim()} box`, data.subarray(used));
}

function codingFields({ codestream, layout }: Structure): Fields {
  const { components, tile, reversible } = codestream;
  const { colour, alpha, channels, encoding } = layout;
  const depths = components.map(({ depth }) => depth);
  const name = SPACE_NAMES[colour];
  const columns = channels.flatMap(({ column }) => (column ? [column] : []));
  return {
    bitsPerSample: new Set(depths).size === 1 ? depths[0] : { list: depths },
    samplesPerPixel: depths.length,
    colourSpaceName: columns.length > 0 ? 'palette' : name ? name + (alpha ? 'Alpha' : '') : colour,
    colourEncoding: encoding,
    compressionAlgorithm: 'JPEG2000',
    reversibleWavelet: reversible,
    tileWidth: tile?.width,
    tileLength: tile?.height,
  };
}

function commentFields(data: Buffer): Fields {
  const content = data.subarray(2);
  // Early OpenJPEG marks its text as binary.
  return data[1] === 1 || /^[ -~]+$/.test(content.toString('latin1'))
    ? { comment: storedText(content) }
    : { otherData: otherData('binary comment', content) };
}

async function boxFields(box: Box, file: SourceFile): Promise<Fields> {
  const { type } = box;
  if (type === 'free') return paddingFields('a free box', dataOf(box));
  const data = dataOf(box);
  if (type === '' && withoutPadding(data).length === 0) return {};
  if (type === '') return { otherData: otherData('trailing data', data) };
  if (type === 'uuid') {
    const uuid = data.toString('hex', 0, UUID_BYTES);
    const content = data.subarray(UUID_BYTES);
    return UUID_READERS[uuid]?.(content, file) ?? { otherData: otherData(`uuid ${uuid}`, content) };
  }
  if (type === 'xml ') {
    const xmp = await xmpFields(data, file);
    if (xmp.xmp_Metadata) return xmp;
  }
  if (type === 'asoc' && data.includes('gml.data'))
    return { otherData: otherData('GML box', data) };
  return { otherData: otherData(`${type.trim()} box`, data) };
}

/** The resolution of capture is the image's. That for display stands in where there is none. */
function resolved(boxes: readonly Box[], metadata: Fields): Fields {
  const [capture, display] = RESOLUTION_BOXES.map((type) => findBox(boxes, type));
  const main = capture ?? display;
  if (!main) return metadata;
  const own = { resolutionX: perMetre(main, 1), resolutionY: perMetre(main, 0) };
  return mergeFields(
    withResolution({ ...own, resolutionUnit: 'metre' }, metadata),
    display && {
      displayResolutionX: perMetre(display, 1),
      displayResolutionY: perMetre(display, 0),
    },
  );
}

/** The box has a numerator, a denominator and a power of ten: down (0), then across (1). */
function perMetre(box: Buffer, direction: 0 | 1): Ratio {
  const exponent = box.readInt8(8 + direction);
  const scaled = (at: number, power: number): bigint =>
    BigInt(box.readUInt16BE(4 * direction + at)) * 10n ** BigInt(Math.max(power, 0));
  return { numerator: scaled(0, exponent), denominator: scaled(2, -exponent) };
}
