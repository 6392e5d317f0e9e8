/** The headers of MPEG-1 and MPEG-2 video (ISO/IEC 13818-2), of which ffmpeg tells too little. */
import { decode, type MediaFile } from './ffmpeg';
import type { Stream } from './probe';
import { TIMECODE_BREAK, timecodeOf, TimecodeRun } from './timecode';
import type { Course } from './video-facts';

const START_CODE = Buffer.from([0, 0, 1]);
const [PICTURE, SEQUENCE, EXTENSION, GROUP] = [0, 0xb3, 0xb5, 0xb8];
const [SEQUENCE_EXTENSION, PICTURE_EXTENSION] = [1, 8];
const WHOLE_FRAME = 3;
/** A start code, and all that we read after it. */
const HEADER_BYTES = 8;

/** Each group of pictures has a timecode, which must have run on by the frames of the last group. */
export async function courseOfMpeg(
  media: MediaFile,
  stream: Stream,
  rate?: number,
): Promise<Course> {
  const run = new TimecodeRun(rate);
  const aspects = new Set<number>();
  let timecode: string | undefined;
  // Writers differ on whether a repeated field counts.
  let [frames, repeated, progressive] = [0, 0, false];
  for await (const headers of headersIn(media, stream)) {
    for (const header of headers) {
      const [code, kind] = [header[3], header[4] >> 4];
      if (code === PICTURE) frames++;
      else if (code === SEQUENCE) aspects.add(header[7] >> 4);
      else if (code === EXTENSION && kind === SEQUENCE_EXTENSION) progressive = (header[5] & 8) > 0;
      else if (code === EXTENSION && kind === PICTURE_EXTENSION) {
        if ((header[6] & 3) !== WHOLE_FRAME) frames -= 0.5;
        if (header[7] & 2) repeated += progressive ? 1 + (header[7] >> 7) : 0.5;
      } else if (code === GROUP) {
        const bits = header.readUInt32BE(4);
        const parts = [(bits >> 26) & 31, (bits >> 20) & 63, (bits >> 13) & 63, (bits >> 7) & 63];
        const [hours, minutes, seconds, frame] = parts.map((each) => `${each}`.padStart(2, '0'));
        timecode ??= `${hours}:${minutes}:${seconds}${bits >>> 31 ? ';' : ':'}${frame}`;
        run.add(timecodeOf(parts), frames, frames + repeated);
        [frames, repeated] = [0, 0];
      }
    }
  }
  if (aspects.size > 1) return { timecode, unread: 'a change of sample aspect ratio' };
  return { timecode, unread: run.broken ? TIMECODE_BREAK : undefined };
}

async function* headersIn(media: MediaFile, { index }: Stream): AsyncGenerator<Buffer[]> {
  let rest: Buffer = Buffer.alloc(0);
  for await (const chunk of decode(media, ['-map', `0:${index}`, '-c', 'copy', '-f', 'data'])) {
    const bytes = Buffer.concat([rest, chunk]);
    const last = Math.max(0, bytes.length - HEADER_BYTES + 1);
    const headers: Buffer[] = [];
    for (let at = bytes.indexOf(START_CODE); at >= 0 && at < last;) {
      const code = bytes[at + 3];
      if (code === PICTURE || code >= SEQUENCE) headers.push(bytes.subarray(at, at + HEADER_BYTES));
      at = bytes.indexOf(START_CODE, at + START_CODE.length);
    }
    yield headers;
    rest = bytes.subarray(last);
  }
}
