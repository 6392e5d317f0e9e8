/** Bare streams of frames: AC-3, ADTS, MP2 and DV. */
import type { Fields } from '../../../fields';
import type { SourceFile } from '../../../source-file';
import { id3Fields } from '../../audio/id3';
import { id3Size } from '../../audio/id3-size';
import { trailingTags } from '../../audio/trailing-tags';
import { trailing, unitsOf, wholeUnits, type HeaderReader } from './units';

/** A frame's size in bytes from its header. Not a positive number if this is no header. */
type FrameSize = (head: Buffer) => number;

/** Kilobits a second. AC-3 goes on where layer II stops. */
const RATES = [
  32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384, 448, 512, 576, 640,
];
const LAYER_2_RATES = [0, 32, ...RATES.slice(2, 15)];
const LAYER_2_LOW_RATES = [0, 8, 16, 24, ...RATES.slice(0, 9), 144, 160];

export const adtsSize: FrameSize = (head) =>
  (head.readUInt16BE(0) & 0xfff6) === 0xfff0 ? (head.readUIntBE(3, 3) >> 5) & 0x1fff : 0;

export const ac3Size: FrameSize = (head) => {
  if (head.readUInt16BE(0) !== 0x0b77) return 0;
  if (head[5] >> 3 > 10) return 2 * ((head.readUInt16BE(2) & 0x7ff) + 1);
  const [rate, code] = [[48, 44.1, 32][head[4] >> 6], head[4] & 0x3f];
  return 2 * (Math.floor((RATES[code >> 1] * 96) / rate) + (rate === 44.1 ? code & 1 : 0));
};

export const mp2Size: FrameSize = (head) => {
  if ((head.readUInt16BE(0) & 0xfff6) !== 0xfff4) return 0;
  const low = !(head[1] & 8);
  const rate = [44_100, 48_000, 32_000][(head[2] >> 2) & 3] / (low ? 2 : 1);
  const bits = (low ? LAYER_2_LOW_RATES : LAYER_2_RATES)[head[2] >> 4] * 1000;
  return Math.floor((144 * bits) / rate) + ((head[2] >> 1) & 1);
};

/** The tags before and after the frames, and the digest of anything else that follows them. */
export function frameFields(file: SourceFile, sizeOf: FrameSize): Fields[] {
  const id3 = file.take(0, id3Size(file.bytes.read(0, 10)), 'the ID3 tag');
  const leading = id3Fields(id3);
  const last = trailingTags(file, id3.length, leading);
  const frame: HeaderReader = (head, at) => {
    const size = sizeOf(head);
    return size > 0 ? { id: 'a frame', start: at, end: at + size } : undefined;
  };
  let end = id3.length;
  for (const unit of unitsOf(file, frame, end, last.start)) end = unit.end;
  return [leading, last.fields, trailing(file, end, last.start)];
}

/** A frame is a multiple of 10 sequences of 12,000 bytes at 60 Hz, and of 12 at 50 Hz. */
export function dvFields(file: SourceFile): Fields[] {
  wholeUnits(file, file.bytes.read(3, 1)[0] & 0x80 ? 144_000 : 120_000, 'a frame');
  return [];
}
