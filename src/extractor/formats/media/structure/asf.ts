import { memoryBytes, type Bytes } from '../../../../io/bytes';
import type { Fields } from '../../../fields';
import type { SourceFile } from '../../../source-file';
import { unusedFields } from '../../audio/unused';
import {
  after,
  allOf,
  contentOf,
  digestOf,
  superseded,
  unusedIn,
  walk,
  type HeaderReader,
  type Span,
  type Unit,
} from './units';

/** By the first 32 bits of their GUIDs. */
const NAMES: Partial<Record<string, string>> = {
  '75b22630': 'ASF header',
  '75b22636': 'ASF data',
  '33000890': 'ASF simple index',
  d6e229d3: 'ASF index',
  feb103f8: 'ASF index',
  '3cb73fd0': 'ASF index',
  '5fbf03b5': 'ASF extension',
  d2d0a440: 'ASF attributes',
  '44231c94': 'ASF library',
  '1efb1a30': 'ASF script commands',
  '2211b3fa': 'ASF branding',
  '8cabdca1': 'ASF file properties',
  b7dc0791: 'ASF stream',
  '14e6a5cb': 'ASF stream',
  '75b22633': 'ASF description',
  c5f8cbea: 'ASF metadata',
  f487cd01: 'ASF markers',
  '86d15240': 'ASF codecs',
  '7c4346a9': 'ASF languages',
};

/** What stands before the packets in the data object. */
const DATA_HEADER_BYTES = 26;
const PACKETS_READ = 64;

const object: HeaderReader = (head, at) => {
  const id = NAMES[head.readUInt32LE(0).toString(16)] ?? 'ASF object';
  const size = Number(head.readBigUInt64LE(16));
  return size >= 24 ? { id, start: at + 24, end: at + size } : undefined;
};

/** The objects that ffmpeg passes over, all but the last value of a repeated attribute, and padding. */
export function asfFields(file: SourceFile): Fields[] {
  const known: HeaderReader = (head, at, end) => {
    const unit = object(head, at, end);
    return unit?.id === 'ASF object' ? undefined : unit;
  };
  let objects: Unit[] = [];
  return walk(file, known, (top) => {
    if (top.id === 'ASF data') return [unusedFields('packets', packetPadding(file, top, objects))];
    if (top.id === 'ASF index') return [];
    if (top.id === 'ASF simple index') {
      const entries = file.take(top.start + 28, 4, top.id).readUInt32LE();
      return [unusedIn(file, 'the index', [after(top, 32 + 6 * entries)])];
    }
    if (top.id !== 'ASF header' || objects.length > 0) return [digestOf(file, top)];
    objects = [...allOf(file, object, after(top, 6))].flatMap((unit) =>
      unit.id === 'ASF extension' ? [...allOf(file, object, after(unit, 22))] : [unit],
    );
    return headerFields(file, objects);
  });
}

function headerFields(file: SourceFile, objects: readonly Unit[]): Fields[] {
  const attributes = objects.map((unit) => attributesOf(file, unit));
  const unused = objects.flatMap((unit, n): Span[] => {
    const last = attributes[n].at(-1);
    if (last) return [{ start: last.end, end: unit.end }];
    return /object|rest|properties|attributes|library/.test(unit.id) ? [unit] : [];
  });
  const dropped = [
    ...objects.filter((unit) => /commands|branding/.test(unit.id)),
    ...superseded(attributes.flat().filter((unit) => unit.id !== 'WM/Picture')),
  ];
  return [...dropped.map((unit) => digestOf(file, unit)), unusedIn(file, 'the header', unused)];
}

/** All packets have one size. This is what they hold beside the payloads of declared streams. */
function* packetPadding(file: SourceFile, data: Unit, objects: readonly Unit[]): Generator<Bytes> {
  const numberIn = (id: string, at: number): number[] =>
    objects.filter((unit) => unit.id === id).map((unit) => contentOf(file, unit).readUInt32LE(at));
  const streams = numberIn('ASF stream', 48).map((flags) => flags & 0x7f);
  const size = numberIn('ASF file properties', 72).at(0);
  if (!size) throw file.fault('damaged ASF: its packets have no size');
  const step = size * PACKETS_READ;
  for (let start = data.start + DATA_HEADER_BYTES; start < data.end; start += step) {
    const packets = contentOf(file, { ...data, start, end: Math.min(start + step, data.end) });
    for (let at = 0; at < packets.length; at += size) {
      const packet = packets.subarray(at, at + size);
      yield* (packet.length < size ? [packet] : spareIn(packet, streams)).map(memoryBytes);
    }
  }
}

/** Flags give the width of each number in a packet's headers, as 0, 1, 2 or 4 bytes. */
function spareIn(packet: Buffer, streams: readonly number[]): Buffer[] {
  // Error correction comes first, if there is any.
  let at = packet[0] & 0x80 ? 1 + (packet[0] & 15) : 0;
  function next(flags: number): number {
    const width = [0, 1, 2, 4][flags & 3];
    at += width;
    return width > 0 && at <= packet.length ? packet.readUIntLE(at - width, width) : 0;
  }
  const [lengths, widths] = [next(1), next(1)];
  const stated = next(lengths >> 5) || packet.length;
  next(lengths >> 1);
  const end = stated - next(lengths >> 3);
  // The packet's time and duration.
  at += 6;
  const several = lengths & 1 ? next(1) : undefined;
  const spare: Buffer[] = [];
  for (let left = several === undefined ? 1 : several & 0x3f; left > 0; left--) {
    const stream = next(1) & 0x7f;
    next(widths >> 4);
    next(widths >> 2);
    const replicated = next(widths);
    at += replicated;
    const length = several === undefined ? end - at : next(several >> 6);
    if (length < 0 || at + length > packet.length) return [packet];
    if (!streams.includes(stream)) spare.push(packet.subarray(at, at + length));
    at += length;
  }
  return [...spare, packet.subarray(at)];
}

function attributesOf(file: SourceFile, unit: Unit): Unit[] {
  const library = unit.id === 'ASF library';
  if (!library && unit.id !== 'ASF attributes') return [];
  const bytes = contentOf(file, unit);
  let at = 2;
  return Array.from({ length: bytes.readUInt16LE(0) }, () => {
    const nameAt = at + (library ? 12 : 2);
    const nameEnd = nameAt + bytes.readUInt16LE(library ? at + 4 : at);
    const start = library ? nameEnd : nameEnd + 4;
    at = start + (library ? bytes.readUInt32LE(at + 8) : bytes.readUInt16LE(nameEnd + 2));
    const id = bytes.toString('utf16le', nameAt, nameEnd).replaceAll('\0', '');
    return { id, start: unit.start + start, end: unit.start + at };
  });
}
