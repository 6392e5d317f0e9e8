import type { Part } from '../../extractor/reader';
import { collapsed } from '../../io/white-space';
import { DESCRIPTIVE, isDescriptive, keyOf } from '../../xcl/crosswalk';
import { isPaged, isText, states, textsOf } from '../part-values';
import { entriesIn, type Entry, type Scheme } from './entries';
import { keywordsIn, listOf, type List } from './lists';
import { makerField } from './maker-fields';
import { withoutSettings } from './settings';

/** One descriptive value. */
export interface Fact {
  /** The same in every format. */
  readonly key: string;
  /** Its name in a finding. Empty for a piece of another fact, which is only looked up. */
  readonly label: string;
  readonly value: string;
  /** The field that holds this copy. None for a translation or an echo, which contradicts nothing. */
  readonly origin?: string;
  readonly scheme?: Scheme;
  /** A picture's fields stand each for itself, where a document's XMP mirrors its own. */
  readonly ofPicture?: boolean;
  /** Of a keyword or an author: all that its field holds. */
  readonly list?: List;
  /** What programs show that go by the encoding which the file declares, if they garble it. */
  readonly misread?: string;
  /** Of a date: its field is meant for a whole one, so a year or a day has to be filled up. */
  readonly needsWholeDate?: boolean;
}

const LABELS = new Set([...DESCRIPTIVE.values(), 'digitisation date', 'page name']);
const BROADCAST_WAVE =
  /^(description|originator(Reference)?|origination(Date|Time)|timeReference|umid|codingHistory|loudness(Value|Range)|max(TruePeakLevel|(Momentary|ShortTerm)Loudness))$/;
/** PNG's keywords, with ExifTool's, that are no names of these facts in other formats. */
const PNG_KEYS = new Map(
  Object.entries({
    'Creation Time': 'creation date',
    Make: 'equipment make',
    Model: 'equipment model',
    Document: 'document name',
  }),
);
/** The dates whose zone and fraction of a second have fields of their own in Exif. */
const SPLIT_DATES =
  /^(?:(?:exif|xmp):DateTime(Original|Digitized)|xmp:CreateDate|photoshop:DateCreated)$/;
/** The fields that cannot hold part of a date, apart from a document's. */
const WHOLE_DATES = /^(exif:.*|originationDate|creation_time)$/;
const TIME = /^(.*T\d\d:\d\d:\d\d)(?:\.(\d+))?(Z|[+-]\d\d:?\d\d)?$/;

export function tidy(text: string): string {
  return collapsed(text.normalize('NFC').replaceAll('\0', ' '));
}

/** What an object says about itself, in whatever scheme. */
export function factsOf(object: Part): Fact[] {
  const inDocument = isText(object) || isPaged(object);
  const ofPicture = object.content.kind === 'image';
  const entries = withoutSettings(entriesIn(object), object);
  const broadcast = entries.some(({ name }) => name === 'timeReference');
  const zone = entries.find(({ name }) => name === 'exif:OffsetTimeOriginal')?.value;
  const make = textsOf(object, 'scannerInformation').at(0) ?? '';
  const facts = entries.flatMap((entry) => {
    const { name, scheme, unordered = false } = entry;
    const key = (scheme === 'PNG' && PNG_KEYS.get(name)) || keyOf(name);
    const value = tidy(entry.value);
    if (name === 'tiff:Orientation') return xmpOrientation(object, value);
    if (!isDescriptive(key, value, inDocument)) return [];
    const label =
      broadcast && BROADCAST_WAVE.test(name)
        ? broadcastLabel(name)
        : (makerLabel(make, name, value) ?? labelOf(name, key));
    const misread = entry.misread && tidy(entry.misread);
    const origin = originOf(entry);
    // A document's XMP mirrors its own date.
    const needsWholeDate =
      WHOLE_DATES.test(name) || (inDocument && (name === 'creation date' || scheme === 'XMP'));
    const fact = { key, label, value, origin, scheme, ofPicture, misread, needsWholeDate };
    return [
      ...asItem(withZone(toItsPrecision(fact, name), zone), unordered),
      ...inLanguage(fact, name),
      ...timeFacts(fact, name),
    ];
  });
  return inLists(facts);
}

/** Where a fact stands, as in "XMP's dc:rights". No two fields of a file have the same. */
export function placeOf({ scheme, origin }: Fact): string | undefined {
  if (origin === undefined) return undefined;
  if (scheme === undefined) return `the field ${origin}`;
  return `${scheme}'s ${scheme === 'Exif' || scheme === 'IPTC' ? origin.slice(5) : origin}`;
}

/** Gives each keyword and author its field's list, and cuts a text of keywords into them. */
function inLists(facts: readonly Fact[]): Fact[] {
  const fields = new Map<string, Map<string, Fact>>();
  const fieldOf = (fact: Fact): string => `${fact.key} ${placeOf(fact)}`;
  const isListed = ({ key }: Fact): boolean => key === 'keyword' || key === 'artist';
  for (const fact of facts.filter(isListed)) {
    const field = fields.get(fieldOf(fact)) ?? new Map<string, Fact>();
    fields.set(fieldOf(fact), field.set(fact.value, fact));
  }
  return [
    ...facts.filter((fact) => !isListed(fact)),
    ...[...fields.values()].flatMap((field) => listed([...field.values()])),
  ];
}

function listed(facts: readonly Fact[]): Fact[] {
  const [first] = facts;
  const { key, value, scheme, origin } = first;
  const repeatable = scheme === 'IPTC' || (scheme === 'XMP' && origin?.startsWith('dc:'));
  const text = repeatable || facts.length > 1 ? undefined : value;
  const items =
    text !== undefined && key === 'keyword'
      ? keywordsIn(text).map((each) => ({ ...first, value: each }))
      : facts;
  const values = items.map((each) => each.value);
  const list = listOf(values, text);
  return items.map((each) => ({ ...each, list }));
}

function originOf({ name, value, scheme }: Entry): string | undefined {
  // ImageMagick repeats Exif as PNG text, with dots or numbers for what is not ASCII.
  const echo = scheme === 'PNG' && name.startsWith('exif:') && /\.|\d, \d/.test(value);
  const translation = /\[(?!x-default)[a-z][^\]]*\]$/.test(name);
  return echo || translation ? undefined : name.replace(/\[(\d+|x-default)\]$/, '');
}

/** An item of a list can be found with or without its place. Only a bag's may change places. */
function asItem(fact: Fact, unordered: boolean): Fact[] {
  const key = fact.key.replace(/\[\d+\]$/, '[]');
  if (key === fact.key) return [fact];
  const label = fact.label.replace(/\[\d+\]$/, '');
  return unordered
    ? [
        { ...fact, label: '' },
        { key, label, value: fact.value },
      ]
    : [fact, { key, label: '', value: fact.value }];
}

function inLanguage({ key, label, value }: Fact, name: string): Fact[] {
  const language = /\[(?!x-default)([a-z]{2,3}(?:-[a-z]+)*)\]$/.exec(name.toLowerCase())?.[1];
  return language ? [{ key: `${key}@${language}`, label: `${label} in ${language}`, value }] : [];
}

/** A copy of the image's own orientation is judged as that. Alone, it is all that says so. */
function xmpOrientation(object: Part, value: string): Fact[] {
  const alone = value !== '1' && !states(object, 'imageOrientation');
  return [{ key: 'orientation', label: alone ? 'orientation in XMP' : '', value }];
}

/** Exif keeps a date's zone in a field of its own. */
function withZone(fact: Fact, zone: string | undefined): Fact {
  const local = fact.key === 'creation date' && /T\d\d:\d\d:\d\d$/.test(fact.value);
  return local && zone && /^[+-]\d\d:\d\d$/.test(zone)
    ? { ...fact, value: fact.value + zone }
    : fact;
}

/**
 * A time without its fraction of a second, where that is a fact of its own or does not count: office
 * programs note nanoseconds that no other format of document holds.
 */
function toItsPrecision(fact: Fact, name: string): Fact {
  const apart = SPLIT_DATES.test(name) || (!fact.ofPicture && fact.scheme === undefined);
  return apart && /date/.test(fact.key)
    ? { ...fact, value: fact.value.replace(TIME, '$1$3') }
    : fact;
}

/** XMP keeps in a date the zone and the fraction of a second that Exif keeps beside it. */
function timeFacts(fact: Fact, name: string): Fact[] {
  const which = SPLIT_DATES.exec(name);
  const time = which && TIME.exec(fact.value);
  if (!time) return [];
  const suffix = which.at(1) ?? (name.startsWith('xmp') ? 'Digitized' : 'Original');
  const [fraction, zone] = [time.at(2), time.at(3)];
  const label = Number(fraction) > 0 ? `fraction of a second of the ${fact.label}` : '';
  return [
    ...(fraction
      ? [{ ...fact, key: keyOf(`exif:SubSecTime${suffix}`), label, value: fraction }]
      : []),
    ...(zone ? [{ key: keyOf(`exif:OffsetTime${suffix}`), label: '', value: zone }] : []),
  ];
}

function makerLabel(make: string, name: string, value: string): string | undefined {
  const field = makerField(make, name, value);
  return field && `${field} in the maker note`;
}

function broadcastLabel(name: string): string {
  const words = name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return `Broadcast Wave ${words.replace('umid', 'UMID')}`;
}

function labelOf(name: string, key: string): string {
  // Every ODT has one, chosen or not, and LibreOffice keeps a DOCX's language there alone.
  if (key === 'default language') return '';
  if (LABELS.has(key)) return key;
  return name.replace(/^exif:/, 'tag ').replace(/^iptc:/, 'IPTC ');
}
