import { inWords } from '../../io/table';
import type { Observation } from '../check';
import { numbersOf, textsOf } from '../part-values';
import { observed, onEachPage, tagNumbersOf, tagOf } from './page-checks';
import type { Page } from './pages';
import type { Placement } from './placement';

interface Resolution {
  /** Across and down. */
  readonly values: readonly number[];
  /** Absent for a bare aspect ratio. */
  readonly unit?: string;
  /** How far the storage may have moved a value, in its unit. */
  readonly rounding: number;
}

const IN_A_METRE: Readonly<Record<string, number>> = {
  inch: 1 / 0.0254,
  centimeter: 100,
  metre: 1,
};

/** What a fraction of 16-bit numbers, as in JPEG 2000, is sure to keep. */
const PRECISION = 1e-4;

function resolutionOf({ object, file }: Page, prefix = 'resolution'): Resolution | undefined {
  const [x, y] = ['X', 'Y'].map((axis) => numbersOf(object, prefix + axis).at(0) ?? NaN);
  const values = [x > 0 ? x : y, y > 0 ? y : x];
  if (!(values[0] > 0)) return undefined;
  const [stated] = prefix === 'resolution' ? textsOf(object, 'resolutionUnit') : ['metre'];
  const unit = Object.hasOwn(IN_A_METRE, stated) ? stated : undefined;
  const whole = file.conventions.wholeDots && values.every(Number.isInteger);
  return { values, unit, rounding: whole ? 0.5 : 0 };
}

/** What programs write in JFIF, per inch, when they do not know the resolution. */
const SCREEN_DOTS = [72, 96];

function isDefault({ values, unit }: Resolution): boolean {
  return unit === 'inch' && SCREEN_DOTS.some((dots) => values.every((value) => value === dots));
}

/** Exif's resolution, where the container states another. */
function outrankedOf(page: Page): Resolution | undefined {
  const values = ['X', 'Y'].map((axis) => tagNumbersOf(page, `${axis}Resolution`).at(0) ?? NaN);
  const [unit] = tagOf(page, 'ResolutionUnit');
  const known = Object.hasOwn(IN_A_METRE, unit) && values.every((value) => value > 0);
  return known ? { values, unit, rounding: 0 } : undefined;
}

/** Beside a default in JFIF, Exif has the real resolution, and that is the one to keep. */
function behindDefault(page: Page): Resolution | undefined {
  const [own, exif] = [resolutionOf(page), outrankedOf(page)];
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

function agree(a: Resolution | undefined, b: Resolution | undefined): boolean {
  // A size that the source did not state cannot be lost, but the shape of its pixels can.
  if (!a?.unit) {
    const rounding = b?.unit ? Math.min(b.rounding / Math.min(...b.values), 0.01) : 0;
    return Math.abs(aspectOf(a) / aspectOf(b) - 1) <= Math.max(10 * PRECISION, rounding);
  }
  if (!b?.unit) return false;
  const [scaleA, scaleB] = [IN_A_METRE[a.unit], IN_A_METRE[b.unit]];
  return a.values.every((value, axis) => {
    const [before, after] = [value * scaleA, b.values[axis] * scaleB];
    // Programs go through whole dots per metre, and some cut them off instead of rounding.
    const throughMetres = Math.min(0.999, before / 50);
    const roundings = [a.rounding * scaleA, b.rounding * scaleB, before * PRECISION];
    return Math.abs(before - after) <= Math.max(throughMetres, ...roundings) * (1 + 1e-9);
  });
}

function wordsFor(resolution: Resolution | undefined, withUnit = true): string {
  if (!resolution) return 'none';
  const { values, unit } = resolution;
  if (!unit) return `an aspect ratio of ${values.map(inWords).join(' to ')}`;
  const dots = [...new Set(values.map(inWords))].join(' by ');
  return withUnit ? `${dots} per ${unit.replace('centimeter', 'centimetre')}` : dots;
}

function observedOf(subject: string, a?: Resolution, b?: Resolution): Observation[] {
  const same = agree(a, b);
  if (!a && same) return [];
  const [source, target] = [wordsFor(a), wordsFor(b)];
  if (same) return [{ outcome: 'same', source, target }];
  const change = b ? `became ${wordsFor(b, a?.unit !== b.unit)}` : 'was lost';
  return [{ outcome: 'changed', message: `${subject}: ${source} ${change}`, source, target }];
}

export const sameResolution = onEachPage((source, target, turn) => {
  const compared = (subject: string, a?: Resolution, b?: Resolution): Observation[] =>
    observedOf(subject, a, b && turn?.transposed ? { ...b, values: b.values.toReversed() } : b);
  const [stated, real] = [resolutionOf(source), behindDefault(source)];
  const [from, to] = [source, target].map(({ object }) => object.placement);
  if (!source.raster || !target.raster) {
    return { outcome: 'unknown', message: 'resolution: the image cannot be read' };
  }
  if (to) return compared('resolution', real ?? stated, placedResolution(target, to));
  if (from) {
    // A page of whole points puts a scan of 300 per inch at 299.9, which programs round again.
    const placed = placedResolution(source, from);
    const wholePoints = Math.min(0.5, Math.max(...placed.values) / Math.min(...from.size));
    const rounding = Math.max(placed.rounding, wholePoints);
    return compared('resolution', { ...placed, rounding }, resolutionOf(target));
  }
  const [before, after] = [source, target].map(({ object }) =>
    ['X', 'Y', 'Unit'].map((part) => [...new Set(textsOf(object, `resolution${part}`))]),
  );
  if ([...before, ...after].some(({ length }) => length > 1) && before.join() !== after.join()) {
    return { outcome: 'unknown', message: 'resolution: a file states more than one' };
  }
  const main = resolutionOf(target);
  const copied = real && agree(stated, main) ? outrankedOf(target) : undefined;
  const [display, kept = main] = [source, target].map((page) =>
    resolutionOf(page, 'displayResolution'),
  );
  return [
    ...compared('resolution', real ?? stated, copied ?? main),
    ...(display ? compared('resolution for display', display, kept) : []),
  ];
});

const TURNS: Readonly<Record<string, string | undefined>> = {
  topLeft: 'upright',
  topRight: 'mirrored left to right',
  bottomRight: 'turned by 180 degrees',
  bottomLeft: 'mirrored top to bottom',
  leftTop: 'mirrored and turned left',
  rightTop: 'turned right',
  rightBottom: 'mirrored and turned right',
  leftBottom: 'turned left',
};

/** Undefined for a slant. */
function orientationOf({ object }: Page): string | undefined {
  if (object.placement) return TURNS[object.placement.orientation ?? ''];
  const stated = textsOf(object, 'imageOrientation').map((label) => TURNS[label] ?? label);
  return [...new Set(stated)].join(' and ') || 'upright';
}

export const sameOrientation = onEachPage((source, target, turn) => {
  const [before, after] = [source, target].map(orientationOf);
  if (before && after) return observed('orientation', before, after, before === after || !!turn);
  return { outcome: 'unknown', message: 'orientation: the image is at a slant' };
});
