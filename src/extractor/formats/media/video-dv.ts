import { memoryBytes, type Bytes } from '../../../io/bytes';
import { inUnits } from '../../../io/flow';
import { unusedFields } from '../audio/unused';
import { decode } from './ffmpeg';
import type { Media, Stream } from './probe';
import { packedTimecode, TIMECODE_BREAK, TimecodeRun } from './timecode';

const BLOCK_BYTES = 80;
const PACK_BYTES = 5;
const [HEADER_SECTION, SUBCODE_SECTION, VAUX_SECTION, AUDIO_SECTION] = [0, 1, 2, 3];
/** A block's id, and the one pack that a header or a block of sound has. */
const BLOCK_HEAD_BYTES = 8;
const [TIMECODE, SOURCE_CONTROL] = [0x13, 0x61];
/** A subcode block holds six packs, each behind three bytes of its own. */
const SUBCODE_STEP = 8;

/**
 * What changes in the course of a DV track, if anything: ffmpeg gives every frame the same aspect and
 * reads only the first timecode, so we read the packs of each frame (IEC 61834-4). Frames also have room
 * for sound, which nothing plays in a file that has no sound track.
 */
export async function changeInDv(media: Media, { index }: Stream): Promise<string | undefined> {
  const options = ['-map', `0:${index}`, '-c', 'copy', '-f', 'data'];
  const packets = { size: Infinity, bands: () => decode(media, options) };
  const modes = new Set<number>();
  const run = new TimecodeRun();
  const silent = !media.probe.streams.some(({ codec_type }) => codec_type === 'audio');
  for await (const band of inUnits(packets, BLOCK_BYTES)) {
    const spare: Bytes[] = [];
    for (let block = 0; block < band.length; block += BLOCK_BYTES) {
      const section = band[block] >> 5;
      if (section === HEADER_SECTION || (section === AUDIO_SECTION && silent))
        spare.push(memoryBytes(band.subarray(block + BLOCK_HEAD_BYTES, block + BLOCK_BYTES)));
      if (section !== VAUX_SECTION && section !== SUBCODE_SECTION) continue;
      const [first, step] = section === VAUX_SECTION ? [3, PACK_BYTES] : [6, SUBCODE_STEP];
      for (let at = block + first; at + PACK_BYTES <= block + BLOCK_BYTES; at += step) {
        if (section === VAUX_SECTION && band[at] === SOURCE_CONTROL) modes.add(band[at + 2] & 7);
        if (section === SUBCODE_SECTION && band[at] === TIMECODE)
          run.add(packedTimecode(band, at + 1));
      }
    }
    if (unusedFields('DV', spare).otherData) return 'sound or data that nothing plays';
  }
  if (modes.size > 1) return 'a change of sample aspect ratio';
  return run.broken ? TIMECODE_BREAK : undefined;
}
