import type { Part } from '../../extractor/reader';
import { collapsed } from '../../io/white-space';
import { DESCRIPTIVE, isDescriptive, keyOf, NAMED } from '../../xcl/crosswalk';
import { entriesOf, isPaged, isText, states, textsOf } from '../part-values';
import { respelt, type Entry } from './exif-spellings';

/** One descriptive value. */
export interface Fact {
  /** The same in every format. */
  readonly key: string;
  /** Its name in a finding. Empty for a piece of another fact, which is only looked up. */
  readonly label: string;
  readonly value: string;
  /** The field that holds this copy. None for a translation or an echo, which contradicts nothing. */
  readonly origin?: string;
}

const LABELS = new Set([...DESCRIPTIVE.values(), 'digitisation date', 'page name']);
const BROADCAST_WAVE =
  /^(description|originator(Reference)?|origination(Date|Time)|timeReference|umid|codingHistory|loudness(Value|Range)|max(TruePeakLevel|(Momentary|ShortTerm)Loudness))$/;

export function tidy(text: string): string {
  return collapsed(text.normalize('NFC').replaceAll('\0', ' '));
}

/** What an object says about itself, in whatever scheme. */
export function factsOf(object: Part): Fact[] {
  const inDocument = isText(object) || isPaged(object);
  const entries: Entry[] = [];
  for (const [property, label] of DESCRIPTIVE) {
    const values = [...textsOf(object, property)];
    // Cameras leave whatever their buffer held behind the end of a make or model.
    if (/^scanner/.test(property)) values.splice(1);
    const fromExif = property === 'documentCreationDate' && states(object, 'exif');
    for (const value of values) entries.push([fromExif ? 'exif:DateTimeOriginal' : label, value]);
  }
  const inBags = new Set<string>();
  const echoes = new Set<string>();
  for (const [property, prefix] of NAMED) {
    for (const { name, value, unordered } of entriesOf(object, property)) {
      entries.push([prefix + name, value]);
      if (unordered) inBags.add(name);
      // ImageMagick repeats Exif as PNG text, with dots or numbers for what is not ASCII.
      if (property === 'metadataField' && name.startsWith('exif:') && /\.|\d, \d/.test(value)) {
        echoes.add(`${name}=${value}`);
      }
    }
  }
  const broadcast = entries.some(([name]) => name === 'timeReference');
  const zone = entries.find(([name]) => name === 'exif:OffsetTimeOriginal')?.[1];
  return respelt(entries).flatMap(([name, text]) => {
    const origin = echoes.has(`${name}=${text}`) ? undefined : originOf(name);
    const key = keyOf(name);
    const label =
      broadcast && BROADCAST_WAVE.test(name) ? broadcastLabel(name) : labelOf(name, key);
    const own = (key === 'keyword' ? text.split(/[,;]/) : [text])
      .map(tidy)
      .filter((value) => isDescriptive(key, value, inDocument))
      .map((value) => ({ key, label, value, origin }));
    return [
      ...own.flatMap((fact) => asItem(withZone(fact, zone), inBags.has(name))),
      ...own.flatMap((fact) => inLanguage(fact, name)),
      ...zoneFacts(name, text),
      ...(name === 'tiff:Orientation' ? xmpOrientation(object, text) : []),
    ];
  });
}

function originOf(name: string): string | undefined {
  return /\[(?!x-default)[a-z][^\]]*\]$/.test(name) ? undefined : name.replace(/\[\d+\]$/, '');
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

/** XMP keeps in a date the zone and the fraction of a second that Exif keeps beside it. */
function zoneFacts(name: string, text: string): Fact[] {
  const which = /^(?:exif:DateTime(Original|Digitized)|xmp:CreateDate|photoshop:DateCreated)$/.exec(
    name,
  );
  const time = which && /T\d\d:\d\d:\d\d(?:\.(\d+))?([+-]\d\d:\d\d)?$/.exec(text);
  if (!time) return [];
  const suffix = which.at(1) ?? (name.startsWith('xmp') ? 'Digitized' : 'Original');
  return Object.entries({ SubSecTime: time.at(1), OffsetTime: time.at(2) }).flatMap(
    ([tag, value]) => (value ? { key: keyOf(`exif:${tag}${suffix}`), label: '', value } : []),
  );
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
