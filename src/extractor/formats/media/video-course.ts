/**
 * What comes or changes after a picture track's first frame and is not compared, as when a tape goes
 * from 4:3 to 16:9. A codec that is not named here is watched as it is decoded: see `video-marks.ts`.
 */
import { inspect, linesOf } from './ffmpeg';
import { frameRateOf, type Media, type Stream } from './probe';
import { parseTimecode, TIMECODE_BREAK, TimecodeRun } from './timecode';
import { courseOfDv } from './video-dv';
import { UNREAD_SIDE_DATA, type Course } from './video-facts';
import { changeInFfv1 } from './video-ffv1';
import { courseOfJpeg } from './video-jpeg';
import { courseOfMpeg, courseOfMpeg4 } from './video-mpeg';
import { courseOfNalUnits } from './video-nal';

/** These may bring captions and the like in any frame, and to see that costs another decoding. */
const WITH_SIDE_DATA = /^(dvvideo|mpeg[12]video|mpeg4|h264|hevc|prores|dnxhd|vc1|vp9|av1)$/;
/** These state nothing by frame. */
const BARE = /^(rawvideo|v210|v410|v308|v408|r210|r10k|huffyuv|ffvhuff|utvideo)$/;
/** Where ffprobe can tell the place of a frame. */
const FFV1_CONTAINERS = ['matroska', 'mov', 'avi'];
/** The codecs whose coded frames we go through ourselves. */
const WALKS: Partial<Record<string, (media: Media, stream: Stream) => Promise<Course>>> = {
  dvvideo: courseOfDv,
  mpeg1video: courseOfMpeg,
  mpeg2video: courseOfMpeg,
  mpeg4: courseOfMpeg4,
  h264: courseOfNalUnits,
  hevc: courseOfNalUnits,
  mjpeg: courseOfJpeg,
};
const FRAME_FACTS =
  'sample_aspect_ratio,interlaced_frame,top_field_first,color_range,color_space,color_primaries,color_transfer';

function hasFfv1Headers({ container }: Media, { codec_name }: Stream): boolean {
  return codec_name === 'ffv1' && FFV1_CONTAINERS.includes(container.demuxer);
}

/** Whether `courseOf` leaves the track to be watched as it is decoded. */
export function needsMarks(media: Media, stream: Stream): boolean {
  const { codec_name: codec = '' } = stream;
  return !WITH_SIDE_DATA.test(codec) && !BARE.test(codec) && !hasFfv1Headers(media, stream);
}

export async function courseOf(media: Media, stream: Stream): Promise<Course> {
  const stored = await courseAsStored(media, stream);
  if (stored.unread?.length || !WITH_SIDE_DATA.test(stream.codec_name ?? '')) return stored;
  const { unread, timecode } = await courseAsDecoded(media, stream);
  return { ...stored, unread, timecode: stored.timecode ?? timecode };
}

/** Where a container states an aspect, ffmpeg gives it to every frame. So we look at the headers. */
async function courseAsStored(media: Media, stream: Stream): Promise<Course> {
  if (hasFfv1Headers(media, stream)) {
    const change = await changeInFfv1(media, stream);
    return { unread: change ? [change] : [] };
  }
  return (await WALKS[stream.codec_name ?? '']?.(media, stream)) ?? {};
}

async function courseAsDecoded(media: Media, stream: Stream): Promise<Course> {
  const entries = `frame=${FRAME_FACTS},repeat_pict:frame_side_data=side_data_type:timecode=value`;
  const quick = ['-threads', '0', '-skip_loop_filter', 'all'];
  const options = [...quick, '-select_streams', `${stream.index}`, '-show_entries', entries];
  const firsts = new Map<string, string>();
  const run = new TimecodeRun(frameRateOf(stream));
  let timecode: Course['timecode'];
  // A frame may have a timecode for each of its fields, or none.
  let frames = 0;
  for await (const line of linesOf(inspect(media, options))) {
    const [name, value = ''] = line.split('=');
    if (name === 'repeat_pict') frames += 1 + Number(value) / 2;
    else if (name === 'value') {
      timecode ??= { text: value, frame: Math.max(0, Math.floor(frames) - 1) };
      run.add(parseTimecode(value), 0, Math.max(1, frames));
      if (run.broken) return { timecode, unread: [TIMECODE_BREAK] };
      frames = 0;
    } else if (name === 'side_data_type') {
      if (UNREAD_SIDE_DATA.test(value)) return { timecode, unread: [value] };
    } else if (!firsts.has(name)) firsts.set(name, value);
    else if (firsts.get(name) !== value)
      return { timecode, unread: [`a change of ${name.replaceAll('_', ' ')}`] };
  }
  return { timecode };
}
