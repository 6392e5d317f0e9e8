/** Animations whose frames are laid on one another with alpha, as in PNG and WebP. */
import { heldFlow, type Flow } from '../../../io/flow';
import { rasterBytes, type RasterFlow, type RasterShape } from '../../../xcl/samples';
import type { SourceFile } from '../../source-file';
import { converted } from './bands';
import { withTransparency } from './palette';

export interface Area {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

export interface Layer extends Area {
  /** Whether what is under it shows through. If not, it replaces that. */
  readonly blends: boolean;
  /** What becomes of its area before the next frame. */
  readonly disposal: 'keep' | 'clear' | 'restore';
  /** Decodes its pixels in the canvas's form, with alpha, anew for each call. */
  readonly pixels: () => Promise<Uint8Array>;
}

/** For the canvases that are kept along an animation. */
const KEPT_BYTES = 32 * 1024 * 1024;

const pixelBytesOf = (shape: RasterShape): number => rasterBytes({ ...shape, width: 1, height: 1 });

/** An image that declares no alpha channel. What is transparent even so goes in its exact samples. */
export function withoutAlpha(file: SourceFile, image: RasterFlow): Promise<RasterFlow> {
  const step = pixelBytesOf(image);
  const kept = step - image.sampleBytes;
  const colours = converted(image, [step, kept], (from, to) => {
    for (let read = 0, at = 0; at < to.length; read += step) {
      for (let n = 0; n < kept; n++) to[at++] = from[read + n];
    }
  });
  return withTransparency(file, { ...image, alpha: undefined, held: undefined, ...colours }, image);
}

/** Holds one frame against the canvas and the limits. */
export function claimFrame(file: SourceFile, canvas: RasterShape, area: Area): void {
  const { width, height } = canvas;
  if (area.width === 0 || area.height === 0) throw file.fault('a frame has no pixels');
  if (area.left + area.width > width || area.top + area.height > height) {
    throw file.fault(`a frame reaches outside the canvas of ${width} by ${height}`);
  }
  file.claimPixels(width, height);
  file.claimFlow(rasterBytes(canvas));
}

/**
 * Each frame as it is shown, drawn when it is asked for on a canvas that starts transparent. The
 * last two canvases are kept for reading in order, and some at even steps for reading in any other.
 */
export async function shownFrames(
  file: SourceFile,
  declared: RasterShape,
  layers: readonly Layer[],
): Promise<RasterFlow[]> {
  const canvas: RasterShape = { ...declared, alpha: 'straight' };
  const size = rasterBytes(canvas);
  const kept = Math.min(layers.length - 1, Math.floor(KEPT_BYTES / size));
  const step = Math.ceil(layers.length / (file.mayKeep(kept * size) ? kept + 1 : 1));
  /** By a frame's number, the pixels that it is drawn on. */
  const unders = new Map<number, Buffer | undefined>([[0, undefined]]);

  async function show(index: number): Promise<Buffer> {
    let n = index;
    while (!unders.has(n)) n--;
    for (let under = unders.get(n); ; n++) {
      const layer = layers[n];
      const shown = file.workingMemory(size);
      if (under) shown.set(under);
      draw(shown, canvas, layer, await layer.pixels(), layer.blends && under !== undefined);
      if (layer.disposal === 'keep') under = shown;
      else if (layer.disposal === 'clear') draw((under = Buffer.from(shown)), canvas, layer);
      for (const other of unders.keys()) if (other % step && other !== n) unders.delete(other);
      if (n + 1 < layers.length) unders.set(n + 1, under);
      else if (n % step) unders.delete(n);
      if (n === index) return shown;
    }
  }

  const frames: RasterFlow[] = [];
  for (const index of layers.keys()) {
    const frame = { ...canvas, ...decodedWhole(size, () => show(index)) };
    frames.push(declared.alpha ? frame : await withoutAlpha(file, frame));
  }
  return frames;
}

/** Samples that a decoder gives all at once, when they are asked for. */
export function decodedWhole(size: number, decode: () => Promise<Uint8Array>): Flow {
  return {
    size,
    async *bands() {
      yield* heldFlow(await decode()).bands();
    },
  };
}

/** Without pixels, clears the area. */
function draw(
  shown: Buffer,
  canvas: RasterShape,
  area: Area,
  pixels?: Uint8Array,
  blends = false,
): void {
  const step = pixelBytesOf(canvas);
  const length = area.width * step;
  for (let y = 0; y < area.height; y++) {
    const start = ((area.top + y) * canvas.width + area.left) * step;
    const under = shown.subarray(start, start + length);
    const over = pixels?.subarray(y * length, (y + 1) * length);
    if (!over) under.fill(0);
    else if (blends) blend(over, under, step, canvas.sampleBytes);
    else under.set(over);
  }
}

/** The "over" operator on straight alpha, which both formats specify, rounded to nearest. */
function blend(over: Uint8Array, under: Buffer, step: number, sampleBytes: number): void {
  const full = 256 ** sampleBytes - 1;
  const sample = (row: Uint8Array, at: number): number =>
    sampleBytes === 1 ? row[at] : (row[at] << 8) | row[at + 1];
  for (let start = 0; start < over.length; start += step) {
    const alphaAt = start + step - sampleBytes;
    const alpha = sample(over, alphaAt);
    if (alpha === full) for (let at = start; at < start + step; at++) under[at] = over[at];
    if (alpha === full || alpha === 0) continue;
    const [upper, lower] = [alpha * full, sample(under, alphaAt) * (full - alpha)];
    for (let at = start; at < alphaAt; at += sampleBytes) {
      const mixed = (sample(over, at) * upper + sample(under, at) * lower) / (upper + lower);
      under.writeUIntBE(Math.round(mixed), at, sampleBytes);
    }
    under.writeUIntBE(Math.round((upper + lower) / full), alphaAt, sampleBytes);
  }
}
