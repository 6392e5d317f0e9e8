import { setImmediate } from 'node:timers/promises';
import type { Box, Pages, PlacedPicture } from '../../../extractor/pages';
import { oncePer } from '../../../io/once-per';
import type { Examined, FilePair } from '../../check';
import { picturePairsOf } from '../picture-pairs';
import { isEmpty, widened, within } from './boxes';
import { coveredPlace, toneDifference, type LossyPicture } from './lossy-pictures';
import { differ, differingPlaces, firstPlaces, GLANCE, sheetOf, TILE, untouched } from './places';
import type { PagePair } from './places';
import { standInsOf } from './stand-ins';

/** How a page of the target looks beside that of the source. */
export type Look =
  | { readonly kind: 'alike'; readonly standIns?: readonly string[] }
  | { readonly kind: 'resized'; readonly sizes: readonly string[] }
  | { readonly kind: 'tooLarge' }
  | { readonly kind: 'malformed' }
  | Difference;

export type Difference = {
  readonly places: readonly Box[];
  /** The source's fonts whose letters differ in shape alone. */
  readonly standIns?: readonly string[];
} & (
  | { readonly kind: 'different'; readonly words: string }
  | { readonly kind: 'unlikeLetters'; readonly words: string }
  | { readonly kind: 'annotationsLost' }
  | { readonly kind: 'lossyPictures'; readonly levels: number }
);

/** In points. Programs round A4 to 595 or 595.32. */
export const SIZE_TOLERANCE = 1;
/** On the first pages that differ, so many places are looked for. On later ones, one. */
const MOST_PLACES = 40;
const DETAILED_PAGES = 20;

const ALIKE: Look = { kind: 'alike' };

export function pagesOf({ objects: [{ content }] }: Examined): Pages | undefined {
  return content.kind === 'text' ? content.pages : undefined;
}

/** Undefined unless both files have pages. */
export function bothPagesOf({ source, target }: FilePair): readonly [Pages, Pages] | undefined {
  const [mine, theirs] = [source, target].map(pagesOf);
  return mine && theirs && [mine, theirs];
}

export function openBoth<T>(
  [mine, theirs]: readonly [Pages, Pages],
  index: number,
  look: (pages: PagePair) => T | Promise<T>,
): Promise<T> {
  return mine.open(index, (source) => theirs.open(index, (target) => look([source, target])));
}

/** A look for each page that both files have. Undefined unless both have pages. */
export const looksOf = oncePer(async (pair: FilePair): Promise<readonly Look[] | undefined> => {
  const both = bothPagesOf(pair);
  if (!both) return undefined;
  const looks: Look[] = [];
  const grains = await lossyPartsOf(pair);
  let [differing, pixelsLeft] = [0, pair.limits.maxPixels];
  for (let index = 0; index < Math.min(both[0].count, both[1].count); index++) {
    const look = await openBoth(both, index, (pages): Look => {
      const [source, target] = pages;
      const by = Math.max(
        ...(['width', 'height'] as const).map((side) => Math.abs(source[side] - target[side])),
      );
      if (by >= SIZE_TOLERANCE) {
        const sizes = pages.map(({ width, height }) =>
          [width, height].map(Math.round).join(' by '),
        );
        return { kind: 'resized', sizes };
      }
      // A few bytes can ask for a page of any size.
      if (!(Math.max(source.width, source.height) <= TILE)) {
        const pixels = Math.max(source.width, TILE) * Math.max(source.height, TILE) * GLANCE ** 2;
        if (!(pixels <= pixelsLeft)) return { kind: 'tooLarge' };
        pixelsLeft -= pixels;
      }
      const seen = lookAt(pages, grains, differing < DETAILED_PAGES ? MOST_PLACES : 1);
      const malformed = showsTheSame(seen) && both[1].misuses[index] > both[0].misuses[index];
      return malformed ? { kind: 'malformed' } : seen;
    });
    if (look.kind === 'different') differing++;
    looks.push(look);
    await setImmediate();
  }
  return looks;
});

/** Whether both files have pages, and every one was seen to be alike. */
export async function allLookAlike(pair: FilePair): Promise<boolean> {
  const [looks, both] = [await looksOf(pair), bothPagesOf(pair)];
  return !!looks && both?.[0].count === both?.[1].count && looks.every(showsTheSame);
}

/** Lossy pictures and lost annotations have checks of their own. */
export function showsTheSame(look: Look | undefined): boolean {
  if (look?.kind === 'lossyPictures') return look.levels <= SAME_PICTURE_LEVELS;
  return look?.kind === 'alike' || look?.kind === 'annotationsLost';
}

/** As the shipped profile allows for dissemination. */
const SAME_PICTURE_LEVELS = 32;

type Grains = ReadonlyMap<number, readonly [width: number, height: number]>;

/** For each part of the source that the target has with other samples, the fewer pixels. */
async function lossyPartsOf(pair: FilePair): Promise<Grains> {
  const { pairs } = await picturePairsOf(pair);
  return new Map(
    pairs.flatMap(({ exact, mine, theirs }) => {
      const [a, b] = [mine[0].raster, theirs.at(0)?.raster];
      if (exact || !a || !b) return [];
      const size = [Math.min(a.width, b.width), Math.min(a.height, b.height)] as const;
      return mine.map(({ object }) => [object.index, size] as const);
    }),
  );
}

function lossyOf({ part, box, corners }: PlacedPicture, grains: Grains): LossyPicture[] {
  const pixels = grains.get(part);
  if (!pixels) return [];
  const [[x, y], ...ends] = corners;
  const sides = ends.map((end, n) => Math.hypot(end[0] - x, end[1] - y) / pixels[n]);
  return [{ box, grain: Math.max(...sides) }];
}

function lookAt(pages: PagePair, grains: Grains, most: number): Look {
  if (untouched(pages) || !differ(pages)) return ALIKE;
  const different = (places: readonly Box[]): Look => ({
    kind: 'different',
    places,
    words: wordsAt(pages, places[0]),
  });
  const lossy = grains.size > 0 ? pages[0].pictures().flatMap((each) => lossyOf(each, grains)) : [];
  const letters = standInsOf(pages);
  const [letterBoxes, pictureBoxes] = [
    letters?.boxes ?? [],
    lossy.map(({ box }) => widened(box, 1)),
  ];
  const except = [...letterBoxes, ...pictureBoxes];
  const unexplained = function* (): Generator<Box> {
    yield* letters?.damaged ?? [];
    yield* differingPlaces(pages, { except });
    if (letterBoxes.length > 0) {
      yield* differingPlaces(pages, { without: ['text', 'text'], except: pictureBoxes });
    }
    if (lossy.length === 0) return;
    yield* differingPlaces(pages, { without: ['pictures', 'pictures'], except: letterBoxes });
    if (letterBoxes.length === 0) yield* lossy.flatMap((each) => coveredPlace(pages, each) ?? []);
  };
  const places = firstPlaces(unexplained(), most);
  if (places.length > 0) {
    const dropped = !differ(pages, { without: ['annotations', undefined] });
    return dropped ? { kind: 'annotationsLost', places } : different(places);
  }
  const standIns = letters && differ(pages, { except: pictureBoxes }) ? letters.fonts : undefined;
  if (standIns && letters?.unlike.length) {
    const unlike = firstPlaces(letters.unlike, most);
    return { kind: 'unlikeLetters', places: unlike, words: wordsAt(pages, unlike[0]), standIns };
  }
  const levels = lossy.reduce((worst, each) => Math.max(worst, toneDifference(pages, each)), 0);
  if (lossy.length === 0) return { kind: 'alike', standIns };
  const shown = lossy.map(({ box }) => within(box, sheetOf(pages))).filter((box) => !isEmpty(box));
  return { kind: 'lossyPictures', places: firstPlaces(shown, most), levels, standIns };
}

const MOST_LETTERS = 30;

/** What the source has written at a place, or else the target. */
function wordsAt(pages: PagePair, place: Box): string {
  const near = { ...place, left: place.left - 24, right: place.right + 24 };
  for (const page of pages) {
    const glyphs = page.glyphs().filter(({ box }) => !isEmpty(within(box, near)));
    const words = glyphs.slice(0, MOST_LETTERS).map(({ text, box, size, origin }, n) => {
      const before = glyphs[n - 1] as (typeof glyphs)[number] | undefined;
      const apart =
        before &&
        (box.left - before.box.right > size / 4 ||
          Math.abs(origin[1] - before.origin[1]) > size / 2);
      return apart ? ` ${text}` : text;
    });
    if (words.length > 0) return words.join('');
  }
  return '';
}
