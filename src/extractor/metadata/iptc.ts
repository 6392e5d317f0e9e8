import { isAscii } from 'node:buffer';
import { asBuffer } from '../../io/bytes';
import { otherData, sha256, type Fields, type Named } from '../fields';
import type { SourceFile } from '../source-file';
import { storedText, withoutPadding } from './stored-text';

const TAG_MARKER = 0x1c;
const LONGEST_HEX = 32;

/** The datasets of IIM 4 that hold text, by record and number. */
const TEXT_DATASETS: Readonly<Record<string, string | undefined>> = {
  '1:5': 'Destination',
  '1:30': 'ServiceIdentifier',
  '1:40': 'EnvelopeNumber',
  '1:50': 'ProductID',
  '1:70': 'DateSent',
  '1:80': 'TimeSent',
  '2:3': 'ObjectTypeReference',
  '2:4': 'ObjectAttributeReference',
  '2:5': 'ObjectName',
  '2:7': 'EditStatus',
  '2:10': 'Urgency',
  '2:12': 'SubjectReference',
  '2:15': 'Category',
  '2:20': 'SupplementalCategories',
  '2:22': 'FixtureIdentifier',
  '2:25': 'Keywords',
  '2:26': 'ContentLocationCode',
  '2:27': 'ContentLocationName',
  '2:30': 'ReleaseDate',
  '2:35': 'ReleaseTime',
  '2:37': 'ExpirationDate',
  '2:38': 'ExpirationTime',
  '2:40': 'SpecialInstructions',
  '2:55': 'DateCreated',
  '2:60': 'TimeCreated',
  '2:62': 'DigitalCreationDate',
  '2:63': 'DigitalCreationTime',
  '2:65': 'OriginatingProgram',
  '2:70': 'ProgramVersion',
  '2:75': 'ObjectCycle',
  '2:80': 'By-line',
  '2:85': 'By-lineTitle',
  '2:90': 'City',
  '2:92': 'Sub-location',
  '2:95': 'Province-State',
  '2:100': 'Country-PrimaryLocationCode',
  '2:101': 'Country-PrimaryLocationName',
  '2:103': 'OriginalTransmissionReference',
  '2:105': 'Headline',
  '2:110': 'Credit',
  '2:115': 'Source',
  '2:116': 'CopyrightNotice',
  '2:118': 'Contact',
  '2:120': 'Caption-Abstract',
  '2:122': 'Writer-Editor',
  '2:130': 'ImageType',
  '2:131': 'ImageOrientation',
  '2:135': 'LanguageIdentifier',
};

/** The versions of the two records, which say how they are stored and nothing of the picture. */
const VERSIONS = ['1:0', '2:0'];
/** The start of either version. Some programs end a block in the middle of one. */
const CUT_VERSION = /^1c0[12]00$/;
const CHARACTER_SET = '1:90';
/** The encodings that are read, by the escape sequences of ISO 2022 in hex. */
const ENCODINGS = new Map<string, BufferEncoding>([
  ['1b2547', 'utf8'],
  ['1b2d41', 'latin1'],
  ['1b2e41', 'latin1'],
]);

interface Dataset {
  readonly key: string;
  readonly value: Buffer;
  readonly end: number;
}

/** One IPTC_Metadata for each dataset. What follows the last whole one is otherData. */
export const iptcFields: (bytes: Uint8Array, file: SourceFile) => Fields = (stored) => {
  const bytes = asBuffer(stored);
  const datasets: Dataset[] = [];
  let at = 0;
  for (let next = datasetAt(bytes, at); next; next = datasetAt(bytes, at)) {
    at = next.end;
    if (!VERSIONS.includes(next.key)) datasets.push(next);
  }
  const rest = withoutPadding(bytes.subarray(at));
  const cutVersion = CUT_VERSION.test(bytes.toString('hex', at, at + 3)) && rest.length <= 5;
  return {
    IPTC_Metadata: entriesOf(datasets),
    otherData: rest.length > 0 && !cutVersion ? otherData('damaged IPTC', rest) : undefined,
  };
};

function entriesOf(datasets: readonly Dataset[]): Named[] {
  const declared = datasets.find(({ key }) => key === CHARACTER_SET)?.value.toString('hex');
  const encoding = declared === undefined ? 'latin1' : ENCODINGS.get(declared);
  // The name of an encoding that is not read must be kept, if any text depends on it.
  const needed =
    !encoding && datasets.some(({ key, value }) => TEXT_DATASETS[key] && !isAscii(value));
  return datasets.flatMap(({ key, value: bytes }): Named | [] => {
    if (key === CHARACTER_SET && encoding === 'utf8') return [];
    if (key === CHARACTER_SET && needed) {
      return { name: 'CodedCharacterSet', value: binaryText(bytes) };
    }
    const name = TEXT_DATASETS[key];
    if (!name) return { name: key, value: binaryText(bytes) };
    const value = storedText(bytes);
    const misread = asBuffer(withoutPadding(bytes)).toString(encoding ?? 'latin1');
    return misread === value ? { name, value } : { name, value, misread };
  });
}

function datasetAt(bytes: Buffer, at: number): Dataset | undefined {
  let start = at + 5;
  if (bytes[at] !== TAG_MARKER || start > bytes.length) return undefined;
  let length = bytes.readUInt16BE(at + 3);
  if (length >= 0x8000) {
    const digits = length - 0x8000;
    if (digits < 1 || digits > 6 || start + digits > bytes.length) return undefined;
    length = bytes.readUIntBE(start, digits);
    start += digits;
  }
  const end = start + length;
  if (end > bytes.length) return undefined;
  return { key: `${bytes[at + 1]}:${bytes[at + 2]}`, value: bytes.subarray(start, end), end };
}

function binaryText(value: Buffer): string {
  return value.length > LONGEST_HEX ? `sha256:${sha256(value)}` : `hex:${value.toString('hex')}`;
}
