/** Turns samples of `width` bytes from one byte order to the other, in place. */
export function swapByteOrder(samples: Buffer, width: number): void {
  if (width === 2) samples.swap16();
  else if (width === 4) samples.swap32();
  else if (width === 8) samples.swap64();
  else {
    for (let low = 0, high = width - 1; low < high; low++, high--) {
      for (let at = 0; at < samples.length; at += width) {
        const byte = samples[at + low];
        samples[at + low] = samples[at + high];
        samples[at + high] = byte;
      }
    }
  }
}
