import type { Sound } from '../../xcl/samples';
import { distanceBetween, framesOf, storedAlike } from './levels';

/** Whether every sample keeps its value, however it is stored. */
export function sameSounds(a: Sound, b: Sound): boolean {
  if (a.channels !== b.channels || framesOf(a) !== framesOf(b)) return false;
  if (storedAlike(a, b) && Buffer.compare(a.bytes, b.bytes) === 0) return true;
  const distance = distanceBetween(a, b);
  for (let at = framesOf(a) * a.channels - 1; at >= 0; at--) {
    if (distance(at, at) !== 0) return false;
  }
  return true;
}

/** The bytes of two sounds of integers, with the narrower samples shifted into the wider size. */
export function inCommonWidth(a: Sound, b: Sound): Uint8Array[] | undefined {
  if (a.coding !== 'signed' || b.coding !== 'signed') return undefined;
  const size = Math.max(a.sampleBytes, b.sampleBytes);
  return [a, b].map(({ bytes, sampleBytes }) => {
    if (sampleBytes === size) return bytes;
    const wide = new Uint8Array((bytes.length / sampleBytes) * size);
    for (let from = 0, to = 0; from < bytes.length; to += size) {
      for (let byte = 0; byte < sampleBytes; byte++) wide[to + byte] = bytes[from++];
    }
    return wide;
  });
}
