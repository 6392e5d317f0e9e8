/** MXF (SMPTE 377) is a run of keys, lengths and values, which ends with the footer partition. */
import type { Fields } from '../../../fields';
import { couldHoldContent, LEAST_CONTENT_BYTES } from '../../../slack';
import type { SourceFile } from '../../../source-file';
import { LEAST_STRETCH_BYTES } from '../../audio/unused';
import { packedTimecode, runsOn, TIMECODE_BREAK, TimecodeRun, type Timecode } from '../timecode';
import {
  after,
  contentOf,
  digestOfAll,
  unitsOf,
  unusedIn,
  walk,
  type HeaderReader,
  type Span,
  type Unit,
} from './units';

/** By the last eight bytes of a key. The first that matches counts. */
const KINDS = [
  ['the footer partition', /^0d0102010104/],
  ['a partition', /^0d01020101(02|03)/],
  ['an index', /^0d01020101(05|10|11)/],
  ['fill', /^0301021001/],
  // Markers and segments on a descriptive track, and the sets of DMS-1, AS-11 and the like.
  ['descriptive metadata', /^0d0101010101(08|33|40|41|45)|^0d010[47]/],
  ['a timecode component', /^0d010101010114/],
  ['a sequence', /^0d01010101010f/],
  ['a set', /^0d01010101(01|02)/],
  ['a system item', /^0d01030104010100/],
  ['a system set', /^0d0103011402/],
  ['a system pack', /^0d010301(04|14)/],
  ['essence', /^0d010301[01][5-8]|^0e040301/],
] as const;

type Kind = (typeof KINDS)[number][0] | 'unknown MXF packets';

/** Local tags. From the last on, a file gives them its own meanings. */
const [INSTANCE, COMPONENTS, START_TIMECODE, TIMECODES, ORIGIN, DYNAMIC] = [
  0x3c0a, 0x1001, 0x1501, 0x0102, 0x4b02, 0x8000,
];
/** SMPTE 385 and 331: where a system item has its two stamps, and the type that is a timecode. */
const STAMPS_AT = [23, 40];
const TIMECODE_STAMP = 0x81;

const triplet: HeaderReader = (head, at) => {
  if (head.readUInt32BE(0) !== 0x060e2b34) return undefined;
  const key = head.toString('hex', 8, 16);
  const id: Kind = KINDS.find(([, pattern]) => pattern.test(key))?.[0] ?? 'unknown MXF packets';
  const sizeBytes = head[16] & 0x80 ? head[16] & 0x7f : 0;
  const size = sizeBytes ? parseInt(head.toString('hex', 17, 17 + sizeBytes), 16) : head[16];
  const start = at + 17 + sizeBytes;
  return { id, start, end: start + size };
};

const property: HeaderReader = (head, at, end) => {
  const next = at + 4 + head.readUInt16BE(2);
  return next > end ? undefined : { id: `${head.readUInt16BE(0)}`, start: at + 4, end: next };
};

/**
 * What ffmpeg passes over: descriptive metadata, unknown packets, fill, a track's origin, and all
 * timecodes but one. It gives every frame, whatever duration the header states.
 */
export function mxfFields(file: SourceFile): Fields[] {
  const kept = new Map<Kind, Unit[]>();
  const ofKind = (kind: Kind): Unit[] => kept.get(kind) ?? [];
  const found = walk(file, triplet, (unit) => {
    const kind = unit.id as Kind;
    // Blank fill may follow every packet.
    const blank =
      kind === 'fill' &&
      !couldHoldContent(file.bytes.slice(unit.start, unit.end).chunks(), LEAST_STRETCH_BYTES);
    if (kind === 'essence' || blank) return [];
    if (!kept.has(kind)) kept.set(kind, []);
    ofKind(kind).push(unit);
    return [];
  });
  if (!kept.has('the footer partition'))
    throw file.fault('the file is cut short: it has no footer partition');
  const partitions = [...ofKind('a partition'), ...ofKind('the footer partition')];
  const spare = [
    ...ofKind('fill'),
    ...ofKind('a system pack'),
    // A partition pack ends with a list of labels.
    ...partitions.map((unit) => after(unit, 88 + 16 * contentOf(file, unit).readUInt32BE(80))),
  ];
  const components = ofKind('a timecode component');
  const system = [...ofKind('a system item'), ...ofKind('a system set')];
  const stamps = stampsIn(file, system);
  return [
    ...found,
    ...(['descriptive metadata', 'unknown MXF packets'] as const).map((kind) =>
      digestOfAll(file, kind, ofKind(kind)),
    ),
    unusedIn(file, 'fill', spare),
    unusedIn(
      file,
      'private properties',
      ofKind('a set').flatMap((set) => largeValues(file, set)),
    ),
    severalTimecodes(file, components, ofKind('a sequence'))
      ? digestOfAll(file, `${TIMECODE_BREAK}, or a second timecode`, components)
      : {},
    stamps.some(hasBreak) ? digestOfAll(file, TIMECODE_BREAK, system) : {},
    stamps.some(([first]) => isSecondTimecode(file, components, first))
      ? digestOfAll(file, 'a second timecode beside the frames', system)
      : {},
    digestOfAll(
      file,
      'an origin, before which a track is not played',
      ofKind('a set').filter((set) => valueOf(file, set, ORIGIN)?.some((byte) => byte > 0)),
    ),
  ];
}

function valueOf(file: SourceFile, set: Unit, tag: number): Buffer | undefined {
  for (const each of unitsOf(file, property, set.start, set.end)) {
    if (Number(each.id) === tag) return contentOf(file, each);
  }
  return undefined;
}

/** A set's properties under the file's own tags that could hold content, and are no list of ids. */
function largeValues(file: SourceFile, set: Unit): Span[] {
  if (set.end - set.start < LEAST_CONTENT_BYTES) return [];
  return [...unitsOf(file, property, set.start, set.end)].filter(({ id, start, end }) => {
    if (Number(id) < DYNAMIC || end - start < LEAST_CONTENT_BYTES) return false;
    return 8 + 16 * file.bytes.read(start, 4).readUInt32BE() !== end - start;
  });
}

/** Whether a track is a sequence of several timecodes, or the packages start at different ones. */
function severalTimecodes(file: SourceFile, components: Unit[], sequences: Unit[]): boolean {
  const all = (sets: Unit[], tag: number): string[] =>
    sets.flatMap((set) => valueOf(file, set, tag)?.toString('hex') ?? []);
  const ids = new Set(all(components, INSTANCE));
  // A list has a count and a size before its ids.
  const timecodesIn = (list: string): string[] =>
    (list.slice(16).match(/.{32}/g) ?? []).filter((id) => ids.has(id));
  return (
    new Set(all(components, START_TIMECODE)).size > 1 ||
    all(sequences, COMPONENTS).some((list) => timecodesIn(list).length > 1)
  );
}

/** Each frame may bear timecodes of its own, in a system item or a system set (SMPTE 405). */
function stampsIn(file: SourceFile, units: readonly Unit[]): Timecode[][] {
  const ofItems = STAMPS_AT.map((): (Timecode | undefined)[] => []);
  const ofSets: (Timecode | undefined)[] = [];
  for (const unit of units) {
    if (unit.id === 'a system set') {
      const list = valueOf(file, unit, TIMECODES);
      if (list) ofSets.push(packedTimecode(list, 8));
      continue;
    }
    const item = contentOf(file, unit);
    STAMPS_AT.forEach((at, n) => {
      if (item[at] === TIMECODE_STAMP) ofItems[n].push(packedTimecode(item, at + 1));
    });
  }
  return [...ofItems, ofSets]
    .map((stamps) => stamps.filter((each) => each !== undefined))
    .filter((stamps) => stamps.length > 0);
}

function hasBreak(stamps: readonly Timecode[]): boolean {
  const run = new TimecodeRun();
  for (const stamp of stamps) run.add(stamp);
  return run.broken;
}

/** The header states its timecode as frames since midnight. A stamp of zero states none. */
function isSecondTimecode(file: SourceFile, components: readonly Unit[], first: Timecode): boolean {
  const start = components.length > 0 ? valueOf(file, components[0], START_TIMECODE) : undefined;
  return !runsOn({ seconds: 0, frame: 0 }, first, parseInt(start?.toString('hex') ?? '0', 16));
}
