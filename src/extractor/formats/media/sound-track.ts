import { heldFlow } from '../../../io/flow';
import type { SoundFlow } from '../../../xcl/samples';
import type { Fields } from '../../fields';
import { channelLayout, checkSound, plainMask, soundFields } from '../audio/sound';
import { decode, inspect, linesOf } from './ffmpeg';
import type { Media, Stream } from './probe';
import { isLossy, primingSeconds, ROUNDED_SECONDS, SKIPPED_SOUND } from './sound-coding';
import { maskOf } from './speakers';
import { editFields } from './structure/mp4-edits';
import { digestOf } from './structure/units';
import { tagOf } from './video-tags';

export interface SoundTrack {
  readonly content: SoundFlow;
  /** Of the sound alone, without tags. */
  readonly fields: Fields;
}

const COMPRESSIONS: Partial<Record<string, string>> = {
  pcm_alaw: 'aLaw',
  pcm_mulaw: 'muLaw',
  ac3: 'AC-3',
  eac3: 'E-AC-3',
  vorbis: 'Vorbis',
  opus: 'Opus',
  wavpack: 'WavPack',
  wmav1: 'WMA',
  wmav2: 'WMA',
};
/** By ffmpeg's sample format, packed or planar. */
const DEPTHS: Partial<Record<string, number>> = { u8: 8, s16: 16, s32: 32, flt: 32, dbl: 64 };
/** Where no length is stated, some decoders leave out the last frame, of this many sample frames. */
const CODEC_FRAMES: Partial<Record<string, number>> = {
  aac: 1024,
  mp2: 1152,
  mp3: 1152,
  ac3: 1536,
  eac3: 1536,
};
/** A track this short is kept from the first decoding. */
const KEPT_BYTES = 8 * 1024 * 1024;

/**
 * One sound stream. Few containers state an exact length, so it is decoded once to be counted, which
 * also proves it whole.
 */
export async function soundTrack(media: Media, stream: Stream): Promise<SoundTrack> {
  const { file } = media;
  const { codec_name: codec = 'an unknown codec', channels = 0 } = stream;
  const sampleFormat = (stream.sample_fmt ?? '').replace(/p$/, '');
  const decodedDepth = DEPTHS[sampleFormat];
  if (!decodedDepth)
    throw file.unsupported(`cannot decode the sound of stream ${stream.index} (${codec})`);
  const rate = Number(stream.sample_rate);
  checkSound(file, channels, rate);
  const approximate = isLossy(stream);
  const float = approximate || sampleFormat === 'flt' || sampleFormat === 'dbl';
  // PCM may have bits set below those that its header declares.
  const stated = /^pcm_[su]\d/.test(codec) ? stream.bits_per_sample : stream.bits_per_raw_sample;
  const depth = approximate ? 32 : (!float && Number(stated)) || decodedDepth;
  const sampleBytes = Math.ceil(depth / 8);
  const raw = `${float ? 'f' : 's'}${8 * sampleBytes}${sampleBytes > 1 ? 'be' : ''}`;
  // Without the last option, ffmpeg would resample a track whose rate or channels change.
  const bands = (): AsyncGenerator<Buffer, void> =>
    decode(
      media,
      ['-map', `0:${stream.index}`, ...trimming(media, stream), '-f', raw],
      ['-guess_layout_max', '0', '-reinit_filter', '0'],
    );

  let size = 0;
  let kept: Buffer[] | undefined = [];
  for await (const band of bands()) {
    file.claimFlow(band.length);
    size += band.length;
    if (size > KEPT_BYTES) kept = undefined;
    kept?.push(band);
  }
  if (size % (channels * sampleBytes) !== 0)
    throw file.fault('the sound ends inside a sample frame');
  const frames = size / channels / sampleBytes;
  const content: SoundFlow = {
    kind: 'audio',
    coding: float ? 'float' : 'signed',
    channels,
    rate,
    depth,
    sampleBytes,
    ...(approximate && {
      approximate,
      padding: paddingOf(media, stream, frames),
    }),
    ...(kept && file.mayKeep(size) ? heldFlow(Buffer.concat(kept)) : { size, bands }),
  };
  const fields = {
    ...soundFields(content),
    channelLayout: channelLayout(maskOf(stream.channel_layout) ?? plainMask(channels), channels),
    compressionAlgorithm:
      COMPRESSIONS[codec] ?? (codec.startsWith('pcm_') ? 'uncompressed' : codec.toUpperCase()),
    ...editFields(media, stream, frames / rate),
    ...(await skippedInOgg(media, stream)),
  };
  return { content, fields };
}

/** Opus says how much of its start to skip, and the last page of Ogg where to stop. */
async function skippedInOgg(media: Media, stream: Stream): Promise<Fields> {
  const { file, container } = media;
  if (container.demuxer !== 'ogg' || !isLossy(stream)) return {};
  const entries = 'packet=pts:packet_side_data=skip_samples,discard_padding';
  const options = ['-select_streams', `${stream.index}`, '-show_entries', entries];
  const skipped = new Map<string, number>();
  for await (const line of linesOf(inspect(media, options))) {
    const [name, frames] = line.split('=');
    if (/^(skip|discard)_/.test(name)) skipped.set(name, (skipped.get(name) ?? 0) + Number(frames));
  }
  if (Math.max(...skipped.values()) <= primingSeconds(stream) * Number(stream.sample_rate))
    return {};
  return digestOf(file, { id: SKIPPED_SOUND, start: 0, end: file.bytes.size });
}

/** The most frames at the end of a lossy track that another decoder may take for padding. */
function paddingOf(media: Media, stream: Stream, frames: number): number | undefined {
  const { codec_name: codec = '', profile, duration, sample_rate: rate } = stream;
  const { container, probe } = media;
  if (trimming(media, stream).length > 0) return 0;
  if (container.demuxer === 'ogg') return codec === 'opus' ? 0 : undefined;
  // Decoders of HE-AAC differ in their delay too.
  if (codec === 'aac' && profile !== 'LC') return undefined;
  if (container.demuxer !== 'mov' || !duration) return CODEC_FRAMES[codec];
  // iTunes notes delay and padding in hex. Other writers end the track before its padding.
  const note = tagOf(probe.format.tags, 'itunsmpb') ?? '';
  const noted = parseInt(note.trim().split(' ')[2], 16) || 0;
  const stated = Math.floor((Number(duration) - ROUNDED_SECONDS) * Number(rate));
  return Math.max(noted, frames - stated);
}

/** Some versions of ffmpeg decode Vorbis past the end that the last Ogg page states. */
function trimming({ container }: Media, { codec_name, duration_ts, start_pts }: Stream): string[] {
  const stated = container.demuxer === 'ogg' && codec_name === 'vorbis' && start_pts === 0;
  return stated && duration_ts ? ['-af', `atrim=end_sample=${duration_ts}`] : [];
}
