/** What a sound track's codec may add to its sound, or round. */
import type { Stream } from './probe';

/** Codecs that leave rounding to the decoder. Any other is held to every bit. */
const LOSSY =
  /^(aac|aac_latm|e?ac3|mp[123]|vorbis|opus|speex|wmav[12]|wmapro|wmavoice|amr_[nw]b|dts|qdm[2c])$/;
const PRIMING_FRAMES = 4096;
/** QuickTime states a length in 600ths of a second. */
export const ROUNDED_SECONDS = 0.002;
export const SKIPPED_SOUND = 'sound that is marked to be skipped';

export function isLossy({ codec_name: codec = '', profile }: Stream): boolean {
  return LOSSY.test(codec) && profile !== 'DTS-HD MA';
}

/** The most seconds at either end of a sound track that can be its codec's priming or padding. */
export function primingSeconds(stream: Stream): number {
  const { codec_name: codec = '', profile = '', sample_rate: rate } = stream;
  // HE-AAC's core runs at half the rate, and a packet of Opus may last 120 ms.
  const long = profile.startsWith('HE-AAC') || codec === 'opus';
  const frames = isLossy(stream) || codec.startsWith('adpcm') ? PRIMING_FRAMES * (long ? 2 : 1) : 0;
  return frames / Number(rate) + ROUNDED_SECONDS;
}
