/**
 * Finds which page of the target stands for which of the source.
 *
 * Where both files have as many pages, each is compared with the one in its own place, and that one
 * pass is usually all. A page that differs there, or any page of files of unequal length, is looked
 * for by its digest. Each page that is still alone takes the place after its predecessor's.
 */
import { digestBits, imageDigest, imageDigester } from '../../samples/raster/digest';
import {
  compareImages,
  type BandWatcher,
  type RasterComparison,
} from '../../samples/raster/pixels';
import type { RasterFlow } from '../../xcl/samples';

/** A page's samples. Undefined if they could not be read. */
type Samples = RasterFlow | undefined;

/** Pages may share a digest and still differ. Trying no more than these keeps the search linear. */
const MOST_TRIED = 32;

const UNREADABLE: RasterComparison = {
  outcome: 'unknown',
  message: 'the samples are stored in a way that cannot be read',
  transparent: [false, false],
};

/** Compares images, and never decodes for an answer that it has had. */
export class ImageMatcher {
  private readonly digests = new Map<RasterFlow, string>();
  private readonly comparisons = new Map<RasterFlow, Map<RasterFlow, RasterComparison>>();
  private readonly bits: number;
  private readonly searches: boolean;
  /** Until then no page has to be looked for, and digests are not worth taking. */
  private metDifference = false;

  /** @param watchersOf Gives whatever else folds over a pair's rows as they are compared. */
  constructor(
    all: readonly Samples[],
    private readonly watchersOf?: (source: RasterFlow, target: RasterFlow) => BandWatcher[],
  ) {
    this.bits = digestBits(all.flatMap((each) => (each ? (each.exact ?? each) : [])));
    this.searches = all.length > 2;
  }

  async compare(source: Samples, target: Samples): Promise<RasterComparison> {
    if (!source || !target) return UNREADABLE;
    const own = this.comparisons.get(source) ?? new Map<RasterFlow, RasterComparison>();
    this.comparisons.set(source, own);
    const known = own.get(target);
    if (known) return known;
    const digesters = [source, target].map((image) =>
      this.searches && this.metDifference && !this.digests.has(image)
        ? imageDigester(image, this.bits)
        : undefined,
    );
    const comparison = await compareImages(source, target, [
      (a, b, top) => [a, b].forEach((band, n) => digesters[n]?.add(band, top)),
      ...(this.watchersOf?.(source, target) ?? []),
    ]);
    digesters.forEach((each, n) => each && this.digests.set([source, target][n], each.digest()));
    this.metDifference ||= comparison.outcome !== 'same';
    own.set(target, comparison);
    return comparison;
  }

  async same(source: Samples, target: Samples): Promise<boolean> {
    if (!source || !target) return false;
    if (source.width !== target.width || source.height !== target.height) return false;
    if (this.searches && (await this.digest(source)) !== (await this.digest(target))) return false;
    return (await this.compare(source, target)).outcome === 'same';
  }

  async digest(image: Samples): Promise<string | undefined> {
    if (!image) return undefined;
    const digest = this.digests.get(image) ?? (await imageDigest(image, this.bits));
    this.digests.set(image, digest);
    return digest;
  }
}

/** For the index of each page of the source that has a partner, the partner's. */
export async function partnersOf(
  from: readonly Samples[],
  to: readonly Samples[],
  matcher: ImageMatcher,
): Promise<Map<number, number>> {
  const partners = new Map<number, number>();
  const free = new Set(to.keys());
  const join = (index: number, partner: number): void => {
    if (free.delete(partner)) partners.set(index, partner);
  };
  for (const index of from.length === to.length ? from.keys() : []) {
    if ((await matcher.compare(from[index], to[index])).outcome === 'same') join(index, index);
  }
  if (partners.size < from.length && from.length + to.length > 2) {
    const byDigest = new Map<string | undefined, number[]>();
    for (const index of free) {
      const digest = await matcher.digest(to[index]);
      byDigest
        .set(digest, byDigest.get(digest) ?? [])
        .get(digest)
        ?.push(index);
    }
    let next = 0;
    for (const [index, page] of from.entries()) {
      const alike = partners.has(index) ? [] : (byDigest.get(await matcher.digest(page)) ?? []);
      for (const candidate of nearest(alike, next)) {
        if (!(await matcher.same(page, to[candidate]))) continue;
        join(index, candidate);
        alike.splice(alike.indexOf(candidate), 1);
        break;
      }
      next = (partners.get(index) ?? next) + 1;
    }
  }
  for (const index of from.keys()) {
    if (!partners.has(index)) join(index, index === 0 ? 0 : (partners.get(index - 1) ?? NaN) + 1);
  }
  return partners;
}

/** Of rising places, those from `place` onwards, and then those before it. */
function nearest(places: readonly number[], place: number): number[] {
  const found = places.findIndex((each) => each >= place);
  const at = found < 0 ? places.length : found;
  const half = MOST_TRIED / 2;
  return [...places.slice(at, at + half), ...places.slice(Math.max(0, at - half), at).reverse()];
}
