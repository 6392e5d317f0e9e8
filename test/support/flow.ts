/** Bytes as a flow whose bands have these sizes in turn. It spoils each band once the next is taken. */
export const flowIn = (bytes, sizes) => ({
  size: bytes.length,
  async *bands() {
    for (let at = 0, n = 0; at < bytes.length; n++) {
      const band = Uint8Array.from(bytes.subarray(at, at + sizes[n % sizes.length]));
      at += band.length;
      yield band;
      band.fill(0xa5);
    }
  },
});
