import { InputError } from '../../errors';
import { asBuffer, memoryBytes } from '../../io/bytes';
import { mergeFields, otherData, type Digest, type Fields } from '../fields';
import { couldHoldContent } from '../slack';
import type { SourceFile } from '../source-file';
import { GPS_TAGS, INTEROPERABILITY_TAGS, STORAGE_TAGS, TIFF_TAGS } from './exif-tags';
import { stripThumbnail } from './exif-thumbnail';
import { label, ratios, tagValue, text, time, type Naming } from './exif-values';
import { findEntry, numbersOf, TiffStructure, type Directory, type Entry } from './ifd';
import { makerNoteValues } from './maker-note';
import { surplusValues } from './surplus-values';
import { jpegThumbnail } from './thumbnail';

export const ORIENTATIONS = [
  'topLeft',
  'topRight',
  'bottomRight',
  'bottomLeft',
  'leftTop',
  'rightTop',
  'rightBottom',
  'leftBottom',
];

/** A format that holds Exif declares these properties, `exif` and `otherData`. */
const OWN_PROPERTIES: Readonly<Record<number, Naming | undefined>> = {
  270: text('imageDescription'),
  271: text('scannerInformation'),
  272: text('scannerModel'),
  274: label('imageOrientation', ORIENTATIONS),
  282: ratios('resolutionX'),
  283: ratios('resolutionY'),
  296: label('resolutionUnit', ['undefined', 'inch', 'centimeter']),
  305: text('creationSoftware'),
  306: time('documentModificationDate'),
  315: text('artist'),
  33432: text('copyrightNote'),
  36867: time('documentCreationDate'),
};

/** The directories that a field points to. Those with a prefix number their tags afresh. */
const CHILDREN: Readonly<Record<number, Names | undefined>> = {
  34665: { prefix: '', tags: TIFF_TAGS },
  34853: { prefix: 'GPS', tags: GPS_TAGS },
  40965: { prefix: 'Interoperability', tags: INTEROPERABILITY_TAGS },
};

interface Names {
  readonly prefix: string;
  readonly tags: ReadonlyMap<number, string>;
}

const MAX_DEPTH = 4;
const MAKER_NOTE = 37500;
/** The places and lengths of a thumbnail's strips. */
const STRIPS = [273, 279];
/** Artist and Copyright. */
const WORDS = [315, 33432];

/** The fields of an Exif block, which starts with a TIFF header. */
export function exifFields(tiffBytes: Uint8Array, file: SourceFile): Fields {
  const block = asBuffer(tiffBytes);
  const damaged = { otherData: otherData('damaged Exif', block) };
  let fields: Fields = {};
  try {
    const tiff = new TiffStructure(file.inner('Exif', memoryBytes(block)));
    const main = tiff.directory(tiff.first);
    fields = directoryFields(tiff, main);
    if (Object.hasOwn(fields, 'otherData')) return { ...fields, ...damaged };
    return mergeFields(fields, surplusValues(main), thumbnailFields(tiff, main), {
      otherData: tiff.unreferenced('unreferenced Exif bytes'),
    });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { ...fields, ...damaged };
  }
}

function thumbnailFields(tiff: TiffStructure, main: Directory): Fields {
  const digests: Digest[] = [];
  for (let offset = main.next; offset !== 0;) {
    const directory = tiff.directory(offset);
    const isJpeg = findEntry(directory, 513) !== undefined;
    const [starts, lengths] = (isJpeg ? [513, 514] : [273, 279]).map((tag) =>
      numbersOf(findEntry(directory, tag)),
    );
    if (lengths.reduce((sum, length) => sum + length, 0) > tiff.file.bytes.size) {
      throw tiff.file.fault('the thumbnail is larger than the block');
    }
    const pieces = starts.map((start, n) => tiff.take(start, lengths[n], 'the thumbnail'));
    const [name, bytes] = ['Exif thumbnail', Buffer.concat(pieces)];
    if (pieces.length > 0)
      digests.push(isJpeg ? jpegThumbnail(name, bytes) : stripThumbnail(name, directory, bytes));
    digests.push(...ownValues(directory, main));
    offset = directory.next;
  }
  return { otherData: digests };
}

/** A thumbnail's fields repeat the image's or say how it is stored. Any that do more are kept by digest. */
function ownValues({ entries }: Directory, main: Directory): Digest[] {
  const own = entries.flatMap(({ tag, bytes }) =>
    !bytes || STRIPS.includes(tag) || findEntry(main, tag)?.bytes?.equals(bytes)
      ? []
      : { tag, bytes },
  );
  const values = own.map(({ bytes }) => bytes);
  const named = own.some(
    ({ tag, bytes }) => WORDS.includes(tag) && /[^\0 ]/.test(bytes.toString('latin1')),
  );
  return named || couldHoldContent(values)
    ? [otherData('fields of the Exif thumbnail', Buffer.concat(values))]
    : [];
}

/** What a directory and its Exif, GPS and Interoperability directories say, storage apart. */
export function directoryFields(tiff: TiffStructure, directory: Directory): Fields {
  const fields = mergeFields(...fieldsUnder(tiff, directory, { prefix: '', tags: TIFF_TAGS }, 0));
  // TIFF defines a resolution without a unit to be in inches.
  const inches = (fields.resolutionX ?? fields.resolutionY) && !findEntry(directory, 296);
  return inches ? { resolutionUnit: 'inch', ...fields } : fields;
}

function fieldsUnder(
  tiff: TiffStructure,
  { entries }: Directory,
  { prefix, tags }: Names,
  depth: number,
): Fields[] {
  return [...entries]
    .sort((a, b) => a.tag - b.tag)
    .map((entry): Fields => {
      const { tag, bytes } = entry;
      const name = prefix + (tags.get(tag) ?? `Tag${tag}`);
      if (prefix === '' && STORAGE_TAGS.has(tag)) return {};
      if (!bytes) return damagedField(name, entry);
      if (prefix === '' && tag === MAKER_NOTE && bytes.length === entry.count) {
        return { exif: makerNoteValues(tiff, entry, bytes) };
      }
      const child = CHILDREN[tag];
      if (!child) {
        const own = prefix === '' ? OWN_PROPERTIES[tag]?.(entry) : undefined;
        return own ?? { exif: { name, ...tagValue(entry, bytes) } };
      }
      if (depth === MAX_DEPTH || entry.count !== 1) return damagedField(name, entry);
      const [offset] = numbersOf(entry);
      if (offset === 0) return {};
      try {
        const below = tiff.directory(offset);
        return mergeFields(
          ...fieldsUnder(tiff, below, child, depth + 1),
          child.prefix ? {} : surplusValues(below),
        );
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        return damagedField(name, entry);
      }
    });
}

function damagedField(name: string, { stored }: Entry): Fields {
  return { otherData: otherData(`damaged ${name}`, stored) };
}
