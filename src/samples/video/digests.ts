/** How two runs of frames differ. Frames are counted from 0. */
export interface FrameDifference {
  readonly first: number;
  /** `lost` and `added` are one stretch of frames, with all the others the same. */
  readonly how: 'lost' | 'added' | 'changed';
  readonly count: number;
}

/** Compares two runs of digests of `size` bytes each. Undefined if they are the same. */
export function frameDifference(a: Buffer, b: Buffer, size: number): FrameDifference | undefined {
  if (a.equals(b)) return undefined;
  const shared = Math.min(a.length, b.length);
  let [first, count] = [shared, 0];
  for (let at = 0; at < shared; at += size) {
    if (a.compare(b, at, at + size, at, at + size) === 0) continue;
    first = Math.min(first, at);
    count++;
  }
  const rest = shared - first;
  const gap = (a.length - b.length) / size;
  return a.subarray(a.length - rest).equals(b.subarray(b.length - rest))
    ? { first: first / size, how: gap > 0 ? 'lost' : 'added', count: Math.abs(gap) }
    : { first: first / size, how: 'changed', count };
}
