import { has } from '../../extractor/fields';
import { oncePer } from '../../io/once-per';
import type { RasterFlow } from '../../xcl/samples';
import type { Examined, ExaminedObject, FilePair, Watchers } from '../check';
import { textOf } from '../part-values';
import { ImageMatcher } from '../raster/partners';
import { lettersOf } from './letters';
import { likeness, reduced } from './likeness';

export interface Picture {
  /** From 1, in the order of reading. */
  readonly number: number;
  readonly object: ExaminedObject;
  readonly raster?: RasterFlow;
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
  readonly matcher: ImageMatcher;
}

const THUMBNAIL = 8;
/** A picture that is not found exactly is looked for among so many. */
const MOST_CANDIDATES = 50;

export const picturePairsOf = oncePer(({ source, target, watchers }: FilePair) =>
  match(picturesOf(source), picturesOf(target), watchers),
);

function picturesOf({ objects: [text, ...others] }: Examined): Picture[] {
  const shown = text.content.kind === 'text' ? lettersOf(text).stretches('imageData') : [];
  return others.map((object, index) => {
    const { content } = object;
    const places = shown
      .filter(({ fact }) => has(fact, 'part') && fact.part === object.index)
      .map(({ begin }) => begin);
    return {
      number: index + 1,
      object,
      raster: content.kind === 'image' ? content : undefined,
      places,
    };
  });
}

/** What stands for a part that has no samples. */
function bytesOf(object: ExaminedObject): Uint8Array {
  return object.content.kind === 'object' ? object.content.bytes : Buffer.from(textOf(object));
}

async function match(
  source: readonly Picture[],
  target: readonly Picture[],
  watchers?: Watchers,
): Promise<PicturePairs> {
  const matcher = new ImageMatcher(
    [...source, ...target].map(({ raster }) => raster),
    watchers?.images,
  );
  const same = async (a: Picture, b: Picture): Promise<boolean> =>
    a.raster || b.raster
      ? matcher.same(a.raster, b.raster)
      : Buffer.compare(bytesOf(a.object), bytesOf(b.object)) === 0;
  const pairs: { mine: Picture[]; theirs: Picture[]; exact: boolean }[] = [];
  const spare = new Set(target);
  for (const picture of source) {
    const theirs: Picture[] = [];
    for (const each of spare)
      if ((await same(picture, each)) && spare.delete(each)) theirs.push(each);
    // Programs store once what is shown several times.
    let twin: (typeof pairs)[number] | undefined;
    for (const pair of theirs.length > 0 ? [] : pairs) {
      if (!twin && (await same(picture, pair.mine[0]))) twin = pair;
    }
    if (twin) twin.mine.push(picture);
    else pairs.push({ mine: [picture], theirs, exact: theirs.length > 0 });
  }
  const unmatched = pairs.filter(({ exact, mine }) => !exact && mine[0].raster);
  const others = unmatched.length > 0 ? [...spare].filter(({ raster }) => raster) : [];
  const small = await thumbnailsOf(others);
  const own = await thumbnailsOf(others.length > 0 ? unmatched.map(({ mine }) => mine[0]) : []);
  const candidates = unmatched.flatMap((pair, index) => {
    const first = Math.max(0, index - MOST_CANDIDATES / 2);
    return small.slice(first, first + MOST_CANDIDATES).map((each, at) => ({
      pair,
      other: others[first + at],
      score: own[index] && each ? Math.min(likeness(own[index], each), 200) : 0,
    }));
  });
  for (const { pair, other } of candidates.sort((a, b) => b.score - a.score)) {
    if (pair.theirs.length === 0 && spare.delete(other)) pair.theirs.push(other);
  }
  return { pairs, spare: [...spare], matcher };
}

async function thumbnailsOf(pictures: readonly Picture[]): Promise<(Float32Array | undefined)[]> {
  const thumbnails = [];
  for (const { raster } of pictures) {
    thumbnails.push(raster && (await reduced(raster, THUMBNAIL, THUMBNAIL)));
  }
  return thumbnails;
}
