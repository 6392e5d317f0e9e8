import type { Fields } from '../../../fields';
import type { SourceFile } from '../../../source-file';
import {
  after,
  allOf,
  contentOf,
  digestOf,
  REST,
  unusedIn,
  walk,
  type HeaderReader,
  type Span,
  type Unit,
} from './units';

/** What a program that writes to a pipe leaves for a size. */
const UNKNOWN = 0xffffffff;
const ENTRY_BYTES = 16;
/** A chunk of frames is named after its stream's number and its kind. */
const FRAMES = /^(\d\d)(?!ix)/;
const ENTERED = /^LIST (hdrl|strl|odml|movi|rec )$/;
const OPEN_DML_INDEX = /^(ix\d\d|\d\dix|indx)$/;

const riffChunk: HeaderReader = (head, at, end) => {
  const [id, size] = [head.toString('latin1', 0, 4), head.readUInt32LE(4)];
  if (!/^[ -~]{4}$/.test(id)) return undefined;
  if (size === UNKNOWN || (size === 0 && id === 'RIFF')) return { id, start: at + 8, end };
  return { id, start: at + 8, end: at + 8 + size, next: at + 8 + size + (size % 2) };
};

const form: HeaderReader = (head, at, end) =>
  head.toString('latin1', 0, 4) === 'RIFF' ? riffChunk(head, at, end) : undefined;

/** What ffmpeg passes over. Where there is an index, it may read only the frames in that. */
export function aviFields(file: SourceFile): Fields[] {
  const frames = new Map<number, Unit>();
  const indexes: Unit[] = [];
  const unused: Span[] = [];
  let [streams, movie, listEnd] = [0, 0, 0];

  /** Names a list by its type, and goes into those of headers and frames. */
  const everyChunk: HeaderReader = (head, at, end) => {
    const unit = riffChunk(head, at, end);
    if (!unit) return at < listEnd ? { id: REST, start: at, end: listEnd } : undefined;
    if (unit.id !== 'LIST') return unit;
    const id = `LIST ${head.toString('latin1', 8, 12)}`;
    return ENTERED.test(id) ? { ...unit, id, next: at + 12 } : { ...unit, id };
  };

  function fieldsOf(unit: Unit): Fields[] {
    const { id, start, end } = unit;
    if (ENTERED.test(id)) {
      listEnd = Math.max(listEnd, end);
      if (id === 'LIST movi') movie ||= start;
    } else if (id === 'strh') {
      streams++;
      unused.push(unit);
    } else if (Number(FRAMES.exec(id)?.[1]) < streams) frames.set(start, unit);
    else if (id === 'idx1' || OPEN_DML_INDEX.test(id)) indexes.push(unit);
    else if (/^(strf|strn|LIST INFO)$/.test(id)) return [];
    else if (start <= listEnd || /^JUN[KQ]$/.test(id) || id === REST) unused.push(unit);
    else return [digestOf(file, unit)];
    return [];
  }

  const found = walk(file, form, (riff) => {
    const fields: Fields[] = [];
    for (const unit of allOf(file, everyChunk, after(riff, 4))) fields.push(...fieldsOf(unit));
    return fields;
  });
  const count = frames.size;
  for (const index of indexes) {
    const bytes = contentOf(file, index);
    const used = index.id === 'idx1' ? strikeOld(bytes, movie, frames) : strikeNew(bytes, frames);
    unused.push(after(index, used));
  }
  const unlisted = frames.size < count ? frames.values() : [];
  return [...found, unusedIn(file, 'junk or unlisted chunks', [...unused, ...unlisted])];
}

/**
 * Strikes off the frames that an `idx1` lists, and gives the bytes of its entries. These count from
 * the list of frames, or with some writers from the start of the file.
 */
function strikeOld(index: Buffer, movie: number, frames: Map<number, Unit>): number {
  const base = index.length >= ENTRY_BYTES && index.readUInt32LE(8) < movie ? movie : 0;
  let at = 0;
  for (; at + ENTRY_BYTES <= index.length; at += ENTRY_BYTES) {
    if (!/^[ -~]{4}$/.test(index.toString('latin1', at, at + 4))) break;
    frames.delete(base + index.readUInt32LE(at + 8) + 8);
  }
  return at;
}

/** The same for an index of OpenDML, which lists either frames or other indexes. */
function strikeNew(index: Buffer, frames: Map<number, Unit>): number {
  const step = 4 * Math.max(2, index.readUInt16LE(0));
  const end = Math.min(index.length, 24 + step * index.readUInt32LE(4));
  if (index[3] !== 1) return end;
  const base = Number(index.readBigUInt64LE(12));
  for (let at = 24; at < end; at += step) frames.delete(base + index.readUInt32LE(at));
  return end;
}
