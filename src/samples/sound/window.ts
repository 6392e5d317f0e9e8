import type { SoundFlow } from '../../xcl/samples';
import { frameBytesOf, readLevels } from './levels';

/** The latest frames of a flowing sound, for arithmetic that reaches across its bands. */
export class SoundWindow {
  private bytes = new Uint8Array(0);
  /** The frame that `bytes` begin with. */
  private first = 0;
  /** How many frames have come. */
  end = 0;

  constructor(readonly sound: SoundFlow) {}

  /** Takes the next band, and may forget the frames before `keepFrom`. */
  add(band: Uint8Array, keepFrom: number): void {
    const frameBytes = frameBytesOf(this.sound);
    const placeOf = (frame: number): number => (frame - this.first) * frameBytes;
    if (placeOf(this.end) + band.length > this.bytes.length) {
      const first = Math.min(keepFrom, this.end);
      const kept = this.bytes.subarray(placeOf(first), placeOf(this.end));
      const needed = kept.length + band.length;
      if (2 * needed > this.bytes.length) this.bytes = new Uint8Array(4 * needed);
      this.bytes.set(kept);
      this.first = first;
    }
    this.bytes.set(band, placeOf(this.end));
    this.end += band.length / frameBytes;
  }

  /** Frames `from` up to `to` of one channel, silent past the end of the sound. */
  stretch(channel: number, from: number, to: number): Float64Array {
    const { channels } = this.sound;
    const levels = new Float64Array(to - from);
    const known = levels.subarray(0, Math.max(0, this.end - from));
    const start = (from - this.first) * channels + channel;
    readLevels({ ...this.sound, bytes: this.bytes }, start, channels, known);
    return levels;
  }
}
