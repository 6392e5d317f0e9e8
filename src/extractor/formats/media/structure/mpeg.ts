/**
 * MPEG's program and transport streams (ISO/IEC 13818-1). ffmpeg lists the streams that it meets
 * near the start, so the packets of any other are unused, as padding is.
 */
import { CHUNK_BYTES, memoryBytes, type Bytes } from '../../../../io/bytes';
import type { Fields } from '../../../fields';
import type { SourceFile } from '../../../source-file';
import { LEAST_STRETCH_BYTES, unusedFields } from '../../audio/unused';
import { transportPacketBytes } from '../containers';
import type { Stream } from '../probe';
import { unitsOf, unusedIn, wholeUnits, type HeaderReader, type Unit } from './units';

const [END_CODE, PACK, PRIVATE_1, PRIVATE_2, EXTENDED] = [0xb9, 0xba, 0xbd, 0xbf, 0xfd];
/** The sizes of a DVD's two packets of navigation. */
const NAVIGATION_BYTES = [986, 1024];

const PACKET_BYTES = 188;
const SYNC = 0x47;
/** The tables of programs and of services. The first names the others that ffmpeg reads. */
const [PAT, SDT] = [0, 0x11];

function idsOf(streams: readonly Stream[]): Set<number> {
  return new Set(streams.map(({ id }) => Number(id)));
}

export function programStreamFields(file: SourceFile, streams: readonly Stream[]): Fields[] {
  const ids = idsOf(streams);
  function isRead(head: Buffer, size: number): boolean {
    const code = head[3];
    if (code === PRIVATE_2 && NAVIGATION_BYTES.includes(size)) return true;
    if (code === EXTENDED) return [...ids].some((id) => id >> 8 === EXTENDED);
    if (code !== PRIVATE_1) return ids.has(0x100 + code);
    // A private stream's payload begins with its number. Bare AC-3 has none, and counts as 0x80.
    const number = head[payloadAt(head)];
    return ids.has(number) || (number === 0x0b && ids.has(0x80));
  }
  const packet: HeaderReader = (head, at) => {
    // A Video CD pads its sectors with zeros.
    const zeros = head.subarray(0, 256).findIndex((byte) => byte !== 0);
    if (zeros < 0 || zeros > 2)
      return { id: 'padding', start: at, end: at, next: at + (zeros < 0 ? 254 : zeros - 2) };
    if (head.readUIntBE(0, 3) !== 1 || head[3] < END_CODE) return undefined;
    const pack = head[4] >> 6 === 1 ? 14 + (head[13] & 7) : 12;
    const size = head[3] === END_CODE ? 4 : head[3] === PACK ? pack : 6 + head.readUInt16BE(4);
    return {
      id: isRead(head, size) ? 'an MPEG packet' : 'a packet',
      start: at + 4,
      end: at + size,
    };
  };
  function* unused(): Generator<Unit> {
    let end = 0;
    for (const unit of unitsOf(file, packet)) {
      if (unit.id === 'a packet' && unit.end - unit.start >= LEAST_STRETCH_BYTES) yield unit;
      end = unit.next ?? unit.end;
    }
    if (end < file.bytes.size)
      throw file.fault('there is no MPEG packet where one must start', end);
  }
  return [unusedIn(file, 'padding or unlisted streams', unused())];
}

/** MPEG-2 states the size of a packet's header. MPEG-1 has stuffing, a buffer's size and times. */
function payloadAt(packet: Buffer): number {
  if (packet[6] >> 6 === 2) return 9 + packet[8];
  let at = 6;
  while (packet[at] === 0xff) at++;
  if (packet[at] >> 6 === 1) at += 2;
  return at + ([1, 1, 5, 10][packet[at] >> 4] ?? 1);
}

export function transportStreamFields(file: SourceFile, streams: readonly Stream[]): Fields[] {
  const size = transportPacketBytes(file.bytes.read(0, 1024).toString('latin1')) ?? PACKET_BYTES;
  wholeUnits(file, size, 'a packet');
  const ids = idsOf(streams).add(PAT).add(SDT);
  return [unusedFields('padding or unlisted streams', unusedInPackets(file, size, ids))];
}

/** Each packet's adaptation field, and whatever of its payload is in no PES packet or table. */
function* unusedInPackets(file: SourceFile, size: number, ids: Set<number>): Generator<Bytes> {
  /** By stream, the bytes still to come of what has been begun. */
  const owed = new Map<number, number>();
  const step = size * Math.floor(CHUNK_BYTES / size);
  for (let from = 0; from < file.bytes.size; from += step) {
    const packets = file.bytes.read(from, step);
    for (let end = size; end <= packets.length; end += size) {
      const at = end - PACKET_BYTES;
      const [id, begins] = [packets.readUInt16BE(at + 1) & 0x1fff, packets[at + 1] & 0x40];
      let start = packets[at + 3] & 0x20 ? Math.min(end, at + 5 + packets[at + 4]) : at + 4;
      if (start - at >= LEAST_STRETCH_BYTES) yield memoryBytes(packets.subarray(at + 4, start));
      if (packets[at] === SYNC && packets[at + 3] & 0x10 && ids.has(id)) {
        const left = begins ? lengthOf(packets.subarray(start, end)) : (owed.get(id) ?? 0);
        if (begins && id === PAT) addPrograms(packets.subarray(start, end), ids);
        owed.set(id, Math.max(0, left - (end - start)));
        start += left;
      }
      if (end - start >= LEAST_STRETCH_BYTES) yield memoryBytes(packets.subarray(start, end));
    }
  }
}

/** Of the PES packet that begins a payload, or of the sections of one table. It may be unstated. */
function lengthOf(payload: Buffer): number {
  if (payload.length < 6) return Infinity;
  if (payload.readUIntBE(0, 3) === 1) return 6 + (payload.readUInt16BE(4) || Infinity);
  let at = 1 + payload[0];
  for (const table = payload[at]; at < payload.length && payload[at] === table;) {
    if (at + 3 > payload.length) return Infinity;
    at += 3 + (payload.readUInt16BE(at + 1) & 0xfff);
  }
  return at;
}

/** A section of the PAT has 8 bytes of header, 4 for each program, and a checksum. */
function addPrograms(payload: Buffer, ids: Set<number>): void {
  const end = Math.min(payload.length, lengthOf(payload) - 4);
  for (let at = 9 + payload[0]; at + 4 <= end; at += 4)
    ids.add(payload.readUInt16BE(at + 2) & 0x1fff);
}
