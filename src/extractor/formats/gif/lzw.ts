const CODES = 4096;

/**
 * Fills `out` from GIF's LZW codes.
 * @returns Whether the data holds more than that.
 */
export function decodeLzw(
  data: Uint8Array,
  rootBits: number,
  out: Uint8Array,
  fault: (reason: string) => Error,
): boolean {
  if (rootBits < 1 || rootBits > 8) throw fault(`the LZW code size ${rootBits} is not valid`);
  const clear = 1 << rootBits;
  // Every string in the table has been written before, so an entry is a place in the output.
  const starts = new Float64Array(CODES);
  const lengths = new Uint16Array(CODES);
  let [next, width, previous] = [clear + 2, rootBits + 1, 0];
  let [bits, held, at, to] = [0, 0, 0, 0];
  for (;;) {
    for (; held < width && at < data.length; held += 8) bits |= data[at++] << held;
    const code = held < width ? clear + 1 : bits & ((1 << width) - 1);
    bits >>>= width;
    held -= width;
    if (code === clear + 1) break;
    if (code === clear) {
      [next, width, previous] = [clear + 2, rootBits + 1, 0];
      continue;
    }
    if (to >= out.length) return true;
    if (previous > 0 && next < CODES) {
      starts[next] = to - previous;
      lengths[next++] = previous + 1;
      if (next >= 1 << width && width < 12) width++;
    }
    if (code >= next) throw fault('the image data has an undefined LZW code');
    previous = code < clear ? 1 : lengths[code];
    if (code < clear) out[to++] = code;
    else for (let from = starts[code], left = previous; left > 0; left--) out[to++] = out[from++];
  }
  if (to < out.length) throw fault('the image data ends before the last pixel');
  return to > out.length || data.subarray(at).some((byte) => byte !== 0);
}
