import type { Fields } from '../../../fields';
import type { SourceFile } from '../../../source-file';
import { digestOf, superseded, unitsOf, walk, type HeaderReader, type Unit } from './units';

const STORAGE =
  /^(ftyp|mdat|free|skip|wide|moof|mfra|sidx|styp|pdin|hdlr|keys|WLOC|SelO|AllF|LOOP)$/;

/** The items that ffprobe gives as tags, covers or chapters. */
const REPORTED = new Set(
  `aART akID apID atID catg chpl cnID covr cpil cprt desc disk egid gnre hdvd keyw ldes loci manu
  modl pcst pgap purd rtng soaa soal soar soco sonm sosn stik trkn tven tves tvnn tvsh tvsn ---- ©ART
  ©PRD ©alb ©aut ©chp ©cmt ©com ©cpy ©day ©dir ©dis ©ed1 ©enc ©fmt ©gen ©grp ©hst ©inf ©lyr ©mak ©mod
  ©nam ©ope ©prd ©prf ©req ©src ©st3 ©swr ©too ©trk ©url ©wrn ©wrt ©xyz`.split(/\s+/),
);

const box: HeaderReader = (head, at, end) => {
  const [size, id] = [head.readUInt32BE(0), head.toString('latin1', 4, 8)];
  // The items of a keyed list have numbers for names.
  if (end - at < 8 || !/^([ -~©]{4}|\0\0[^][^\0])$/.test(id)) return undefined;
  if (size === 1) return { id, start: at + 16, end: at + Number(head.readBigUInt64BE(8)) };
  return { id, start: at + 8, end: size === 0 ? end : at + size };
};

/** The boxes of MP4 and QuickTime that ffmpeg passes over. */
export function mp4Fields(file: SourceFile): Fields[] {
  const inside = ({ start, end }: Unit): Unit[] => [...unitsOf(file, box, start, end)];

  function notes(parent: Unit, depth = 0): Fields[] {
    // MP4's `meta` starts with a version, and QuickTime's does not.
    const versioned =
      parent.id === 'meta' && file.bytes.read(parent.start, 4).every((b) => b === 0);
    const items = inside({ ...parent, start: parent.start + (versioned ? 4 : 0) });
    const dropped = new Set(superseded(items.filter(({ id }) => id !== '----')));
    return items.flatMap((item) => {
      if (STORAGE.test(item.id)) return [];
      if (/^(meta|ilst)$/.test(item.id) && depth < 2) return notes(item, depth + 1);
      const reported = REPORTED.has(item.id) || item.id.startsWith('\0');
      const several =
        reported &&
        parent.id === 'ilst' &&
        item.id !== 'covr' &&
        inside(item).filter(({ id }) => id === 'data').length > 1;
      return reported && !several && !dropped.has(item) ? [] : [digestOf(file, item)];
    });
  }

  function movie(child: Unit): Fields[] {
    if (child.id === 'uuid') return [digestOf(file, child)];
    return /^(udta|meta)$/.test(child.id) ? notes(child) : [];
  }

  return walk(file, box, (unit) => {
    if (unit.id === 'moov') return inside(unit).flatMap(movie);
    return STORAGE.test(unit.id) ? [] : [digestOf(file, unit)];
  });
}
