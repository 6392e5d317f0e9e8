import type { Named } from '../../extractor/fields';
import { numberOf } from '../fractions';

const EXIF = /^(exif|exifEX|tiff|aux):/;
const COORDINATE = /^exif:GPS(Dest)?(Lat|Long)itude$/;
/** The first bit of each of XMP's fields in Exif's Flash. */
const FLASH_BITS = new Map(
  Object.entries({ Fired: 0, Return: 1, Mode: 3, Function: 5, RedEyeMode: 6 }),
);
/** Fields that Exif and IPTC keep apart and XMP joins, with what stands between them. */
const JOINED = [
  ['iptc:DateCreated', 'T', 'iptc:TimeCreated'],
  ['iptc:DigitalCreationDate', 'T', 'iptc:DigitalCreationTime'],
  ['exif:GPSDateStamp', 'T', 'exif:GPSTimeStamp'],
] as const;

/** The entries of one scheme, in one spelling where Exif, IPTC and XMP each have their own. */
export function respelt(entries: readonly Named[]): Named[] {
  const lists = new Map<string, string[]>();
  const rest: Named[] = [];
  let flash: number | undefined;
  for (const entry of entries) {
    const { name, value } = entry;
    const item = EXIF.test(name) ? /^([^/]+)\[(\d{1,3})\]$/.exec(name) : null;
    const bit = FLASH_BITS.get(/^exif:Flash\/exif:(\w+)$/.exec(name)?.[1] ?? '');
    if (item) {
      const list = lists.get(item[1]) ?? [];
      list[Number(item[2]) - 1] = value;
      lists.set(item[1], list);
    } else if (bit !== undefined) {
      flash = (flash ?? 0) | ((/^true$/i.test(value) ? 1 : Number(value)) << bit);
    } else rest.push(...entriesFor(entry));
  }
  for (const [name, list] of lists) rest.push({ name, value: list.join(' ') });
  if (flash !== undefined) rest.push({ name: 'exif:Flash', value: String(flash) });
  return JOINED.reduce(joined, rest);
}

function joined(entries: Named[], [first, between, second]: (typeof JOINED)[number]): Named[] {
  const [date, time] = [first, second].map((each) => entries.find(({ name }) => name === each));
  if (!date || !time) return entries;
  const whole = first.includes('GPS')
    ? { name: second, value: `${date.value}${between}${clockOf(time.value)}Z` }
    : { name: first, value: date.value + between + time.value };
  return [...entries.filter((each) => each !== date && each !== time), whole];
}

/** Exif's hours, minutes and seconds as ISO 8601 writes them. */
export function clockOf(ratios: string): string {
  return numbersIn(ratios)
    .map((number) => (number < 10 ? `0${number}` : number))
    .join(':');
}

export function numbersIn(text: string): number[] {
  return text.split(/, ?| /).map(numberOf);
}

function entriesFor(entry: Named): Named[] {
  const { name, value } = entry;
  if (!COORDINATE.test(name)) return [entry];
  const side = /[NSEW]$/.exec(value)?.[0];
  const parts = numbersIn(side ? value.slice(0, -1) : value);
  const degrees = parts.reduce((sum, part, n) => sum + part / 60 ** n, 0);
  if (!Number.isFinite(degrees)) return [entry];
  const own = { name, value: String(+degrees.toFixed(9)) };
  return side ? [own, { name: `${name}Ref`, value: side }] : [own];
}
