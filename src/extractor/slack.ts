// Tells the slack that writers leave in a file from unused bytes that could be content.
import { createHash } from 'node:crypto';
import { otherData, type Fields } from './fields';

/** As much as a picture of 16 by 16, or a paragraph. */
export const LEAST_CONTENT_BYTES = 256;

/** What writers pad with, and the pattern of a camera's fresh memory. */
const FILLERS = [0, 0x20, 0xff, 0x55, 0xaa];

/** Whether there are `least` bytes, not counting runs of one or two fillers. */
export function couldHoldContent(
  pieces: Iterable<Uint8Array>,
  least = LEAST_CONTENT_BYTES,
): boolean {
  let [count, last, beforeLast] = [0, 0, 0];
  for (const piece of pieces) {
    for (let at = 0; at < piece.length; at++) {
      const byte = piece[at];
      if ((byte !== beforeLast || !FILLERS.includes(byte)) && ++count >= least) return true;
      beforeLast = last;
      last = byte;
    }
  }
  return false;
}

/** Nothing for real padding, and otherwise its digest. */
export function paddingFields(name: string, bytes: Uint8Array): Fields {
  return couldHoldContent([bytes]) ? { otherData: otherData(`data in ${name}`, bytes) } : {};
}

/** The SHA-256 of unused bytes, unless they are slack. */
export function digestUnlessSlack(pieces: () => Iterable<Uint8Array>): string | undefined {
  if (!couldHoldContent(pieces())) return undefined;
  const hash = createHash('sha256');
  for (const piece of pieces()) hash.update(piece);
  return hash.digest('hex');
}

/** Less than a page of text. */
const MOST_REMARK_BYTES = 2000;

/** Whether comments in a file's syntax are what a programmer writes beside code, which no rewriting keeps. */
export function isRemark(comments: Buffer): boolean {
  const text = comments.toString().replace(/\s+/g, ' ');
  return Buffer.byteLength(text) <= MOST_REMARK_BYTES && !/[\p{Cc}\ufffd]/u.test(text);
}
