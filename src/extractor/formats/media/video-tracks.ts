/** What a video file holds beside its picture. Times stay on the file's own clock. */
import { createHash } from 'node:crypto';
import { mergeFields, type Digest, type Fields, type Named } from '../../fields';
import type { FoundPart } from '../../reader';
import { decode, gather } from './ffmpeg';
import { isCover, type Media, type Stream } from './probe';
import { soundTrack } from './sound-track';
import { editFields } from './structure/mp4-edits';
import { TIMECODE_BREAK } from './timecode';
import { packetsIn } from './video-packets';
import { tagOf, timed, trackTags } from './video-tags';

const TEXT_SUBTITLES = /^(subrip|srt|text|mov_text|webvtt|ass|ssa)$/;
/** Containers round a packet's time. A larger step is a gap or an overlap. */
const JUMP_SECONDS = 0.005;

export async function soundPart(media: Media, stream: Stream): Promise<FoundPart> {
  const [{ content, fields }, soundTimes] = await Promise.all([
    soundTrack(media, stream),
    soundTimesOf(media, stream),
  ]);
  return { content, fields: { ...fields, ...trackTags(stream), soundTimes } };
}

/** Pairs of seconds into the sound and the time at which they play: its start, and each jump. */
async function soundTimesOf(media: Media, { index }: Stream): Promise<{ list: number[] }> {
  const options = [
    '-map',
    `0:${index}`,
    '-c:a',
    'pcm_s16le',
    '-f',
    'framehash',
    '-hash',
    'adler32',
  ];
  const list: number[] = [];
  let [played, offset] = [0, Infinity];
  for await (const { time, duration } of packetsIn(decode(media, options, ['-copyts']))) {
    if (Math.abs(time - played - offset) > JUMP_SECONDS) {
      offset = time - played;
      media.file.checkObjects(list.push(played, time) / 2);
    }
    played += duration;
  }
  return { list: list.map((seconds) => Number(seconds.toFixed(6))) };
}

/** Text is read as SubRip, which keeps italics and colour. All else is known by its digest. */
export async function subtitlePart(media: Media, stream: Stream): Promise<FoundPart> {
  const { codec_name: codec = 'unknown', index } = stream;
  const cues = TEXT_SUBTITLES.test(codec) ? await cuesOf(media, stream) : [];
  const beyondText = !TEXT_SUBTITLES.test(codec) || /^(ass|ssa)$/.test(codec);
  const options = ['-map', `0:${index}`, '-c', 'copy', '-f', 'framehash'];
  const hash = createHash('sha256').update(stream.extradata_hash ?? '');
  for await (const packet of beyondText ? packetsIn(decode(media, options, ['-copyts'])) : []) {
    hash.update(packet.digest);
    if (!TEXT_SUBTITLES.test(codec)) {
      media.file.checkObjects(cues.push(timed(packet.time, packet.time, '')));
    }
  }
  const stored = { name: `${codec} subtitles as stored`, sha256: hash.digest('hex') };
  return {
    content: { kind: 'text', text: cues.map(({ value }) => value).join('\n') },
    fields: mergeFields(
      { ...trackTags(stream), subtitleCue: cues, otherData: beyondText ? stored : undefined },
      editFields(media, stream),
    ),
  };
}

async function cuesOf(media: Media, { index }: Stream): Promise<Named[]> {
  const output = decode(media, ['-map', `0:${index}`, '-f', 'srt'], ['-copyts']);
  const text = (await gather(media, output)).toString().replaceAll('\r', '');
  const pieces = text.split(/(?:^|\n\n)\d+\n([-\d:,]+) --> ([-\d:,]+).*\n/);
  const seconds = (clock: string): number =>
    clock.split(':').reduce((sum, each) => sum * 60 + Number(each.replace(',', '.')), 0);
  const cues: Named[] = [];
  for (let at = 1; at < pieces.length; at += 3) {
    // A font's name and size are the default of whichever format held the cue.
    const words = pieces[at + 2]
      .replace(/ (face|size)="[^"]*"/g, '')
      .replace(/<font>|<\/font>/g, '');
    cues.push(timed(seconds(pieces[at]), seconds(pieces[at + 1]), words));
  }
  return cues.filter(({ value }) => value !== '');
}

/** A stream that is no picture, sound or subtitle. */
export async function otherStream(media: Media, stream: Stream): Promise<Fields> {
  const { codec_name: codec, codec_tag_string: code = '', tags, index } = stream;
  const name = tagOf(tags, 'filename');
  if (isCover(stream)) return { attachment: await streamDigest(media, stream, name ?? 'cover') };
  if (stream.codec_type === 'attachment') {
    const sha256 = (stream.extradata_hash ?? '').replace('SHA256:', '');
    return { attachment: { name: name ?? `stream ${index}`, sha256 } };
  }
  if (code === 'tmcd') {
    const reel = tagOf(tags, 'reel_name');
    // Each sample after the first starts the timecode anew.
    const breaks = Number(stream.nb_frames) > 1;
    return {
      metadataField: reel ? { name: 'reel_name', value: reel } : undefined,
      otherData: breaks ? await streamDigest(media, stream, TIMECODE_BREAK) : undefined,
    };
  }
  const ofChapters = code === 'text' && media.probe.chapters.length > 0;
  if (ofChapters || codec === 'dvd_nav_packet') return {};
  return { otherData: await streamDigest(media, stream, `data stream (${codec ?? code})`) };
}

export async function streamDigest(media: Media, { index }: Stream, name: string): Promise<Digest> {
  const hash = createHash('sha256');
  const options = ['-copy_unknown', '-map', `0:${index}`, '-c', 'copy', '-f', 'data'];
  for await (const chunk of decode(media, options)) hash.update(chunk);
  return { name, sha256: hash.digest('hex') };
}
