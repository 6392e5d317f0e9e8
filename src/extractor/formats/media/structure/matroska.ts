import type { Fields } from '../../../fields';
import type { SourceFile } from '../../../source-file';
import {
  contentOf,
  digestOf,
  superseded,
  trailing,
  unitsOf,
  type HeaderReader,
  type Unit,
} from './units';

const NAMES: Partial<Record<string, string>> = {
  '1a45dfa3': 'EBML',
  '18538067': 'Segment',
  '1f43b675': 'Cluster',
  '1254c367': 'Tags',
  '7373': 'Tag',
  '67c8': 'SimpleTag',
  '45a3': 'TagName',
  '447a': 'TagLanguage',
  '4485': 'TagBinary',
  '1043a770': 'Chapters',
  '45b9': 'EditionEntry',
  b6: 'ChapterAtom',
  '80': 'ChapterDisplay',
};

/** An element of RFC 8794. One of unknown size is taken to fill its parent. */
const element: HeaderReader = (head, at, end) => {
  const idBytes = Math.clz32(head[0]) - 23;
  const sizeBytes = Math.clz32(head[idBytes]) - 23;
  if (idBytes > 4 || sizeBytes > 8) return undefined;
  const hex = head.toString('hex', 0, idBytes);
  const all = (1n << BigInt(7 * sizeBytes)) - 1n;
  const size = BigInt(`0x${head.toString('hex', idBytes, idBytes + sizeBytes)}`) & all;
  const start = at + idBytes + sizeBytes;
  return {
    id: NAMES[hex] ?? `element ${hex}`,
    start,
    end: size === all ? end : start + Number(size),
  };
};

/** The tags and chapters that ffmpeg passes over: repeated, binary, nested or in a second edition. */
export function matroskaFields(file: SourceFile): Fields[] {
  const inside = ({ start, end }: Unit, id: string): Unit[] =>
    [...unitsOf(file, element, start, end)].filter((child) => child.id === id);
  const text = (parent: Unit, id: string): string =>
    inside(parent, id)
      .map((child) => contentOf(file, child).toString())
      .join('');

  function droppedTags(tag: Unit): Unit[] {
    const named = inside(tag, 'SimpleTag').map((simple) => ({
      ...simple,
      id: `tag ${text(simple, 'TagName')} ${text(simple, 'TagLanguage')}`,
    }));
    return [...superseded(named), ...named.filter((each) => inside(each, 'TagBinary').length > 0)];
  }

  function droppedChapters(chapters: Unit): Unit[] {
    const editions = inside(chapters, 'EditionEntry');
    const plain =
      editions.length <= 1 &&
      editions
        .flatMap((edition) => inside(edition, 'ChapterAtom'))
        .every(
          (atom) =>
            inside(atom, 'ChapterAtom').length === 0 && inside(atom, 'ChapterDisplay').length <= 1,
        );
    return plain ? [] : [chapters];
  }

  for (const segment of unitsOf(file, element)) {
    if (segment.id !== 'Segment') continue;
    const dropped = [...unitsOf(file, element, segment.start, segment.end)].flatMap((child) => {
      if (child.id === 'Tags') return inside(child, 'Tag').flatMap(droppedTags);
      return child.id === 'Chapters' ? droppedChapters(child) : [];
    });
    file.checkObjects(dropped.length);
    return [...dropped.map((unit) => digestOf(file, unit)), trailing(file, segment.end)];
  }
  throw file.fault('damaged Matroska: there is no segment');
}
