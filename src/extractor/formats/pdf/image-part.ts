/**
 * One image of a PDF as a part, with its samples as they are stored. PDFium's bitmaps would not do:
 * they have 8 bits, and their colours have been converted. Each step below says what it will give,
 * and decodes only when the flow is read, so that one picture is in memory at a time.
 */
import { memoryBytes } from '../../../io/bytes';
import { collect, heldFlow } from '../../../io/flow';
import {
  channelCount,
  COLOUR_CHANNELS,
  rasterBytes,
  type RasterFlow,
  type RasterShape,
} from '../../../xcl/samples';
import { mergeFields, type Fields } from '../../fields';
import type { FoundPart } from '../../reader';
import type { SourceFile } from '../../source-file';
import { packetFields, profileFields, unreadEntries } from './catalog';
import { colourSpaceOf, type ColourSpace } from './colour';
import { faxRows, fitsFax } from './fax';
import { jbig2Samples } from './jbig2';
import { dictOf, EMPTY, listOf, textOf, type Dict } from './objects';
import { inverted, unpack, withAlpha, withPalette, type Samples } from './samples';
import { codecOf, digestOf, streamBytes, unfilter } from './streams';

const IMAGE_KEYS =
  /^(Type|Subtype|Name|Length|DL|Filter|DecodeParms|Width|Height|BitsPerComponent|ColorSpace|Decode|ImageMask|Interpolate|Intent|SMask|Metadata|StructParent|OC)$/;

const COMPRESSIONS = new Map([
  ['FlateDecode', 'zlibDeflateInflate'],
  ['LZWDecode', 'LZW'],
  ['DCTDecode', 'JPEG'],
  ['JPXDecode', 'JPEG2000'],
]);

interface Picture extends Pick<RasterFlow, 'surplus'> {
  readonly samples: Samples;
  readonly fields: Fields;
}

/** For each channel whether Decode turns it round. Undefined if it does anything else. */
function inversions(image: Dict, channels: number): boolean[] | undefined {
  const decode = image.numbers('Decode');
  const pairs = Array.from({ length: channels }, (_, at) =>
    decode.slice(2 * at, 2 * at + 2).join(),
  );
  const simple = pairs.every((pair) => ['', '0,1', '1,0'].includes(pair));
  return simple ? pairs.map((pair) => pair === '1,0') : undefined;
}

function parametersOf(image: Dict, codec: string): Dict {
  return dictOf(image.list('DecodeParms')[image.list('Filter').indexOf(codec)]);
}

/** JPEG and JPEG 2000, which our readers of those formats decode. */
async function codedPicture(image: Dict, codec: string, file: SourceFile): Promise<Picture> {
  async function open(from: SourceFile): Promise<{ flow: RasterFlow; fields: Fields }> {
    const reading = await from.readPicture(codec, memoryBytes(unfilter(image, from).bytes));
    const part = reading?.parts[0];
    if (part?.content.kind !== 'image') {
      throw from.fault(`damaged PDF: the ${codec} data is no image`);
    }
    const { content } = part;
    return {
      flow: { ...(content.exact ?? content), surplus: content.surplus },
      fields: part.fields,
    };
  }
  const { flow, fields } = await open(file);
  // The flow holds the coded data, so only its shape is kept.
  const { kind, width, height, colour, otherChannels, alpha, coding, sampleBytes, depth } = flow;
  const shape = { kind, width, height, colour, otherChannels, alpha, coding, sampleBytes, depth };
  const transform = parametersOf(image, codec).get('ColorTransform');

  async function decode(from: SourceFile): Promise<Uint8Array> {
    if (codec === 'JPXDecode') {
      return collect((await open(from)).flow, (length) => from.workingMemory(length));
    }
    const { decodeJpeg } = await import('../jpeg/decode.js');
    const { bytes } = unfilter(image, from);
    const colourTransform = transform === 0 && !bytes.includes('Adobe') ? false : undefined;
    return (await decodeJpeg(bytes, from, { invertedInks: false, colourTransform })).bytes;
  }
  const surplus = async (): Promise<string | undefined> =>
    (await open(file.again())).flow.surplus?.();
  return { samples: { shape, decode }, fields, surplus };
}

function plainPicture(
  image: Dict,
  space: ColourSpace & { bits: number },
  file: SourceFile,
): Picture | undefined {
  const [width, height] = [image.number('Width'), image.number('Height')];
  const [colour, depth] = [space.palette ? 'grey' : space.model, space.bits];
  if (!colour || ![1, 2, 4, 8, 16].includes(depth)) return undefined;
  file.claimPixels(width, height);
  const codec = codecOf(image);
  const parameters = parametersOf(image, codec ?? '');
  const bilevel = colour === 'grey' && depth === 1;
  const known =
    codec === 'JBIG2Decode' || (codec === 'CCITTFaxDecode' && fitsFax(parameters, width));
  if (codec !== undefined && !(bilevel && known)) return undefined;
  const sampleBytes = depth > 8 ? 2 : 1;
  const shape: RasterShape = { kind: 'image', width, height, colour, depth, sampleBytes };
  file.claimFlow(rasterBytes(shape));

  async function decode(from: SourceFile): Promise<Uint8Array> {
    const { bytes } = unfilter(image, from);
    if (codec !== 'JBIG2Decode') {
      return unpack(
        codec ? faxRows(bytes, parameters, width, height, from).rows : bytes,
        shape,
        from,
      );
    }
    const shared = parameters.dict('JBIG2Globals');
    const globals = shared.stored && streamBytes(shared, from);
    return jbig2Samples({ width, height, segments: bytes, globals }, from);
  }
  const compressionAlgorithm = COMPRESSIONS.get(image.text('Filter') ?? '');
  return { samples: { shape, decode }, fields: { bitsPerSample: depth, compressionAlgorithm } };
}

/** Undefined where the samples have no normal form. */
async function pictureOf(
  image: Dict,
  resources: Dict,
  file: SourceFile,
): Promise<Picture | undefined> {
  const space = colourSpaceOf(image, resources);
  const { palette } = space;
  const { model, profile, definition } = palette?.base ?? space;
  if (space.definition !== undefined && !model) return undefined;
  const codec = codecOf(image);
  const stored =
    codec === 'DCTDecode' || codec === 'JPXDecode'
      ? await codedPicture(image, codec, file)
      : plainPicture(image, space, file);
  if (!stored) return undefined;
  let { samples } = stored;
  const { shape } = samples;
  const channels = COLOUR_CHANNELS[shape.colour];
  if (model && channels !== space.channels) return undefined;
  const turned = palette ? [] : inversions(image, channels);
  if (!turned) return undefined;
  if (turned.includes(true)) {
    if (codec === 'JPXDecode') return undefined;
    samples = inverted(samples, turned);
  }
  if (palette && model) {
    if (shape.sampleBytes !== 1 || channelCount(shape) !== 1) return undefined;
    const { entries, highest } = palette;
    const table = Buffer.isBuffer(entries) ? entries : streamBytes(dictOf(entries), file);
    samples = withPalette(samples, { table, model, highest, range: image.numbers('Decode') });
    file.claimFlow(rasterBytes(samples.shape) - rasterBytes(shape));
  }
  const calibrated = /^Cal/.test(textOf(listOf(definition)[0]) ?? '');
  const fields = mergeFields(
    { ...stored.fields, ...profileFields(profile, file) },
    { otherData: calibrated ? { name: 'ColorSpace', sha256: digestOf(definition, file) } : [] },
  );
  return { ...stored, samples, fields };
}

function flowOf({ shape, decode }: Samples, file: SourceFile): RasterFlow {
  const size = rasterBytes(shape);
  file.checkWorkingMemory(size);
  return {
    ...shape,
    size,
    async *bands() {
      yield* heldFlow(await decode(file.again())).bands();
    },
  };
}

/** An image with its samples as stored, or its stored bytes where those have no normal form. */
export async function readImage(
  image: Dict,
  resources: Dict,
  file: SourceFile,
): Promise<FoundPart> {
  const picture = await pictureOf(image, resources, file);
  if (!picture) {
    const whole = digestOf([image, colourSpaceOf(image, resources).definition], file);
    return {
      content: {
        kind: 'object',
        get bytes() {
          return unfilter(image, file).bytes;
        },
      },
      fields: { otherData: { name: 'image', sha256: whole } },
    };
  }
  const mask = image.dict('SMask');
  const alpha =
    mask === EMPTY || mask.get('Matte') ? undefined : await pictureOf(mask, resources, file);
  const joined = alpha && withAlpha(picture.samples, alpha.samples);
  const surplus = async (): Promise<string | undefined> =>
    (await picture.surplus?.()) ?? alpha?.surplus?.();
  const unread = unreadEntries(image, IMAGE_KEYS, '', file);
  if (mask !== EMPTY && !joined) unread.push({ name: 'SMask', sha256: digestOf(mask, file) });
  return {
    content: { ...flowOf(joined ?? picture.samples, file), surplus },
    fields: mergeFields(
      { ...picture.fields, ...(await packetFields(image, file)) },
      { otherData: unread },
      { otherData: alpha?.fields.otherData },
    ),
  };
}
