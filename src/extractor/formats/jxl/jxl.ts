import { isDeepStrictEqual } from 'node:util';
import { memoryBytes } from '../../../io/bytes';
import { rasterBytes } from '../../../xcl/samples';
import { mergeFields, otherData, valuesOf, type Fields } from '../../fields';
import { ORIENTATIONS } from '../../metadata/exif';
import { outranked } from '../../metadata/ranked-resolution';
import type { Found, FoundPart } from '../../reader';
import type { SourceFile } from '../../source-file';
import { decodedWhole } from '../bitmap/layered-frames';
import { readContainer, type Container } from './container';
import { readHeader, type Header } from './header';
import { decodeCodestream, originalJpeg, refuseLayers } from './decode';

export async function read(file: SourceFile): Promise<Found> {
  const bytes = file.whole();
  const bare = bytes[0] === 0xff;
  const container = bare
    ? { codestream: bytes, holdsJpeg: false, fields: {} }
    : await readContainer(bytes, file);
  const header = readHeader(container.codestream, file);
  const { shape, orientation, notes } = header;
  file.claimPixels(shape.width, shape.height);
  file.claimFlow(rasterBytes(shape));
  file.checkWorkingMemory(rasterBytes(shape));
  const [first, ...rest] = container.holdsJpeg
    ? await jpegParts(file, bytes, header, container)
    : [await imagePart(file, header, container)];
  // The codestream's orientation overrules Exif's.
  const stated = orientation > 1 || valuesOf(first.fields.imageOrientation).length > 0;
  const fields = {
    ...mergeFields(first.fields, { metadataField: notes }),
    imageOrientation: stated ? ORIENTATIONS[orientation - 1] : undefined,
  };
  return { puid: bare ? 'fmt/1484' : 'fmt/1485', parts: [{ ...first, fields }, ...rest] };
}

/** A recompressed JPEG is read as that JPEG, with whatever else the boxes say. */
async function jpegParts(
  file: SourceFile,
  bytes: Buffer,
  header: Header,
  container: Container,
): Promise<FoundPart[]> {
  const jpeg = memoryBytes(await originalJpeg(bytes, file));
  const [first, ...rest] = (await file.again().readPicture('JPEG', jpeg))?.parts ?? [];
  if (!first) throw file.fault('damaged JPEG XL: what it holds is no JPEG');
  const boxes = first.fields.resolutionX
    ? outranked(first.fields, container.fields)
    : container.fields;
  const added = Object.entries(boxes).map(([name, field]) => {
    const known = valuesOf(first.fields[name]);
    const isNew = (value: unknown): boolean => !known.some((own) => isDeepStrictEqual(own, value));
    return { [name]: valuesOf(field).filter(isNew) };
  });
  const surplus = await surplusOf(container.codestream, header, file);
  return [{ ...first, fields: mergeFields(first.fields, ...added, surplus) }, ...rest];
}

async function imagePart(
  file: SourceFile,
  header: Header,
  container: Container,
): Promise<FoundPart> {
  const { shape, colour, xyb, depth } = header;
  const { codestream } = container;
  async function decode(): Promise<{ samples: Uint8Array; fields: Fields }> {
    const decoded = await decodeCodestream(codestream, header, file);
    if (!decoded) throw file.fault('damaged JPEG XL: the codestream is cut off or does not decode');
    return { ...decoded, samples: asStored(decoded.samples, header) };
  }
  await refuseLayers(codestream, file);
  const surplus = await surplusOf(codestream, header, file);
  const { samples, fields } = await decode();
  const kept = file.mayKeep(samples.length) ? samples : undefined;
  const flow = decodedWhole(samples.length, async () => kept ?? (await decode()).samples);
  const own = {
    bitsPerSample: depth,
    colourSpaceName: (colour.grey ? 'greyscale' : 'truecolour') + (shape.alpha ? 'Alpha' : ''),
    compressionAlgorithm: xyb ? 'jpegXlLossy' : 'jpegXl',
  };
  return {
    content: { ...shape, ...flow },
    fields: mergeFields(own, surplus, colour.fields, fields, container.fields),
  };
}

/** Decoders do not say where they stopped. Only a codestream with a surplus can spare its last byte. */
async function surplusOf(codestream: Buffer, header: Header, file: SourceFile): Promise<Fields> {
  const spared = await decodeCodestream(codestream.subarray(0, -1), header, file);
  return spared ? { otherData: otherData('codestream with trailing data', codestream) } : {};
}

/** Undoes the orientation, which decoders apply. */
function asStored(
  shown: Uint8Array,
  { shape: { width, height }, orientation }: Header,
): Uint8Array {
  if (orientation === 1) return shown;
  const step = shown.length / (width * height);
  const [mirrored, flipped] = [
    [2, 3, 7, 8],
    [3, 4, 6, 7],
  ].map((all) => all.includes(orientation));
  const stored = new Uint8Array(shown.length);
  for (let y = 0, at = 0; y < height; y++) {
    const row = flipped ? height - 1 - y : y;
    for (let x = 0; x < width; x++) {
      const column = mirrored ? width - 1 - x : x;
      const from = (orientation > 4 ? column * height + row : row * width + column) * step;
      for (let n = 0; n < step; n++) stored[at++] = shown[from + n];
    }
  }
  return stored;
}
