import { setImmediate } from 'node:timers/promises';
import { BAND_BYTES, inUnits, type Flow } from '../../../io/flow';
import { rowBytesOf, type RasterFlow, type RasterShape } from '../../../xcl/samples';
import type { SourceFile } from '../../source-file';

/** Fills all of the row that is `y` from the top. */
export type RowWriter = (row: Buffer, y: number) => void;

/** An image of 8 bits a sample. */
export function byteShape(
  width: number,
  height: number,
  colour: RasterShape['colour'],
): RasterShape {
  return { kind: 'image', width, height, colour, sampleBytes: 1, depth: 8 };
}

/** At least one. */
export function rowsInBand(rowBytes: number): number {
  return Math.max(1, Math.floor(BAND_BYTES / rowBytes));
}

/** Rows from the top down. `open` is called for each reading. */
export function flowOfRows(
  file: SourceFile,
  height: number,
  rowBytes: number,
  open: () => RowWriter,
): Flow {
  return {
    size: height * rowBytes,
    async *bands() {
      const rows = Math.min(height, rowsInBand(rowBytes));
      const band = file.workingMemory(rows * rowBytes);
      const write = open();
      for (let y = 0; y < height;) {
        let at = 0;
        for (; at < band.length && y < height; y++) write(band.subarray(at, (at += rowBytes)), y);
        yield band.subarray(0, at);
        // Lets the other file give another thread its next job.
        await setImmediate();
      }
    },
  };
}

export function imageOfRows(
  file: SourceFile,
  shape: RasterShape,
  open: () => RowWriter,
): RasterFlow {
  return { ...shape, ...flowOfRows(file, shape.height, rowBytesOf(shape), open) };
}

/** A flow in which each pixel of `before` bytes has become one of `after` bytes. */
export function converted(
  flow: Flow,
  [before, after]: readonly [number, number],
  convert: (from: Uint8Array, to: Uint8Array) => void,
): Flow {
  const size = (flow.size / before) * after;
  const most = rowsInBand(after);
  return {
    size,
    async *bands() {
      const band = new Uint8Array(Math.min(size, most * after));
      for await (const pixels of inUnits(flow, before)) {
        for (let at = 0; at < pixels.length; at += most * before) {
          const from = pixels.subarray(at, at + most * before);
          const to = band.subarray(0, (from.length / before) * after);
          convert(from, to);
          yield to;
        }
      }
    },
  };
}

/** Memory that is used again and again, and grows to the most that was asked for. */
export function reusedMemory(file: SourceFile): (length: number) => Buffer {
  let memory: Buffer = Buffer.alloc(0);
  return (length) => {
    if (length > memory.length) {
      memory = length > BAND_BYTES ? file.workingMemory(length) : Buffer.alloc(2 * length);
    }
    return memory.subarray(0, length);
  };
}
