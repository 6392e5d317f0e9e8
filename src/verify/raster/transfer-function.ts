// TIFF's TransferFunction is a table with a 16-bit intensity for each value of a sample. Without
// one, gamma 2.2 holds (TIFF 6.0, section 20). GDAL writes that default out.
import { sha256 } from '../../extractor/fields';
import type { Part } from '../../extractor/reader';
import { numbersOf } from '../part-values';

/** Exif's table is for 8 bits, whatever the samples are. */
const EXIF_BITS = 8;
const MOST_BITS = 16;

const defaults = new Map<number, readonly string[]>();

/** Whether an image's TransferFunction says no more than its absence would. */
export function isDefaultTransfer(value: string, image: Part): boolean {
  const [own = EXIF_BITS] = numbersOf(image, 'bitsPerSample');
  return [own, EXIF_BITS].some((bits) => {
    if (bits > MOST_BITS) return false;
    const spellings = defaults.get(bits) ?? defaultSpellings(bits);
    defaults.set(bits, spellings);
    return spellings.includes(value);
  });
}

/** One table for all channels or one for each, as readers give it: if long, by its digest. */
function defaultSpellings(bits: number): string[] {
  const top = 2 ** bits - 1;
  const table = Array.from({ length: top + 1 }, (_, n) => Math.round((n / top) ** 2.2 * 65535));
  return [table, [...table, ...table, ...table]].flatMap((numbers) => {
    const bytes = Buffer.alloc(2 * numbers.length);
    numbers.forEach((number, n) => bytes.writeUInt16BE(number, 2 * n));
    return [`sha256:${sha256(bytes)}`, ...(bits < EXIF_BITS ? [numbers.join(' ')] : [])];
  });
}
