import { CHUNK_BYTES, type Bytes } from './bytes';

/** The same bytes, with many small reads served from few large ones. */
export function windowOn(bytes: Bytes): Bytes {
  let [start, held] = [0, bytes.read(0, CHUNK_BYTES)];
  return {
    ...bytes,
    read(offset, length) {
      if (offset < start || Math.min(offset + length, bytes.size) > start + held.length) {
        [start, held] = [offset, bytes.read(offset, Math.max(length, CHUNK_BYTES))];
      }
      return held.subarray(offset - start, offset - start + length);
    },
  };
}
