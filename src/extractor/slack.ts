// Tells the slack that writers leave in a file from unused bytes that could be content.
import { otherData, type Fields } from './fields';

/** As much as a picture of 16 by 16, or a paragraph. */
export const LEAST_CONTENT_BYTES = 256;

const FILLERS = [0, 0x20, 0xff];

/** Whether there are `least` bytes, not counting runs of what writers pad with. */
export function couldHoldContent(
  pieces: Iterable<Uint8Array>,
  least = LEAST_CONTENT_BYTES,
): boolean {
  let [count, previous] = [0, 0];
  for (const piece of pieces) {
    for (let at = 0; at < piece.length; at++) {
      const byte = piece[at];
      if ((byte !== previous || !FILLERS.includes(byte)) && ++count >= least) return true;
      previous = byte;
    }
  }
  return false;
}

/** Nothing for real padding, and otherwise its digest. */
export function paddingFields(name: string, bytes: Uint8Array): Fields {
  return couldHoldContent([bytes]) ? { otherData: otherData(`data in ${name}`, bytes) } : {};
}
