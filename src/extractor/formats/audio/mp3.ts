import type { SoundFlow } from '../../../xcl/samples';
import { valuesWith, type Fields } from '../../fields';
import type { Found } from '../../reader';
import type { SourceFile } from '../../source-file';
import { unread } from './chunks';
import { id3Fields } from './id3';
import { leadingTags } from './mp3-header';
import { ancillaryFields, readStream, type Mp3Stream } from './mp3-stream';
import { channelLayout, plainMask, soundFields } from './sound';
import { distinct } from './tags';
import { trailingTags } from './trailing-tags';

/** The frames by which every decoder's filters delay the sound, on top of the encoder's delay. */
const DECODER_DELAY = 529;
/** Some decoders leave out the last frame, which holds this many sample frames at most. */
const FRAME_LENGTH = 1152;
const SAMPLE_BYTES = 4;
/** At 8 kbit/s this is 16 seconds. */
const FED_BYTES = 16 * 1024;

/** Reads MPEG-1, 2 and 2.5 Layer III, with the tags before and after it. */
export function read(file: SourceFile): Found {
  const places = leadingTags(file.bytes);
  const start = places[places.length - 1];
  const leading = distinct(
    places
      .slice(1)
      .map((end, n) => id3Fields(file.take(places[n], end - places[n], 'the ID3 tag'))),
  );
  const trailing = trailingTags(file, start, leading);
  const regained = valuesWith(trailing.fields.metadataField, 'name').some(
    ({ name }) => name === 'mp3gain_undo',
  );
  const stream = readStream(file, start, trailing.start, regained);
  const sound = soundOf(file, stream, notesPadding(leading));
  const fields = distinct([
    soundFields(sound),
    {
      channelLayout: channelLayout(plainMask(sound.channels), sound.channels),
      compressionAlgorithm: 'MP3',
    },
    leading,
    trailing.fields,
    ancillaryFields(file, stream),
    unread('trailingData', file.take(stream.end, trailing.start - stream.end, 'the end')),
  ]);
  return { puid: 'fmt/134', parts: [{ content: sound, fields }] };
}

/** iTunes notes the padding in a comment, which only some decoders read. */
function notesPadding(tags: Fields): boolean {
  return valuesWith(tags.metadataField, 'name').some(({ name }) => name.endsWith('itunsmpb'));
}

function soundOf(file: SourceFile, stream: Mp3Stream, noted: boolean): SoundFlow {
  const { header, decoded, gaps } = stream;
  const from = gaps ? Math.min(decoded, gaps.delay + DECODER_DELAY) : 0;
  const to = Math.max(from, decoded - Math.max(0, (gaps?.padding ?? 0) - DECODER_DELAY));
  const size = (to - from) * header.channels * SAMPLE_BYTES;
  file.claimFlow(size);
  return {
    kind: 'audio',
    channels: header.channels,
    rate: header.rate,
    coding: 'float',
    sampleBytes: SAMPLE_BYTES,
    depth: 8 * SAMPLE_BYTES,
    approximate: true,
    trimmed: gaps !== undefined && gaps.padding > 0,
    padding: noted ? undefined : FRAME_LENGTH,
    size,
    bands: () => decode(file, stream, from, to),
  };
}

/** The sample frames `from` up to `to`. */
async function* decode(
  file: SourceFile,
  { header: { channels }, start, end, decoded }: Mp3Stream,
  from: number,
  to: number,
): AsyncGenerator<Uint8Array> {
  const { MPEGDecoder } = await import('mpg123-decoder');
  const decoder = new MPEGDecoder({ enableGapless: false });
  await decoder.ready;
  try {
    let done = 0;
    for (let at = start; at < end; at += FED_BYTES) {
      const fed = file.bytes.read(at, Math.min(FED_BYTES, end - at));
      const { channelData, samplesDecoded, errors } = decoder.decode(fed);
      if (errors.length > 0) throw file.fault(`the MP3 is corrupt: ${errors[0].message}`, at);
      const [first, last] = [Math.max(0, from - done), Math.min(samplesDecoded, to - done)];
      done += samplesDecoded;
      if (first < last) yield interleaved(channelData.slice(0, channels), first, last);
    }
    if (done !== decoded) {
      throw file.fault(
        `the MP3 is corrupt: ${done} of its ${decoded} sample frames can be decoded`,
      );
    }
  } finally {
    decoder.free();
  }
}

function interleaved(channels: readonly Float32Array[], from: number, to: number): Uint8Array {
  const levels = new Float32Array((to - from) * channels.length);
  channels.forEach((samples, channel) => {
    for (let n = from, at = channel; n < to; n++, at += channels.length) levels[at] = samples[n];
  });
  return Buffer.from(levels.buffer).swap32();
}
