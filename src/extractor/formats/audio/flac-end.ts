// What follows a FLAC stream's last frame is a fact of the file, and is wanted before the sound
// flows. Nothing in the headers says where that is, so the last frame is sought from the end.
import type { SourceFile } from '../../source-file';
import { readFrame, readHeader } from './flac-frame';
import type { StreamInfo } from './flac-stream';
import { FrameError } from './flac-subframe';

const TAIL_BYTES = 1 << 20;
const MARKER = 'fLaC';
/** The marker, and the header of STREAMINFO. */
const STREAM_START = /^664c6143[08]0000022$/;
const STREAM_START_BYTES = 8;

/**
 * The byte after the frame that ends with the last sample declared. Undefined where only decoding
 * from the start can tell. The flow confirms it.
 */
export function guessEnd(file: SourceFile, info: StreamInfo, start: number): number | undefined {
  const from = Math.max(start, file.bytes.size - TAIL_BYTES);
  const tail = file.bytes.read(from, TAIL_BYTES);
  for (let at = tail.length - 2; at >= 0; at--) {
    if (tail[at] !== 0xff || tail[at + 1] >> 1 !== 0x7c) continue;
    try {
      const { number, length } = readHeader(tail.subarray(at), info);
      const first = info.total - length;
      if (number !== first && number * info.longestBlock !== first) continue;
    } catch (error) {
      if (error instanceof FrameError) continue;
      throw error;
    }
    const size = sizeOfFrame(tail.subarray(at), info);
    return size === undefined || holdsAnotherStream(file, start) ? undefined : from + at + size;
  }
  return undefined;
}

function sizeOfFrame(bytes: Buffer, info: StreamInfo): number | undefined {
  try {
    return readFrame(bytes, info).size;
  } catch (error) {
    if (error instanceof FrameError) return undefined;
    throw error;
  }
}

/** In files that were joined, the last frame is that of another stream. */
function holdsAnotherStream({ bytes }: SourceFile, start: number): boolean {
  const startsAt = (at: number): boolean =>
    STREAM_START.test(bytes.read(at, STREAM_START_BYTES).toString('hex'));
  let offset = start;
  for (const chunk of bytes.slice(start, bytes.size).chunks()) {
    for (let at = chunk.indexOf(MARKER); at >= 0; at = chunk.indexOf(MARKER, at + 1)) {
      if (startsAt(offset + at)) return true;
    }
    // The end of a chunk may split a marker.
    for (let at = Math.max(0, chunk.length - MARKER.length + 1); at < chunk.length; at++) {
      if (chunk[at] === MARKER.charCodeAt(0) && startsAt(offset + at)) return true;
    }
    offset += chunk.length;
  }
  return false;
}
