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

export class UnusedBytes {
  private readonly hash = createHash('sha256');
  /** A muxer may fill every gap with the same bytes, which count once. */
  private readonly different = new Map<string, Bytes>();

  /** @param least A stretch with fewer bytes that are no filler does not count. */
  constructor(private readonly least = LEAST_STRETCH_BYTES) {}

  add(bytes: Bytes): void {
    const { hash, different, least } = this;
    if (bytes.size < least || !couldHoldContent(bytes.chunks(), least) || isJunk(bytes)) return;
    for (const chunk of bytes.chunks()) hash.update(chunk);
    if (different.size * least >= LEAST_CONTENT_BYTES) return;
    different.set(`${bytes.size} ${bytes.read(0, LEAST_CONTENT_BYTES).toString('hex')}`, bytes);
  }

  /** Nothing for what writers pad with, and otherwise one digest of it all. */
  fields(name: string): Fields {
    if (!couldHoldContent(chunksOf(this.different.values()))) return {};
    return { otherData: { name: `data in ${name}`, sha256: this.hash.digest('hex') } };
  }
}

export function unusedFields(name: string, stretches: Iterable<Bytes>, least?: number): Fields {
  const unused = new UnusedBytes(least);
  for (const bytes of stretches) unused.add(bytes);
  return unused.fields(name);
}

function isJunk(bytes: Bytes): boolean {
  const { size } = bytes;
  return size <= MOST_JUNK_BYTES && bytes.read(0, size).equals(Buffer.alloc(size, MENCODER_JUNK));
}

function* chunksOf(all: Iterable<Bytes>): Generator<Buffer> {
  for (const bytes of all) yield* bytes.chunks();
}
