/** Settings under which words that are there cannot be read. All lengths are in points. */
import type { NumberList } from '../../fields';

export interface Lettering {
  readonly size?: number;
  /** In per cent. */
  readonly opacity?: number;
  /** The width of the letters, in per cent. */
  readonly scale?: number;
  readonly letterSpacing?: number;
  /** Where it does not follow the size of the letters. */
  readonly lineHeight?: number;
  /** In per cent of single spacing. */
  readonly lineSpacing?: number;
}

/** A page's size and its side margins. */
export interface Page {
  readonly width?: number;
  readonly height?: number;
  readonly left?: number;
  readonly right?: number;
}

const BEYOND = 'beyond the edge of the page';
const USUAL_SIZE = 10;
/** About the padding of a cell, which may leave the page without taking a letter along. */
const SLACK = 6;

export function obstructionOf(lettering: Lettering): string | undefined {
  const { size = USUAL_SIZE, opacity = 100, scale = 100, letterSpacing = 0 } = lettering;
  const { lineHeight = size, lineSpacing = 100 } = lettering;
  if (opacity < 20) return 'transparent';
  if (scale < 33 || letterSpacing < -size / 4) return 'squeezed together';
  return lineHeight < size * 0.6 || lineSpacing < 50 ? 'cut by the line spacing' : undefined;
}

/** The width between the margins. NaN if it is not known. */
export function measureOf({ width = NaN, left = 0, right = 0 }: Page): number {
  return width - left - right;
}

/** For what reaches from one distance to another, counted from the left margin. */
export function beyondPage({ width, left = 0 }: Page, ...edges: number[]): string | undefined {
  const outside = (edge: number): boolean =>
    width !== undefined && (left + edge < -SLACK || left + edge > width + SLACK);
  return edges.some(outside) ? BEYOND : undefined;
}

/** Whole points, if all are known. */
export function lengths(...all: readonly (number | undefined)[]): NumberList | undefined {
  const list = all.map((each) => Math.round(each ?? NaN) + 0);
  return list.every(Number.isFinite) ? { list } : undefined;
}

/** For a frame at such an offset, which leaves the page wherever it is counted from. */
export function offPage({ width = NaN, height = NaN }: Page, x = 0, y = 0): string | undefined {
  return Math.abs(x) >= width || Math.abs(y) >= height ? BEYOND : undefined;
}
