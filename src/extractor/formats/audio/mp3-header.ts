// The four bytes that begin a frame of MPEG audio Layer III (ISO/IEC 11172-3 and 13818-3).
import type { Bytes } from '../../../io/bytes';
import { id3Size } from './id3-size';

export interface FrameHeader {
  /** MPEG-1, as against MPEG-2 and 2.5 with their lower rates and frames of half the length. */
  readonly mpeg1: boolean;
  readonly rate: number;
  readonly channels: number;
  /** Of the whole frame, in bytes. */
  readonly size: number;
  readonly hasCrc: boolean;
  /** Where the side information ends. */
  readonly sideEnd: number;
}

const RATES = [44100, 48000, 32000];
const MPEG_1_KILOBITS = [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320];
const MPEG_2_KILOBITS = [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160];

/** Undefined where no frame begins, and for the free format, whose frames do not state a size. */
export function frameHeader(bytes: Buffer, at = 0): FrameHeader | undefined {
  if (at + 4 > bytes.length || bytes[at] !== 0xff || (bytes[at + 1] & 0xe6) !== 0xe2) return;
  const version = (bytes[at + 1] >> 3) & 3;
  const mpeg1 = version === 3;
  const rate = RATES[(bytes[at + 2] >> 2) & 3] / [4, NaN, 2, 1][version];
  const kilobits = (mpeg1 ? MPEG_1_KILOBITS : MPEG_2_KILOBITS)[bytes[at + 2] >> 4];
  if (!rate || !kilobits) return;
  const channels = bytes[at + 3] >> 6 === 3 ? 1 : 2;
  const hasCrc = (bytes[at + 1] & 1) === 0;
  const size =
    Math.floor(((mpeg1 ? 144_000 : 72_000) * kilobits) / rate) + ((bytes[at + 2] >> 1) & 1);
  const sideEnd = (hasCrc ? 6 : 4) + (mpeg1 ? [17, 32] : [9, 17])[channels - 1];
  return { mpeg1, rate, channels, size, hasCrc, sideEnd };
}

const MOST_TAGS = 16;
const MOST_ZEROS = 64 * 1024;

/** Where each ID3v2 tag at the start begins, and last where they and any zeros after them end. */
export function leadingTags(bytes: Bytes): number[] {
  const places = [0];
  for (let at = 0; places.length <= MOST_TAGS; places.push(at)) {
    const size = id3Size(bytes.read(Math.min(at, bytes.size), 10));
    if (size === 0) break;
    at += size;
    if (at < bytes.size) at += Math.max(0, bytes.read(at, MOST_ZEROS).findIndex(Boolean));
  }
  return places;
}

/** Without a tag it takes two frames, since other files may begin with the bytes of one. */
export function isMp3(bytes: Bytes): boolean {
  const start = leadingTags(bytes).pop() ?? 0;
  const first = start < bytes.size && frameHeader(bytes.read(start, 4));
  if (!first) return false;
  return start > 0 || (first.size < bytes.size && !!frameHeader(bytes.read(first.size, 4)));
}
