import { heldFlow, type Flow } from '../../../io/flow';
import type { RasterFlow } from '../../../xcl/samples';
import type { SourceFile } from '../../source-file';
import { byteShape, converted } from '../bitmap/bands';
import { draw, hidesAll, type Canvas, type Frame } from './canvas';

/** For the canvases that are kept along an animation. */
const KEPT_BYTES = 32 * 1024 * 1024;

/**
 * Draws frames when they are asked for. Each lies on those before it, so the last two canvases are
 * kept for reading in order, and some at even steps for reading in any other.
 */
export class Animation {
  /** By a frame's number, the pixels that it is drawn on. */
  private readonly unders = new Map<number, Buffer | undefined>([[0, undefined]]);
  private readonly step: number;

  constructor(
    private readonly file: SourceFile,
    private readonly canvas: Canvas,
    private readonly frames: readonly Frame[],
  ) {
    const size = canvas.width * canvas.height * 4;
    const kept = Math.min(frames.length - 1, Math.floor(KEPT_BYTES / size));
    this.step = Math.ceil(frames.length / (file.mayKeep(kept * size) ? kept + 1 : 1));
  }

  /** Draws the frame once, to check it and to see whether any of it is transparent. */
  imageOf(index: number): RasterFlow {
    const { width, height } = this.canvas;
    const shape = byteShape(width, height, 'RGB');
    const withAlpha: Flow = {
      size: width * height * 4,
      bands: () => heldFlow(this.show(index)).bands(),
    };
    const image = { ...shape, ...converted(withAlpha, [4, 3], dropAlpha) };
    if (isOpaque(this.show(index))) return image;
    this.file.claimFlow(withAlpha.size);
    return { ...image, exact: { ...shape, alpha: 'straight', ...withAlpha } };
  }

  private show(index: number): Buffer {
    const { file, canvas, frames, unders, step } = this;
    let n = index;
    while (!unders.has(n) && !hidesAll(frames[n], canvas)) n--;
    for (; ; n++) {
      const { shown, left } = draw(file, canvas, frames[n], unders.get(n));
      for (const other of unders.keys())
        if (other % step !== 0 && other !== n) unders.delete(other);
      if (n + 1 < frames.length) unders.set(n + 1, left);
      else if (n % step !== 0) unders.delete(n);
      if (n === index) return shown;
    }
  }
}

function isOpaque(pixels: Uint8Array): boolean {
  for (let at = 3; at < pixels.length; at += 4) if (pixels[at] !== 255) return false;
  return true;
}

function dropAlpha(from: Uint8Array, to: Uint8Array): void {
  for (let read = 0, at = 0; at < to.length; read += 4) {
    to[at++] = from[read];
    to[at++] = from[read + 1];
    to[at++] = from[read + 2];
  }
}
