/**
 * What comes or changes after a picture track's first frame and is not compared, as when a tape goes
 * from 4:3 to 16:9. A codec that is not named here is watched as it is decoded: see `video-marks.ts`.
 */
import { decode, inspect, linesOf } from './ffmpeg';
import type { Media, Stream } from './probe';
import { TIMECODE_BREAK, timecodeOf, TimecodeRun } from './timecode';
import { changeInDv } from './video-dv';
import { UNREAD_SIDE_DATA, type Course } from './video-facts';
import { changeInFfv1 } from './video-ffv1';
import { courseOfMpeg } from './video-mpeg';
import { packetsIn } from './video-packets';

/** These may bring captions and the like in any frame, and to see that costs another decoding. */
const WITH_SIDE_DATA = /^(dvvideo|mpeg[12]video|mpeg4|h264|hevc|prores|dnxhd|vc1|vp9|av1)$/;
/** These state nothing by frame. */
const BARE = /^(rawvideo|v210|v410|v308|v408|r210|r10k|huffyuv|ffvhuff|utvideo)$/;
/** Where ffprobe can tell the place of a frame. */
const FFV1_CONTAINERS = ['matroska', 'mov', 'avi'];
/** The type of a sequence parameter set, which holds the aspect. */
const PARAMETER_SETS: Partial<Record<string, number>> = { h264: 7, hevc: 33 };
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
  const { codec_name: codec = '', avg_frame_rate = '' } = stream;
  if (hasFfv1Headers(media, stream)) return { unread: await changeInFfv1(media, stream) };
  if (!WITH_SIDE_DATA.test(codec)) return {};
  const [frames, seconds] = avg_frame_rate.split('/').map(Number);
  const rate = seconds ? frames / seconds : undefined;
  const stored = await courseAsStored(media, stream, rate);
  const decoded = stored.unread ? {} : await courseAsDecoded(media, stream, rate);
  return { unread: stored.unread ?? decoded.unread, timecode: stored.timecode ?? decoded.timecode };
}

/** Where a container states an aspect, ffmpeg gives it to every frame. So we look at the headers. */
async function courseAsStored(media: Media, stream: Stream, rate?: number): Promise<Course> {
  const { codec_name: codec = '', index } = stream;
  if (codec === 'dvvideo') return { unread: await changeInDv(media, stream) };
  if (/^mpeg[12]video$/.test(codec)) return courseOfMpeg(media, stream, rate);
  const type = PARAMETER_SETS[codec];
  if (!type || media.container.demuxer.startsWith('mpeg')) return {};
  const filters = `${codec}_mp4toannexb,filter_units=pass_types=${type}`;
  const options = ['-map', `0:${index}`, '-c', 'copy', '-bsf:v', filters, '-f', 'framehash'];
  let first: string | undefined;
  for await (const { digest } of packetsIn(decode(media, options))) {
    if (digest !== (first ??= digest)) return { unread: 'a change of the sequence parameters' };
  }
  return {};
}

async function courseAsDecoded(media: Media, { index }: Stream, rate?: number): Promise<Course> {
  const entries = `frame=${FRAME_FACTS},repeat_pict:frame_side_data=side_data_type:timecode=value`;
  const quick = ['-threads', '0', '-skip_loop_filter', 'all'];
  const options = [...quick, '-select_streams', `${index}`, '-show_entries', entries];
  const firsts = new Map<string, string>();
  const run = new TimecodeRun(rate);
  let timecode: string | undefined;
  // A frame may have a timecode for each of its fields, or none.
  let frames = 0;
  for await (const line of linesOf(inspect(media, options))) {
    const [name, value = ''] = line.split('=');
    if (name === 'repeat_pict') frames += 1 + Number(value) / 2;
    else if (name === 'value') {
      timecode ??= value;
      run.add(timecodeOf(value.split(/\D/).map(Number)), 0, Math.max(1, frames));
      if (run.broken) return { timecode, unread: TIMECODE_BREAK };
      frames = 0;
    } else if (name === 'side_data_type') {
      if (UNREAD_SIDE_DATA.test(value)) return { timecode, unread: value };
    } else if (!firsts.has(name)) firsts.set(name, value);
    else if (firsts.get(name) !== value)
      return { timecode, unread: `a change of ${name.replaceAll('_', ' ')}` };
  }
  return { timecode };
}
