import { rasterBytes, type RasterShape } from '../../../xcl/samples';
import { mergeFields, otherData, type Fields } from '../../fields';
import type { Found, FoundPart } from '../../reader';
import type { SourceFile } from '../../source-file';
import { byteShape } from '../bitmap/bands';
import { claimFrame, decodedWhole, shownFrames, withoutAlpha } from '../bitmap/layered-frames';
import type { Layer } from '../bitmap/layered-frames';
import { trailingData } from '../bitmap/leftovers';
import { profileFields } from '../png/text';
import { ALPHA_FLAG, bitstreamOf, decodeBitstream, surplusOf, type Bitstream } from './bitstream';
import { chunksOf, dataOf, type Chunk } from './chunks';

const PUIDS = new Map([
  ['VP8 ', 'fmt/566'],
  ['VP8L', 'fmt/567'],
  ['VP8X', 'fmt/568'],
]);
/** Each kind of metadata, and the flag without which viewers pass it over. */
const METADATA = new Map([
  ['ICCP', { kind: 'icc', flag: 0x20 }],
  ['EXIF', { kind: 'exif', flag: 0x08 }],
  ['XMP ', { kind: 'xmp', flag: 0x04 }],
]);
const ANIMATION_FLAG = 0x02;
const FRAME_HEADER_BYTES = 16;

interface Images {
  readonly parts: readonly FoundPart[];
  readonly used: readonly Chunk[];
}

export async function read(file: SourceFile): Promise<Found> {
  const end = 8 + file.take(0, 12, 'the header').readUInt32LE(4);
  if (end > file.bytes.size) {
    throw file.fault(`the file ends early: it declares ${end} bytes, and has ${file.bytes.size}`);
  }
  const chunks = chunksOf(file.bytes.slice(12, Math.max(12, end)), file);
  const puid = PUIDS.get(chunks.at(0)?.type ?? '');
  if (!puid) throw file.fault('damaged WebP: it does not start with an image or a VP8X chunk');
  const header = chunks[0].type === 'VP8X' ? sized(chunks.splice(0, 1)[0], 10, file) : undefined;
  const flags = header?.[0] ?? 0;
  const canvas =
    header && byteShape(header.readUIntLE(4, 3) + 1, header.readUIntLE(7, 3) + 1, 'RGB');
  const { parts, used } =
    canvas && flags & ANIMATION_FLAG
      ? await animation(file, chunks, flags & ALPHA_FLAG ? withAlpha(canvas) : canvas)
      : await still(file, chunks, canvas);
  const fields = mergeFields(
    parts[0].fields,
    await metadataOf(file, chunks, used, flags),
    trailingData(file, end),
  );
  return { puid, parts: [{ ...parts[0], fields }, ...parts.slice(1)] };
}

const withAlpha = (shape: RasterShape): RasterShape => ({ ...shape, alpha: 'straight' });

function sized(chunk: Chunk, length: number, file: SourceFile): Buffer {
  if (chunk.content.size === length) return dataOf(chunk);
  throw file.fault(`damaged WebP: the ${chunk.type} chunk is not ${length} bytes long`);
}

function codingFields({ lossless }: Bitstream, { alpha }: RasterShape): Fields {
  return {
    bitsPerSample: 8,
    colourSpaceName: alpha ? 'truecolourAlpha' : 'truecolour',
    compressionAlgorithm: lossless ? 'VP8L' : 'VP8',
  };
}

function checkSize(file: SourceFile, stream: Bitstream, width: number, height: number): void {
  if (stream.width === width && stream.height === height) return;
  throw file.fault(
    `damaged WebP: ${width} by ${height} pixels are declared, and ${stream.width} by ${stream.height} coded`,
  );
}

async function still(
  file: SourceFile,
  chunks: readonly Chunk[],
  canvas?: RasterShape,
): Promise<Images> {
  const stream = bitstreamOf(chunks, file);
  if (canvas) checkSize(file, stream, canvas.width, canvas.height);
  const { width, height, lossless, declaresAlpha } = stream;
  file.claimPixels(width, height);
  const opaque = byteShape(width, height, 'RGB');
  file.claimFlow(rasterBytes(declaresAlpha ? withAlpha(opaque) : opaque));
  const shape = lossless || declaresAlpha ? withAlpha(opaque) : opaque;
  const decode = (): Promise<Buffer> => decodeBitstream(stream, shape.alpha ? 4 : 3, file);
  const hiddenAlpha = lossless && !declaresAlpha;
  const kept = hiddenAlpha && file.mayKeep(rasterBytes(shape)) ? await decode() : undefined;
  const image = { ...shape, ...decodedWhole(rasterBytes(shape), async () => kept ?? decode()) };
  const content = hiddenAlpha ? await withoutAlpha(file, image) : image;
  const fields = { ...codingFields(stream, content), otherData: await surplusOf(stream, file) };
  return { parts: [{ content, fields }], used: stream.chunks };
}

async function animation(
  file: SourceFile,
  chunks: readonly Chunk[],
  canvas: RasterShape,
): Promise<Images> {
  const control = chunks.find(({ type }) => type === 'ANIM');
  const stored = chunks.filter(({ type }) => type === 'ANMF');
  if (!control || stored.length === 0) {
    throw file.fault('damaged WebP: the animation has no ANIM chunk or no frame');
  }
  const frames = stored.map((chunk) => frameOf(file, chunk, canvas));
  const surplus: Fields[] = [];
  for (const { stream } of frames) surplus.push({ otherData: await surplusOf(stream, file) });
  const settings = sized(control, 6, file);
  const [blue, green, red, opacity] = settings;
  // The background is a hint, which viewers do not draw.
  const common = {
    loopCount: settings.readUInt16LE(4),
    BackgroundColourRGB: opacity ? { list: [red, green, blue] } : undefined,
    metadataField: opacity % 255 ? { name: 'backgroundAlpha', value: `${opacity}` } : undefined,
  };
  const parts = (await shownFrames(file, canvas, frames)).map((content, n) => ({
    content,
    fields: mergeFields(frames[n].fields, surplus[n], n === 0 ? common : {}),
  }));
  return { parts, used: [control, ...stored] };
}

function frameOf(
  file: SourceFile,
  { content }: Chunk,
  canvas: RasterShape,
): Layer & { readonly fields: Fields; readonly stream: Bitstream } {
  if (content.size < FRAME_HEADER_BYTES) throw file.fault('damaged WebP: a frame has no header');
  const head = content.read(0, FRAME_HEADER_BYTES);
  const [x, y, right, bottom, delay] = [0, 3, 6, 9, 12].map((at) => head.readUIntLE(at, 3));
  const area = { left: x * 2, top: y * 2, width: right + 1, height: bottom + 1 };
  const chunks = chunksOf(content.slice(FRAME_HEADER_BYTES, content.size), file);
  const stream = bitstreamOf(chunks, file);
  checkSize(file, stream, area.width, area.height);
  claimFrame(file, canvas, area);
  return {
    ...area,
    stream,
    blends: (head[15] & 2) === 0,
    disposal: head[15] & 1 ? 'clear' : 'keep',
    pixels: () => decodeBitstream(stream, 4, file),
    fields: {
      ...codingFields(stream, canvas),
      frameDelay: delay ? { numerator: delay, denominator: 1000 } : undefined,
      otherData: chunks
        .filter((chunk) => !stream.chunks.includes(chunk))
        .map((chunk) => otherData(chunk.type.trim(), dataOf(chunk))),
    },
  };
}

async function metadataOf(
  file: SourceFile,
  chunks: readonly Chunk[],
  used: readonly Chunk[],
  flags: number,
): Promise<Fields> {
  const found: Fields[] = [];
  const images = new Set(used);
  for (const chunk of chunks.filter((each) => !images.has(each))) {
    const [data, known] = [dataOf(chunk), METADATA.get(chunk.type)];
    const fields = known && flags & known.flag && (await profileFields(known.kind, data, file));
    found.push(fields || { otherData: otherData(chunk.type.trim(), data) });
  }
  return mergeFields(...found);
}
