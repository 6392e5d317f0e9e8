import type { Box, ShownPage } from '../../extractor/pages';
import type { FilePair } from '../../verify/check';
import { within } from '../../verify/text/looks/boxes';
import { placeInWords } from '../../verify/text/looks/checks';
import { bothPagesOf, looksOf, openBoth } from '../../verify/text/looks/page-looks';
import { sheetOf, type PagePair } from '../../verify/text/looks/places';
import { html, type Html } from '../html/html';
import { pngUrl } from './png';

const ROLES = ['Source', 'Target'];
/** In pixels. */
const PAGE_SIDE = 800;
const DETAIL_WIDTH = 560;
/** In points. */
const DETAIL = { width: 140, height: 44 };
const MOST_DETAILS = 2;

/** A view of each page that looks different, to be drawn if there is room for it. */
export async function differingPages(pair: FilePair): Promise<(() => Promise<Html>)[]> {
  const [looks, both] = [await looksOf(pair), bothPagesOf(pair)];
  if (!looks || !both) return [];
  return looks
    .map((look, index) => ({ look, index }))
    .filter(({ look }) => 'places' in look || look.kind === 'resized')
    .sort((a, b) => Number(b.look.kind === 'different') - Number(a.look.kind === 'different'))
    .map(({ look, index }) => () => {
      const places = 'places' in look ? look.places : [];
      return openBoth(both, index, (pages) => pagesView(index + 1, pages, places));
    });
}

function pagesView(number: number, pages: PagePair, places: readonly Box[]): Html {
  const whole = pages.map((page, side) => {
    const area = { left: 0, top: 0, right: page.width, bottom: page.height };
    const scale = PAGE_SIDE / Math.max(page.width, page.height);
    const caption = `page ${number}${places.length > 0 ? ', with what differs ringed' : ''}`;
    return figure(page, area, scale, places, ROLES[side], caption);
  });
  const details = places.slice(0, MOST_DETAILS).map((place) => {
    const area = detailAround(place, sheetOf(pages));
    const scale = DETAIL_WIDTH / Math.max(area.right - area.left, area.bottom - area.top);
    const both = pages.map((page, side) =>
      figure(page, area, scale, [place], ROLES[side], placeInWords(place)),
    );
    return html`<div class="compare-pages">${both}</div>`;
  });
  return html`
    <h3>Page ${number}</h3>
    <div class="compare-pages">${whole}</div>
    ${details}
  `;
}

/** Of a large place, its top left. */
function detailAround({ left, top, right, bottom }: Box, sheet: Box): Box {
  const from = (first: number, last: number, length: number, end: number): number =>
    Math.max(0, Math.min((first + last - length) / 2, first - 8, end - length));
  const [x, y] = [
    from(left, right, DETAIL.width, sheet.right),
    from(top, bottom, DETAIL.height, sheet.bottom),
  ];
  return within({ left: x, top: y, right: x + DETAIL.width, bottom: y + DETAIL.height }, sheet);
}

function figure(
  page: ShownPage,
  area: Box,
  scale: number,
  places: readonly Box[],
  role: string,
  caption: string,
): Html {
  const { width, height, bytes } = page.render({ dotsPerInch: 72 * scale, area });
  const clearance = Math.max(12, 4 * scale);
  const rings = places.map(({ left, top, right, bottom }) => {
    const [x, y] = [left - area.left, top - area.top].map((at) =>
      Math.round(at * scale - clearance),
    );
    const [across, down] = [right - left, bottom - top].map((side) =>
      Math.round(side * scale + 2 * clearance),
    );
    return html`<rect x="${x}" y="${y}" width="${across}" height="${down}" rx="${clearance}" />`;
  });
  return html`
    <figure>
      <svg viewBox="0 0 ${width} ${height}" role="img" aria-label="${role}, ${caption}">
        <image
          href="${pngUrl({ width, height, rgb: bytes })}"
          width="${width}"
          height="${height}"
        />
        ${rings}
      </svg>
      <figcaption><strong>${role}</strong>, ${caption}</figcaption>
    </figure>
  `;
}
