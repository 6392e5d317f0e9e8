import { memoryBytes } from '../../../../io/bytes';
import { otherData, type Fields } from '../../../fields';
import type { SourceFile } from '../../../source-file';
import { afterSeekPoints } from '../../audio/flac-metadata';
import { unusedFields } from '../../audio/unused';
import { contentOf, walk, type HeaderReader, type Unit } from './units';

const [FIRST_PAGE, LAST_PAGE] = [2, 4];
/** A packet goes on after a segment of this size. */
const FULL_SEGMENT = 255;
const [FLAC_PADDING, FLAC_SEEK_TABLE, FLAC_COMMENTS] = [1, 3, 4];

/** A codec's second packet holds its comments, after so many bytes. */
const COMMENTS_AT = [
  ['\x01vorbis', 7],
  ['\x80theora', 7],
  ['OpusHead', 8],
  ['Speex   ', 0],
] as const;

interface LogicalStream {
  nextPage: number;
  readonly headers: Buffer[];
  /** The segments of the header that is being read. Undefined after the last that we want. */
  segments?: Buffer[];
}

/** RFC 3533: each stream numbers its pages, and flags its last. */
export function oggFields(file: SourceFile): Fields[] {
  const open = new Map<number, LogicalStream>();
  const streams: LogicalStream[] = [];
  let begun = false;
  const page: HeaderReader = (head, at) => {
    if (head.toString('latin1', 0, 4) !== 'OggS') return undefined;
    const [flags, serial, number] = [head[5], head.readUInt32LE(14), head.readUInt32LE(18)];
    const sizes = head.subarray(27, 27 + head[26]);
    const start = at + 27 + sizes.length;
    const unit = { id: 'an Ogg page', start, end: sizes.reduce((sum, size) => sum + size, start) };
    if (unit.end > file.bytes.size) return unit;
    if (!(flags & FIRST_PAGE)) begun = true;
    else if (begun)
      throw file.unsupported('a chain of Ogg streams, one after another, is not read');
    const stream: LogicalStream | undefined =
      flags & FIRST_PAGE ? { nextPage: number, headers: [], segments: [] } : open.get(serial);
    if (stream?.nextPage !== number) throw file.fault('an Ogg page is missing', at);
    if (flags & FIRST_PAGE) file.checkObjects(streams.push(stream));
    stream.nextPage++;
    if (stream.segments) addHeaders(file, stream, unit, sizes);
    if (!(flags & LAST_PAGE)) open.set(serial, stream);
    else if (sizes.at(-1) === FULL_SEGMENT) throw file.fault('an Ogg packet is cut short', at);
    else open.delete(serial);
    return unit;
  };
  const found = walk(file, page);
  if (open.size > 0) throw file.fault('the file is cut short: an Ogg stream has no last page');
  return [...found, ...streams.flatMap(({ headers }) => headerFields(headers))];
}

function isFlac(headers: readonly Buffer[]): boolean {
  return headers[0].toString('latin1', 0, 5) === '\x7fFLAC';
}

/** Takes the first two packets, and of FLAC all that come before a frame. */
function addHeaders(file: SourceFile, stream: LogicalStream, page: Unit, sizes: Buffer): void {
  const { headers } = stream;
  let rest = contentOf(file, page);
  for (const size of sizes) {
    if (!stream.segments) return;
    file.checkWorkingMemory(FULL_SEGMENT * stream.segments.push(rest.subarray(0, size)));
    rest = rest.subarray(size);
    if (size === FULL_SEGMENT) continue;
    const packet = Buffer.concat(stream.segments);
    const wanted = headers.length < 2 || (isFlac(headers) && packet[0] !== 0xff);
    if (wanted) file.checkObjects(headers.push(packet));
    stream.segments = wanted ? [] : undefined;
  }
}

/** ffmpeg reads the comments. It skips what follows them, and FLAC's other blocks. */
function headerFields(headers: readonly Buffer[]): Fields[] {
  if (headers.length < 2) return [];
  const [first, ...others] = headers;
  const spare = [first];
  const found: Fields[] = [];
  const at = COMMENTS_AT.find(([name]) => first.toString('latin1', 0, name.length) === name)?.[1];
  if (at !== undefined) spare.push(afterComments(others[0].subarray(at)));
  for (const block of isFlac(headers) ? others : []) {
    const [type, content] = [block[0] & 0x7f, block.subarray(4)];
    if (type === FLAC_COMMENTS) spare.push(afterComments(content));
    else if (type === FLAC_SEEK_TABLE) spare.push(afterSeekPoints(content));
    else if (type === FLAC_PADDING) spare.push(content);
    else found.push({ otherData: otherData(`FLAC block ${type}`, content) });
  }
  return [...found, unusedFields('the Ogg headers', spare.map(memoryBytes))];
}

function afterComments(bytes: Buffer): Buffer {
  let at = 8 + bytes.readUInt32LE(0);
  for (let left = bytes.readUInt32LE(at - 4); left > 0; left--) at += 4 + bytes.readUInt32LE(at);
  return bytes.subarray(at);
}
