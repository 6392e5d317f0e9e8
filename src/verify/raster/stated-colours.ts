/** What two pages say of their colours beside a profile, and whether a profile says the same. */
import { has, type MatrixProfile } from '../../extractor/fields';
import { hasColours, inHundredThousandths } from '../../xcl/colour-space';
import { SRGB_PRIMARIES, SRGB_WHITE } from '../../xcl/colour-space';
import { numbersOf, states, textsOf, valuesIn } from '../part-values';
import { tagNumbersOf, tagOf } from './page-checks';
import type { Page } from './pages';

/** Each list is empty where nothing is stated. */
export interface StatedColours {
  readonly white: readonly number[];
  readonly primaries: readonly number[];
  readonly gamma: readonly number[];
  /** Colour spaces or curves that are named and not described, apart from sRGB. */
  readonly encodings: readonly string[];
}

export interface Colours {
  /** Of the source and of the target, without what only repeats a profile that is kept. */
  readonly stated: readonly [StatedColours, StatedColours];
  /** A profile that only one page has, where the other states the same colours without it. */
  readonly restated?: MatrixProfile;
}

const NOTHING: StatedColours = { white: [], primaries: [], gamma: [], encodings: [] };

const USUAL_ENCODING = /^(sRGB|sRGBProfile|sYCC|greyscale)$/i;

const PRIMARIES = ['Red', 'Green', 'Blue'].flatMap((primary) =>
  ['X', 'Y'].map((axis) => `1931CIE_Chromaticity${primary}${axis}`),
);

const ADOBE_RGB = 'Adobe RGB';
const ADOBE_PRIMARIES = [0.64, 0.33, 0.21, 0.71, 0.15, 0.06];
const ADOBE_GAMMA = 256 / 563;

export function coloursOf(source: Page, target: Page): Colours {
  const [before, after] = [statedOf(source), statedOf(target)];
  const [had, got] = [source, target].map((page) => textsOf(page.object, 'ICCProfileDigest'));
  const profile = matrixProfileOf(source) ?? matrixProfileOf(target);
  if (!profile) return { stated: [before, after] };
  const restated =
    (had.length === 0 && says(profile, before)) ||
    (got.length === 0 && says(profile, after) && replaces(target, profile));
  if (!restated && had.join() !== got.join()) return { stated: [before, after] };
  const beyond = (stated: StatedColours): StatedColours =>
    says(profile, stated) ? NOTHING : stated;
  return { stated: [beyond(before), beyond(after)], restated: restated ? profile : undefined };
}

/** Programs pass over a grey profile on a colour image. */
function matrixProfileOf({ object, raster }: Page): MatrixProfile | undefined {
  const [first, ...others] = valuesIn(object, 'ICCProfileDigest');
  if (others.length > 0 || !has(first, 'space')) return undefined;
  return first.space.colorants || raster?.colour === 'grey' ? first : undefined;
}

/** Few programs heed the colours in TIFF's and Exif's tags, so those cannot replace a profile. */
function replaces(page: Page, profile: MatrixProfile): boolean {
  const own = ownOf(page);
  return (own.gamma.length > 0 || states(page.object, 'renderingIntent')) && says(profile, own);
}

/** What is not stated is as in sRGB, or as in Adobe RGB where that is named. */
function says({ space }: MatrixProfile, stated: StatedColours): boolean {
  const { white, primaries, gamma, encodings } = stated;
  const adobe = encodings.includes(ADOBE_RGB);
  const curves = [...gamma, ...encodings.map((name) => (adobe ? ADOBE_GAMMA : name))];
  const usualPrimaries = adobe ? ADOBE_PRIMARIES : SRGB_PRIMARIES;
  return (curves.length > 0 ? curves : ['sRGB']).every((curve) =>
    hasColours(space, either(white, SRGB_WHITE), either(primaries, usualPrimaries), curve),
  );
}

function either(first: readonly number[], otherwise: readonly number[]): readonly number[] {
  return first.length > 0 ? first : otherwise;
}

function statedOf(page: Page): StatedColours {
  const { white, primaries, gamma, encodings } = ownOf(page);
  // Exif states the exponent for decoding, and PNG that for encoding.
  const exifGamma = tagNumbersOf(page, 'Gamma').map((value) => 1 / value);
  return {
    white: either(white, tagNumbersOf(page, 'WhitePoint')),
    primaries: either(primaries, tagNumbersOf(page, 'PrimaryChromaticities')),
    gamma: either(gamma, exifGamma),
    encodings: namesAdobeRgb(page) ? [...encodings, ADOBE_RGB] : encodings,
  };
}

/** In the format's own fields. */
function ownOf(page: Page): StatedColours {
  return {
    white: statedBy(page, ['whitePointX', 'whitePointY']),
    primaries: statedBy(page, PRIMARIES),
    gamma: statedBy(page, ['gammaValueRGB']),
    encodings: textsOf(page.object, 'colourEncoding').filter((each) => !USUAL_ENCODING.test(each)),
  };
}

function statedBy({ object, file }: Page, names: readonly string[]): number[] {
  const numbers = names.flatMap((name) => numbersOf(object, name));
  const { hundredThousandths = false, intentMeansSrgb } = file.conventions;
  if (intentMeansSrgb && states(object, 'renderingIntent')) return [];
  // ImageMagick writes zeros for what it does not know.
  if (numbers.every((value) => value === 0)) return [];
  return numbers.map((value) =>
    hundredThousandths || inHundredThousandths(value) ? value / 100_000 : value,
  );
}

/** Cameras do so in Exif. A profile overrules that. */
function namesAdobeRgb(page: Page): boolean {
  const named =
    tagOf(page, 'InteroperabilityIndex').includes('R03') || tagOf(page, 'ColorSpace').includes('2');
  return named && !states(page.object, 'ICCProfileDigest');
}
