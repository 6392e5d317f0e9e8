/*
 * The bytes of a ZIP archive that belong to no file. Each header, file and record is marked off
 * (APPNOTE 4.3), and what remains is gathered by its kind, so that many small pieces count too.
 */
import type { Entry } from 'yauzl';
import { otherData, type Digest } from './fields';
import { couldHoldContent } from './slack';

/** Where an entry lies: its local header, its data, and the end of what was decoded from that. */
export interface Placed {
  readonly entry: Entry;
  readonly data: number;
  readonly end: number;
}

type Stretch = readonly [begin: number, end: number];

export const LOCAL_HEADER_BYTES = 30;
const CENTRAL_HEADER_BYTES = 46;
const END_RECORD_BYTES = 22;
const LOCATOR_BYTES = 20;
const HAS_DESCRIPTOR = 8;
const [END_RECORD, LOCATOR, DESCRIPTOR] = ['PK\x05\x06', 'PK\x06\x07', 'PK\x07\x08'];

/** Extra fields that give an entry's size, times, owner, rights or name again, or pad it. */
const FILING = new Set([
  0x0001, 0x000a, 0x000d, 0x4453, 0x5455, 0x5855, 0x7075, 0x756e, 0x7855, 0x7875, 0xa11e, 0xa220,
  0xcafe, 0xd935,
]);

/** @param placed Every entry of the directory, folders too. */
export function leftoversOf(archive: Buffer, placed: readonly Placed[]): Digest[] {
  const { directory, records } = endOf(archive);
  const used: Stretch[] = [records];
  const [comments, extras]: Buffer[][] = [[archive.subarray(records[1])], []];
  let at = directory;
  for (const each of placed) {
    const { entry, data, end } = each;
    const header = entry.relativeOffsetOfLocalHeader;
    const name = header + LOCAL_HEADER_BYTES;
    const extra = name + archive.readUInt16LE(header + 26);
    const centralExtra = at + CENTRAL_HEADER_BYTES + entry.fileNameLength;
    const comment = centralExtra + entry.extraFieldLength;
    at = comment + entry.fileCommentLength;
    used.push([header, Math.min(extra, name + entry.fileNameLength)], [extra, end]);
    used.push(descriptorOf(archive, each));
    extras.push(unknownFields(archive.subarray(extra, data)));
    extras.push(unknownFields(archive.subarray(centralExtra, comment)));
    comments.push(archive.subarray(comment, at));
  }
  used.push([directory, at], [records[1], archive.length]);
  return Object.entries({
    'ZIP comments': comments,
    'ZIP extra fields': extras,
    'bytes outside the files of the ZIP archive': outside(used, archive),
  }).flatMap(([name, pieces]) =>
    couldHoldContent(pieces) ? otherData(name, Buffer.concat(pieces)) : [],
  );
}

/** Where the directory begins, and the records that end the archive, without its comment. */
function endOf(archive: Buffer): { directory: number; records: Stretch } {
  const at = archive.lastIndexOf(END_RECORD, archive.length - END_RECORD_BYTES, 'latin1');
  const wide = holds(archive, at - LOCATOR_BYTES, LOCATOR);
  const directory = wide
    ? Number(archive.readBigUInt64LE(Number(archive.readBigUInt64LE(at - 12)) + 48))
    : archive.readUInt32LE(at + 16);
  // ZIP64's own record is too short to matter.
  return { directory, records: [at, at + END_RECORD_BYTES] };
}

/** The checksum and the two sizes, of four or eight bytes, which may follow an entry's data. */
function descriptorOf(archive: Buffer, { entry, data }: Placed): Stretch {
  const begin = data + entry.compressedSize;
  if (!(entry.generalPurposeBitFlag & HAS_DESCRIPTOR)) return [begin, begin];
  const sizes = begin + (holds(archive, begin, DESCRIPTOR) ? 8 : 4);
  return [begin, sizes + (holds(archive, sizes + 8, 'PK') ? 8 : 16)];
}

function holds(archive: Buffer, at: number, signature: string): boolean {
  return at >= 0 && archive.toString('latin1', at, at + signature.length) === signature;
}

function unknownFields(fields: Buffer): Buffer {
  const unknown: Buffer[] = [];
  let at = 0;
  while (at + 4 <= fields.length) {
    const field = fields.subarray(at, (at += 4 + fields.readUInt16LE(at + 2)));
    if (!FILING.has(field.readUInt16LE(0)) || couldHoldContent([field])) unknown.push(field);
  }
  return Buffer.concat([...unknown, fields.subarray(at)]);
}

function outside(used: Stretch[], archive: Buffer): Buffer[] {
  const pieces: Buffer[] = [];
  let at = 0;
  for (const [begin, end] of used.sort(([a], [b]) => a - b)) {
    if (begin > at) pieces.push(archive.subarray(at, begin));
    at = Math.max(at, end);
  }
  return pieces;
}
