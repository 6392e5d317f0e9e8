import { entriesNamed } from '../../extractor/fields';
import { numbersIn } from '../../extractor/values';
import { oncePer } from '../../io/once-per';
import { ycbcrAsRgb } from '../../samples/raster/ycbcr';
import type { RasterFlow } from '../../xcl/samples';
import type { Examined, ExaminedObject, FilePair } from '../check';
import { textsOf } from '../part-values';
import { compareAsShown, type ShownComparison } from './as-shown';
import { ImageMatcher, partnersOf } from './partners';
import { asReduction, type Resemblance } from './reduction';

/** A page, a frame, or a picture in a document. */
export interface Page {
  /** From 1, among the file's pages. */
  readonly number: number;
  readonly object: ExaminedObject;
  readonly file: Examined;
  /** Absent for a picture whose samples could not be read. */
  readonly raster?: RasterFlow;
  /** The file has YCbCr, and `raster` is that as RGB, since the target has no YCbCr. */
  readonly converted?: boolean;
}

export interface PagePair extends ShownComparison {
  readonly source: Page;
  readonly target: Page;
  /** "page 2: " in a file of several pages, and otherwise empty. */
  readonly place: string;
}

export interface Alignment {
  /** page or frame. */
  readonly noun: string;
  readonly pairs: readonly PagePair[];
  readonly lost: readonly Page[];
  readonly added: readonly Page[];
  /** What the source marks as reduced, is no reduction of any page, and is not in the target. */
  readonly lostPictures: readonly Page[];
  /** Those that have the tones of a page, and other detail. */
  readonly doubtfulPictures: readonly Page[];
  /** The thumbnails and pyramid levels of the source that the target does not have. */
  readonly reduced: { readonly count: number; readonly lost: number };
}

/** Finds for each page of the source the page of the target that stands for it, and compares them. */
export const alignmentOf = oncePer(align);

async function align({ source, target, watchers, limits }: FilePair): Promise<Alignment> {
  const [stored, to] = [imagesOf(source), imagesOf(target)];
  const inRgb = to.pages.every(
    ({ raster }) => raster?.colour === 'RGB' || raster?.colour === 'grey',
  );
  const from = inRgb
    ? { pages: stored.pages.map(asRgb), reduced: stored.reduced.map(asRgb) }
    : stored;
  const samplesOf = (pages: readonly Page[]): Page['raster'][] => pages.map(({ raster }) => raster);
  const matcher = new ImageMatcher(
    [from.pages, from.reduced, to.pages, to.reduced].flatMap(samplesOf),
    watchers?.images,
  );
  const partners = await partnersOf(samplesOf(from.pages), samplesOf(to.pages), matcher);
  const noun = source.conventions.frames ? 'frame' : 'page';
  const pairs: PagePair[] = [];
  for (const [index, page] of from.pages.entries()) {
    const partner = partners.get(index);
    if (partner === undefined) continue;
    const other = to.pages[partner];
    const place = from.pages.length > 1 ? `${noun} ${page.number}: ` : '';
    const shown = await compareAsShown(page, other, matcher, limits);
    pairs.push({ source: page, target: other, place, ...shown });
  }
  const taken = new Set(partners.values());
  const spare = to.pages.filter((_, index) => !taken.has(index));
  async function without(pages: readonly Page[], others: readonly Page[]): Promise<Page[]> {
    const alone: Page[] = [];
    for (const page of pages) {
      let found = false;
      for (const other of others) found ||= await matcher.same(page.raster, other.raster);
      if (!found) alone.push(page);
    }
    return alone;
  }
  const gone = await without(from.reduced, [...to.reduced, ...spare]);
  const lostPictures: Page[] = [];
  const doubtfulPictures: Page[] = [];
  for (const each of gone) {
    const resemblance = await bestResemblance(each, from.pages);
    if (resemblance !== 'same')
      (resemblance === 'other' ? lostPictures : doubtfulPictures).push(each);
  }
  return {
    noun,
    lostPictures,
    doubtfulPictures,
    pairs,
    lost: from.pages.filter((_, index) => !partners.has(index)),
    added: await without(spare, from.reduced),
    reduced: {
      count: from.reduced.length,
      lost: gone.length,
    },
  };
}

/** The page just before it in the file is the likeliest, and then the one of its own number. */
async function bestResemblance(small: Page, pages: readonly Page[]): Promise<Resemblance> {
  let best: Resemblance = 'other';
  const before = pages.findLast(({ object }) => object.index < small.object.index);
  for (const page of new Set([before, pages.at(small.number - 1), ...pages])) {
    if (!small.raster || !page?.raster) continue;
    const resemblance = await asReduction(small.raster, page.raster);
    if (resemblance === 'same') return resemblance;
    if (resemblance === 'doubtful') best = resemblance;
  }
  return best;
}

function imagesOf(file: Examined): { pages: Page[]; reduced: Page[] } {
  const images = file.objects.flatMap((object) => {
    const { content } = object;
    if (content.kind !== 'image' && content.kind !== 'object') return [];
    return [
      { object, file, raster: content.kind === 'image' ? (content.exact ?? content) : undefined },
    ];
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

function asRgb(page: Page): Page {
  const [coefficients, references] = ['YCbCrCoefficients', 'ReferenceBlackWhite'].map((tag) =>
    entriesNamed(page.object.fields.exif, tag).flatMap(numbersIn),
  );
  const raster = page.raster && ycbcrAsRgb(page.raster, { coefficients, references });
  return raster ? { ...page, raster, converted: true } : page;
}

function markedReduced(object: ExaminedObject): boolean {
  return (
    textsOf(object, 'subfileType').includes('reducedResolutionImage') ||
    entriesNamed(object.fields.exif, 'NewSubfileType').some(({ value }) => value === '3')
  );
}
