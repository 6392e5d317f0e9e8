import type { SourceFile } from '../../source-file';
import { readFrame, type Frame, type Stream } from './flac-frame';
import { CutShort, FrameError } from './flac-subframe';

export interface StreamInfo extends Stream {
  /** Samples in each channel, or 0 if the encoder did not know. */
  readonly total: number;
  /** Samples in each channel of the longest frame. */
  readonly longestBlock: number;
  /** All zeros if the encoder did not work it out. */
  readonly md5: Buffer;
}

/** STREAMINFO gives a frame's size in 24 bits. */
const LARGEST_FRAME = 1 << 24;
const USUAL_FRAME = 1 << 16;

/** The frames from `start`, verified. The samples of each must be used before anything is awaited. */
export function* framesFrom(file: SourceFile, info: StreamInfo, start: number): Generator<Frame> {
  let window: Buffer = Buffer.alloc(0);
  let ahead = USUAL_FRAME;
  let [at, done] = [start, 0];

  function nextFrame(): Frame | undefined {
    for (; ; ahead *= 2) {
      const left = file.bytes.size - at;
      if (window.length < Math.min(ahead, left)) window = file.bytes.read(at, 16 * ahead);
      if (window[0] !== 0xff) return undefined;
      try {
        return readFrame(window, info);
      } catch (error) {
        const readOn = error instanceof CutShort && window.length < Math.min(LARGEST_FRAME, left);
        if (!readOn) throw error;
      }
    }
  }

  try {
    for (let index = 0, frame = nextFrame(); frame; index++, frame = nextFrame()) {
      if (frame.number !== index && frame.number !== done) {
        throw new FrameError('is out of sequence');
      }
      done += frame.length;
      if (info.total > 0 && done > info.total) {
        throw new FrameError(`goes past the ${info.total} samples declared`);
      }
      yield frame;
      at += frame.size;
      window = window.subarray(frame.size);
    }
  } catch (error) {
    throw error instanceof FrameError ? file.fault(`the FLAC frame ${error.message}`, at) : error;
  }
  if (done < info.total) {
    throw file.fault(`the sound is cut short or damaged: ${done} of its ${info.total} samples`, at);
  }
}
