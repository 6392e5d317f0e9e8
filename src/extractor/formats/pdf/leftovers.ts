import { createHash } from 'node:crypto';
import { CHUNK_BYTES, memoryBytes, type Bytes } from '../../../io/bytes';
import type { Digest } from '../../fields';
import { couldHoldContent, isRemark, LEAST_CONTENT_BYTES } from '../../slack';

const SPACE = 0x20;
const LINE_ENDS_AND_TABS = new Set(Buffer.from('\t\n\f\r'));

/** The digest of one stretch of bytes that nothing reads, unless it is only slack. */
export function leftover(name: string, stretch: Bytes | Uint8Array): Digest[] {
  const bytes = stretch instanceof Uint8Array ? memoryBytes(stretch) : stretch;
  if (bytes.size < LEAST_CONTENT_BYTES || !couldHoldContent(blanked(bytes))) return [];
  if (bytes.size < CHUNK_BYTES && isComment(bytes.read(0, bytes.size))) return [];
  const hash = createHash('sha256');
  for (const chunk of bytes.chunks()) hash.update(chunk);
  return [{ name, sha256: hash.digest('hex') }];
}

function isComment(stretch: Buffer): boolean {
  return !/^[ \t]*[^%\s]/m.test(stretch.toString('latin1')) && isRemark(stretch);
}

/** A PDF may be padded with any of its white space. */
function* blanked(bytes: Bytes): Generator<Uint8Array> {
  for (const chunk of bytes.chunks()) {
    yield chunk.map((byte) => (LINE_ENDS_AND_TABS.has(byte) ? SPACE : byte));
  }
}
