/** What ffmpeg does not tell of MPEG video's headers and user data (ISO/IEC 13818-2 and 14496-2). */
import type { MediaFile } from './ffmpeg';
import { frameRateOf, type Stream } from './probe';
import { spelt, TIMECODE_BREAK, timecodeOf, TimecodeRun } from './timecode';
import { FrameExtras } from './video-extras';
import type { Course } from './video-facts';
import { codedUnitsIn } from './video-units';

const [PICTURE, LAST_SLICE, USER_DATA, SEQUENCE, EXTENSION, GROUP] = [
  0, 0xaf, 0xb2, 0xb3, 0xb5, 0xb8,
];
const [SEQUENCE_EXTENSION, PICTURE_EXTENSION] = [1, 8];
const WHOLE_FRAME = 3;
/** How a Super Video CD's offsets for fast forward begin, and their size with some stuffing. */
const [SCAN_OFFSETS, SCAN_OFFSET_BYTES] = ['100e', 20];

/**
 * Of MPEG-1 and MPEG-2. Each group of pictures has a timecode, which must have run on by the frames of
 * the last group.
 */
export async function courseOfMpeg(media: MediaFile, stream: Stream): Promise<Course> {
  const run = new TimecodeRun(frameRateOf(stream));
  const aspects = new Set<number>();
  const extras = new FrameExtras();
  let timecode: Course['timecode'];
  // Writers differ on whether a repeated field counts.
  let [frames, repeated, progressive] = [0, 0, false];
  for await (const units of codedUnitsIn(media, stream)) {
    for (const unit of units) {
      const [code, kind] = [unit[0], unit[1] >> 4];
      if (code === PICTURE) frames++;
      else if (code === USER_DATA) addUserData(extras, unit.subarray(1));
      else if (code === SEQUENCE) aspects.add(unit[4] >> 4);
      else if (code === EXTENSION && kind === SEQUENCE_EXTENSION) progressive = (unit[2] & 8) > 0;
      else if (code === EXTENSION && kind === PICTURE_EXTENSION) {
        if ((unit[3] & 3) !== WHOLE_FRAME) frames -= 0.5;
        if (unit[4] & 2) repeated += progressive ? 1 + (unit[4] >> 7) : 0.5;
      } else if (code === GROUP && unit.length > 4) {
        const bits = unit.readUInt32BE(1);
        const parts = [(bits >> 26) & 31, (bits >> 20) & 63, (bits >> 13) & 63, (bits >> 7) & 63];
        timecode ??= { text: spelt(timecodeOf(parts), bits >>> 31 > 0), frame: frames };
        run.add(timecodeOf(parts), frames, frames + repeated);
        [frames, repeated] = [0, 0];
      } else if (code > LAST_SLICE && code !== EXTENSION) extras.addUnused(unit);
    }
  }
  const unread = [
    ...(aspects.size > 1 ? ['a change of sample aspect ratio'] : []),
    ...(run.broken ? [TIMECODE_BREAK] : []),
  ];
  return { unread, timecode, fields: extras.fields() };
}

export async function courseOfMpeg4(media: MediaFile, stream: Stream): Promise<Course> {
  const extras = new FrameExtras();
  // Most containers keep the headers of the sequence, with their user data, apart.
  for await (const units of codedUnitsIn(media, stream, ['-bsf:v', 'dump_extra'])) {
    for (const unit of units) if (unit[0] === USER_DATA) extras.addUserData(unit.subarray(1));
  }
  return { fields: extras.fields() };
}

function addUserData(extras: FrameExtras, data: Buffer): void {
  const offsets = data.length <= SCAN_OFFSET_BYTES && data.toString('hex', 0, 2) === SCAN_OFFSETS;
  if (!offsets) extras.addUserData(data);
}
