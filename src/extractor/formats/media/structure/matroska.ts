import type { Fields } from '../../../fields';
import type { SourceFile } from '../../../source-file';
import { LEAST_STRETCH_BYTES } from '../../audio/unused';
import type { Stream } from '../probe';
import { primingSeconds, SKIPPED_SOUND } from '../sound-coding';
import {
  allOf,
  contentOf,
  digestOf,
  digestOfAll,
  superseded,
  trailing,
  unitsOf,
  unusedIn,
  type HeaderReader,
  type Span,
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
  '1654ae6b': 'Tracks',
  ae: 'TrackEntry',
  d7: 'TrackNumber',
  '83': 'TrackType',
  '86': 'CodecID',
  a3: 'Block',
  a1: 'Block',
  a5: 'BlockAdditional',
  '75a2': 'DiscardPadding',
  '56aa': 'CodecDelay',
  '45dd': 'EditionFlagOrdered',
};

const elementsOf = (ids: string): ReadonlySet<string> =>
  new Set(ids.split(/\s+/).map((hex) => NAMES[hex] ?? `element ${hex}`));

/** The elements of RFC 9559 that hold others, and can be large. */
const PARENTS = elementsOf(`1a45dfa3 18538067 114d9b74 4dbb 1549a966 1f43b675 a0 75a1 a6 1654ae6b ae
  e0 e1 55b0 55d0 7670 41e4 6d80 6240 5034 1c53bb6b bb b7 1941a469 61a7 1043a770 45b9 b6 80 1254c367
  7373 63c0 67c8`);

/** Those that are read and can be large: texts, attached files, binary tags and a codec's settings. */
const READ = elementsOf(
  '7ba9 4d80 5741 536e 86 63a2 258688 41ed 7672 467e 466e 4660 465c 85 45a3 4487 4485',
);

/** Video, audio, subtitles and metadata. */
const TRACK_TYPES = [1, 2, 0x11, 0x21];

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

/** Goes into each parent, whose size may be unknown, and gives it before its children. */
const everyElement: HeaderReader = (head, at, end) => {
  const unit = element(head, at, end);
  return unit && PARENTS.has(unit.id) ? { ...unit, next: unit.start } : unit;
};

/**
 * What ffmpeg passes over: tags and chapters that are repeated, binary, nested, ordered or in a
 * second edition; additions to blocks, such as VP9's alpha; sound that is marked to be skipped; and
 * void or unknown elements and tracks.
 */
export function matroskaFields(file: SourceFile, streams: readonly Stream[]): Fields[] {
  const inside = ({ start, end }: Unit, id: string): Unit[] =>
    [...unitsOf(file, element, start, end)].filter((child) => child.id === id);
  const text = (parent: Unit, id: string): string =>
    inside(parent, id)
      .map((child) => contentOf(file, child).toString())
      .join('');
  const number = (parent: Unit, id: string): number =>
    parseInt(inside(parent, id).map((child) => contentOf(file, child).toString('hex'))[0], 16);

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
      !editions.some((edition) => number(edition, 'EditionFlagOrdered')) &&
      editions
        .flatMap((edition) => inside(edition, 'ChapterAtom'))
        .every(
          (atom) =>
            inside(atom, 'ChapterAtom').length === 0 && inside(atom, 'ChapterDisplay').length <= 1,
        );
    return plain ? [] : [chapters];
  }

  /** Those that ffmpeg makes streams of, in their order. */
  function entriesOfTracks(segment: Unit): Unit[] {
    return inside(segment, 'Tracks')
      .flatMap((tracks) => inside(tracks, 'TrackEntry'))
      .filter(
        (entry) => TRACK_TYPES.includes(number(entry, 'TrackType')) && text(entry, 'CodecID'),
      );
  }

  const segment = segmentOf(file);
  const entries = entriesOfTracks(segment);
  const tracks = entries.map((entry) => number(entry, 'TrackNumber'));
  /** The place in `tracks` of the block that was last met. */
  let track = -1;
  const ofReadTrack: HeaderReader = (head, at, end) => {
    const unit = everyElement(head, at, end);
    if (unit?.id !== 'Block') return unit;
    track = tracks.indexOf(trackOf(head.subarray(unit.start - at)));
    return track < 0 ? { ...unit, id: 'a block of no track' } : unit;
  };
  const dropped: Unit[] = [];
  const additions: Span[] = [];
  const unused: Span[] = [];
  const discarded = tracks.map(() => 0);
  for (const unit of allOf(file, ofReadTrack, { start: 0, end: segment.end })) {
    const { id, start, end } = unit;
    if (id === 'Tag' || id === 'Chapters') {
      for (const each of id === 'Tag' ? droppedTags(unit) : droppedChapters(unit))
        file.checkObjects(dropped.push(each));
    } else if (id === 'BlockAdditional') additions.push(unit);
    else if (id === 'DiscardPadding' && track >= 0)
      discarded[track] += magnitudeOf(contentOf(file, unit));
    else if (id === 'Block' || PARENTS.has(id) || READ.has(id)) continue;
    else if (end - start >= LEAST_STRETCH_BYTES) unused.push(unit);
  }
  const skipsSound = streams.slice(0, entries.length).some((stream, n) => {
    const nanoseconds = Math.max(discarded[n], number(entries[n], 'CodecDelay') || 0);
    return stream.codec_type === 'audio' && nanoseconds / 1e9 > primingSeconds(stream);
  });
  return [
    skipsSound ? digestOf(file, { ...segment, id: SKIPPED_SOUND }) : {},
    ...dropped.map((unit) => digestOf(file, unit)),
    digestOfAll(file, 'block additions', additions),
    unusedIn(file, 'void or unknown elements', unused),
    trailing(file, segment.end),
  ];
}

function segmentOf(file: SourceFile): Unit {
  for (const unit of unitsOf(file, element)) if (unit.id === 'Segment') return unit;
  throw file.fault('damaged Matroska: there is no segment');
}

/** Padding that lies at a block's start is stated as a negative time. */
function magnitudeOf(bytes: Buffer): number {
  return Math.abs(Number(BigInt.asIntN(8 * bytes.length, BigInt(`0x0${bytes.toString('hex')}`))));
}

/** A block begins with its track's number, which is written as a size is. */
function trackOf(block: Buffer): number {
  const bytes = Math.clz32(block[0]) - 23;
  return bytes > 4 ? NaN : block.readUIntBE(0, bytes) % 2 ** (7 * bytes);
}
