/** Containers that are a run of packets, and state no size of their own. */
import type { Fields } from '../../../fields';
import type { SourceFile } from '../../../source-file';
import { transportPacketBytes } from '../containers';
import { walk, type HeaderReader } from './units';

const [FIRST_PAGE, LAST_PAGE] = [2, 4];

/** RFC 3533: each stream numbers its pages, and flags its last. */
export function oggFields(file: SourceFile): Fields[] {
  const expected = new Map<number, number>();
  let begun = false;
  const page: HeaderReader = (head, at) => {
    if (head.toString('latin1', 0, 4) !== 'OggS') return undefined;
    const [flags, serial, number] = [head[5], head.readUInt32LE(14), head.readUInt32LE(18)];
    const start = at + 27 + head[26];
    const end = head.subarray(27, start - at).reduce((sum, size) => sum + size, start);
    if (!(flags & FIRST_PAGE)) {
      begun = true;
      if (end <= file.bytes.size && expected.get(serial) !== number)
        throw file.fault('an Ogg page is missing', at);
    } else if (begun)
      throw file.unsupported('a chain of Ogg streams, one after another, is not read');
    if (flags & LAST_PAGE) expected.delete(serial);
    else expected.set(serial, number + 1);
    return { id: 'an Ogg page', start, end };
  };
  const found = walk(file, page);
  if (expected.size > 0) throw file.fault('the file is cut short: an Ogg stream has no last page');
  return found;
}

export function programStreamFields(file: SourceFile): Fields[] {
  let end = 0;
  const packet: HeaderReader = (head, at) => {
    // A Video CD pads its sectors with zeros.
    const zeros = head.subarray(0, 256).findIndex((byte) => byte !== 0);
    if (zeros < 0 || zeros > 2)
      return {
        id: 'padding',
        start: at,
        end: at,
        next: (end = at + (zeros < 0 ? 254 : zeros - 2)),
      };
    if (head.readUIntBE(0, 3) !== 1 || head[3] < 0xb9) return undefined;
    const pack = head[4] >> 6 === 1 ? 14 + (head[13] & 7) : 12;
    const size = head[3] === 0xb9 ? 4 : head[3] === 0xba ? pack : 6 + head.readUInt16BE(4);
    return { id: 'an MPEG packet', start: at + 4, end: (end = at + size) };
  };
  const found = walk(file, packet);
  if (end < file.bytes.size) throw file.fault('there is no MPEG packet where one must start', end);
  return found;
}

export function transportStreamFields(file: SourceFile): Fields[] {
  return wholeUnits(
    file,
    transportPacketBytes(file.bytes.read(0, 1024).toString('latin1')) ?? 188,
    'a packet',
  );
}

/** A frame is a multiple of 10 sequences of 12,000 bytes at 60 Hz, and of 12 at 50 Hz. */
export function dvFields(file: SourceFile): Fields[] {
  return wholeUnits(file, file.bytes.read(3, 1)[0] & 0x80 ? 144_000 : 120_000, 'a frame');
}

function wholeUnits(file: SourceFile, size: number, what: string): Fields[] {
  const over = file.bytes.size % size;
  if (over > 0) throw file.fault(`the file is cut short inside ${what}`, file.bytes.size - over);
  return [];
}

/** SMPTE 377: keys and lengths, which end with the footer partition. */
export function mxfFields(file: SourceFile): Fields[] {
  let footer = false;
  const triplet: HeaderReader = (head, at) => {
    if (head.readUInt32BE(0) !== 0x060e2b34) return undefined;
    footer ||= head.toString('hex', 4, 14) === '020501010d0102010104';
    const sizeBytes = head[16] & 0x80 ? head[16] & 0x7f : 0;
    const size = sizeBytes ? parseInt(head.toString('hex', 17, 17 + sizeBytes), 16) : head[16];
    const start = at + 17 + sizeBytes;
    return { id: 'an MXF packet', start, end: start + size };
  };
  const found = walk(file, triplet);
  if (!footer) throw file.fault('the file is cut short: it has no footer partition');
  return found;
}
