// In sound and video, unused bytes lie in many small stretches, such as one after each frame. So
// they are held against the threshold for slack together.
import { createHash } from 'node:crypto';
import type { Bytes } from '../../../io/bytes';
import type { Fields } from '../../fields';
import { couldHoldContent, LEAST_CONTENT_BYTES } from '../../slack';

/** A stretch with less is alignment or a header, of which a long file has thousands. */
export const LEAST_STRETCH_BYTES = 24;
/** MEncoder fills an AVI's junk chunks with this, over and over. */
const MENCODER_JUNK = '[= MPlayer junk data! =]';
const MOST_JUNK_BYTES = 1 << 20;

/** Nothing for what writers pad with, and otherwise one digest of it all. */
export function unusedFields(
  name: string,
  stretches: Iterable<Bytes>,
  least = LEAST_STRETCH_BYTES,
): Fields {
  const hash = createHash('sha256');
  // A muxer may fill every gap with the same bytes, which count once.
  const different = new Map<string, Bytes>();
  for (const bytes of stretches) {
    if (bytes.size < least || !couldHoldContent(bytes.chunks(), least) || isJunk(bytes)) continue;
    for (const chunk of bytes.chunks()) hash.update(chunk);
    if (different.size * least >= LEAST_CONTENT_BYTES) continue;
    different.set(`${bytes.size} ${bytes.read(0, LEAST_CONTENT_BYTES).toString('hex')}`, bytes);
  }
  if (!couldHoldContent(chunksOf(different.values()))) return {};
  return { otherData: { name: `data in ${name}`, sha256: hash.digest('hex') } };
}

function isJunk(bytes: Bytes): boolean {
  const { size } = bytes;
  return size <= MOST_JUNK_BYTES && bytes.read(0, size).equals(Buffer.alloc(size, MENCODER_JUNK));
}

function* chunksOf(all: Iterable<Bytes>): Generator<Buffer> {
  for (const bytes of all) yield* bytes.chunks();
}
