import { Cursor, type RowReader } from './cursor';

/**
 * Reads one run, and gives its length in bytes.
 * @param room The bytes that the image still lacks.
 * @param target Absent when the run is only passed over.
 */
export type RunReader = (cursor: Cursor, room: number, target?: Buffer, at?: number) => number;

/** No run is longer: 128 pixels of 4 bytes. */
const LONGEST_RUN = 512;

/**
 * Like `plainRows`, for runs that may cross from row to row. The pass notes the run in which each
 * row starts, so that rows can be read in any order.
 */
export function rowsOfRuns(
  cursor: Cursor,
  count: number,
  stride: number,
  readRun: RunReader,
): () => RowReader {
  const { file } = cursor;
  const length = count * stride;
  const offsets: number[] = [];
  const skips: number[] = [];
  for (let done = 0; done < length;) {
    const [offset, start] = [cursor.at, done];
    done += readRun(cursor, length - done);
    while (offsets.length * stride < done) {
      skips.push(offsets.length * stride - start);
      offsets.push(offset);
    }
  }
  return () => {
    const own = new Cursor(file);
    return (n) => {
      const end = skips[n] + stride;
      const row = Buffer.allocUnsafe(end + LONGEST_RUN);
      own.at = offsets[n];
      for (let at = 0; at < end;) at += readRun(own, LONGEST_RUN, row, at);
      return row.subarray(skips[n], end);
    };
  };
}
