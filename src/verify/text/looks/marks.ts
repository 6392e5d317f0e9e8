import type { Box } from '../../../extractor/pages';
import { findStrays, type Rendering, type Tolerance } from '../../../samples/raster/renderings';
import { around, isEmpty, widened, within } from './boxes';

const [MARKED, LEFT_OUT] = [1, 2];

/** Which square points of an area hold a difference. */
export class Marks {
  private readonly width: number;
  private readonly cells: Uint8Array;

  constructor(
    private readonly area: Box,
    except: readonly Box[] = [],
  ) {
    this.width = area.right - area.left;
    this.cells = new Uint8Array(this.width * (area.bottom - area.top));
    for (const each of except) {
      const box = within(widened(each, 0), area);
      for (let y = box.top; y < box.bottom && !isEmpty(box); y++) {
        this.cells.fill(LEFT_OUT, this.indexOf(box.left, y), this.indexOf(box.right, y));
      }
    }
  }

  addStrays(a: Rendering, b: Rendering, tolerance: Tolerance, scale: number): void {
    const { cells, width } = this;
    const cellOf = (x: number, y: number): number => ((y / scale) | 0) * width + ((x / scale) | 0);
    findStrays(
      a,
      b,
      tolerance,
      (x, y) => (cells[cellOf(x, y)] = MARKED),
      (x, y) => cells[cellOf(x, y)] !== 0,
    );
  }

  /** Takes back the marks in these boxes at which two other renderings agree. */
  acquit(
    boxes: readonly Box[],
    a: Rendering,
    b: Rendering,
    tolerance: Tolerance,
    scale: number,
  ): void {
    const retried = new Marks(this.area, [this.area]);
    const cells: number[] = [];
    for (const each of boxes) {
      const { left, top, right, bottom } = within(each, this.area);
      for (let y = top; y < bottom; y++) {
        for (let x = left; x < right; x++) cells.push(this.indexOf(x, y));
      }
    }
    for (const cell of cells) if (this.cells[cell] === MARKED) retried.cells[cell] = 0;
    retried.addStrays(a, b, tolerance, scale);
    for (const cell of cells) if (retried.cells[cell] === 0) this.cells[cell] = 0;
  }

  /** Boxes around the marks in a strip, parted where `gap` points across have none. */
  runsIn(strip: Box, gap: number): Box[] {
    const runs: Box[] = [];
    for (let x = strip.left; x < strip.right; x++) {
      let top = -1;
      let bottom = -1;
      for (let y = strip.top; y < strip.bottom; y++) {
        if (this.cells[this.indexOf(x, y)] !== MARKED) continue;
        if (top < 0) top = y;
        bottom = y + 1;
      }
      if (top < 0) continue;
      const column = { left: x, top, right: x + 1, bottom };
      const last = runs.at(-1);
      if (last && x - last.right < gap) runs[runs.length - 1] = around(last, column);
      else runs.push(column);
    }
    return runs;
  }

  private indexOf(x: number, y: number): number {
    return (y - this.area.top) * this.width + x - this.area.left;
  }
}
