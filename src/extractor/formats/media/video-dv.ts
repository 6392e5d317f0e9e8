/**
 * ffmpeg gives every frame of DV the same aspect, and reads the first timecode at most. So we read the
 * packs of each frame (IEC 61834-4). Frames also have room for sound, which nothing plays in a file
 * that has no sound track.
 */
import { memoryBytes } from '../../../io/bytes';
import { inUnits } from '../../../io/flow';
import { mergeFields } from '../../fields';
import { UnusedBytes } from '../audio/unused';
import { decode } from './ffmpeg';
import type { Media, Stream } from './probe';
import { packedTimecode, spelt, TIMECODE_BREAK, TimecodeRun } from './timecode';
import { RecordingClock } from './video-dv-clock';
import { FrameExtras } from './video-extras';
import type { Course } from './video-facts';

const BLOCK_BYTES = 80;
const PACK_BYTES = 5;
const [HEADER_SECTION, AUDIO_SECTION] = [0, 3];
/** A block's id, and the one pack that a header or a block of sound has. */
const BLOCK_HEAD_BYTES = 8;
/** Where a block's packs lie, by its section: header, subcode, VAUX and audio. */
const PACKS_AT = [
  [],
  [6, 14, 22, 30, 38, 46],
  Array.from({ length: 15 }, (_, n) => 3 + 5 * n),
  [3],
];
const [TIMECODE, SOURCE_CONTROL, CAPTIONS] = [0x13, 0x61, 0x65];
const [SOUND_DATE, SOUND_TIME, DATE, TIME] = [0x52, 0x53, 0x62, 0x63];
/** The upper half of the id of a pack that a camera fills. */
const CAMERA = 7;

export async function courseOfDv(media: Media, { index }: Stream): Promise<Course> {
  const options = ['-map', `0:${index}`, '-c', 'copy', '-f', 'data'];
  const packets = { size: Infinity, bands: () => decode(media, options) };
  const silent = !media.probe.streams.some(({ codec_type }) => codec_type === 'audio');
  const [spare, packs] = [new UnusedBytes(), new Packs()];
  for await (const band of inUnits(packets, BLOCK_BYTES)) {
    for (let block = 0; block < band.length; block += BLOCK_BYTES) {
      const section = band[block] >> 5;
      if (section > AUDIO_SECTION) continue;
      if (section === HEADER_SECTION) packs.addHeader(band, block);
      if (section === HEADER_SECTION || (section === AUDIO_SECTION && silent))
        spare.add(
          memoryBytes(Buffer.from(band.subarray(block + BLOCK_HEAD_BYTES, block + BLOCK_BYTES))),
        );
      for (const at of PACKS_AT[section]) packs.add(section, band, block + at);
    }
  }
  const course = packs.course();
  return {
    ...course,
    fields: mergeFields(course.fields, spare.fields("DV's room for sound that nothing plays")),
  };
}

class Packs {
  private frame = -1;
  private sixtyHertz = false;
  private timecode: Course['timecode'];
  private readonly modes = new Set<number>();
  private readonly run = new TimecodeRun();
  private readonly clock = new RecordingClock();
  private readonly extras = new FrameExtras();

  addHeader(bytes: Uint8Array, at: number): void {
    // A frame begins with the first sequence of its first channel.
    if (bytes[at + 1] >> 2 === 1) this.frame++;
    this.sixtyHertz = bytes[at + 3] < 0x80;
  }

  add(section: number, bytes: Uint8Array, at: number): void {
    const id = bytes[at];
    if (id === SOURCE_CONTROL) this.modes.add(bytes[at + 2] & 7);
    else if (id === TIMECODE) this.addTimecode(bytes, at + 1);
    else if (id === DATE || id === SOUND_DATE) this.clock.addDate(section, bytes, at + 1);
    else if (id === TIME || id === SOUND_TIME)
      this.clock.addTime(section, bytes, at + 1, this.frame);
    else if (id === CAPTIONS || id >> 4 === CAMERA) {
      const pack = bytes.subarray(at, at + PACK_BYTES);
      const blank = pack.subarray(1).every((byte) => byte === 0xff || (byte & 0x7f) === 0);
      const name = id === CAPTIONS ? 'closed captions' : "the camera's settings";
      if (!blank) this.extras.addKnown(`${name} in DV`, pack);
    }
  }

  course(): Course {
    const { modes, run, clock, timecode, extras } = this;
    const unread = [
      ...(modes.size > 1 ? ['a change of sample aspect ratio'] : []),
      ...(run.broken ? [TIMECODE_BREAK] : []),
      ...(clock.broken ? ['a break in the recording time'] : []),
    ];
    return { unread, timecode, fields: { ...extras.fields(), documentCreationDate: clock.start } };
  }

  private addTimecode(bytes: Uint8Array, at: number): void {
    const timecode = packedTimecode(bytes, at);
    this.run.add(timecode);
    if (!timecode || this.timecode) return;
    const dropsFrames = this.sixtyHertz && (bytes[at] & 0x40) > 0;
    this.timecode = { text: spelt(timecode, dropsFrames), frame: this.frame };
  }
}
