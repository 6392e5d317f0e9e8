/**
 * A video file's parts are its picture tracks, its sound tracks and its subtitle tracks. The first
 * also bears what is said of the whole file.
 */
import { mergeFields, otherData, type Fields } from '../../fields';
import type { Found, FoundPart } from '../../reader';
import { decode } from './ffmpeg';
import { frameRateOf, isMovingPicture, type Media, type Stream } from './probe';
import { editFields } from './structure/mp4-edits';
import { parseTimecode, runsOn } from './timecode';
import { courseOf, needsMarks } from './video-course';
import { pictureFacts, type Course } from './video-facts';
import { movingPicture, picking, type FrameDecoder } from './video-frames';
import { fileTags, timecodesOf, trackTags } from './video-tags';
import { otherStream, soundPart, streamDigest, subtitlePart } from './video-tracks';

/** Where video has another PUID than sound in the same container. */
const PUIDS: Partial<Record<string, string>> = { ogg: 'fmt/945', asf: 'fmt/133' };

export async function readVideo(media: Media): Promise<Found> {
  const { container, probe } = media;
  const pictures: FoundPart[] = [];
  const tracks: FoundPart[] = [];
  const others: Fields[] = [];
  for (const stream of probe.streams) {
    if (isMovingPicture(stream)) pictures.push(await picturePart(media, stream));
    else if (stream.codec_type === 'audio') tracks.push(await soundPart(media, stream));
    else if (stream.codec_type === 'subtitle') tracks.push(await subtitlePart(media, stream));
    else others.push(await otherStream(media, stream));
  }
  const [{ content, fields }, ...more] = pictures;
  const first = { content, fields: mergeFields(fields, fileTags(probe), ...others) };
  const puid = PUIDS[container.demuxer] ?? container.puid;
  return { puid, kind: 'video', parts: [first, ...more, ...tracks] };
}

async function picturePart(media: Media, stream: Stream): Promise<FoundPart> {
  const { shape, fields, unread: atStart } = await pictureFacts(media, stream);
  const decoder: FrameDecoder = ({ filters, output, upright, only }) => {
    const chain = only === undefined ? filters : [picking(only), ...filters];
    return decode(
      media,
      ['-map', `0:${stream.index}`, '-filter:v:0', chain.join(), ...output],
      ['-copyts', ...(upright ? [] : ['-noautorotate'])],
    );
  };
  const [{ picture, change }, course] = await Promise.all([
    movingPicture(media.file, shape, decoder, needsMarks(media, stream) ? stream.index : undefined),
    atStart ? undefined : courseOf(media, stream),
  ]);
  const unread = [atStart ?? [], course?.unread ?? [], change ?? []].flat();
  const whole = unread.length > 0 && (await streamDigest(media, stream, 'the picture track'));
  return {
    content: { kind: 'object', bytes: picture.digests, picture },
    fields: mergeFields(
      { ...fields, ...trackTags(stream), frameCount: picture.times.length },
      whole
        ? { otherData: unread.map((what) => ({ ...whole, name: `${what} in ${whole.name}` })) }
        : {},
      course?.fields,
      timecodeFields(media, stream, course?.timecode),
      editFields(media, stream),
    ),
  };
}

/** The frames' own timecode is the track's, unless the container states one. Then it may be a second. */
function timecodeFields(media: Media, stream: Stream, own: Course['timecode']): Fields {
  // An encoder that is given no timecode counts from zero.
  if (!own || !/[1-9]/.test(own.text)) return {};
  const stated = timecodesOf(media.probe);
  if (stated.length === 0) return { timecode: own.text };
  const agrees = (start: string): boolean =>
    runsOn(parseTimecode(start), parseTimecode(own.text), own.frame, frameRateOf(stream));
  const name = `a second timecode in the frames, from ${own.text}`;
  return stated.some(agrees) ? {} : { otherData: otherData(name, Buffer.from(name)) };
}
