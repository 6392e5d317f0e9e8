// A picture that was compressed or scaled differs all over. There the page is held to three things:
// all else is drawn alike, what lay over the picture still does, and the picture's tones are near.

import type { Box } from '../../../extractor/pages';
import { findStrays, fromAfar, type Rendering } from '../../../samples/raster/renderings';
import { isEmpty, piecesOf, widened, within } from './boxes';
import { GLANCE, sheetOf, TILE, type PagePair } from './places';

export interface LossyPicture {
  readonly box: Box;
  /** The side of a pixel in points, in the file that has fewer. */
  readonly grain: number;
}

const COVERED = { reach: 1, levels: 64, share: 0 };

/** Each tile of a picture, with the renderings of the source and target. */
function* tilesOf(
  pages: PagePair,
  box: Box,
): Generator<{ area: Box; render: (without?: 'pictures') => Rendering[] }> {
  const shown = within(widened(box, 0), sheetOf(pages));
  for (const area of isEmpty(shown) ? [] : piecesOf(shown, TILE, TILE)) {
    const dotsPerInch = 72 * GLANCE;
    yield {
      area,
      render: (without) => pages.map((page) => page.render({ dotsPerInch, area, without })),
    };
  }
}

/** The largest difference of tone between the pages, seen from where single pixels blur. */
export function toneDifference(pages: PagePair, { box, grain }: LossyPicture): number {
  let largest = 0;
  for (const { area, render } of tilesOf(pages, box)) {
    const side = Math.min(area.right - area.left, area.bottom - area.top);
    const step = Math.round(GLANCE * Math.min(Math.max(2, grain), side));
    const [a, b] = render().map((each) => fromAfar(each, step).bytes);
    for (let at = 0; at < a.length; at++) largest = Math.max(largest, Math.abs(a[at] - b[at]));
  }
  return largest;
}

/** A place where text or a drawing lies over the picture in one page, and under it in the other. */
export function coveredPlace(pages: PagePair, { box }: LossyPicture): Box | undefined {
  for (const { area, render } of tilesOf(pages, box)) {
    const [full, bare] = [render(), render('pictures')];
    const liesOver = (side: number, x: number, y: number): boolean => {
      const at = (y * full[side].width + x) * 3;
      const [shown, drawn] = [full[side].bytes, bare[side].bytes];
      const darkest = Math.min(drawn[at], drawn[at + 1], drawn[at + 2]);
      return darkest < 192 && [0, 1, 2].every((n) => Math.abs(shown[at + n] - drawn[at + n]) < 24);
    };
    let place: Box | undefined;
    findStrays(
      full[0],
      full[1],
      COVERED,
      (x, y) => {
        const [left, top] = [area.left + x / GLANCE, area.top + y / GLANCE];
        place = widened({ left, top, right: left, bottom: top }, 2);
      },
      (x, y) => place !== undefined || liesOver(0, x, y) === liesOver(1, x, y),
    );
    if (place) return place;
  }
  return undefined;
}
