import { oncePer } from '../../io/once-per';
import type { Description, XclObject } from '../../xcl/description';
import type { Raster } from '../../xcl/samples';
import type { FilePair } from '../check';
import { sameRasters } from '../../samples/raster/pixels';
import { lettersOf } from './letters';
import { likeness, reduced } from './likeness';

export interface Picture {
  /** From 1, in the order of reading. */
  readonly number: number;
  readonly object: XclObject;
  readonly raster?: Raster;
  /** The letters before which it is shown. */
  readonly places: readonly number[];
}

/** Pictures of the source that are all the same, and those that stand for them in the target. */
export interface PicturePair {
  readonly mine: readonly Picture[];
  readonly theirs: readonly Picture[];
  readonly exact: boolean;
}

export interface PicturePairs {
  readonly pairs: readonly PicturePair[];
  readonly spare: readonly Picture[];
}

const THUMBNAIL = 8;
/** A picture that is not found exactly is looked for among so many. */
const MOST_CANDIDATES = 50;

export const picturePairsOf = oncePer(({ source, target }: FilePair) =>
  match(picturesOf(source), picturesOf(target)),
);

function picturesOf({ objects: [text, ...others] }: Description): Picture[] {
  const shown = text.normData[0].type === 'text' ? lettersOf(text).stretches('imageData') : [];
  return others.map((object, index) => {
    const { samples } = object.normData[0];
    const places = shown
      .filter(({ value }) => value === `.:${object.id}`)
      .map(({ begin }) => begin);
    return {
      number: index + 1,
      object,
      raster: samples?.kind === 'image' ? samples : undefined,
      places,
    };
  });
}

function same(a: Picture, b: Picture): boolean {
  if (!a.raster && !b.raster) {
    return Buffer.compare(a.object.normData[0].bytes, b.object.normData[0].bytes) === 0;
  }
  if (!a.raster || !b.raster || a.raster.width !== b.raster.width) return false;
  return sameRasters(a.raster, b.raster);
}

function match(source: readonly Picture[], target: readonly Picture[]): PicturePairs {
  const pairs: { mine: Picture[]; theirs: Picture[]; exact: boolean }[] = [];
  const spare = new Set(target);
  for (const picture of source) {
    const theirs = [...spare].filter((each) => same(picture, each));
    for (const each of theirs) spare.delete(each);
    // Programs store once what is shown several times.
    const twin = theirs.length > 0 ? undefined : pairs.find(({ mine }) => same(picture, mine[0]));
    if (twin) twin.mine.push(picture);
    else pairs.push({ mine: [picture], theirs, exact: theirs.length > 0 });
  }
  const unmatched = pairs.filter(({ exact, mine }) => !exact && mine[0].raster);
  const others = unmatched.length > 0 ? [...spare].filter(({ raster }) => raster) : [];
  const thumbnail = ({ raster }: Picture): Float32Array | undefined =>
    raster && reduced(raster, THUMBNAIL, THUMBNAIL);
  const small = others.map(thumbnail);
  const candidates = unmatched.flatMap((pair, index) => {
    const own = others.length > 0 ? thumbnail(pair.mine[0]) : undefined;
    const first = Math.max(0, index - MOST_CANDIDATES / 2);
    return small.slice(first, first + MOST_CANDIDATES).map((each, at) => ({
      pair,
      other: others[first + at],
      score: own && each ? Math.min(likeness(own, each), 200) : 0,
    }));
  });
  for (const { pair, other } of candidates.sort((a, b) => b.score - a.score)) {
    if (pair.theirs.length === 0 && spare.delete(other)) pair.theirs.push(other);
  }
  return { pairs, spare: [...spare] };
}
