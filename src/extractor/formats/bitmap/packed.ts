/** The sample at `index` of a row of 1, 2, 4 or 8 bits each, highest bits first. */
export function packedSample(row: Uint8Array, index: number, depth: number): number {
  const bit = index * depth;
  return (row[Math.floor(bit / 8)] >> (8 - depth - (bit & 7))) & ((1 << depth) - 1);
}

/** A sample of 0 to `max` on the full range of `sampleBytes` bytes. */
export function scaled(sample: number, max: number, sampleBytes: number): number {
  return Math.round((sample * (sampleBytes === 1 ? 255 : 65535)) / max);
}
