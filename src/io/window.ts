import { CHUNK_BYTES, type Bytes } from './bytes';

/** The same bytes, with many small reads served from few large ones. */
export function windowOn(bytes: Bytes, size = CHUNK_BYTES): Bytes {
  let start = 0;
  let held: Buffer = Buffer.alloc(0);
  return {
    ...bytes,
    read(offset, length) {
      if (offset < start || Math.min(offset + length, bytes.size) > start + held.length) {
        [start, held] = [offset, bytes.read(offset, Math.max(length, size))];
      }
      return held.subarray(offset - start, offset - start + length);
    },
  };
}
