/** A file that has sound and no moving picture. */
import { otherData, type Fields } from '../../fields';
import type { Found } from '../../reader';
import { cuePoint, distinct, picture, tag } from '../audio/tags';
import { decode, gather, inspect } from './ffmpeg';
import { isCover, type Media, type Stream, type Tags } from './probe';
import { soundTrack } from './sound-track';

/** Tags that describe the container or the coding, and say nothing of the recording. */
const STORAGE =
  /^(major_brand|minor_version|compatible_brands|handler_name|vendor_id|iTunSMPB|Encoding Params|WMFSDK\w+|IsVBR|DeviceConformanceTemplate|(DURATION|BPS|NUMBER_OF_(FRAMES|BYTES)|_STATISTICS_\w+)(-\w+)?)$/i;

/** What stands where nobody gave a value. */
const UNSET = ['language=und', 'service_name=Service01', 'service_provider=FFmpeg'];

/** Their tags are read with their structure, as WAV's and MP3's are. */
const TAGS_READ_BY_US = ['ac3', 'eac3', 'aac', 'mp3', 'au'];

/** ffmpeg's words for the kinds of picture, in ID3's order. */
const PICTURE_KINDS =
  `Other|32x32 pixels|Other file icon|Cover (front)|Cover (back)|Leaflet|Media|Lead artist|Artist|Conductor|Band/Orchestra|Composer|Lyricist|Recording Location|During recording|During performance|Movie|A bright|Illustration|Band/artist|Publisher`.split(
    '|',
  );
const FRONT_COVER = 3;

const OGG_PUIDS: Partial<Record<string, string>> = {
  vorbis: 'fmt/203',
  opus: 'fmt/946',
  flac: 'fmt/947',
  speex: 'fmt/948',
};

/** More than timestamps are rounded by, and than a codec's first frame is moved. */
const LEAST_GAP_SECONDS = 0.015;

export async function readSound(media: Media): Promise<Found> {
  const { file, container, probe } = media;
  const tracks = probe.streams.filter(({ codec_type }) => codec_type === 'audio');
  if (tracks.length !== 1) {
    throw file.unsupported(
      `${container.name} with ${tracks.length || 'no'} sound tracks and no picture is not read`,
    );
  }
  const [track] = tracks;
  const { content, fields } = await soundTrack(media, track);
  const found = [fields, await gapFields(media, track, content.rate)];
  if (!TAGS_READ_BY_US.includes(container.demuxer)) {
    found.push(...tagFields(probe.format.tags), ...tagFields(track.tags));
    for (const { tags } of probe.programs) found.push(...tagFields(tags));
    for (const stream of probe.streams) {
      if (stream !== track) found.push(await otherStreamFields(media, stream));
    }
  }
  for (const [index, { start_time, tags }] of probe.chapters.entries()) {
    const { title, ...rest } = tags ?? {};
    found.push(cuePoint(Math.max(0, Math.round(Number(start_time) * content.rate)), title));
    found.push(...tagFields(rest, `chapter ${index + 1} `));
  }
  return { puid: puidOf(media, track), parts: [{ content, fields: distinct(found) }] };
}

function puidOf({ container, probe }: Media, { codec_name = '' }: Stream): string {
  if (container.demuxer === 'ogg') return OGG_PUIDS[codec_name] ?? container.puid;
  if (container.demuxer === 'asf' && codec_name.startsWith('wma')) return 'fmt/132';
  return probe.format.tags?.major_brand === 'M4A ' ? 'fmt/2094' : container.puid;
}

function tagFields(tags: Tags = {}, prefix = ''): Fields[] {
  return Object.entries(tags)
    .filter(([name, value]) => !STORAGE.test(name) && !UNSET.includes(`${name}=${value}`))
    .map(([name, value]) => tag(prefix + name, value));
}

/** A cover, an attached file, or the digest of any other stream's packets and their times. */
async function otherStreamFields(media: Media, stream: Stream): Promise<Fields> {
  const { index, codec_type = 'unknown', codec_tag_string, tags = {} } = stream;
  if (isCover(stream)) {
    const options = ['-map', `0:${index}`, '-c', 'copy', '-f', 'image2pipe'];
    const kind = PICTURE_KINDS.findLastIndex((words) => tags.comment?.startsWith(words));
    const bytes = await gather(media, decode(media, options));
    return picture(kind < 0 ? FRONT_COVER : kind, tags.title ?? '', bytes);
  }
  if (codec_type === 'attachment') {
    const sha256 = stream.extradata_hash?.replace('SHA256:', '') ?? '';
    return distinct([
      { attachment: { name: tags.filename ?? 'file', sha256 } },
      tag('attachment', tags.title ?? ''),
    ]);
  }
  // MP4 keeps the titles of its chapters in a track.
  if (codec_type === 'data' && codec_tag_string === 'text' && media.probe.chapters.length > 0)
    return {};
  const packets = await listed(media, stream, 'packet=pts_time,duration_time,data_hash');
  return distinct([
    { otherData: otherData(`${codec_type} stream`, packets) },
    ...tagFields(tags, `${codec_type} stream `),
  ]);
}

/** Where packets carry their own times, a player is silent in a gap that a decoder closes up. */
async function gapFields(media: Media, track: Stream, rate: number): Promise<Fields> {
  if (!['mov', 'matroska', 'mpeg', 'mpegts'].includes(media.container.demuxer)) return {};
  const frames = (
    await listed(media, track, 'frame=best_effort_timestamp_time,nb_samples')
  ).toString();
  const gaps: Fields[] = [];
  let due: number | undefined;
  for (const [, time, count] of frames.matchAll(/^([-\d.]+|N\/A),(\d+)/gm)) {
    const start = time === 'N/A' ? (due ?? 0) : Number(time);
    if (due !== undefined && start - due > LEAST_GAP_SECONDS) {
      const gap = tag('gap in the sound', `${due.toFixed(2)} s to ${start.toFixed(2)} s`);
      media.file.checkObjects(gaps.push(gap));
    }
    due = start + Number(count) / rate;
  }
  return distinct(gaps);
}

function listed(media: Media, { index }: Stream, entries: string): Promise<Buffer> {
  const options = [
    '-select_streams',
    `${index}`,
    '-show_data_hash',
    'SHA256',
    '-show_entries',
    entries,
  ];
  return gather(media, inspect(media, [...options, '-of', 'csv=p=0']));
}
