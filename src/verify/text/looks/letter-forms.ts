// What can be said of a drawn letter's form whatever its typeface.

import type { Box, Glyph, ShownPage } from '../../../extractor/pages';
import { isEmpty } from './boxes';

/** The side of the grid in which a form is taken. */
const GRID = 16;
/** The pixels of a portrait to the size of its letter. */
const PORTRAIT = 96;

/** How much the text changes each pixel of an area. */
export interface Ink {
  /** Pixels to a point. */
  readonly scale: number;
  readonly area: Box;
  readonly width: number;
  readonly height: number;
  readonly levels: Uint8Array;
}

export function inkOf(page: ShownPage, area: Box, scale: number): Ink {
  const dotsPerInch = 72 * scale;
  const { width, height, bytes } = page.render({ dotsPerInch, area });
  const ground = page.render({ dotsPerInch, area, without: 'text' }).bytes;
  const levels = new Uint8Array(width * height);
  for (let pixel = 0, at = 0; pixel < levels.length; pixel++, at += 3) {
    levels[pixel] = Math.max(
      Math.abs(bytes[at] - ground[at]),
      Math.abs(bytes[at + 1] - ground[at + 1]),
      Math.abs(bytes[at + 2] - ground[at + 2]),
    );
  }
  return { scale, area, width, height, levels };
}

export interface Form {
  /** The most ink in its box. */
  readonly strength: number;
  /** The share of its box's rows that show ink. */
  readonly extent: number;
  /** A row of the grid in each number, with a bit for each cell that has ink. */
  readonly cells: readonly number[];
}

/** The grid is stretched over the letter, but no narrower than half its size, or a stem would fill it. */
export function formOf({ scale, area, width, height, levels }: Ink, { box, size }: Glyph): Form {
  const cells = new Array<number>(GRID).fill(0);
  if (isEmpty(box)) return { strength: 0, extent: 0, cells };
  const [left, right] = [box.left, box.right].map((x) => (x - area.left) * scale);
  const [top, bottom] = [box.top, box.bottom].map((y) => (y - area.top) * scale);
  const eachPixel = (visit: (level: number, x: number, y: number) => void): void => {
    for (let y = Math.max(0, Math.floor(top)); y < Math.min(bottom, height); y++) {
      for (let x = Math.max(0, Math.floor(left)); x < Math.min(right, width); x++) {
        visit(levels[y * width + x], x, y);
      }
    }
  };
  let strength = 0;
  eachPixel((level) => (strength = Math.max(strength, level)));
  const cellOf = (at: number, from: number, to: number): number => {
    const share = (at + 0.5 - (from + to) / 2) / Math.max(to - from, (size * scale) / 2);
    return Math.max(0, Math.min(GRID - 1, Math.floor((share + 0.5) * GRID)));
  };
  let [first, last] = [Infinity, -Infinity];
  eachPixel((level, x, y) => {
    if (level <= 0.3 * strength) return;
    cells[cellOf(y, top, bottom)] |= 1 << cellOf(x, left, right);
    [first, last] = [Math.min(first, y), y + 1];
  });
  return { strength, extent: Math.max(0, last - first) / (bottom - top), cells };
}

/** Of the form that has more of them, the share of cells with no ink within `reach` cells in the other. */
export function strayShare(a: readonly number[], b: readonly number[], reach: number): number {
  const bitsIn = (rows: readonly number[]): number =>
    rows.reduce((sum, row) => sum + row.toString(2).replaceAll('0', '').length, 0);
  const oneWay = (own: readonly number[], other: readonly number[]): number => {
    const strays = own.map((row, y) => {
      let near = other.slice(Math.max(0, y - reach), y + reach + 1).reduce((p, q) => p | q);
      for (let by = 0; by < reach; by++) near |= (near << 1) | (near >> 1);
      return row & ~near;
    });
    return strays.some(Boolean) ? bitsIn(strays) / bitsIn(own) : 0;
  };
  return Math.max(oneWay(a, b), oneWay(b, a));
}

/** One letter, drawn large. */
export function portraitOf(page: ShownPage, { box, size }: Glyph): Ink {
  return inkOf(page, box, PORTRAIT / Math.max(size, box.bottom - box.top, box.right - box.left));
}

function paperOf({ levels }: Ink): boolean[] {
  const faint = 0.25 * levels.reduce((most, level) => Math.max(most, level), 0);
  return Array.from(levels, (level) => level <= faint);
}

/** The spaces that a portrait encloses: none in a 3, two in an 8. */
export function holesIn(portrait: Ink): number {
  const { width, height } = portrait;
  const open = paperOf(portrait);
  let holes = 0;
  for (let start = 0; start < open.length; start++) {
    if (!open[start]) continue;
    open[start] = false;
    const space = [start];
    let enclosed = true;
    for (const at of space) {
      const [x, y] = [at % width, Math.floor(at / width)];
      enclosed &&= x > 0 && y > 0 && x < width - 1 && y < height - 1;
      for (const next of [
        x > 0 ? at - 1 : -1,
        x < width - 1 ? at + 1 : -1,
        at - width,
        at + width,
      ]) {
        if (!open[next]) continue;
        open[next] = false;
        space.push(next);
      }
    }
    if (enclosed && space.length > 150) holes++;
  }
  return holes;
}

/**
 * The shares of a portrait that have ink above, below and to one side only: bays that open to the
 * left and to the right, in its upper and then its lower half. They tell 2, 3 and 5, or 6 and 9.
 */
export function baysIn(portrait: Ink): number[] {
  const { width, height } = portrait;
  const paper = paperOf(portrait);
  const columns = Array.from({ length: width }, (_, x) => {
    const column = Array.from({ length: height }, (__, y) => paper[y * width + x]);
    return [column.indexOf(false), column.lastIndexOf(false)];
  });
  const bays = [0, 0, 0, 0];
  for (let y = 0; y < height; y++) {
    const row = paper.slice(y * width, (y + 1) * width);
    const [first, last] = [row.indexOf(false), row.lastIndexOf(false)];
    columns.forEach(([top, bottom], x) => {
      if (first < 0 || y <= top || y >= bottom || (x >= first && x <= last)) return;
      bays[(y < height / 2 ? 0 : 2) + (x < first ? 0 : 1)] += 1 / paper.length;
    });
  }
  return bays;
}

/** Whether more of its bays open upwards than downwards, as in u and w against n and m. */
export function opensUpwards(portrait: Ink): boolean {
  const { width, height, levels } = portrait;
  const turned = levels.map((_, at) => levels[(at % height) * width + Math.floor(at / height)]);
  const [leftUp, leftDown, rightUp, rightDown] = baysIn({
    ...portrait,
    width: height,
    height: width,
    levels: turned,
  });
  return leftUp + rightUp > leftDown + rightDown;
}
