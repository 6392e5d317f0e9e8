/**
 * A video file's parts are its picture tracks, its sound tracks and its subtitle tracks. The first
 * also bears what is said of the whole file.
 */
import { mergeFields, type Fields } from '../../fields';
import type { Found, FoundPart } from '../../reader';
import { decode } from './ffmpeg';
import { isMovingPicture, type Media, type Stream } from './probe';
import { courseOf, needsMarks } from './video-course';
import { pictureFacts } from './video-facts';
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
  const unread = atStart ?? course?.unread ?? change;
  // An encoder that is given no timecode counts from zero.
  const ownTimecode = timecodesOf(media.probe).length === 0 && /[1-9]/.test(course?.timecode ?? '');
  return {
    content: { kind: 'object', bytes: picture.digests, picture },
    fields: {
      ...fields,
      ...trackTags(stream),
      timecode: ownTimecode ? course?.timecode : undefined,
      frameCount: picture.times.length,
      otherData: unread && (await streamDigest(media, stream, `${unread} in the picture track`)),
    },
  };
}
