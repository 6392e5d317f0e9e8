import type { Fields } from '../../../fields';
import type { SourceFile } from '../../../source-file';
import { distinct } from '../../audio/tags';
import type { Container } from '../containers';
import type { Stream } from '../probe';
import { asfFields } from './asf';
import { aviFields } from './avi';
import { auFields, cafFields, wave64Fields } from './chunked';
import { ac3Size, adtsSize, dvFields, frameFields, mp2Size } from './frames';
import { matroskaFields } from './matroska';
import { mp4Fields } from './mp4';
import { programStreamFields, transportStreamFields } from './mpeg';
import { mxfFields } from './mxf';
import { oggFields } from './ogg';
import { wavpackFields } from './wavpack';

type Walk = (file: SourceFile, streams: readonly Stream[]) => Fields[] | Promise<Fields[]>;

const WALKS: Record<Container['demuxer'], Walk> = {
  mov: mp4Fields,
  matroska: matroskaFields,
  avi: aviFields,
  mpeg: programStreamFields,
  mpegts: transportStreamFields,
  dv: dvFields,
  mxf: mxfFields,
  ogg: oggFields,
  asf: asfFields,
  caf: cafFields,
  au: auFields,
  w64: wave64Fields,
  wv: wavpackFields,
  ac3: (file) => frameFields(file, ac3Size),
  eac3: (file) => frameFields(file, ac3Size),
  aac: (file) => frameFields(file, adtsSize),
  mp3: (file) => frameFields(file, mp2Size),
  // A sequence's reader walks its own frames.
  dpx_pipe: () => [],
  tiff_pipe: () => [],
};

/**
 * ffmpeg takes the end of a file for the end of its content, and skips what it does not know. So we
 * walk the container's structure too: a cut is an error, and what ffmpeg skips becomes fields.
 */
export async function structureFields(
  file: SourceFile,
  { demuxer }: Container,
  streams: readonly Stream[] = [],
): Promise<Fields> {
  return distinct(await WALKS[demuxer](file, streams));
}
