import { oncePer } from '../../io/once-per';
import type { Description, XclObject } from '../../xcl/description';
import type { Raster } from '../../xcl/samples';
import { textsOf, type FilePair } from '../check';
import {
  compareRasters,
  exactly,
  sameRasters,
  type RasterComparison,
} from '../../samples/raster/pixels';

/** A page, a frame, or a picture in a document. */
export interface Page {
  /** From 1, among the file's pages. */
  readonly number: number;
  readonly object: XclObject;
  readonly file: Description;
  /** Absent for a picture whose samples could not be read. */
  readonly raster?: Raster;
}

export interface PagePair {
  readonly source: Page;
  readonly target: Page;
  /** "page 2: " in a file of several pages, and otherwise empty. */
  readonly place: string;
  /** Computed once, when first asked for. */
  readonly comparison: () => RasterComparison;
}

export interface Alignment {
  /** page or frame. */
  readonly noun: string;
  readonly pairs: readonly PagePair[];
  readonly lost: readonly Page[];
  readonly added: readonly Page[];
  /** The thumbnails and pyramid levels of the source that the target does not have. */
  readonly reduced: { readonly count: number; readonly lost: number };
}

/** A page that moved further is reported as changed, which keeps the search linear. */
const FURTHEST_MOVE = 16;

/** Finds for each page of the source the page of the target that stands for it. */
export const alignmentOf = oncePer(align);

function align({ source, target }: FilePair): Alignment {
  const [from, to] = [imagesOf(source), imagesOf(target)];
  const { partners, equal } = partnersOf(from.pages, to.pages);
  const noun = source.format?.name === 'GIF' ? 'frame' : 'page';
  const pairs = from.pages.flatMap((page, index): PagePair[] => {
    const partner = partners.get(index);
    if (partner === undefined) return [];
    let known: RasterComparison | undefined = equal.has(index) ? { outcome: 'same' } : undefined;
    const other = to.pages[partner];
    const place = from.pages.length > 1 ? `${noun} ${page.number}: ` : '';
    const comparison = (): RasterComparison => (known ??= compare(page, other));
    return [{ source: page, target: other, place, comparison }];
  });
  const taken = new Set(partners.values());
  const spare = to.pages.filter((_, index) => !taken.has(index));
  const without = (pages: readonly Page[], others: readonly Page[]): Page[] =>
    pages.filter((page) => !others.some((other) => same(page, other)));
  return {
    noun,
    pairs,
    lost: from.pages.filter((_, index) => !partners.has(index)),
    added: without(spare, from.reduced),
    reduced: {
      count: from.reduced.length,
      lost: without(from.reduced, [...to.reduced, ...spare]).length,
    },
  };
}

function compare({ raster: a }: Page, { raster: b }: Page): RasterComparison {
  if (a && b) return compareRasters(a, b);
  return { outcome: 'unknown', message: 'the samples are stored in a way that cannot be read' };
}

function same({ raster: a }: Page, { raster: b }: Page): boolean {
  return !!a && !!b && sameRasters(a, b);
}

function imagesOf(file: Description): { pages: Page[]; reduced: Page[] } {
  const images = file.objects.flatMap((object) => {
    const { type, samples } = object.normData[0];
    if (type !== 'image' && type !== 'object') return [];
    return [{ object, file, raster: samples?.kind === 'image' ? exactly(samples) : undefined }];
  });
  const area = ({ raster }: Omit<Page, 'number'>): number =>
    raster ? raster.width * raster.height : 0;
  const largest = images.reduce(
    (most, each) => (markedReduced(each.object) ? most : Math.max(most, area(each))),
    0,
  );
  // Some writers put the mark on real pages, so there must be a larger image that is without it.
  const [pages, reduced] = [false, true].map((wanted) =>
    images
      .filter((each) => (markedReduced(each.object) && area(each) < largest) === wanted)
      .map((each, index) => ({ ...each, number: index + 1 })),
  );
  return { pages, reduced };
}

function markedReduced(object: XclObject): boolean {
  return (
    textsOf(object, 'subfileType').includes('reducedResolutionImage') ||
    textsOf(object, 'exif').includes('NewSubfileType=3')
  );
}

/** Equal pages find each other first. Each other page takes the place after its predecessor's. */
function partnersOf(
  from: readonly Page[],
  to: readonly Page[],
): { partners: Map<number, number>; equal: Set<number> } {
  const partners = new Map<number, number>();
  const free = new Set(to.keys());
  const join = (index: number, partner: number | undefined): void => {
    if (partner !== undefined && free.delete(partner)) partners.set(index, partner);
  };
  const fits = (index: number, partner: number): boolean =>
    free.has(partner) && same(from[index], to[partner]);
  const asMany = from.length === to.length;
  if (asMany) for (const index of from.keys()) if (fits(index, index)) join(index, index);
  let next = 0;
  for (const index of from.keys()) {
    if (!partners.has(index)) {
      const near = Array.from({ length: 2 * FURTHEST_MOVE + 1 }, (_, n) =>
        n <= FURTHEST_MOVE ? next + n : next + FURTHEST_MOVE - n,
      );
      const partner = near.find((each) => !(asMany && each === index) && fits(index, each));
      join(index, partner);
    }
    next = (partners.get(index) ?? next) + 1;
  }
  const equal = new Set(partners.keys());
  for (const index of from.keys()) {
    if (!partners.has(index)) join(index, index === 0 ? 0 : (partners.get(index - 1) ?? NaN) + 1);
  }
  return { partners, equal };
}
