import { InputError, quoted } from '../../errors';
import { allFormats } from '../../xcl/catalogue';
import { parsePuids } from '../../xcl/puid';

/** Common spellings of names that the catalogue spells otherwise. */
const SPELLINGS = new Map([
  ['tif', 'tiff'],
  ['jpg', 'jpeg'],
  ['jpeg2000', 'jp2'],
  ['wave', 'wav'],
]);

/** Every PUID of the format that a user typed by name, or undefined if the text is no name. */
export function puidsNamed(text: string): readonly string[] | undefined {
  const key = SPELLINGS.get(keyOf(text)) ?? keyOf(text);
  return allFormats().find(({ name }) => keyOf(name) === key)?.puids;
}

/** The PUIDs of a list of names and PUIDs, such as `TIFF, fmt/11`. */
export function typedPuids(text: string): string[] {
  const items = text.split(',').filter((item) => item.trim() !== '');
  if (items.length === 0) return parsePuids(text);
  return items.flatMap((item) => {
    const named = puidsNamed(item);
    if (named) return named;
    if (/(fmt|local)[/_]/i.test(item)) return parsePuids(item);
    const names = allFormats().map(({ name }) => name);
    throw new InputError(
      `${quoted(item.trim())} is not a PUID, such as fmt/353, or one of these names: ${names.sort().join(', ')}`,
    );
  });
}

function keyOf(name: string): string {
  return name.toLowerCase().replace(/[\s.-]/g, '');
}
