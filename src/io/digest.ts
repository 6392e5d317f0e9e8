import { createHash } from 'node:crypto';
import type { Bytes } from './bytes';

/** Of all the bytes one after another, in hex. They are read a chunk at a time. */
export function sha256Of(all: Iterable<Bytes>): string {
  const hash = createHash('sha256');
  for (const bytes of all) for (const chunk of bytes.chunks()) hash.update(chunk);
  return hash.digest('hex');
}
