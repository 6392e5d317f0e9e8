import { InputError } from '../../../errors';
import { LimitError } from '../../../limits';
import { heldFlow } from '../../../io/flow';
import { rasterBytes, type RasterFlow } from '../../../xcl/samples';
import { entriesNamed, mergeFields, otherData, type Fields } from '../../fields';
import { withResolution } from '../../metadata/ranked-resolution';
import { withoutPadding } from '../../metadata/stored-text';
import type { Found, FoundPart } from '../../reader';
import { couldHoldContent, digestUnlessSlack } from '../../slack';
import type { SourceFile } from '../../source-file';
import { JFIF_BYTES, metadataOf, payloadsOf } from './application';
import { openJpeg } from './decode';
import { listedPictures, unlistedData } from './multi-picture';
import { APP0, frameOf, segmentsOf, type Segment } from './segments';
import { unusedParts } from './unused';

type Identity = Pick<Found, 'puid' | 'version'>;

const RAW_STREAM = 'fmt/41';
const SPIFF = 'fmt/112';
const JFIF_PUIDS = ['fmt/42', 'fmt/43', 'fmt/44'];
const EXIF_VERSIONS: Readonly<Record<string, Identity | undefined>> = {
  '0200': { puid: 'x-fmt/398', version: '2.0' },
  '0210': { puid: 'x-fmt/390', version: '2.1' },
  '0220': { puid: 'x-fmt/391', version: '2.2' },
  '0221': { puid: 'fmt/645', version: '2.2.1' },
  '0230': { puid: 'fmt/1507', version: '2.3' },
  '0231': { puid: 'fmt/1507', version: '2.3.1' },
  '0232': { puid: 'fmt/1507', version: '2.3.2' },
};
const UNITS = ['undefined', 'inch', 'centimeter'];

interface Picture {
  readonly identity: Identity;
  readonly part: FoundPart;
  readonly segments: readonly Segment[];
  readonly length: number;
}

export async function read(file: SourceFile): Promise<Found> {
  const stream = file.whole();
  const first = await pictureOf(stream, file);
  const parts = [first.part];
  const between: Buffer[] = [];
  let end = first.length;
  for (const { start, preview } of listedPictures(first.segments, file)) {
    const next = start < end ? undefined : await unlessDamaged(stream.subarray(start), file);
    if (!next) continue;
    const { content, fields } = next.part;
    const subfileType = preview ? 'reducedResolutionImage' : undefined;
    file.checkObjects(parts.push({ content, fields: { ...fields, subfileType } }));
    between.push(stream.subarray(end, start));
    end = start + next.length;
  }
  const rest = [...between.filter((each) => couldHoldContent([each])), stream.subarray(end)];
  const trailer = Buffer.concat(rest);
  if (withoutPadding(trailer).length > 0) {
    const fields = mergeFields(first.part.fields, {
      otherData: otherData('trailing data', trailer),
    });
    parts[0] = { ...first.part, fields };
  }
  return { ...first.identity, parts };
}

/** Editors keep the list of pictures when they move or drop the pictures. */
async function unlessDamaged(stream: Buffer, file: SourceFile): Promise<Picture | undefined> {
  try {
    return await pictureOf(stream, file);
  } catch (error) {
    if (error instanceof InputError && !(error instanceof LimitError)) return undefined;
    throw error;
  }
}

async function pictureOf(stream: Buffer, file: SourceFile): Promise<Picture> {
  const { segments, end } = segmentsOf(stream, file);
  const { components, progressive } = frameOf(segments, file);
  const { shape, decode } = openJpeg(stream, file);
  const content: RasterFlow = {
    ...shape,
    size: rasterBytes(shape),
    async *bands() {
      yield* heldFlow(await decode()).bands();
    },
    async surplus() {
      const unused = await unusedParts(stream, segments, file);
      return digestUnlessSlack(() => unused);
    },
  };
  const metadata = await metadataOf(segments, file);
  const jfif = payloadsOf(segments, 'jfif').find(({ length }) => length >= JFIF_BYTES);
  const fields = mergeFields(
    {
      bitsPerSample: 8,
      samplesPerPixel: components,
      colourSpaceName: { 1: 'greyscale', 3: 'truecolour', 4: 'CMYK' }[components],
      compressionAlgorithm: 'JPEG',
      interlace: progressive ? 'progressive' : 'noInterlace',
    },
    jfif ? withDensity(jfif, metadata) : metadata,
    { otherData: unlistedData(segments, file) },
  );
  const identity = identityOf(segments[0], jfif, metadata);
  return { identity, part: { content, fields }, segments, length: end };
}

/** JFIF must state a density, so 1 by 1 without a unit is how it states none. */
function withDensity(jfif: Buffer, metadata: Fields): Fields {
  const [x, y] = [jfif.readUInt16BE(3), jfif.readUInt16BE(5)];
  const resolutionUnit = UNITS[jfif[2]] ?? UNITS[0];
  const silent = x === 0 || y === 0 || (resolutionUnit === UNITS[0] && x === 1 && y === 1);
  if (silent) return { resolutionUnit: UNITS[0], ...metadata };
  if (resolutionUnit === UNITS[0] && metadata.resolutionX !== undefined) {
    return mergeFields(metadata, {
      metadataField: x === y ? [] : { name: 'JFIF density', value: `${x}:${y}` },
    });
  }
  return withResolution({ resolutionX: x, resolutionY: y, resolutionUnit }, metadata);
}

/** JFIF and Exif each claim the first segment, so that settles a file which has both. */
function identityOf(first: Segment, jfif: Buffer | undefined, { exif }: Fields): Identity {
  if (first.data.toString('latin1', 0, 6) === 'SPIFF\0') return { puid: SPIFF };
  const puid = jfif?.[0] === 1 ? JFIF_PUIDS.at(jfif[1]) : undefined;
  const asJfif = puid === undefined ? undefined : { puid, version: `1.0${jfif?.[1]}` };
  const asExif = Object.entries(EXIF_VERSIONS).find(([version]) =>
    entriesNamed(exif, 'ExifVersion').some(({ value }) => value === version),
  )?.[1];
  return (first.marker === APP0 ? (asJfif ?? asExif) : (asExif ?? asJfif)) ?? { puid: RAW_STREAM };
}
