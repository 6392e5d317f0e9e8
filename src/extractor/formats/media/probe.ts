/** What ffprobe says of a file, under its own names. Large numbers and fractions come as text. */
import { gather, inspect, type MediaFile } from './ffmpeg';

export type Tags = Readonly<Record<string, string>>;

export interface Stream {
  readonly index: number;
  /** What an MPEG stream's packets or an MP4's header call it, as `0x` and hex. */
  readonly id?: string;
  readonly codec_type?: 'video' | 'audio' | 'subtitle' | 'data' | 'attachment';
  readonly codec_name?: string;
  readonly codec_tag_string?: string;
  readonly profile?: string;
  readonly time_base: string;
  readonly start_pts?: number;
  readonly start_time?: string;
  readonly duration_ts?: number;
  readonly duration?: string;
  readonly nb_frames?: string;
  readonly bits_per_raw_sample?: string;
  readonly extradata_size?: number;
  /** `SHA256:` and the digest. An attached file is its stream's extradata. */
  readonly extradata_hash?: string;
  readonly disposition?: Readonly<Record<string, number>>;
  readonly tags?: Tags;
  readonly side_data_list?: readonly Readonly<Record<string, string | number>>[];

  readonly sample_fmt?: string;
  readonly sample_rate?: string;
  readonly channels?: number;
  readonly channel_layout?: string;
  readonly bits_per_sample?: number;

  readonly width?: number;
  readonly height?: number;
  readonly pix_fmt?: string;
  readonly sample_aspect_ratio?: string;
  readonly display_aspect_ratio?: string;
  readonly field_order?: string;
  readonly color_range?: string;
  readonly color_space?: string;
  readonly color_transfer?: string;
  readonly color_primaries?: string;
  readonly chroma_location?: string;
  readonly closed_captions?: number;
  readonly r_frame_rate?: string;
  readonly avg_frame_rate?: string;
}

export interface Chapter {
  readonly time_base: string;
  readonly start: number;
  readonly end: number;
  readonly start_time: string;
  readonly end_time: string;
  readonly tags?: Tags;
}

export interface Probe {
  readonly streams: readonly Stream[];
  readonly chapters: readonly Chapter[];
  /** The services of a transport stream. */
  readonly programs: readonly { readonly tags?: Tags }[];
  readonly format: {
    readonly start_time?: string;
    readonly duration?: string;
    readonly tags?: Tags;
  };
}

export interface Media extends MediaFile {
  readonly probe: Probe;
}

export async function probe(media: MediaFile): Promise<Probe> {
  const options = [
    '-of',
    'json',
    '-show_streams',
    '-show_chapters',
    '-show_programs',
    '-show_format',
    '-show_data_hash',
    'SHA256',
  ];
  const printed = await gather(media, inspect(media, options));
  const {
    streams = [],
    chapters = [],
    programs = [],
    format = {},
  } = JSON.parse(printed.toString()) as Partial<Probe>;
  media.file.checkObjects(streams.length + chapters.length);
  return { streams, chapters, programs, format };
}

export function isCover(stream: Stream): boolean {
  return stream.disposition?.attached_pic === 1;
}

export function isMovingPicture(stream: Stream): boolean {
  return stream.codec_type === 'video' && !isCover(stream);
}

export function frameRateOf({ avg_frame_rate: rate = '' }: Stream): number | undefined {
  const [frames, seconds] = rate.split('/').map(Number);
  return seconds ? frames / seconds : undefined;
}
