/**
 * What an edit list hides (ISO/IEC 14496-12, 8.6.6). ffmpeg leaves it out, of our reading and of a
 * migration alike. It gives every sample of a fragment, so only the movie's own tables count.
 */
import { mergeFields, type Fields } from '../../../fields';
import type { SourceFile } from '../../../source-file';
import type { Media, Stream } from '../probe';
import { primingSeconds } from '../sound-coding';
import { boxesAt, contentAt, movieOf } from './mp4-boxes';
import { chunksOf, sampleSizes } from './mp4-samples';
import { digestOfAll, type Span, type Unit } from './units';

/** A stretch of a track that is played, in the track's own ticks. */
interface Edit extends Span {
  readonly speed: number;
}

/** A subtitle's sample of this size only clears the screen. */
const EMPTY_CUE_BYTES = 2;

/**
 * A digest of the whole track if any of it is hidden, so that only a copy of all its samples has it.
 * @param decodedSeconds Of sound. ffmpeg may go on to the end of the packet in which an edit ends.
 */
export function editFields(media: Media, stream: Stream, decodedSeconds = 0): Fields {
  const movie = media.container.demuxer === 'mov' ? movieOf(media.file) : undefined;
  if (!movie) return {};
  const [home, moov] = movie;
  const tracks = boxesAt(home, moov, 'trak');
  const track = stream.id
    ? tracks.find((each) => afterDates(home, each, 'tkhd') === Number(stream.id))
    : tracks.at(stream.index);
  const tables = track && boxesAt(home, track, 'mdia/minf/stbl').at(0);
  if (!track || !tables) return {};
  const ticks = afterDates(home, track, 'mdia/mdhd');
  const edits = editsOf(home, moov, track, ticks);
  if (edits.length === 0) return {};
  const hidden =
    stream.codec_type === 'audio'
      ? hiddenSound(runsIn(home, tables, 'stts'), edits, ticks, stream, decodedSeconds)
      : hiddenSamples(home, tables, edits, stream, media.file.bytes.size);
  const name = `${hidden} that an edit list hides`;
  return mergeFields(
    hidden ? digestOfAll(media.file, name, [...chunksOf(home, track)]) : {},
    edits.some(({ speed }) => speed !== 1)
      ? digestOfAll(home, 'an edit at another speed', boxesAt(home, track, 'edts/elst'))
      : {},
  );
}

/** The number that follows a header's two dates: a track's id, or the ticks in a second. */
function afterDates(file: SourceFile, parent: Unit, path: string): number {
  const header = contentAt(file, parent, path);
  return header?.readUInt32BE(header[0] === 1 ? 20 : 12) ?? NaN;
}

/** In the order of the track, without the pauses. */
function editsOf(file: SourceFile, moov: Unit, track: Unit, ticks: number): Edit[] {
  const list = contentAt(file, track, 'edts/elst');
  if (!list || list.length < 8) return [];
  const scale = ticks / afterDates(file, moov, 'mvhd');
  const fragmented = boxesAt(file, moov, 'mvex').length > 0;
  const width = list[0] === 1 ? 8 : 4;
  const step = 2 * width + 4;
  const edits: Edit[] = [];
  for (let n = 0, at = 8; n < list.readUInt32BE(4) && at + step <= list.length; n++, at += step) {
    const [length, start] =
      width === 8
        ? [Number(list.readBigUInt64BE(at)), Number(list.readBigInt64BE(at + 8))]
        : [list.readUInt32BE(at), list.readInt32BE(at + 4)];
    const end = length === 0 && fragmented ? Infinity : start + Math.round(length * scale);
    const speed = list.readInt32BE(at + 2 * width) / 0x10000;
    if (start >= 0) file.checkObjects(edits.push({ start, end, speed }));
  }
  return edits.sort((a, b) => a.start - b.start);
}

type Run = readonly [samples: number, ticks: number];

/** A table of durations or of offsets. */
function* runsIn(file: SourceFile, tables: Unit, id: string): Generator<Run, void> {
  const table = contentAt(file, tables, id);
  const end = table ? Math.min(table.length, 8 + 8 * table.readUInt32BE(4)) : 0;
  for (let at = 8; table && at + 8 <= end; at += 8) {
    yield [table.readUInt32BE(at), table.readInt32BE(at + 4)];
  }
}

function* bySample(runs: Iterable<Run>): Generator<number, void> {
  for (const [samples, ticks] of runs) for (let n = 0; n < samples; n++) yield ticks;
}

/** The stretches before, between and after the edits. The last is endless. */
function gapsAround(edits: readonly Edit[]): Span[] {
  let reached = -Infinity;
  return [...edits, { start: Infinity, end: Infinity }].map(({ start, end }) => {
    const gap = { start: reached, end: Math.max(reached, start) };
    reached = Math.max(reached, end);
    return gap;
  });
}

/** A frame or cue is shown if it begins inside an edit. That of B-frames begins after their delay. */
function hiddenSamples(
  file: SourceFile,
  tables: Unit,
  edits: readonly Edit[],
  { codec_type: type }: Stream,
  fileBytes: number,
): string | undefined {
  const gaps = gapsAround(edits);
  const offsets = bySample(runsIn(file, tables, 'ctts'));
  const bytesOfNext = sampleSizes(file, tables, false);
  let [time, hidden, gap] = [0, 0, 0];
  // No file has more samples than bytes, whatever its tables say.
  let left = fileBytes;
  for (const duration of bySample(runsIn(file, tables, 'stts'))) {
    if (left-- === 0) break;
    const shown = time + (offsets.next().value ?? 0);
    while (shown < gaps[gap].start) gap--;
    while (gap + 1 < gaps.length && shown >= gaps[gap + 1].start) gap++;
    if (bytesOfNext(1) > EMPTY_CUE_BYTES && shown < gaps[gap].end) hidden++;
    time += duration;
  }
  const what = type === 'video' ? 'frame' : 'subtitle';
  return hidden > 0 ? `${hidden} ${what}${hidden > 1 ? 's' : ''}` : undefined;
}

function hiddenSound(
  durations: Iterable<Run>,
  edits: readonly Edit[],
  ticks: number,
  stream: Stream,
  decodedSeconds: number,
): string | undefined {
  let stored = 0;
  for (const [samples, each] of durations) stored += samples * each;
  const seconds = ({ start, end }: Span): number =>
    Math.max(0, Math.min(end, stored) - Math.max(start, 0)) / ticks;
  const sum = (spans: readonly Span[]): number =>
    spans.reduce((all, each) => all + seconds(each), 0);
  const [first, ...later] = gapsAround(edits);
  const beyond = Math.max(0, decodedSeconds - sum(edits));
  const [before, after] = [seconds(first), Math.max(0, sum(later) - beyond)];
  if (Math.max(before, after) <= primingSeconds(stream)) return undefined;
  return `${Number((before + after).toPrecision(3))} s of sound`;
}
