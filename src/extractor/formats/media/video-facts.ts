/** What a picture track says of how its samples are to be shown. */
import type { Fields, Named, Ratio } from '../../fields';
import { gather, inspect, type MediaFile } from './ffmpeg';
import type { Stream } from './probe';
import { formOf } from './video-form';
import type { FrameShape } from './video-frames';

/** Some codecs, such as DV, say only in their frames what others say in the container. */
interface FirstFrame extends Partial<Stream> {
  readonly interlaced_frame?: number;
  readonly top_field_first?: number;
}

export interface PictureFacts {
  readonly shape: FrameShape;
  readonly fields: Fields;
  /** It carries something in its frames that is not read, such as captions. */
  readonly unread?: string;
}

/** What is learnt of a picture track by going through all of it. */
export interface Course {
  /** What comes or changes after the first frame, and is not compared. */
  readonly unread?: readonly string[];
  /** The first that the frames themselves bear, and the frame that does, from 0. */
  readonly timecode?: { readonly text: string; readonly frame: number };
  /** What else the coded frames hold. */
  readonly fields?: Fields;
}

/** Side data that is about the coding, or is read as another fact. */
const STORAGE =
  /CPB|SEI|display ?matrix|pan.?scan|timecode|QP table|motion vectors|encoding param/i;
/** Side data that may differ from frame to frame, or whose content ffprobe does not print. */
export const UNREAD_SIDE_DATA = /caption|dynamic|dolby|DOVI|ICC/i;
const FIELD_ORDERS: Partial<Record<string, string>> = {
  p: 'progressive',
  t: 'topFieldFirst',
  b: 'bottomFieldFirst',
};

export async function pictureFacts(media: MediaFile, stream: Stream): Promise<PictureFacts> {
  const frame = await firstFrame(media, stream);
  const { width, height, pix_fmt: pixelFormat } = { ...stream, ...frame };
  if (!width || !height || !pixelFormat) {
    const codec = stream.codec_name ?? stream.codec_tag_string ?? 'an unknown codec';
    throw media.file.unsupported(`cannot decode the picture of stream ${stream.index} (${codec})`);
  }
  const stated = (name: keyof Stream & `${'color' | 'chroma'}_${string}`): string | undefined =>
    [stream[name], frame[name]].find((each) => each && !/^(un|reserved|gbr)/.test(each));
  const { sampling, depth, alpha } = formOf(pixelFormat);
  const range = stated('color_range') ?? (/^(yuvj|gray)/.test(pixelFormat) ? 'pc' : undefined);
  const fullRange = range ? range === 'pc' : !sampling.startsWith('YCbCr');
  const sideData = [stream, frame].flatMap((each) => each.side_data_list ?? []);
  const types = sideData.map((each) => String(each.side_data_type));
  const fields = {
    imageWidth: width,
    imageHeight: height,
    compressionAlgorithm: stream.codec_name,
    frameSampling: alpha ? `${sampling} with alpha` : sampling,
    bitsPerSample: depth,
    frameRate: ratioOf(stream.avg_frame_rate) ?? ratioOf(stream.r_frame_rate),
    pixelAspect: ratioOf(stream.sample_aspect_ratio) ?? ratioOf(frame.sample_aspect_ratio),
    fieldOrder: fieldOrderOf(stream, frame),
    colourRange: fullRange ? 'full' : 'limited',
    colourMatrix: sampling.startsWith('YCbCr') ? stated('color_space') : undefined,
    colourPrimaries: stated('color_primaries'),
    colourTransfer: stated('color_transfer'),
    chromaSiting: /4:[12]:/.test(sampling) ? stated('chroma_location') : undefined,
    displayTurn: turnOf(sideData.find((each) => 'displaymatrix' in each)),
    displayData: sideData.flatMap(displayData),
  };
  return {
    shape: { width, height, pixelFormat, fullRange },
    fields,
    unread: stream.closed_captions
      ? 'closed captions'
      : types.find((type) => UNREAD_SIDE_DATA.test(type)),
  };
}

async function firstFrame(media: MediaFile, { index }: Stream): Promise<FirstFrame> {
  const options = ['-of', 'json', '-select_streams', `${index}`, '-show_frames'];
  const printed = await gather(media, inspect(media, [...options, '-read_intervals', '%+#2']));
  return (JSON.parse(printed.toString()) as { frames?: FirstFrame[] }).frames?.at(0) ?? {};
}

function ratioOf(text = ''): Ratio | undefined {
  const [numerator, denominator] = text.split(/[:/]/).map(Number);
  return numerator > 0 && denominator > 0 ? { numerator, denominator } : undefined;
}

/** ffmpeg writes `tb` for top field first, and so the first letter decides. */
function fieldOrderOf({ field_order: order = '' }: Stream, frame: FirstFrame): string | undefined {
  const coded = frame.interlaced_frame ? (frame.top_field_first ? 't' : 'b') : '';
  return FIELD_ORDERS[order.charAt(0)] ?? FIELD_ORDERS[coded];
}

type SideData = NonNullable<Stream['side_data_list']>[number];

/** Degrees anticlockwise, and whether the matrix also mirrors. */
function turnOf(data?: SideData): string | undefined {
  if (!data) return undefined;
  const [a, b, , c, d] = String(data.displaymatrix)
    .replace(/\d+:/g, '')
    .trim()
    .split(/\s+/)
    .map(Number);
  const degrees = (Math.round(Number(data.rotation)) + 360) % 360;
  if (a * d - b * c < 0) return `${degrees} mirrored`;
  return degrees === 0 ? undefined : `${degrees}`;
}

/** Such as the mastering display. Containers give one number different denominators. */
function displayData({ side_data_type: type, ...values }: SideData): Named[] {
  const name = String(type);
  if (STORAGE.test(name) || UNREAD_SIDE_DATA.test(name)) return [];
  const spelt = Object.entries(values).map(([key, value]) => {
    const [top, bottom] = String(value).split('/').map(Number);
    return `${key} ${bottom ? Number((top / bottom).toPrecision(4)) : value}`;
  });
  return [{ name, value: spelt.join(', ') }];
}
