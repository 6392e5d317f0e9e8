import { inWords } from '../../io/table';
import { perMetre, sameAspect, sameDots, type Dots } from '../../xcl/resolution';
import type { Observation } from '../check';
import { textsOf } from '../part-values';
import { onEachPage } from './page-checks';
import type { Page } from './pages';
import type { Placement } from './placement';
import { copiesOf, resolutionOf, type Copy, type Resolution } from './stated-resolutions';

/** What programs write, per inch, when they do not know the resolution. */
const SCREEN_DOTS = [72, 96];

function isDefault({ values, unit }: Resolution): boolean {
  return unit === 'inch' && SCREEN_DOTS.some((dots) => values.every((value) => value === dots));
}

function inExif({ place, unit }: Copy): boolean {
  return place === 'Exif' && unit !== undefined;
}

/** Beside a default in JFIF, Exif has the real resolution, and that is the one to keep. */
function behindDefault(page: Page): Resolution | undefined {
  const [own, exif] = [resolutionOf(page), copiesOf(page).find(inExif)];
  const overruled = page.file.conventions.screenDotsByDefault && own && isDefault(own);
  return overruled && exif && !isDefault(exif) ? exif : undefined;
}

/** A placement is known to a hundredth of a point. */
function placedResolution({ raster }: Page, { size }: Placement): Resolution {
  const values = [raster?.width, raster?.height].map((pixels = NaN, n) => (72 * pixels) / size[n]);
  return { values, unit: 'inch', rounding: (Math.max(...values) * 0.01) / Math.min(...size) };
}

function aspectOf(resolution: Resolution | undefined): number {
  return resolution ? resolution.values[0] / resolution.values[1] : 1;
}

function dotsOf({ values, unit = '', rounding }: Resolution, axis: number): Dots {
  return { perMetre: perMetre(values[axis], unit), rounding: perMetre(rounding, unit) };
}

function agree(a: Resolution | undefined, b: Resolution | undefined): boolean {
  // A size that the source did not state cannot be lost, but the shape of its pixels can.
  if (!a?.unit) {
    const rounding = b?.unit ? Math.min(b.rounding / Math.min(...b.values), 0.01) : 0;
    return sameAspect(aspectOf(a), aspectOf(b), rounding);
  }
  return !!b?.unit && [0, 1].every((axis) => sameDots(dotsOf(a, axis), dotsOf(b, axis)));
}

/** Only files count dots per metre. People would have set a number per inch, mostly a whole one. */
function asPeopleWrite(resolution: Resolution): Resolution {
  if (resolution.unit !== 'metre') return resolution;
  const values = resolution.values.map((dots) => {
    const perInch = dots / perMetre(1, 'inch');
    const whole = Math.round(perInch);
    return Math.abs(perMetre(whole, 'inch') - dots) < 1 ? whole : +perInch.toPrecision(5);
  });
  return { ...resolution, values, unit: 'inch' };
}

function wordsFor(resolution: Resolution | undefined, withUnit = true): string {
  if (!resolution) return 'none';
  const { values, unit } = resolution;
  if (!unit) return `an aspect ratio of ${values.map(inWords).join(' to ')}`;
  const dots = [...new Set(values.map(inWords))].join(' by ');
  return withUnit ? `${dots} per ${unit.replace('centimeter', 'centimetre')}` : dots;
}

function compared(subject: string, a?: Resolution, b?: Resolution): Observation[] {
  const same = agree(a, b);
  if (!a && same) return [];
  const familiar = [a, b].map((each) => each && asPeopleWrite(each));
  const hidesChange = !same && wordsFor(familiar[0]) === wordsFor(familiar[1]);
  const [before, after] = hidesChange ? [a, b] : familiar;
  const [source, target] = [wordsFor(before), wordsFor(after)];
  if (same) return [{ outcome: 'same', source, target }];
  const change = after ? `became ${wordsFor(after, before?.unit !== after.unit)}` : 'was lost';
  return [{ outcome: 'changed', message: `${subject}: ${source} ${change}`, source, target }];
}

interface Statements {
  readonly own?: Resolution;
  readonly copies: readonly Copy[];
}

/**
 * A copy in the target must say what the source said somewhere. A copy in the source may go, unless
 * it has a size of its own and is what programs read: it is Exif's, or the format gives no size.
 */
function comparedCopies(source: Statements, target: Statements): Observation[] {
  const sized = [source.own, ...source.copies].filter((each) => each?.unit);
  const said = sized.length > 0 ? sized : [source.own];
  const repeats = (copy: Copy): boolean =>
    [...said, ...(copy.unit ? [] : source.copies)].some((each) => agree(each, copy));
  const needed = (copy: Copy): boolean =>
    copy.unit !== undefined &&
    !isDefault(copy) &&
    (!source.own?.unit || (inExif(copy) && !agree(source.own, copy)));
  const survives = (copy: Copy): boolean =>
    [target.own, ...target.copies].some((each) => agree(copy, each));
  const at = (place: string, { copies }: Statements): Copy | undefined =>
    copies.find((each) => each.place === place);
  const changes = new Map<string, readonly [Resolution?, Resolution?]>();
  for (const copy of source.copies.filter((each) => needed(each) && !survives(each))) {
    changes.set(copy.place, [copy, at(copy.place, target) ?? target.own]);
  }
  for (const copy of target.copies.filter((each) => !repeats(each))) {
    const before = at(copy.place, source);
    changes.set(copy.place, [before?.unit ? before : said[0], copy]);
  }
  return [...changes].flatMap(([place, [a, b]]) => compared(`resolution in ${place}`, a, b));
}

export const sameResolution = onEachPage((source, target, turn) => {
  const shown = <Each extends Resolution | undefined>(each: Each): Each =>
    each && turn?.transposed ? { ...each, values: each.values.toReversed() } : each;
  const [stated, real] = [resolutionOf(source), behindDefault(source)];
  const [main, copies] = [shown(resolutionOf(target)), copiesOf(target).map(shown)];
  const [from, to] = [source, target].map(({ object }) => object.placement);
  if (!source.raster || !target.raster) {
    return { outcome: 'unknown', message: 'resolution: the image cannot be read' };
  }
  if (to) return compared('resolution', real ?? stated, shown(placedResolution(target, to)));
  const withCopies = (own: Resolution | undefined, kept = main): Observation[] => {
    const found = compared('resolution', own, kept);
    // Where the resolution itself changed, its copies are no news.
    if (found.some(({ outcome }) => outcome !== 'same')) return found;
    return [...found, ...comparedCopies({ own, copies: copiesOf(source) }, { own: main, copies })];
  };
  if (from) {
    // A page of whole points puts a scan of 300 per inch at 299.9, which programs round again.
    const placed = placedResolution(source, from);
    const wholePoints = Math.min(0.5, Math.max(...placed.values) / Math.min(...from.size));
    return withCopies({ ...placed, rounding: Math.max(placed.rounding, wholePoints) });
  }
  const [before, after] = [source, target].map(({ object }) =>
    ['X', 'Y', 'Unit'].map((part) => [...new Set(textsOf(object, `resolution${part}`))]),
  );
  if ([...before, ...after].some(({ length }) => length > 1) && before.join() !== after.join()) {
    return { outcome: 'unknown', message: 'resolution: a file states more than one' };
  }
  const copied = real && agree(stated, main) ? copies.find(inExif) : undefined;
  const [display, kept] = [source, target].map((page) => resolutionOf(page, 'displayResolution'));
  return [
    ...withCopies(real ?? stated, copied),
    ...(display ? compared('resolution for display', display, shown(kept) ?? main) : []),
  ];
});
