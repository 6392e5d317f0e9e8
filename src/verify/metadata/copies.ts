/*
 * A file may state one fact several times: in a TIFF tag, in IPTC and in XMP. Programs differ in
 * which copy they show, so a value that survives in one is still lost if another now says
 * something that the source never said.
 */
import { keysFor } from '../../xcl/crosswalk';
import type { Fact } from './facts';
import { sameValue } from './same-value';

/** The values of each key, by the field that holds them. */
export type Copies = ReadonlyMap<string, ReadonlyMap<string, ReadonlySet<string>>>;

/** Other spellings are tried against so many values, to keep a long list from taking for ever. */
const MOST_TRIED = 50;
/** IPTC cuts a value to the size of its field, and no field for free text is smaller. */
const SHORTEST_CUT = 32;
/** A further keyword or comment, in a field of its own, denies no other. */
const ADDITIVE = /^(keyword|comment|iptc:supplementalcategories)$/;
const DATES = ['creation date', 'digitisation date'];
/** The schemes that have a field for each of the two dates. */
const TWO_DATES = /^(exif|iptc|photoshop):/;

export function copiesOf(facts: readonly Fact[]): Copies {
  const copies = new Map<string, Map<string, Set<string>>>();
  for (const { key, origin = '', value } of facts) {
    const fields = copies.get(key) ?? new Map<string, Set<string>>();
    copies.set(key, fields.set(origin, (fields.get(origin) ?? new Set<string>()).add(value)));
  }
  return copies;
}

function first(values: Iterable<string>, test: (value: string) => boolean): string | undefined {
  let tried = 0;
  for (const value of values) {
    if (test(value)) return value;
    if (++tried === MOST_TRIED) break;
  }
  return undefined;
}

export function says(values: ReadonlySet<string>, { key, value }: Fact): boolean {
  return values.has(value) || first(values, (other) => sameValue(key, value, other)) !== undefined;
}

/** Whether a field of the target states a fact, as its own or as one field for several facts. */
export function survives(fact: Fact, source: Copies, target: Copies): boolean {
  return keysFor(fact.key).some((key) =>
    [...(target.get(key) ?? [])].some(
      ([origin, values]) => !isOtherDate(fact, key, origin, source) && says(values, fact),
    ),
  );
}

/** When a picture was taken and when it was digitised are two facts, even on the same day. */
function isOtherDate(fact: Fact, key: string, origin: string, source: Copies): boolean {
  if (key === fact.key || !DATES.includes(key) || !DATES.includes(fact.key)) return false;
  // Programs write xmp:CreateDate for either.
  if (TWO_DATES.test(origin)) return fact.origin !== 'xmp:CreateDate' || source.has(key);
  return TWO_DATES.test(fact.origin ?? '') && key === 'digitisation date' && source.has(key);
}

/** What a copy in the target says in place of a fact, if the source did not say that too. */
export function contradiction(fact: Fact, source: Copies, target: Copies): string | undefined {
  const { key } = fact;
  for (const [origin, values] of target.get(key) ?? []) {
    const before = source.get(key)?.get(origin);
    // An Exif tag and its copy in XMP have one name, so one may keep the value while the other lost it.
    const shared = before !== undefined && origin.startsWith('exif:');
    if (origin === '' || (!shared && says(values, fact))) continue;
    if (ADDITIVE.test(key) && !before?.has(fact.value)) continue;
    // A field that is new may have been filled from a related one.
    const known = (before ? [key] : keysFor(key)).flatMap((each) => [
      ...(source.get(each)?.values() ?? []),
    ]);
    const foreign = first(values, (value) => !known.some((own) => agrees(key, own, value, origin)));
    if (foreign !== undefined) return foreign;
  }
  return undefined;
}

/** A copy may say less than the source: a day without its time, or the start of a long text. */
function agrees(key: string, own: ReadonlySet<string>, value: string, origin: string): boolean {
  const cut = origin.startsWith('iptc:') && Buffer.byteLength(value) >= SHORTEST_CUT - 1;
  const alike = (other: string): boolean =>
    sameValue(key, other, value) ||
    sameValue(key, value, other) ||
    (cut && other.startsWith(value)) ||
    (origin === 'exif:GPSTimeStamp' && other.includes(`T${clockOf(value)}`));
  if (own.has(value) || first(own, alike) !== undefined) return true;
  return key === 'artist' && joined(own) === joined([value]);
}

/** Exif's hours, minutes and seconds as ISO 8601 writes them. */
function clockOf(numbers: string): string {
  return numbers.replace(/(?<![.\d])\d(?!\d)/g, '0$&').replaceAll(' ', ':');
}

/** A list as one text, whatever stood between its items. */
export function joined(values: Iterable<string> = []): string {
  return [...values].join(' ').replace(/[,; ]+/g, ' ');
}
