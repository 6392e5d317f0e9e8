import type { Raster } from '../../../xcl/samples';
import type { SourceFile } from '../../source-file';
import { byteRaster, withTransparency } from '../bitmap/palette';

export interface Canvas {
  readonly width: number;
  readonly height: number;
  /** The colour under pixels that nothing covers, which are transparent. */
  readonly background: Uint8Array;
  /** What the next frame is drawn on. Absent before the first. */
  readonly under?: { readonly colours: Buffer; readonly alpha: Buffer };
}

export interface Frame {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
  readonly interlaced: boolean;
  readonly indices: Uint8Array;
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

/** The canvas as it shows with the frame on it, and as the frame leaves it for the next. */
export function draw(file: SourceFile, canvas: Canvas, frame: Frame): [Raster, Canvas] {
  const { width, height, background, under } = canvas;
  const { indices, palette, transparent } = frame;
  const colours = file.allocate(width * height * 3);
  const alpha = file.allocate(width * height);
  if (under) {
    colours.set(under.colours);
    alpha.set(under.alpha);
  } else colours.fill(background);

  let from = 0;
  for (const y of rowOrder(frame)) {
    const start = (frame.top + y) * width + frame.left;
    for (let pixel = start; pixel < start + frame.width; pixel++) {
      const index = indices[from++];
      if (index === transparent) {
        if (alpha[pixel] || index * 3 >= palette.length) continue;
      } else if (index * 3 < palette.length) alpha[pixel] = 255;
      else throw file.fault(`a pixel uses entry ${index} of a palette of ${palette.length / 3}`);
      colours[pixel * 3] = palette[index * 3];
      colours[pixel * 3 + 1] = palette[index * 3 + 1];
      colours[pixel * 3 + 2] = palette[index * 3 + 2];
    }
  }
  const shown = withTransparency(file, byteRaster(width, height, 'RGB', colours), alpha);
  if (frame.disposal === TO_PREVIOUS) return [shown, canvas];
  const left = frame.disposal === TO_BACKGROUND ? cleared(alpha, width, frame) : alpha;
  return [shown, { ...canvas, under: { colours, alpha: left } }];
}

function cleared(alpha: Buffer, stride: number, { left, top, width, height }: Frame): Buffer {
  const copy = Buffer.from(alpha);
  for (let y = top; y < top + height; y++)
    copy.fill(0, y * stride + left, y * stride + left + width);
  return copy;
}
