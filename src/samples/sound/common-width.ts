import type { Sound, SoundFlow } from '../../xcl/samples';
import type { Alignment } from '../alignment';
import { distanceBetween, framesOf, storedAlike } from './levels';

/** Whether every sample keeps its value, however it is stored. */
function sameSounds(a: Sound, b: Sound): boolean {
  if (a.channels !== b.channels || framesOf(a) !== framesOf(b)) return false;
  if (storedAlike(a, b) && Buffer.compare(a.bytes, b.bytes) === 0) return true;
  const distance = distanceBetween(a, b);
  for (let at = framesOf(a) * a.channels - 1; at >= 0; at--) {
    if (distance(at, at) !== 0) return false;
  }
  return true;
}

/** The common layout of two sounds of integers has the narrower samples shifted into the wider size. */
export function alignSounds(a: SoundFlow, b: SoundFlow): Alignment {
  const size = Math.max(a.sampleBytes, b.sampleBytes);
  const shared =
    a.coding === b.coding && (a.coding === 'signed' || a.sampleBytes === b.sampleBytes);
  let differs = a.channels !== b.channels || a.size / a.sampleBytes !== b.size / b.sampleBytes;
  return {
    flows: [a, b],
    units: [a.sampleBytes, b.sampleBytes],
    commonUnit: shared ? size : undefined,
    widen: (side, band) => widened(band, [a, b][side].sampleBytes, size),
    add([inA, inB]) {
      differs ||= !sameSounds({ ...a, channels: 1, bytes: inA }, { ...b, channels: 1, bytes: inB });
    },
    differs: () => differs,
  };
}

function widened(bytes: Uint8Array, sampleBytes: number, size: number): Uint8Array {
  const wide = new Uint8Array((bytes.length / sampleBytes) * size);
  for (let from = 0, to = 0; from < bytes.length; to += size) {
    for (let byte = 0; byte < sampleBytes; byte++) wide[to + byte] = bytes[from++];
  }
  return wide;
}
