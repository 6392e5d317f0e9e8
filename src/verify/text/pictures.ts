import { counted, inWords } from '../../io/table';
import type { RasterFlow } from '../../xcl/samples';
import type { Check, FilePair, Observation } from '../check';
import { sizeOf } from '../../samples/raster/pixels';
import { hasSrgbProfile, statesSrgb } from '../../xcl/srgb';
import { isPaged, referencesOf, states, textsOf } from '../part-values';
import type { ImageMatcher } from '../raster/partners';
import { likeness, reduced } from './likeness';
import { seenOnPages } from './page/survey';
import { allLookAlike } from './looks/page-looks';
import { picturePairsOf, type Picture, type PicturePair } from './picture-pairs';
import { misplaced } from './picture-places';
import { canState, changed, overWords, SAME, unknown } from './stated';

/** Pictures are compared at no more than this many pixels a side, where they may be lossy. */
const MOST_PIXELS = 1024;
const NAMES: Readonly<Record<string, string>> = {
  ICCProfileDigest: 'colour profile',
  imageOrientation: 'orientation',
  gammaValueRGB: 'gamma',
  frameDelay: 'frame delay',
  loopCount: 'loop count',
};
const TIMING = ['frameDelay', 'loopCount'];

function nameOf({ mine }: PicturePair): string {
  return `image ${mine[0].number}`;
}

function timesShown(pictures: readonly Picture[]): number {
  return pictures.reduce((sum, { places }) => sum + places.length, 0);
}

/** Each picture must be there, as often and in the same order. Other checks judge its samples. */
export const samePictures = overWords(async (alignment, pair) => {
  const { source, target } = alignment;
  const { pairs, spare } = await picturePairsOf(pair);
  // Pages that look alike may draw their pictures in any order, and anything else as a picture.
  const found = pairs.every(({ theirs }) => theirs.length > 0);
  if (found && (await allLookAlike(pair))) return pairs.map(() => SAME);
  // Only pages show a header's picture again and again.
  const exported = target.paged && !source.paged;
  const observations = pairs.map((each): Observation => {
    if (each.theirs.length === 0) return missing(each, spare, pair);
    const [was, is] = [timesShown(each.mine), timesShown(each.theirs)];
    if (was === is || (exported && is > was)) return SAME;
    return changed(
      `${nameOf(each)}: was shown ${counted(was, 'time')} and is shown ${counted(is, 'time')}`,
    );
  });
  const order = pairs
    .filter(({ mine, theirs }) => timesShown(mine) === 1 && timesShown(theirs) === 1)
    .filter(
      ({ mine }) => !exported || source.sides.length === 0 || mine[0].places[0] < source.bodyEnd,
    )
    .map(({ theirs }) => theirs[0].number);
  if (order.some((number, at) => number < order[at - 1])) {
    // A floating picture is drawn after the others, wherever it stands.
    observations.push((exported ? unknown : changed)('images: their order differs'));
  }
  if (observations.every((each) => each === SAME)) {
    observations.push(...pairs.flatMap((each) => misplaced(alignment, pair, each) ?? []));
  }
  observations.push(...(await seenOnPages(pair, 'pictures')));
  const drawnAfresh =
    pairs.some(({ theirs }) => theirs.length === 0) ||
    ['otherData', 'attachment', 'externalReference', 'vectorGraphics'].some((name) =>
      states(pair.source.objects[0], name),
    );
  if (spare.length > 0 && (!drawnAfresh || source.paged === target.paged)) {
    observations.push(changed(`images: ${inWords(spare.length)} added`));
  }
  return observations;
});

function missing(pair: PicturePair, spare: readonly Picture[], { target }: FilePair): Observation {
  const { raster } = pair.mine[0];
  const subject = nameOf(pair);
  const [text] = target.objects;
  if (referencesOf(text).some(({ tag }) => tag === 'img')) {
    return unknown(`${subject}: not in the target, which refers to images outside itself`);
  }
  const drawn = states(text, 'vectorGraphics') || spare.length > 0;
  if (raster ? spare.some((each) => !each.raster) : drawn && canState(target, 'imageData')) {
    return unknown(`${subject}: stored in another way, which cannot be compared`);
  }
  return changed(`${subject}: lost${raster ? ` (${sizeOf(raster)} pixels)` : ''}`);
}

/** A check of the pictures that were found, but not exactly. */
function ofInexact(
  observe: (
    source: RasterFlow,
    target: RasterFlow,
    matcher: ImageMatcher,
    number: number,
  ) => Observation | Promise<Observation>,
): Check {
  return async (pair) => {
    const { pairs, matcher } = await picturePairsOf(pair);
    const observations: Observation[] = [];
    for (const each of pairs) {
      const [source, target] = [each.mine[0].raster, each.theirs.at(0)?.raster];
      if (each.exact) observations.push(SAME);
      else if (source && target) {
        const { message, ...found } = await observe(source, target, matcher, each.mine[0].number);
        observations.push({ ...found, message: message && `${nameOf(each)}: ${message}` });
      }
    }
    return observations;
  };
}

export const samePictureSamples = ofInexact(async (source, target, matcher, object) => {
  const { outcome, message, differences } = await matcher.compare(source, target);
  return { outcome, message, differences: differences && { ...differences, object } };
});

/** PSNR at half the size of the smaller picture, where the way of scaling no longer shows. */
export const pictureLikeness = ofInexact(async (source, target) => {
  const [width, height] = (['width', 'height'] as const).map((side) =>
    Math.min(Math.ceil(Math.min(source[side], target[side]) / 2), MOST_PIXELS),
  );
  const [a, b] = await Promise.all([source, target].map((each) => reduced(each, width, height)));
  if (!a || !b) return unknown(`${source.colour} samples changed by an amount that is not known`);
  const value = Math.min(Math.floor(likeness(a, b) * 10) / 10, 99);
  return { ...changed(`PSNR ${inWords(value)} dB`), value };
});

/** The share of the width or height that is left, whichever is less. */
export const pictureScale = ofInexact((source, target) => {
  if (sizeOf(source) === sizeOf(target)) return SAME;
  const value = Math.min(target.width / source.width, target.height / source.height);
  return { ...changed(`${sizeOf(source)} pixels became ${sizeOf(target)}`), value };
});

/** What a picture says of how its samples are to be shown. */
export const samePictureValues: Check = async (pair, properties) => {
  const { pairs } = await picturePairsOf(pair);
  // A single frame looks the same however it is timed.
  const frames = framesOf(pair, pairs);
  return pairs.flatMap((each) =>
    properties
      .filter((property) => !TIMING.includes(property) || each.mine.some((own) => frames.has(own)))
      .flatMap((property) => (each.theirs.length > 0 ? compareValues(each, property) : [])),
  );
};

/** Later frames stand where the first does, or have no place. A PDF has no animations. */
function framesOf(pair: FilePair, pairs: readonly PicturePair[]): Set<Picture> {
  if (isPaged(pair.target.objects[0])) return new Set();
  const pictures = pairs.flatMap(({ mine }) => mine).sort((a, b) => a.number - b.number);
  return new Set(
    pictures.slice(1).flatMap((picture, at) => {
      const { places } = picture;
      const follows = places.length === 0 || places[0] === pictures[at].places[0];
      return follows ? [pictures[at], picture] : [];
    }),
  );
}

function compareValues(pair: PicturePair, property: string): Observation[] {
  const [was, is] = [pair.mine, pair.theirs].map((pictures) =>
    pictures
      .flatMap(({ object }) => textsOf(object, property))
      .filter((value) => property !== 'imageOrientation' || !/^top.?left$|^1$/i.test(value)),
  );
  const subject = `${nameOf(pair)}: ${NAMES[property] ?? property}`;
  if (was.length === 0) {
    return is.length > 0 && showsWhenAdded(pair, property) ? [changed(`${subject} added`)] : [];
  }
  if (property === 'ICCProfileDigest' && staysSrgb(pair)) return [SAME];
  const kept = TIMING.includes(property)
    ? was.join() === is.join()
    : was.every((value) => is.includes(value));
  return [kept ? SAME : changed(`${subject} ${is.length > 0 ? 'changed' : 'lost'}`)];
}

function staysSrgb({ mine, theirs }: PicturePair): boolean {
  return (
    theirs.length > 0 &&
    [...mine, ...theirs].every(({ object }) => statesSrgb((name) => textsOf(object, name)))
  );
}

/** An untagged picture is upright, untimed and in sRGB. */
function showsWhenAdded({ theirs }: PicturePair, property: string): boolean {
  if (property !== 'ICCProfileDigest') return ['imageOrientation', ...TIMING].includes(property);
  return theirs.some(
    ({ object }) => states(object, property) && !hasSrgbProfile((name) => textsOf(object, name)),
  );
}
