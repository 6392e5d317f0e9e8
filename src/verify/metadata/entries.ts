/** Gathers the fields of an object, each under the scheme that holds it. */
import type { Named } from '../../extractor/fields';
import type { Part } from '../../extractor/reader';
import { DESCRIPTIVE, NAMED } from '../../xcl/crosswalk';
import { entriesOf, states, textsOf } from '../part-values';
import { respelt } from './exif-spellings';
import { withGeoKeys } from './geo-keys';

/** TIFF's tags count as Exif. PNG stands for its text chunks. */
export type Scheme = 'Exif' | 'IPTC' | 'XMP' | 'PNG';

export interface Entry extends Named {
  /** None for a format's own field, such as a document's author. */
  readonly scheme?: Scheme;
}

const SCHEMES = new Map<string, Scheme>([
  ['exif', 'Exif'],
  ['IPTC_Metadata', 'IPTC'],
  ['xmp_Metadata', 'XMP'],
]);

/** The tags that readers give as properties of their own. */
const TAGS = new Map(
  Object.entries({
    artist: 'Artist',
    copyrightNote: 'Copyright',
    imageDescription: 'ImageDescription',
    documentCreationDate: 'DateTimeOriginal',
    scannerInformation: 'Make',
    scannerModel: 'Model',
    analogueDocumentName: 'DocumentName',
    hostMachineOS: 'HostComputer',
  }),
);

/** The same for PNG's keywords. */
const KEYWORDS = new Map(
  Object.entries({
    documentTitle: 'Title',
    artist: 'Author',
    copyrightNote: 'Copyright',
    imageDescription: 'Description',
    documentCreationDate: 'Creation Time',
    comment: 'Comment',
  }),
);

export function entriesIn(object: Part): Entry[] {
  const text = states(object, 'textualAnnotation') ? 'PNG' : undefined;
  return [
    ...[...DESCRIPTIVE].flatMap(([property, label]) => ownEntries(object, property, label)),
    ...[...NAMED].flatMap(([property, prefix]) => {
      const named = entriesOf(object, property).map((each) => ({
        ...each,
        name: prefix + each.name,
      }));
      const scheme = SCHEMES.get(property) ?? text;
      return respelt(withGeoKeys(named)).map((entry) => ({ ...entry, scheme }));
    }),
  ];
}

function ownEntries(object: Part, property: string, label: string): Entry[] {
  const values = textsOf(object, property);
  // Cameras leave whatever their buffer held behind the end of a make or model.
  if (/^scanner/.test(property)) values.splice(1);
  const [tag, keyword = ''] = [TAGS.get(property), KEYWORDS.get(property)];
  const tagged = tag !== undefined && (object.content.kind === 'image' || states(object, 'exif'));
  const inChunks = chunkTexts(object, keyword);
  return values.map((value): Entry => {
    if (inChunks.delete(value)) return { name: keyword, value, scheme: 'PNG' };
    return tagged ? { name: `exif:${tag}`, value, scheme: 'Exif' } : { name: label, value };
  });
}

function chunkTexts(object: Part, keyword: string): Set<string> {
  const keywords = textsOf(object, 'textualAnnotation');
  const isWanted = (n: number): boolean => keywords[n]?.toLowerCase() === keyword.toLowerCase();
  return new Set(textsOf(object, 'textData').filter((_, n) => isWanted(n)));
}
