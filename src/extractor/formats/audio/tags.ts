import { isUtf8 } from 'node:buffer';
import { decode } from 'iconv-lite';
import { otherData, valuesOf, type Fields, type Value } from '../../fields';
import { spelling } from '../../values';

/** Tags that have a property of their own. */
const PROPERTIES = new Map([
  ['title', 'documentTitle'],
  ['artist', 'artist'],
  ['author', 'artist'],
  ['copyright', 'copyrightNote'],
  ['subject', 'documentSubject'],
  ['keywords', 'keywords'],
  ['comment', 'comment'],
  ['date', 'documentCreationDate'],
  ['language', 'documentLanguage'],
  ['encoder', 'creationSoftware'],
  ['software', 'creationSoftware'],
]);

const KEYS = new Map([
  ...`albumArtist encodedBy originatorReference originationDate originationTime timeReference
    codingHistory loudnessValue loudnessRange maxTruePeakLevel maxMomentaryLoudness
    maxShortTermLoudness archivalLocation sourceForm cueNote pictureDescription
    commentTime commentMarker`
    .split(/\s+/)
    .map((key) => [key.toLowerCase(), key] as const),
  ['tracknumber', 'track'],
  ['discnumber', 'disc'],
  ['organization', 'publisher'],
]);

/** One tag, spelt the same whichever format held it. A NUL separates values. */
export function tag(name: string, text: string): Fields {
  const plain = name.toLowerCase().replace(/[ _]/g, '');
  const values = text
    .split('\0')
    .map((value) => value.replace(/\r\n?/g, '\n').trim().normalize('NFC'))
    .filter((value) => value !== '');
  const property = PROPERTIES.get(plain);
  if (property) return { [property]: values };
  const key = KEYS.get(plain) ?? name.toLowerCase();
  // ffmpeg writes a UMID as a number in C.
  const spelt = (value: string): string =>
    key === 'umid' ? value.replace(/^0x/, '').toLowerCase() : value;
  return { metadataField: values.map((value) => ({ name: key, value: spelt(value) })) };
}

/** Text whose encoding the file does not state. */
export function textOf(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  const text = decode(bytes, 'windows-1252');
  return text.includes('\ufffd') ? bytes.toString('latin1') : text;
}

export function cuePoint(frame: number | bigint, label = ''): Fields {
  return { cuePoint: { frame, label: label.replaceAll('\0', ' ').trim() } };
}

/** ID3 and FLAC number the kinds of picture alike: 3 is the front cover. */
export function picture(kind: number, description: string, bytes: Buffer): Fields {
  return {
    ...tag('pictureDescription', description),
    attachment: otherData(`picture${kind}`, bytes),
  };
}

/** All the fields, with a value that two kinds of tag both hold given once. */
export function distinct(all: readonly Fields[]): Fields {
  const merged = new Map<string, Map<string, Value>>();
  for (const [name, field] of all.flatMap((fields) => Object.entries(fields))) {
    for (const value of valuesOf(field)) {
      merged.set(name, (merged.get(name) ?? new Map<string, Value>()).set(spelling(value), value));
    }
  }
  return Object.fromEntries([...merged].map(([name, values]) => [name, [...values.values()]]));
}

/** Reads a table written as `CODE name CODE name ...`. */
export function namesByCode(table: string): ReadonlyMap<string, string> {
  return new Map([...table.matchAll(/(\S+)\s+(\S+)/g)].map(([, code, name]) => [code, name]));
}
