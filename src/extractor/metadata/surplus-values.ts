import { mergeFields, type Fields } from '../fields';
import { paddingFields } from '../slack';
import { findEntry, isText, numbersOf, SIZES, type Directory, type Entry } from './ifd';

const [SAMPLES_PER_PIXEL, JPEG_TABLES, LAST_OF_TIFF_6, PADDING] = [277, 347, 532, 59932];
const FOR_EACH_PIECE = [273, 279, 324, 325];
/** Free space, response curves, the palette and the sub-images. */
const OF_ANY_LENGTH = [288, 289, 291, 301, 320, 330];
/** No other field of TIFF 6 has more, unless it has one for each sample. */
const MOST_VALUES = 6;

/**
 * What fields hold beyond the values that TIFF defines for them, which no reader looks at.
 * @param pieces The strips or tiles of the image, where the directory has one.
 */
export function surplusValues(directory: Directory, pieces = Infinity): Fields {
  const samples = numbersOf(findEntry(directory, SAMPLES_PER_PIXEL)).at(0) ?? 1;
  function usedValues(entry: Entry): number {
    const { tag, bytes } = entry;
    if (tag === PADDING) return 0;
    if (tag === JPEG_TABLES) return Math.max(0, bytes?.lastIndexOf('ffd9', undefined, 'hex') ?? 0);
    if (tag > LAST_OF_TIFF_6 || isText(entry) || OF_ANY_LENGTH.includes(tag)) return Infinity;
    return FOR_EACH_PIECE.includes(tag) ? pieces : Math.max(MOST_VALUES, samples);
  }
  return mergeFields(
    ...directory.entries.map((entry) => {
      const rest = entry.bytes?.subarray(usedValues(entry) * (SIZES[entry.type] ?? 1));
      return rest?.length ? paddingFields(`field ${entry.tag}`, rest) : undefined;
    }),
  );
}
