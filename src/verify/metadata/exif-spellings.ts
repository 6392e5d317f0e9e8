import { numberOf } from '../fractions';

export type Entry = readonly [name: string, value: string];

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

/** Entries with the values that Exif, IPTC and XMP spell differently in one spelling. */
export function respelt(entries: readonly Entry[]): Entry[] {
  const lists = new Map<string, string[]>();
  const rest: Entry[] = [];
  let flash: number | undefined;
  for (const [name, value] of entries) {
    const item = EXIF.test(name) ? /^([^/]+)\[(\d{1,3})\]$/.exec(name) : null;
    const bit = FLASH_BITS.get(/^exif:Flash\/exif:(\w+)$/.exec(name)?.[1] ?? '');
    if (item) {
      const list = lists.get(item[1]) ?? [];
      list[Number(item[2]) - 1] = value;
      lists.set(item[1], list);
    } else if (bit !== undefined) {
      flash = (flash ?? 0) | ((/^true$/i.test(value) ? 1 : Number(value)) << bit);
    } else rest.push(...entriesFor(name, value));
  }
  for (const [name, list] of lists) rest.push([name, list.join(' ')]);
  if (flash !== undefined) rest.push(['exif:Flash', String(flash)]);
  return JOINED.reduce(joined, rest);
}

function joined(entries: Entry[], [first, between, second]: (typeof JOINED)[number]): Entry[] {
  const [date, time] = [first, second].map((name) => entries.find(([each]) => each === name));
  if (!date || !time) return entries;
  const whole: Entry = first.includes('GPS')
    ? [second, `${date[1]}${between}${clockOf(time[1])}Z`]
    : [first, date[1] + between + time[1]];
  return [...entries.filter((each) => each !== date && each !== time), whole];
}

function clockOf(ratios: string): string {
  return numbersIn(ratios)
    .map((number) => (number < 10 ? `0${number}` : number))
    .join(':');
}

export function numbersIn(text: string): number[] {
  return text.split(/, ?| /).map(numberOf);
}

function entriesFor(name: string, value: string): Entry[] {
  if (COORDINATE.test(name)) {
    const side = /[NSEW]$/.exec(value)?.[0];
    const parts = numbersIn(side ? value.slice(0, -1) : value);
    const degrees = parts.reduce((sum, part, n) => sum + part / 60 ** n, 0);
    if (!Number.isFinite(degrees)) return [[name, value]];
    const own: Entry = [name, String(+degrees.toFixed(9))];
    return side ? [own, [`${name}Ref`, side]] : [own];
  }
  return [[name, value]];
}
