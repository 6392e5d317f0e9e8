import type { Box, Glyph, Point, ShownPage } from '../../../extractor/pages';
import type { Raster } from '../../../xcl/samples';

/** Red, green and blue in one number, as 0xrrggbb. */
export type Colour = number;

export const WHITE: Colour = 0xffffff;

/** A page rendered twice. What differs between the two is what its text adds. */
export interface Sheet {
  readonly width: number;
  readonly height: number;
  /** The side of a pixel, in points. */
  readonly pixel: number;
  /** The colour at a place without the text. Beyond the page, that of its edge. */
  ground(x: number, y: number): Colour;
  /** How far the text changes the page at a place, as a `contrast`. */
  ink(x: number, y: number): number;
}

/** The smallest print on a page gets about so many pixels to the em, within these bounds. */
const PIXELS_PER_EM = 20;
const [FEWEST_DOTS, MOST_DOTS] = [144, 288];
const MOST_PIXELS = 10_000_000;

export function sheetOf(page: ShownPage, glyphs: readonly Glyph[]): Sheet {
  const { width, height } = page;
  const smallest = glyphs.reduce((least, { size }) => Math.min(least, size), Infinity);
  const wanted = Math.max(FEWEST_DOTS, Math.min(MOST_DOTS, (72 * PIXELS_PER_EM) / smallest));
  const dotsPerInch = Math.min(wanted, 72 * Math.sqrt(MOST_PIXELS / (width * height)));
  const bare = page.render({ dotsPerInch, noteIcons: false, without: 'text' });
  const whole = glyphs.length > 0 ? page.render({ dotsPerInch, noteIcons: false }) : bare;
  const [across, down] = [bare.width / width, bare.height / height];

  function colourIn({ bytes }: Raster, x: number, y: number): Colour {
    const column = Math.max(0, Math.min(bare.width - 1, Math.floor(x * across)));
    const row = Math.max(0, Math.min(bare.height - 1, Math.floor(y * down)));
    const at = (row * bare.width + column) * 3;
    return (bytes[at] << 16) | (bytes[at + 1] << 8) | bytes[at + 2];
  }

  return {
    width,
    height,
    pixel: 1 / across,
    ground: (x, y) => colourIn(bare, x, y),
    ink: (x, y) =>
      x < 0 || y < 0 || x > width || y > height
        ? 0
        : contrast(colourIn(whole, x, y), colourIn(bare, x, y)),
  };
}

export function colourOf([red, green, blue]: readonly number[]): Colour {
  return (Math.round(red) << 16) | (Math.round(green) << 8) | Math.round(blue);
}

/** From 0 to 255, with each channel weighed as the eye does. */
export function contrast(a: Colour, b: Colour): number {
  return a === b ? 0 : 0.3 * apart(a, b, 16) + 0.59 * apart(a, b, 8) + 0.11 * apart(a, b, 0);
}

/** The most by which a channel differs. */
export function difference(a: Colour, b: Colour): number {
  return Math.max(apart(a, b, 16), apart(a, b, 8), apart(a, b, 0));
}

function apart(a: Colour, b: Colour, shift: number): number {
  return Math.abs(((a >> shift) & 255) - ((b >> shift) & 255));
}

export function centreOf({ left, top, right, bottom }: Box): Point {
  return [(left + right) / 2, (top + bottom) / 2];
}

/** The place on the page that lies so many ems along a glyph's baseline, and so many above it. */
export function placeBy({ origin, axes: [along, up] }: Glyph, x: number, y: number): Point {
  return [origin[0] + x * along[0] + y * up[0], origin[1] + x * along[1] + y * up[1]];
}

/** The reverse of `placeBy`. */
export function emsFrom({ origin, axes: [along, up] }: Glyph, place: Point): Point {
  const [x, y] = [place[0] - origin[0], place[1] - origin[1]];
  const area = along[0] * up[1] - along[1] * up[0];
  return [(x * up[1] - y * up[0]) / area, (y * along[0] - x * along[1]) / area];
}

export function isUpright({ axes: [along] }: Glyph): boolean {
  return along[0] > 20 * Math.abs(along[1]);
}
