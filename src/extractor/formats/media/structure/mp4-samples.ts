/** Where the samples of MP4 and QuickTime lie (ISO/IEC 14496-12), and so where none does. */
import type { SourceFile } from '../../../source-file';
import { boxesAt, contentAt, handlerOf } from './mp4-boxes';
import { contentOf, type Span, type Unit } from './units';

/** The frames and bytes of one channel's packet, where the oldest sound description has no room for them. */
const OLD_PACKETS: Partial<Record<string, readonly [frames: number, bytes: number]>> = {
  ulaw: [1, 1],
  alaw: [1, 1],
  in24: [1, 3],
  in32: [1, 4],
  fl32: [1, 4],
  fl64: [1, 8],
  ima4: [64, 34],
  MAC3: [6, 2],
  MAC6: [6, 1],
  agsm: [160, 33],
};

/** The parts of `rooms`, which are in order, that no sample lies in. */
export function* outside(rooms: readonly Span[], samples: Iterable<Span>): Generator<Span> {
  const [from, to]: number[][] = [[], []];
  for (const { start, end } of samples) {
    from.push(start);
    to.push(end);
  }
  // With starts and ends sorted apart, a gap lies between one end and the next start.
  const [starts, ends] = [from, to].map((places) => Float64Array.from(places).sort());
  let n = 0;
  for (const room of rooms) {
    for (; ; n++) {
      const next = starts.at(n) ?? Infinity;
      const start = Math.max(room.start, n > 0 ? ends[n - 1] : 0);
      if (start < Math.min(next, room.end)) yield { start, end: Math.min(next, room.end) };
      if (next >= room.end) break;
    }
  }
}

/** Each run of samples that a track's tables point to. */
export function* chunksOf(file: SourceFile, track: Unit): Generator<Span> {
  const tables = boxesAt(file, track, 'mdia/minf/stbl').at(0);
  if (!tables) return;
  const [runs, narrow, wide] = ['stsc', 'stco', 'co64'].map((id) => contentAt(file, tables, id));
  const offsets = narrow ?? wide;
  if (!runs || !offsets) return;
  const bytesOfNext = sampleSizes(file, tables, handlerOf(file, track) === 'soun');
  let [run, samples] = [0, 0];
  for (let n = 0; n < offsets.readUInt32BE(4); n++) {
    // Each entry holds from its first chunk on, counted from 1.
    while (run < runs.readUInt32BE(4) && runs.readUInt32BE(8 + 12 * run) <= n + 1) {
      samples = runs.readUInt32BE(12 + 12 * run++);
    }
    const start = narrow
      ? offsets.readUInt32BE(8 + 4 * n)
      : Number(offsets.readBigUInt64BE(8 + 8 * n));
    yield { start, end: start + bytesOfNext(samples) };
  }
}

/** Makes a function that gives the bytes of the next so many samples. */
export function sampleSizes(
  file: SourceFile,
  tables: Unit,
  sound: boolean,
): (samples: number) => number {
  const compact = contentAt(file, tables, 'stz2');
  const table = compact ?? contentAt(file, tables, 'stsz');
  if (!table) return () => 0;
  const [uniform, bits] = compact ? [0, table[7]] : [table.readUInt32BE(4), 32];
  // QuickTime may count the frames of sound as samples of one byte.
  const description = sound && uniform === 1 && contentAt(file, tables, 'stsd');
  const [frames, bytes] = description ? soundPacket(description.subarray(8)) : [1, uniform];
  const sizeOf = (n: number): number =>
    bits === 4
      ? (table.readUInt8(12 + (n >> 1)) >> (n % 2 ? 0 : 4)) & 15
      : table.readUIntBE(12 + (n * bits) / 8, bits / 8);
  let done = 0;
  return (samples) => {
    const first = done;
    done = Math.min(done + samples, table.readUInt32BE(8));
    if (uniform) return Math.ceil((done - first) / (frames || 1)) * bytes;
    let sum = 0;
    for (let n = first; n < done; n++) sum += sizeOf(n);
    return sum;
  };
}

function soundPacket(entry: Buffer): readonly [frames: number, bytes: number] {
  const version = entry.readUInt16BE(16);
  if (version === 1) return [entry.readUInt32BE(36), entry.readUInt32BE(44)];
  if (version === 2) return [entry.readUInt32BE(68), entry.readUInt32BE(64)];
  const codec = entry.toString('latin1', 4, 8);
  const [frames, bytes] = OLD_PACKETS[codec] ?? [1, entry.readUInt16BE(26) / 8];
  return [frames, bytes * entry.readUInt16BE(24)];
}

/** By a track's id, the size of the samples in its fragments, where they state none. */
export function defaultSizes(file: SourceFile, movie: Unit): Map<number, number> {
  const defaults = boxesAt(file, movie, 'mvex/trex').map((unit) => contentOf(file, unit));
  return new Map(defaults.map((bytes) => [bytes.readUInt32BE(4), bytes.readUInt32BE(16)]));
}

/** Each run of samples that a `moof` points to. Flags tell which numbers a box has. */
export function* runsOf(
  file: SourceFile,
  fragment: Unit,
  defaults: ReadonlyMap<number, number>,
): Generator<Span> {
  const origin = fragment.start - 8;
  let at = origin;
  for (const track of boxesAt(file, fragment, 'traf')) {
    const header = contentAt(file, track, 'tfhd');
    if (!header) continue;
    const flags = header.readUInt32BE(0);
    if (flags & 1) at = Number(header.readBigUInt64BE(8));
    else if (flags & 0x20000) at = origin;
    const base = at;
    const usual =
      flags & 0x10
        ? header.readUInt32BE(8 + (flags & 1 ? 8 : 0) + bytesFor(flags & 0xa))
        : (defaults.get(header.readUInt32BE(4)) ?? 0);
    for (const run of boxesAt(file, track, 'trun').map((unit) => contentOf(file, unit))) {
      const [has, samples] = [run.readUInt32BE(0), run.readUInt32BE(4)];
      const start = has & 1 ? base + run.readInt32BE(8) : at;
      const [first, step] = [8 + bytesFor(has & 0x105), bytesFor(has & 0xf00)];
      at = start + (has & 0x200 ? 0 : samples * usual);
      for (let n = 0; has & 0x200 && n < samples; n++) at += run.readUInt32BE(first + n * step);
      yield { start, end: at };
    }
  }
}

/** Each flag that is set stands for a number of four bytes. */
export function bytesFor(flags: number): number {
  return 4 * flags.toString(2).replaceAll('0', '').length;
}
