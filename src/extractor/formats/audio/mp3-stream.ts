// Walks an MP3's frames without decoding them. Decoders pass over damage in silence, so all that
// can show it is checked here: the chain of frames, their side information, and any counts and CRCs.
import { CHUNK_BYTES, memoryBytes, type Bytes } from '../../../io/bytes';
import type { Fields } from '../../fields';
import type { SourceFile } from '../../source-file';
import { frameHeader, type FrameHeader } from './mp3-header';
import { unusedFields } from './unused';

export interface Mp3Stream {
  readonly header: FrameHeader;
  /** The bytes of the frames that hold sound. */
  readonly start: number;
  readonly end: number;
  /** Sample frames, with the delay and the padding. */
  readonly decoded: number;
  /** The encoder's, where the file states them. */
  readonly gaps?: { readonly delay: number; readonly padding: number };
  /** What the first frame holds after a Xing, Info or VBRI header. */
  readonly afterSummary?: Buffer;
}

/** What a first frame without sound says of the rest: a Xing, Info or VBRI header. */
interface Summary {
  readonly frames?: number;
  readonly bytes?: number;
  readonly gaps?: Mp3Stream['gaps'];
  readonly crc?: number;
  readonly rest: Buffer;
}

const LONGEST_FRAME = 1441;
const MOST_BIG_VALUES = 288;
/** LAME fills a gap with its name and version, up to twice, and then with a pattern. */
const LEAST_ANCILLARY_BYTES = 48;

/** @param regained Whether a program changed the frames' volume, which outdates the whole's CRC. */
export function readStream(
  file: SourceFile,
  from: number,
  to: number,
  regained: boolean,
): Mp3Stream {
  const header = frameHeader(file.take(from, 4, 'the first frame'));
  if (!header) throw file.fault('there is no MP3 frame', from);
  const summary = summaryOf(file.take(from, header.size, 'the first frame'), header);
  const start = summary ? from + header.size : from;
  let [end, frames, crc] = [start, 0, 0];
  for (const [each, frame] of framesFrom(file, start, to)) {
    if (each.rate !== header.rate || each.channels !== header.channels) {
      throw file.unsupported(`the MP3 changes its rate or channels at byte ${end}`);
    }
    if (!isIntact(frame, each)) throw file.fault('an MP3 frame is corrupt', end);
    if (summary?.crc) crc = streamCrc(crc, frame);
    end += frame.length;
    frames++;
  }
  checkEnd(file, end, to);
  const { frames: stated = frames, bytes, gaps } = summary ?? {};
  const asLong = bytes === end - from;
  // Some encoders count the first frame too.
  if (frames === 0 || frames < stated - (asLong ? 1 : 0)) {
    throw file.fault(`the MP3 is cut short: ${frames} of its ${stated || 'stated'} frames`, end);
  }
  if (summary?.crc && asLong && !regained && crc !== summary.crc) {
    throw file.fault('the MP3 is corrupt: its frames do not have the CRC that its encoder noted');
  }
  // Where files were joined, the padding of the first says nothing of the end.
  const known = gaps && (frames > stated ? { ...gaps, padding: 0 } : gaps);
  const decoded = frames * (header.mpeg1 ? 1152 : 576);
  return { header, start, end, decoded, gaps: known, afterSummary: summary?.rest };
}

/** The bytes within the frames that hold no sound, which the standard calls ancillary data. */
export function ancillaryFields(file: SourceFile, stream: Mp3Stream): Fields {
  return unusedFields('the MP3 frames', ancillaryData(file, stream), LEAST_ANCILLARY_BYTES);
}

/** A frame's sound may begin in what the frames before it left over: the reservoir. */
function* ancillaryData(file: SourceFile, stream: Mp3Stream): Generator<Bytes> {
  if (stream.afterSummary) yield memoryBytes(stream.afterSummary);
  let reservoir = Buffer.alloc(0);
  for (const [header, frame] of framesFrom(file, stream.start, stream.end)) {
    const { borrowed, soundBits } = sideInformation(frame, header);
    const begin = reservoir.length - borrowed;
    if (begin >= LEAST_ANCILLARY_BYTES) yield memoryBytes(reservoir.subarray(0, begin));
    const used = Math.max(0, begin + Math.ceil(soundBits / 8));
    reservoir = Buffer.concat([reservoir, frame.subarray(header.sideEnd)]).subarray(used);
  }
  yield memoryBytes(reservoir);
}

function* framesFrom(file: SourceFile, from: number, to: number): Generator<[FrameHeader, Buffer]> {
  let [chunk, at]: [Buffer, number] = [Buffer.alloc(0), 0];
  for (let place = from; place < to;) {
    if (at + LONGEST_FRAME > chunk.length) {
      [chunk, at] = [file.bytes.read(place, Math.min(CHUNK_BYTES, to - place)), 0];
    }
    const header = frameHeader(chunk, at);
    if (!header) return;
    if (place + header.size > to) {
      throw file.fault(
        `an MP3 frame is cut short: ${to - place} of its ${header.size} bytes`,
        place,
      );
    }
    yield [header, chunk.subarray(at, at + header.size)];
    at += header.size;
    place += header.size;
  }
}

/** What follows the last frame must not be the start of one, nor hold more of them. */
function checkEnd(file: SourceFile, end: number, to: number): void {
  for (let from = end; from < to; from += CHUNK_BYTES) {
    const rest = file.bytes.read(from, Math.min(CHUNK_BYTES + 2 * LONGEST_FRAME, to - from));
    if (from === end && rest[0] === 0xff && rest.length < 4) {
      throw file.fault('an MP3 frame is cut short in its header', end);
    }
    for (let at = rest.indexOf(0xff); at >= 0; at = rest.indexOf(0xff, at + 1)) {
      const header = frameHeader(rest, at);
      if (!header) continue;
      const next = at + header.size;
      if (from + next === to || frameHeader(rest, next)?.rate === header.rate) {
        throw file.fault(`the MP3's frames break off, and go on at byte ${from + at}`, end);
      }
    }
  }
}

function summaryOf(frame: Buffer, { sideEnd, hasCrc }: FrameHeader): Summary | undefined {
  const text = (at: number): string => frame.toString('latin1', at, at + 4);
  if (text(36) === 'VBRI') {
    const rest = frame.subarray(62 + frame.readUInt16BE(54) * frame.readUInt16BE(58));
    return { bytes: frame.readUInt32BE(46), frames: frame.readUInt32BE(50), rest };
  }
  // Encoders differ on whether a CRC moves it.
  let at = [sideEnd, sideEnd - (hasCrc ? 2 : 0)].find((each) => /^(Xing|Info)$/.test(text(each)));
  if (at === undefined) return undefined;
  const flags = frame.readUInt32BE(at + 4);
  const frames = flags & 1 ? frame.readUInt32BE(at + 8) : undefined;
  at += flags & 1 ? 12 : 8;
  const bytes = flags & 2 ? frame.readUInt32BE(at) : undefined;
  at += (flags & 2 ? 4 : 0) + (flags & 4 ? 100 : 0) + (flags & 8 ? 4 : 0);
  const rest = frame.subarray(at);
  // LAME's extension, which ffmpeg writes too. An encoder to a pipe leaves the counts at 0.
  if (!/^(LAME|Lav[cf])$/.test(text(at)) || at + 36 > frame.length) return { frames, bytes, rest };
  const packed = frame.readUIntBE(at + 21, 3);
  const gaps = { delay: packed >> 12, padding: packed & 0xfff };
  return { frames, bytes, gaps, crc: frame.readUInt16BE(at + 32), rest };
}

/** Whether the frame has its CRC, and side information that an encoder can have written. */
function isIntact(frame: Buffer, header: FrameHeader): boolean {
  const { hasCrc, sideEnd } = header;
  if (hasCrc && frameCrc(frame, sideEnd) !== frame.readUInt16BE(4)) return false;
  const { borrowed, soundBits, bigValues } = sideInformation(frame, header);
  return bigValues <= MOST_BIG_VALUES && soundBits <= 8 * (borrowed + frame.length - sideEnd);
}

/** The bytes that a frame takes from the reservoir, its sound's size, and a granule's most big values. */
function sideInformation(
  frame: Buffer,
  { mpeg1, channels, hasCrc }: FrameHeader,
): { borrowed: number; soundBits: number; bigValues: number } {
  const side = hasCrc ? 48 : 32;
  const bits = (at: number, count: number): number =>
    (frame.readUIntBE(at >> 3, 3) >> (24 - (at & 7) - count)) & ((1 << count) - 1);
  let [soundBits, bigValues] = [0, 0];
  let at = side + (mpeg1 ? [18, 20][channels - 1] : 8 + channels);
  for (let left = channels * (mpeg1 ? 2 : 1); left > 0; left--, at += mpeg1 ? 59 : 63) {
    soundBits += bits(at, 12);
    bigValues = Math.max(bigValues, bits(at + 12, 9));
  }
  return { borrowed: bits(side, mpeg1 ? 9 : 8), soundBits, bigValues };
}

/** CRC-16 with the polynomial 0x8005, over the header's second half and the side information. */
function frameCrc(frame: Buffer, sideEnd: number): number {
  let crc = 0xffff;
  for (let at = 2; at < sideEnd; at += at === 3 ? 3 : 1) {
    crc ^= frame[at] << 8;
    for (let bit = 0; bit < 8; bit++) crc = ((crc << 1) ^ (crc & 0x8000 ? 0x8005 : 0)) & 0xffff;
  }
  return crc;
}

/** The same polynomial with the lowest bit first, as LAME's "music CRC" has it. */
const STREAM_CRCS = Uint16Array.from({ length: 256 }, (_, crc) => {
  for (let bit = 0; bit < 8; bit++) crc = (crc >> 1) ^ (crc & 1 ? 0xa001 : 0);
  return crc;
});

function streamCrc(crc: number, frame: Buffer): number {
  for (let at = 0; at < frame.length; at++) crc = (crc >> 8) ^ STREAM_CRCS[(crc ^ frame[at]) & 255];
  return crc;
}
