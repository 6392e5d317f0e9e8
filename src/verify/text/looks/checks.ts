import type { Box } from '../../../extractor/pages';
import { counted, inWords } from '../../../io/table';
import { limitFlag } from '../../../limits';
import type { Check, Observation } from '../../check';
import { changed, SAME, unknown } from '../stated';
import { bothPagesOf, looksOf, pagesOf, type Look } from './page-looks';

const MILLIMETRES = 25.4 / 72;

/** The middle of a place, as someone with a ruler would find it. */
export function placeInWords({ left, top, right, bottom }: Box): string {
  const [x, y] = [left + right, top + bottom].map((sum) => Math.round((sum / 2) * MILLIMETRES));
  return `${inWords(x)} mm from the left and ${inWords(y)} mm from the top`;
}

function whereIs({ places, words }: { places: readonly Box[]; words: string }): string {
  const near = words && `, at "${words}"`;
  return `${placeInWords(places[0])}${near}${places.length > 1 ? ', and elsewhere' : ''}`;
}

function observationOf(look: Look, index: number): Observation {
  const page = `page ${index + 1}`;
  switch (look.kind) {
    case 'alike':
      return SAME;
    case 'resized':
      return changed(`${page}: shown as ${look.sizes[1]} points, and was ${look.sizes[0]}`);
    case 'tooLarge':
      return unknown(`${page}: too large to be rendered (${limitFlag('maxPixels')})`);
    case 'malformed':
      return unknown(`${page}: the target breaks PDF's rules, so viewers may show it differently`);
    case 'different':
      return changed(`${page}: looks different ${whereIs(look)}`);
    case 'unlikeLetters':
      return unknown(
        `${page}: the source does not embed its font, and a letter may have become another ${whereIs(look)}`,
      );
    case 'annotationsLost':
      return { ...changed(`${page}: its annotations no longer show`), value: 0 };
    case 'lossyPictures':
      return {
        ...changed(`${page}: a picture's tones differ by up to ${look.levels} of 255`),
        value: look.levels,
      };
  }
}

/** Each page of a PDF must look as it did. Only a difference that may be allowed has a value. */
export const sameAppearance: Check = async (pair) => {
  const [looks, both] = [await looksOf(pair), bothPagesOf(pair)];
  if (!looks || !both) {
    // Whatever another check saw on such a page, another viewer may not show it.
    return (pagesOf(pair.target)?.misuses ?? []).flatMap((count, index) =>
      count > 0 ? observationOf({ kind: 'malformed' }, index) : [],
    );
  }
  const more = both[1].count - both[0].count;
  const unpaired = `${counted(Math.abs(more), 'page')} ${more < 0 ? 'fewer' : 'more'}`;
  return [
    ...(more === 0 ? [] : [changed(`appearance: the target has ${unpaired}`)]),
    ...looks.map(observationOf),
  ];
};

/** Names the fonts that the source does not embed, where their letters now have other shapes. */
export const sameLetterShapes: Check = async (pair) => {
  const looks = (await looksOf(pair)) ?? [];
  const pages = looks.flatMap((look) =>
    'standIns' in look && look.standIns ? [look.standIns] : [],
  );
  if (pages.length === 0) return looks.length > 0 ? [SAME] : [];
  const fonts = [...new Set(pages.flat())].join(', ');
  const where = counted(pages.length, 'page');
  return [changed(`letter shapes: differ on ${where}, since the source does not embed ${fonts}`)];
};
