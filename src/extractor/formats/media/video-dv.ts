import { inUnits } from '../../../io/flow';
import { decode, type MediaFile } from './ffmpeg';
import type { Stream } from './probe';

const BLOCK_BYTES = 80;
const PACK_BYTES = 5;
const VAUX_SECTION = 2;
const SOURCE_CONTROL = 0x61;

/**
 * Whether a DV track goes from one aspect to another. ffmpeg gives every frame the same, so we read
 * the display mode in each source control pack (IEC 61834-4).
 */
export async function changesAspect(media: MediaFile, { index }: Stream): Promise<boolean> {
  const options = ['-map', `0:${index}`, '-c', 'copy', '-f', 'data'];
  const packets = { size: Infinity, bands: () => decode(media, options) };
  const modes = new Set<number>();
  for await (const band of inUnits(packets, BLOCK_BYTES)) {
    for (let block = 0; block < band.length; block += BLOCK_BYTES) {
      if (band[block] >> 5 !== VAUX_SECTION) continue;
      for (let at = block + 3; at + PACK_BYTES <= block + BLOCK_BYTES; at += PACK_BYTES) {
        if (band[at] === SOURCE_CONTROL) modes.add(band[at + 2] & 7);
      }
    }
  }
  return modes.size > 1;
}
