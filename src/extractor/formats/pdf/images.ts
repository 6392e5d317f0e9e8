import { channelCount, collectRaster, COLOUR_CHANNELS, type Raster } from '../../../xcl/samples';
import { memoryBytes } from '../../../io/bytes';
import { mergeFields, type Fields } from '../../fields';
import type { FoundPart } from '../../reader';
import type { SourceFile } from '../../source-file';
import { packetFields, profileFields, unreadEntries } from './catalog';
import { colourSpaceOf, type ColourSpace } from './colour';
import { faxRows } from './fax';
import { dictOf, EMPTY, listOf, textOf, type Dict } from './objects';
import { unpack, withAlpha, withPalette } from './samples';
import { digestOf, streamBytes, unfilter } from './streams';

const IMAGE_KEYS =
  /^(Type|Subtype|Name|Length|DL|Filter|DecodeParms|Width|Height|BitsPerComponent|ColorSpace|Decode|ImageMask|Interpolate|Intent|SMask|Metadata|StructParent|OC)$/;

const COMPRESSIONS = new Map([
  ['FlateDecode', 'zlibDeflateInflate'],
  ['LZWDecode', 'LZW'],
  ['DCTDecode', 'JPEG'],
  ['JPXDecode', 'JPEG2000'],
]);

interface Decoded {
  readonly raster: Raster;
  readonly fields: Fields;
}

/** For each channel whether Decode turns it round. Undefined if it does anything else. */
function inversions(image: Dict, channels: number, top: number): boolean[] | undefined {
  const decode = image.numbers('Decode');
  const pairs = Array.from({ length: channels }, (_, at) =>
    decode.slice(2 * at, 2 * at + 2).join(),
  );
  const simple = pairs.every((pair) => ['', `0,${top}`, `${top},0`].includes(pair));
  return simple ? pairs.map((pair) => pair === `${top},0`) : undefined;
}

async function storedSamples(
  image: Dict,
  space: ColourSpace & { bits: number },
  file: SourceFile,
): Promise<Decoded | undefined> {
  const [width, height] = [image.number('Width'), image.number('Height')];
  const { bytes, codec, parameters = EMPTY } = unfilter(image, file);
  if (codec === 'DCTDecode' || codec === 'JPXDecode') {
    const part = (await file.readPicture(codec, memoryBytes(bytes)))?.parts[0];
    if (part?.content.kind !== 'image')
      throw file.fault(`damaged PDF: the ${codec} data is no image`);
    const transform = parameters.get('ColorTransform');
    if (codec === 'JPXDecode' || (part.content.colour !== 'CMYK' && transform !== 0)) {
      return {
        raster: await collectRaster(part.content, (length) => file.hold(length)),
        fields: part.fields,
      };
    }
    const { decodeJpeg } = await import('../jpeg/decode.js');
    const colourTransform = transform === 0 && !bytes.includes('Adobe') ? false : undefined;
    const raster = await decodeJpeg(bytes, file, { invertedInks: false, colourTransform });
    return { raster, fields: part.fields };
  }
  const colour = space.palette ? 'grey' : space.model;
  if (!colour || ![1, 2, 4, 8, 16].includes(space.bits)) return undefined;
  file.claimPixels(width, height);
  const rows =
    codec === 'CCITTFaxDecode'
      ? faxRows(bytes, parameters, width, height, file)
      : codec
        ? undefined
        : bytes;
  const compressionAlgorithm = COMPRESSIONS.get(image.text('Filter') ?? '');
  return (
    rows && {
      raster: unpack(rows, { width, height, colour, depth: space.bits }, file),
      fields: { bitsPerSample: space.bits, compressionAlgorithm },
    }
  );
}

async function decodeImage(
  image: Dict,
  resources: Dict,
  file: SourceFile,
): Promise<Decoded | undefined> {
  const space = colourSpaceOf(image, resources);
  const { palette } = space;
  const model = (palette?.base ?? space).model;
  if (space.definition !== undefined && !model) return undefined;
  const stored = await storedSamples(image, space, file);
  if (!stored) return undefined;
  let { raster } = stored;
  const channels = COLOUR_CHANNELS[raster.colour];
  if (model && channels !== space.channels) return undefined;
  const inverted = inversions(image, channels, palette ? 2 ** Number(raster.depth) - 1 : 1);
  if (!inverted) return undefined;
  if (inverted.includes(true)) {
    if (image.list('Filter').includes('JPXDecode')) return undefined;
    const { bytes, sampleBytes } = raster;
    for (let at = 0; at < bytes.length; at++) {
      if (inverted[Math.floor(at / sampleBytes) % channels]) bytes[at] ^= 255;
    }
  }
  if (palette && model) {
    if (raster.sampleBytes !== 1 || channelCount(raster) !== 1) return undefined;
    const { entries } = palette;
    const table = Buffer.isBuffer(entries) ? entries : streamBytes(dictOf(entries), file);
    raster = withPalette(raster, table, model, file);
  }
  const { profile, definition } = palette?.base ?? space;
  const calibrated = /^Cal/.test(textOf(listOf(definition)[0]) ?? '');
  const fields = mergeFields(
    { ...stored.fields, ...profileFields(profile, file) },
    {
      otherData: calibrated
        ? { name: 'ColorSpace', sha256: digestOf(definition, file) }
        : undefined,
    },
  );
  return { raster, fields };
}

/** An image with its samples as stored, or its stored bytes where those have no normal form. */
export async function readImage(
  image: Dict,
  resources: Dict,
  file: SourceFile,
): Promise<FoundPart> {
  const decoded = await decodeImage(image, resources, file);
  if (!decoded) {
    const whole = digestOf([image, colourSpaceOf(image, resources).definition], file);
    return {
      content: { kind: 'object', bytes: unfilter(image, file).bytes },
      fields: { otherData: { name: 'image', sha256: whole } },
    };
  }
  const mask = image.dict('SMask');
  const alpha =
    mask === EMPTY || mask.get('Matte') ? undefined : await decodeImage(mask, resources, file);
  const joined = alpha && withAlpha(decoded.raster, alpha.raster, file);
  const unread = unreadEntries(image, IMAGE_KEYS, '', file);
  if (mask !== EMPTY && !joined) unread.push({ name: 'SMask', sha256: digestOf(mask, file) });
  return {
    content: joined ?? decoded.raster,
    fields: mergeFields(
      { ...decoded.fields, ...(await packetFields(image, file)) },
      { otherData: unread },
    ),
  };
}
