import type { SourceFile } from '../../source-file';
import { missingEntry } from '../bitmap/palette';

export interface Canvas {
  readonly width: number;
  readonly height: number;
  /** The colour under pixels that nothing covers, which are transparent. */
  readonly background: Uint8Array;
}

export interface Frame {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
  readonly interlaced: boolean;
  /** Decodes the pixels, anew for each call. */
  readonly indices: () => Uint8Array;
  readonly palette: Uint8Array;
  readonly transparent?: number;
  readonly disposal: number;
}

const [TO_BACKGROUND, TO_PREVIOUS] = [2, 3];

/** The rows in the order in which they are stored. */
function rowOrder({ height, interlaced }: Frame): number[] {
  const rows = Array.from({ length: height }, (_, y) => y);
  const pass = (y: number): number => [8, 4, 2, 1].findIndex((step) => y % step === 0);
  return interlaced ? rows.sort((a, b) => pass(a) - pass(b)) : rows;
}

/** Whether nothing under the frame shows, now or later. */
export function hidesAll(frame: Frame, { width, height }: Canvas): boolean {
  const covers = frame.width === width && frame.height === height;
  return covers && frame.transparent === undefined && frame.disposal !== TO_PREVIOUS;
}

/**
 * The canvas's RGBA pixels as they show with the frame on them, and as it leaves them for the next.
 * @param under Absent for a canvas that nothing was drawn on.
 */
export function draw(
  file: SourceFile,
  { width, height, background }: Canvas,
  frame: Frame,
  under?: Buffer,
): { shown: Buffer; left?: Buffer } {
  const { palette, transparent } = frame;
  const indices = frame.indices();
  const shown = file.workingMemory(width * height * 4);
  if (under) shown.set(under);
  else shown.fill(Uint8Array.of(...background, 0));

  let from = 0;
  for (const y of rowOrder(frame)) {
    const start = ((frame.top + y) * width + frame.left) * 4;
    for (let at = start; at < start + frame.width * 4; at += 4) {
      const index = indices[from++];
      if (index === transparent) {
        if (shown[at + 3] || index * 3 >= palette.length) continue;
      } else if (index * 3 < palette.length) shown[at + 3] = 255;
      else throw missingEntry(file, index, palette);
      shown[at] = palette[index * 3];
      shown[at + 1] = palette[index * 3 + 1];
      shown[at + 2] = palette[index * 3 + 2];
    }
  }
  if (frame.disposal === TO_PREVIOUS) return { shown, left: under };
  return { shown, left: frame.disposal === TO_BACKGROUND ? cleared(shown, width, frame) : shown };
}

function cleared(pixels: Buffer, stride: number, { left, top, width, height }: Frame): Buffer {
  const copy = Buffer.from(pixels);
  for (let y = top; y < top + height; y++) {
    for (let x = left; x < left + width; x++) copy[(y * stride + x) * 4 + 3] = 0;
  }
  return copy;
}
