// The further pictures of an MPO, which CIPA DC-007 lists in an APP2 segment of the first.
import { InputError } from '../../../errors';
import { memoryBytes } from '../../../io/bytes';
import { otherData, type Digest } from '../../fields';
import { findEntry, numbersOf, TiffStructure } from '../../metadata/ifd';
import { couldHoldContent } from '../../slack';
import type { SourceFile } from '../../source-file';
import { APP0, type Segment } from './segments';

export interface ListedPicture {
  readonly start: number;
  /** Whether it is said to be a smaller copy of the first. */
  readonly preview: boolean;
}

const NAME = 'MPF\0';
const [COUNT, LIST] = [0xb001, 0xb002];
const ENTRY_BYTES = 16;
const PREVIEW_CLASS = 1;

function isPictureList({ marker, data }: Segment): boolean {
  return marker === APP0 + 2 && data.toString('latin1', 0, NAME.length) === NAME;
}

function structureOf({ data }: Segment, file: SourceFile): TiffStructure {
  return new TiffStructure(file.inner('MPF', memoryBytes(data.subarray(NAME.length))));
}

/** The lists that hold more than their directories. */
export function unlistedData(segments: readonly Segment[], file: SourceFile): Digest[] {
  function holdsMore(segment: Segment): boolean {
    try {
      const tiff = structureOf(segment, file);
      for (let at = tiff.first; at !== 0;) at = tiff.directory(at).next;
      return couldHoldContent(tiff.unusedBytes());
    } catch (error) {
      if (error instanceof InputError) return couldHoldContent([segment.data]);
      throw error;
    }
  }
  return segments
    .filter((segment) => isPictureList(segment) && holdsMore(segment))
    .map(({ data }) => otherData('data in APP2 MPF', data));
}

/** In the order of the file. None if the list is damaged, which leaves them as trailing data. */
export function listedPictures(segments: readonly Segment[], file: SourceFile): ListedPicture[] {
  const segment = segments.find(isPictureList);
  if (!segment) return [];
  try {
    const tiff = structureOf(segment, file);
    const directory = tiff.directory(tiff.first);
    const list = findEntry(directory, LIST)?.bytes ?? Buffer.alloc(0);
    const count = numbersOf(findEntry(directory, COUNT)).at(0);
    if (count !== undefined && count !== Math.floor(list.length / ENTRY_BYTES)) return [];
    const word = (at: number): number =>
      tiff.littleEndian ? list.readUInt32LE(at) : list.readUInt32BE(at);
    const pictures: ListedPicture[] = [];
    for (let at = ENTRY_BYTES; at + ENTRY_BYTES <= list.length; at += ENTRY_BYTES) {
      const start = segment.offset + 4 + NAME.length + word(at + 8);
      pictures.push({ start, preview: ((word(at) >> 16) & 0xff) === PREVIEW_CLASS });
    }
    return pictures.sort((a, b) => a.start - b.start);
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}
