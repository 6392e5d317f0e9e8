/** The boxes of MP4 and QuickTime that ffmpeg passes over, and the bytes that are in no sample. */
import type { Bytes } from '../../../../io/bytes';
import type { Fields } from '../../../fields';
import type { SourceFile } from '../../../source-file';
import { unusedFields } from '../../audio/unused';
import { box, boxesAt, handlerOf, movieOf, type Movie } from './mp4-boxes';
import { descriptionFields } from './mp4-descriptions';
import { bytesFor, chunksOf, defaultSizes, outside, runsOf } from './mp4-samples';
import { after, allOf, digestOf, REST, superseded, unusedIn, walk } from './units';
import type { Span, Unit } from './units';

const FREE = new Set(['free', 'skip', 'wide', REST]);

/** The boxes that only store the tracks, or that ffmpeg reads, by their parents. */
const STORAGE: Partial<Record<string, RegExp>> = {
  file: /^(ftyp|styp|pdin|sidx|moof|mfra)$/,
  moov: /^(mvhd|iods|trak|mvex)$/,
  mvex: /^(mehd|trex|trep)$/,
  trak: /^(tkhd|tapt|load|edts|tref|mdia)$/,
  edts: /^elst$/,
  tref: /^(chap|tmcd)$/,
  mdia: /^(mdhd|hdlr|minf)$/,
  minf: /^([vsghn]mhd|sthd|hdlr|code|dinf|stbl)$/,
  dinf: /^dref$/,
  stbl: /^(stsd|stts|ctts|cslg|stss|stps|stsh|sdtp|stsc|stsz|stz2|stco|co64|sgpd|sbgp|subs)$/,
  moof: /^(mfhd|traf)$/,
  traf: /^(tfhd|tfdt|trun|sdtp|sgpd|sbgp|subs)$/,
  mfra: /^(tfra|mfro)$/,
};

/** Tables that are a count and as many entries, by the size of one. An edit's may be less. */
const ENTRY_BYTES: Partial<Record<string, number>> = {
  stts: 8,
  ctts: 8,
  stss: 4,
  stps: 4,
  stsh: 8,
  stsc: 12,
  stco: 4,
  co64: 8,
  elst: 20,
};
const OTHER_TABLES = /^(sdtp|stz2|sgpd|sbgp|subs|tfra|sidx|keys)$/;
/** No other box of storage needs more. */
const HEADER_BYTES = 128;

/** Among the tags: what names them, and the settings of a player's window. */
const TAG_STORAGE = /^(hdlr|keys|WLOC|SelO|AllF|LOOP)$/;

/** The items that ffprobe gives as tags, covers or chapters. */
const REPORTED = new Set(
  `aART akID apID atID catg chpl cnID covr cpil cprt desc disk egid gnre hdvd keyw ldes loci manu
  modl pcst pgap purd rtng soaa soal soar soco sonm sosn stik trkn tven tves tvnn tvsh tvsn ---- ©ART
  ©PRD ©alb ©aut ©chp ©cmt ©com ©cpy ©day ©dir ©dis ©ed1 ©enc ©fmt ©gen ©grp ©hst ©inf ©lyr ©mak ©mod
  ©nam ©ope ©prd ©prf ©req ©src ©st3 ©swr ©too ©trk ©url ©wrn ©wrt ©xyz`.split(/\s+/),
);

/** Where a walk notes the bytes that it finds no use for. */
type Note = (unused: Span) => void;

export function mp4Fields(file: SourceFile): Fields[] {
  const unused: Bytes[] = [];
  const noteIn =
    (home: SourceFile): Note =>
    ({ start, end }) => {
      if (start < end) unused.push(home.bytes.slice(start, end));
    };
  const rooms: Unit[] = [];
  const fragments: Unit[] = [];
  let movie: Movie | undefined;
  const found = walk(file, box, (unit) => {
    if (unit.id === 'moov' && !movie) {
      movie = movieOf(file);
      if (movie) return childFields(...movie, noteIn(movie[0]));
    }
    if (unit.id === 'moof') fragments.push(unit);
    if (unit.id !== 'mdat' && !FREE.has(unit.id))
      return boxFields(file, 'file', unit, noteIn(file));
    rooms.push(unit);
    return [];
  });
  const samples = movie ? samplesOf(file, ...movie, fragments) : [];
  return [
    ...found,
    unusedFields("the movie's boxes", unused),
    unusedIn(file, 'free boxes or between the samples', outside(rooms, samples)),
  ];
}

function* samplesOf(
  file: SourceFile,
  home: SourceFile,
  moov: Unit,
  fragments: readonly Unit[],
): Generator<Span> {
  for (const track of boxesAt(home, moov, 'trak')) yield* chunksOf(home, track);
  const defaults = defaultSizes(home, moov);
  for (const fragment of fragments) yield* runsOf(file, fragment, defaults);
}

function childFields(file: SourceFile, parent: Unit, note: Note): Fields[] {
  const fields = [...allOf(file, box, parent)].flatMap((child) =>
    boxFields(file, parent.id, child, note),
  );
  if (parent.id !== 'trak') return fields;
  const [handler, lists] = [handlerOf(file, parent), boxesAt(file, parent, 'mdia/minf/stbl/stsd')];
  return [...fields, ...lists.flatMap((list) => descriptionFields(file, handler, list))];
}

function boxFields(file: SourceFile, parent: string, unit: Unit, note: Note): Fields[] {
  if (FREE.has(unit.id)) note(unit);
  else if (/^(udta|meta)$/.test(unit.id) && parent !== 'file')
    return tagFields(file, unit, parent === 'moov', note);
  else if (parent === 'traf' && isFragmentTime(file, unit)) note(after(unit, HEADER_BYTES));
  else if (!STORAGE[parent]?.test(unit.id)) return [digestOf(file, named(parent, unit))];
  else if (STORAGE[unit.id]) return childFields(file, unit, note);
  else if (unit.id !== 'stsd') note(after(unit, usedBytes(file, unit)));
  return [];
}

/** Smooth Streaming's forerunner of `tfdt`. */
function isFragmentTime(file: SourceFile, { id, start }: Unit): boolean {
  return id === 'uuid' && file.bytes.read(start, 4).toString('hex') === '6d1d9b05';
}

function named(parent: string, unit: Unit): Unit {
  return /^(file|moov)$/.test(parent) ? unit : { ...unit, id: `${parent} ${unit.id}` };
}

function usedBytes(file: SourceFile, { id, start, end }: Unit): number {
  if (OTHER_TABLES.test(id)) return Infinity;
  if (end - start <= HEADER_BYTES) return HEADER_BYTES;
  const head = file.bytes.read(start, 12);
  const [flags, count] = [head.readUInt32BE(0), head.readUInt32BE(4)];
  if (id === 'stsz') return 12 + (count === 0 ? 4 * head.readUInt32BE(8) : 0);
  if (id === 'trun') return 8 + bytesFor(flags & 5) + count * bytesFor(flags & 0xf00);
  const entry = ENTRY_BYTES[id];
  return entry ? 8 + count * entry : HEADER_BYTES;
}

/** ffmpeg reads the usual tags of the movie. It does not tell those of a track from them. */
function tagFields(
  file: SourceFile,
  parent: Unit,
  ofMovie: boolean,
  note: Note,
  depth = 0,
): Fields[] {
  // MP4's `meta` starts with a version, and QuickTime's does not.
  const versioned = parent.id === 'meta' && file.bytes.read(parent.start, 4).every((b) => b === 0);
  const items = [...allOf(file, box, after(parent, versioned ? 4 : 0))];
  const dropped = new Set(superseded(items.filter(({ id }) => id !== '----')));
  return items.flatMap((item) => {
    if (FREE.has(item.id) || TAG_STORAGE.test(item.id)) {
      note(FREE.has(item.id) ? item : after(item, usedBytes(file, item)));
      return [];
    }
    if (/^(meta|ilst)$/.test(item.id) && depth < 2)
      return tagFields(file, item, ofMovie, note, depth + 1);
    if (!ofMovie) return isRole(file, item) ? [] : [digestOf(file, named('track', item))];
    if (dropped.has(item) || !(REPORTED.has(item.id) || item.id.startsWith('\0')))
      return [digestOf(file, item)];
    const parts = parent.id === 'ilst' ? [...allOf(file, box, item)] : [];
    parts.filter(({ id }) => !/^(data|mean|name)$/.test(id)).forEach(note);
    const several = item.id !== 'covr' && parts.filter(({ id }) => id === 'data').length > 1;
    return several ? [digestOf(file, item)] : [];
  });
}

/** ffmpeg gives such a kind as the track's disposition. */
function isRole(file: SourceFile, { id, start }: Unit): boolean {
  return id === 'kind' && file.bytes.read(start + 4, 18).toString() === 'urn:mpeg:dash:role';
}
