/*
 * A file may state one fact several times: in a TIFF tag, in IPTC and in XMP. Programs differ in
 * which copy they show, so a value that survives in one is still lost if another now says
 * something that the source never said, or if the very field that held it was overwritten.
 */
import { keysFor } from '../../xcl/crosswalk';
import { clockOf } from './exif-spellings';
import { placeOf, tidy, type Fact } from './facts';
import { hasKeyword, isJoinedAs, isRejoined } from './lists';
import { followsFrom, isMoreExact } from './moments';
import { holdsDate, sameValue } from './same-value';

/** The facts of one field, by their values. */
export type Field = ReadonlyMap<string, Fact>;

/** The fields of each key, by their places. */
export type Copies = ReadonlyMap<string, ReadonlyMap<string | undefined, Field>>;

/** Other spellings are tried against so many values, to keep a long list from taking for ever. */
const MOST_TRIED = 50;
/** IPTC cuts a value to the size of its field, and no field for free text is smaller. */
const SHORTEST_CUT = 32;
/** A further keyword or comment, in a field of its own, denies no other. */
const ADDITIVE = /^(keyword|comment|iptc:supplementalcategories)$/;
const DATES = ['creation date', 'digitisation date'];
/** The schemes that have a field for each of the two dates. */
const TWO_DATES = /^(exif:|iptc:|photoshop:|xmp:DateTime)/;

export function copiesOf(facts: readonly Fact[]): Copies {
  const copies = new Map<string, Map<string | undefined, Map<string, Fact>>>();
  for (const fact of facts) {
    const fields = copies.get(fact.key) ?? new Map<string | undefined, Map<string, Fact>>();
    const field = fields.get(placeOf(fact)) ?? new Map<string, Fact>();
    copies.set(fact.key, fields.set(placeOf(fact), field.set(fact.value, fact)));
  }
  return copies;
}

function first(field: Field, test: (fact: Fact) => boolean): Fact | undefined {
  let tried = 0;
  for (const fact of field.values()) {
    if (test(fact)) return fact;
    if (++tried === MOST_TRIED) break;
  }
  return undefined;
}

/** The copy in a field that says a fact, however it is spelt or joined with others. */
export function copyIn(field: Field, { key, value, list, scheme }: Fact): Fact | undefined {
  const copy = field.get(value) ?? first(field, (other) => sameValue(key, value, other.value));
  if (copy || !list) return copy;
  const [one] = field.values();
  const keyword = key === 'keyword';
  const joined =
    one.list &&
    (isRejoined(list, one.list, keyword && !scheme) || (keyword && hasKeyword(one.list, value)));
  return joined ? one : undefined;
}

function fieldsOf(copies: Copies, keys: readonly string[]): Field[] {
  return keys.flatMap((key) => [...(copies.get(key)?.values() ?? [])]);
}

/** Whether a field of the target states a fact, as its own or as one field for several facts. */
export function survives(fact: Fact, source: Copies, target: Copies): boolean {
  return fieldsOf(target, keysFor(fact.key)).some((field) => {
    const copy = copyIn(field, fact);
    if (!copy || isOtherDate(fact, copy, source) || isInvented(fact, copy, source)) return false;
    // A garbled copy of the fact's own key is reported as a contradiction.
    return copy.key === fact.key || garbled(copy, source) === undefined;
  });
}

/** When a picture was taken and when it was digitised are two facts, even on the same day. */
function isOtherDate(fact: Fact, { key, origin = '' }: Fact, source: Copies): boolean {
  if (key === fact.key || !DATES.includes(key) || !DATES.includes(fact.key)) return false;
  // Programs write xmp:CreateDate for either.
  if (TWO_DATES.test(origin)) return fact.origin !== 'xmp:CreateDate' || source.has(key);
  return TWO_DATES.test(fact.origin ?? '') && key === 'digitisation date' && source.has(key);
}

/** Whether a copy of a date has gained a month, a day or a time that the source nowhere states. */
function isInvented(fact: Fact, copy: Fact, source: Copies): boolean {
  if (!holdsDate(fact.key) || !isMoreExact(copy.value, fact.value)) return false;
  // XMP may mirror a padded field, but not in place of what it said itself.
  const overwritten = copy.scheme === 'XMP' && source.get(copy.key)?.has(placeOf(copy));
  const mayBePadded = !!copy.needsWholeDate && !overwritten;
  return !fieldsOf(source, [fact.key, copy.key]).some((own) =>
    first(own, ({ value }) => followsFrom(copy.value, value, mayBePadded)),
  );
}

/** What programs will make of a copy, if they garble it and did not garble the source's. */
function garbled({ key, value, misread }: Fact, source: Copies): string | undefined {
  return misread && fieldsOf(source, [key]).some((own) => own.get(value)?.misread)
    ? undefined
    : misread;
}

/** The copy in the target that says something else in place of a fact. */
export function contradiction(fact: Fact, source: Copies, target: Copies): Fact | undefined {
  const { key, value } = fact;
  for (const [place, field] of target.get(key) ?? []) {
    if (place === undefined) continue;
    const copy = copyIn(field, fact);
    const misread = copy && garbled(copy, source);
    if (misread) return { ...copy, value: misread };
    if (copy && isInvented(fact, copy, source)) return copy;
    const before = source.get(key)?.get(place);
    if (copy || (ADDITIVE.test(key) && !before?.has(value))) continue;
    // The field that held the fact answers to itself alone. One that is new may have been filled
    // from a related one.
    const known = before?.has(value) ? [before] : fieldsOf(source, before ? [key] : keysFor(key));
    const foreign = first(field, (other) => !known.some((own) => agrees(own, other)));
    if (foreign) return foreign;
  }
  return undefined;
}

/** A copy may say less than the source: a day without its time, or the start of a long text. */
function agrees(own: Field, copy: Fact): boolean {
  const { key, value, origin = '', scheme } = copy;
  const cut = scheme === 'IPTC' && Buffer.byteLength(value) >= SHORTEST_CUT - 1;
  // Only ImageMagick knows these chunks, and it reads back the UTF-8 that it writes in them.
  const inUtf8 = scheme === 'PNG' && origin.startsWith('tiff:');
  const alike = ({ value: other, list }: Fact): boolean =>
    sameValue(key, other, value) ||
    sameValue(key, value, other) ||
    (cut && other.startsWith(value)) ||
    (inUtf8 && tidy(Buffer.from(other).toString('latin1')) === value) ||
    (origin === 'exif:GPSTimeStamp' && other.includes(`T${clockOf(value)}`)) ||
    (!!list && isJoinedAs(list, value));
  return own.has(value) || first(own, alike) !== undefined;
}
