import { valuesOf, type Fields } from '../../../extractor/fields';
import { numbersIn, spelling } from '../../../extractor/values';
import type { Observation } from '../../check';
import { digestsOf } from '../../part-values';
import { picturePairsOf } from '../picture-pairs';
import { marksOf } from '../picture-places';
import { changed, overWords, SAME, unknown } from '../stated';
import { isOffice } from './passages';

/** Lengths are rounded on the way, and a crop to whole pixels. */
const TOLERANCE = { crop: 0.01, degrees: 0.5, proportions: 0.03, size: 0.1, points: 0.5 };

function numbers(mark: Fields, name: string): number[] {
  return valuesOf(mark[name]).flatMap(numbersIn);
}

function texts(mark: Fields, name: string): string {
  return valuesOf(mark[name]).map(spelling).sort().join(', ');
}

function cropFault(mine: Fields, theirs: Fields, pixels: readonly number[]): string | undefined {
  const [was, is] = [mine, theirs].map((mark) =>
    [0, 1, 2, 3].map((side) => numbers(mark, 'imageCrop').at(side) ?? 0),
  );
  const step = (side: number): number => Math.max(TOLERANCE.crop, 1 / pixels[side % 2]);
  if (was.every((cut, side) => Math.abs(cut - is[side]) <= Math.min(step(side), 0.05)))
    return undefined;
  const inWords = (crop: readonly number[]): string =>
    ['left', 'top', 'right', 'bottom']
      .flatMap((side, at) => (crop[at] ? `${Math.round(crop[at] * 100)}% at the ${side}` : []))
      .join(', ') || 'nothing';
  return `was cropped by ${inWords(was)} and is cropped by ${inWords(is)}`;
}

/** To flip a picture upside down is to mirror it and give it half a turn. */
function postureOf(mark: Fields): { readonly mirrored: boolean; readonly turn: number } {
  const flip = texts(mark, 'imageFlip');
  const half = flip === 'vertical' || flip === 'both' ? 180 : 0;
  const turn = (numbers(mark, 'imageTurn').at(0) ?? 0) + half;
  return { mirrored: flip === 'horizontal' || flip === 'vertical', turn };
}

function postureFault(mine: Fields, theirs: Fields): string | undefined {
  const [was, is] = [mine, theirs].map(postureOf);
  if (was.mirrored !== is.mirrored) return 'is mirrored';
  const turn = (is.turn - was.turn + 720) % 360;
  const turned = Math.min(turn, 360 - turn) > TOLERANCE.degrees;
  return turned ? `is turned by ${Math.round(turn)} degrees` : undefined;
}

function sizeFault(mine: Fields, theirs: Fields): string | undefined {
  const [was, is] = [mine, theirs].map((mark) => numbers(mark, 'imageDisplaySize'));
  if (was.length === 0 || is.length === 0) return undefined;
  if (was.every((side, at) => Math.abs(side - is[at]) <= TOLERANCE.points)) return undefined;
  const [across, down] = is.map((side, at) => side / was[at]);
  const sizes = [was, is].map((size) => size.map(Math.round).join(' by ')).join(' points became ');
  if (!(Math.abs(across / down - 1) <= TOLERANCE.proportions)) return `is distorted: ${sizes}`;
  return Math.abs(across - 1) > TOLERANCE.size ? `has another size: ${sizes}` : undefined;
}

function effectFault(mine: Fields, theirs: Fields): string | undefined {
  const [was, is] = [mine, theirs].map((mark) => texts(mark, 'imageEffect') || 'none');
  return was === is ? undefined : `had the effect ${was} and has ${is}`;
}

function placeFault(mine: Fields, theirs: Fields): string | undefined {
  const [was, is] = [mine, theirs].map((mark) => texts(mark, 'imageObstruction'));
  return is && is !== was ? is : undefined;
}

/** Each showing of a picture must have the same crop, posture, size and colouring. */
export const sameFraming = overWords(async ({ source, target }, pair) => {
  if (source.paged || target.paged || ![pair.source, pair.target].some(isOffice)) return [];
  const [from, to] = [pair.source.objects[0], pair.target.objects[0]];
  const unmeasured = digestsOf(to, 'otherData').some(({ name }) => name === 'cropping');
  // A web page may do as much in a style sheet.
  const sure = isOffice(pair.source) && isOffice(pair.target);
  const { pairs } = await picturePairsOf(pair);
  return pairs.flatMap(({ mine, theirs }): Observation[] => {
    const { raster, number } = mine[0];
    const pixels = raster ? [raster.width, raster.height] : [Infinity, Infinity];
    const [marks, others] = [marksOf(from, mine), marksOf(to, theirs)];
    // Another check says that a picture is lost, or shown more or less often.
    if (marks.length !== others.length) return [];
    return marks.flatMap((mark, at) => {
      const other = others[at];
      const doubt = unmeasured && !raster && !other.imageCrop;
      const faults = [
        doubt ? undefined : cropFault(mark, other, pixels),
        ...[postureFault, sizeFault, effectFault, placeFault].map((fault) => fault(mark, other)),
      ].flatMap((fault) => (fault ? (sure ? changed : unknown)(`image ${number}: ${fault}`) : []));
      const kept = digestsOf(from, 'otherData').some(({ name }) => name === 'cropping');
      if (doubt && !kept) faults.push(unknown(`image ${number}: may be cropped in another way`));
      return faults.length > 0 ? faults : SAME;
    });
  });
});
