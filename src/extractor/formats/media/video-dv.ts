import { inUnits } from '../../../io/flow';
import { decode, type MediaFile } from './ffmpeg';
import type { Stream } from './probe';

const BLOCK_BYTES = 80;
const PACK_BYTES = 5;
const [SUBCODE_SECTION, VAUX_SECTION] = [1, 2];
const [TIMECODE, SOURCE_CONTROL] = [0x13, 0x61];
/** A subcode block holds six packs, each behind three bytes of its own. */
const SUBCODE_STEP = 8;

type Timecode = readonly [seconds: number, frame: number];

/**
 * What changes in the course of a DV track, if anything: ffmpeg gives every frame the same aspect and
 * reads only the first timecode, so we read the packs of each frame (IEC 61834-4).
 */
export async function changeInDv(media: MediaFile, { index }: Stream): Promise<string | undefined> {
  const options = ['-map', `0:${index}`, '-c', 'copy', '-f', 'data'];
  const packets = { size: Infinity, bands: () => decode(media, options) };
  const modes = new Set<number>();
  let last: Timecode | undefined;
  let broken = false;
  for await (const band of inUnits(packets, BLOCK_BYTES)) {
    for (let block = 0; block < band.length; block += BLOCK_BYTES) {
      const section = band[block] >> 5;
      if (section !== VAUX_SECTION && section !== SUBCODE_SECTION) continue;
      const [first, step] = section === VAUX_SECTION ? [3, PACK_BYTES] : [6, SUBCODE_STEP];
      for (let at = block + first; at + PACK_BYTES <= block + BLOCK_BYTES; at += step) {
        if (section === VAUX_SECTION && band[at] === SOURCE_CONTROL) modes.add(band[at + 2] & 7);
        const now = section === SUBCODE_SECTION && band[at] === TIMECODE && timecodeAt(band, at);
        if (!now) continue;
        broken ||= last !== undefined && !follows(now, last);
        last = now;
      }
    }
  }
  if (modes.size > 1) return 'a change of sample aspect ratio';
  return broken ? 'a break in the timecode' : undefined;
}

/** Undefined for a pack that is left blank. */
function timecodeAt(bytes: Uint8Array, pack: number): Timecode | undefined {
  const digits = [0x3f, 0x7f, 0x7f, 0x3f].map((mask, n) => bytes[pack + 1 + n] & mask);
  if (digits.some((each) => (each & 15) > 9)) return undefined;
  const [frame, seconds, minutes, hours] = digits.map((each) => 10 * (each >> 4) + (each & 15));
  return [(hours * 60 + minutes) * 60 + seconds, frame];
}

/** A frame repeats its timecode many times, and a minute may begin by dropping two numbers. */
function follows([seconds, frame]: Timecode, [lastSeconds, lastFrame]: Timecode): boolean {
  if (seconds === lastSeconds) return frame === lastFrame || frame === lastFrame + 1;
  const begins = frame === 0 || (frame === 2 && seconds % 60 === 0);
  return seconds === (lastSeconds + 1) % 86_400 && lastFrame >= 24 && begins;
}
