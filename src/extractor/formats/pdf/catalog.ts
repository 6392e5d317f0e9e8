import { SRGB_BY_PROFILE } from '../../../xcl/srgb';
import {
  mergeFields,
  otherData,
  sha256,
  type Bookmark,
  type Digest,
  type Fields,
} from '../../fields';
import { iccFields } from '../../metadata/icc';
import { xmpFields } from '../../metadata/xmp';
import type { SourceFile } from '../../source-file';
import { attachmentNotes, attachmentOf } from './annotations';
import type { LeadsTo } from './destinations';
import { checkDepth, dictOf, EMPTY, nameTree, type Dict } from './objects';
import { digestOf, streamBytes } from './streams';

const INFO_FIELDS = new Map([
  ['Title', 'documentTitle'],
  ['Author', 'artist'],
  ['Subject', 'documentSubject'],
  ['Keywords', 'keywords'],
  ['Creator', 'creationSoftware'],
  ['CreationDate', 'documentCreationDate'],
  ['ModDate', 'documentModificationDate'],
]);

/** Entries of the catalogue that are read, or that only say how a viewer first shows the file. */
const UNDERSTOOD =
  /^(Type|Version|Extensions|Pages|Names|Dests|Outlines|AcroForm|Metadata|StructTreeRoot|MarkInfo|Lang|PageMode|PageLayout|ViewerPreferences|OpenAction|OutputIntents)$/;

const TAG_KEYS = ['S', 'T', 'Lang', 'E', 'ActualText'];

export function unreadEntries(
  dict: Dict,
  understood: RegExp,
  prefix: string,
  file: SourceFile,
): Digest[] {
  return dict.keys
    .filter((key) => !understood.test(key))
    .map((key) => ({ name: prefix + key, sha256: digestOf(dict.get(key), file) }));
}

/** ISO 8601, as exact as the file is. Anything else stays as it is written. */
function dateOf(text: string): string {
  const found =
    /^(?:D:)?(\d{4})(\d\d)?(\d\d)?(\d\d)?(\d\d)?(\d\d)?(?:([Z+-])(\d\d)?'?(\d\d)?'?)?$/.exec(text);
  if (!found) return text;
  const [
    ,
    year,
    month,
    day,
    hour,
    minute = '00',
    second = '00',
    sign = '',
    hours = '00',
    minutes = '00',
  ] = found;
  const zone = /[+-]/.test(sign) ? `${sign}${hours}:${minutes}` : sign;
  const date = [year, month, day].filter(Boolean).join('-');
  return hour ? `${date}T${hour}:${minute}:${second}${zone}` : date;
}

function infoFields(info: Dict, key: string, file: SourceFile): Fields {
  const text = info.text(key) ?? `sha256:${digestOf(info.get(key), file)}`;
  const name = INFO_FIELDS.get(key);
  if (text === '') return {};
  if (!name) return { metadataField: { name: key, value: text } };
  return { [name]: name.endsWith('Date') ? dateOf(text) : text };
}

function bookmarksOf(root: Dict, leadsTo: LeadsTo): Bookmark[] {
  const seen = new Set([EMPTY]);
  function below(parent: Dict, level: number): Bookmark[] {
    const bookmarks: Bookmark[] = [];
    for (let item = parent.dict('First'); !seen.has(item); item = item.dict('Next')) {
      seen.add(item);
      bookmarks.push(
        { level, title: item.text('Title') ?? '', destination: leadsTo(item) },
        ...below(item, level + 1),
      );
    }
    return bookmarks;
  }
  return below(root, 1);
}

/** The XMP packet of the file or of an image. */
export async function packetFields(owner: Dict, file: SourceFile): Promise<Fields> {
  const packet = owner.dict('Metadata');
  return packet.stored ? xmpFields(streamBytes(packet, file), file) : {};
}

export function profileFields(profile: Dict | undefined, file: SourceFile): Fields {
  return profile ? iccFields(streamBytes(profile, file), file) : {};
}

/** The profile by which device colours are to be shown. Without one they count as sRGB. */
function outputIntent(intent: Dict, file: SourceFile): Digest[] {
  const name = 'output intent';
  const profile = intent.dict('DestOutputProfile');
  if (!profile.stored) return [{ name, sha256: digestOf(intent, file) }];
  const bytes = streamBytes(profile, file);
  const { colourEncoding } = iccFields(bytes, file);
  return colourEncoding === SRGB_BY_PROFILE ? [] : [otherData(name, bytes)];
}

/**
 * The tree of tags, by which a document is read aloud: what each element is and says of itself.
 * Where it points to on the pages is left out, since programs number that afresh.
 */
function tagsOf(root: Dict, file: SourceFile): Digest[] {
  // Programs store once the elements that are alike, so one may stand in several places.
  const known = new Map<Dict, string>();
  function digest(element: Dict, depth: number): string {
    checkDepth(depth, file);
    let found = known.get(element);
    if (found !== undefined) return found;
    known.set(element, 'cycle');
    const own = TAG_KEYS.map((key) => element.text(key));
    const below = tagsBelow(element).map((each) => digest(each, depth + 1));
    known.set(element, (found = sha256(Buffer.from(JSON.stringify([own, below])))));
    return found;
  }
  if (tagsBelow(root).length === 0) return [];
  return [{ name: 'tags', sha256: digestOf([digest(root, 0), root.dict('RoleMap')], file) }];
}

function tagsBelow(element: Dict): Dict[] {
  return element
    .list('K')
    .map(dictOf)
    .filter((each) => each.get('S'));
}

export async function catalogFields(
  catalog: Dict,
  info: Dict,
  pages: readonly Dict[],
  leadsTo: LeadsTo,
  file: SourceFile,
): Promise<Fields> {
  const names = catalog.dict('Names');
  const opening = catalog.dict('OpenAction');
  const attached = nameTree(names.dict('EmbeddedFiles')).map(([, each]) => dictOf(each));
  return mergeFields(
    ...info.keys.map((key) => infoFields(info, key, file)),
    await packetFields(catalog, file),
    {
      numberOfPages: pages.length,
      documentLanguage: catalog.text('Lang') || undefined,
      outlineEntry: bookmarksOf(catalog.dict('Outlines'), leadsTo),
      attachment: attached.flatMap((each) => attachmentOf(each, file)),
      otherData: [
        ...unreadEntries(catalog, UNDERSTOOD, '', file),
        ...catalog.list('OutputIntents').flatMap((each) => outputIntent(dictOf(each), file)),
        ...attached.flatMap(attachmentNotes),
        ...tagsOf(catalog.dict('StructTreeRoot'), file),
        // AP is an editor's stock of icons. An annotation refers to its own appearance.
        ...unreadEntries(names, /^(Dests|EmbeddedFiles|AP)$/, '', file),
        ...(opening.get('S') === 'GoTo' && !opening.get('Next')
          ? []
          : unreadEntries(opening, /^Type$/, 'OpenAction ', file)),
      ],
    },
  );
}
