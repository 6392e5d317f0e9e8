import { spelling } from '../../extractor/values';
import { inWords } from '../../io/table';
import { SRGB_ROUNDING, statesSrgb } from '../../xcl/srgb';
import type { Observation } from '../check';
import { digestsOf, entriesOf, numbersOf, states, textsOf } from '../part-values';
import { observed, onEachPage, tagNumbersOf, tagOf } from './page-checks';
import type { Page } from './pages';

const SRGB_GAMMA = [1 / 2.2];
const SRGB_WHITE = [0.3127, 0.329];
const SRGB_PRIMARIES = [0.64, 0.33, 0.3, 0.6, 0.15, 0.06];
const USUAL_ENCODING = /^(sRGB|sRGBProfile|sYCC|greyscale)$/i;

const PRIMARIES = ['Red', 'Green', 'Blue'].flatMap((primary) =>
  ['X', 'Y'].map((axis) => `1931CIE_Chromaticity${primary}${axis}`),
);

/** TIFF's fields that say what a sample means, each with the values that its absence stands for. */
const MEANINGS: readonly (readonly [subject: string, tag: string, usual: number[]])[] = [
  ['YCbCr coefficients', 'YCbCrCoefficients', [0.299, 0.587, 0.114]],
  ['reference black and white', 'ReferenceBlackWhite', [0, 255, 128, 255, 128, 255]],
  ['dot range', 'DotRange', [0, 255]],
];

/** Statements about colour that no reader interprets. */
const UNREAD = /^(cICP|iCCP|gAMA|cHRM|calibration|ColorSpace|damaged ICC profile|linkedProfile)$/;

function statedBy({ object, file }: Page, names: readonly string[]): number[] {
  const numbers = names.flatMap((name) => numbersOf(object, name));
  const { hundredThousandths = false, intentMeansSrgb } = file.conventions;
  if (intentMeansSrgb && states(object, 'renderingIntent')) return [];
  // ImageMagick writes zeros for what it does not know.
  if (numbers.every((value) => value === 0)) return [];
  return numbers.map((value) => (hundredThousandths || value > 100 ? value / 100_000 : value));
}

function near(a: readonly number[], b: readonly number[], within = 1e-4): boolean {
  return a.length === b.length && a.every((value, n) => Math.abs(value - b[n]) <= within);
}

function compared(subject: string, a: number[], b: number[], usual: number[]): Observation[] {
  const plain = (values: number[]): boolean =>
    values.length === 0 || near(values, usual, SRGB_ROUNDING);
  if (a.length === 0 && plain(b)) return [];
  const [source, target] = [a, b].map((values) => values.map(inWords).join(' ') || 'none');
  const same = near(a, b) || (plain(a) && plain(b));
  return [
    observed(subject, source, same && b.length === 0 ? 'the same, by default' : target, same),
  ];
}

function comparedTexts(subject: string, a: string[], b: string[]): Observation[] {
  if (a.length + b.length === 0) return [];
  if (a.join() === b.join()) return [{ outcome: 'same' }];
  const change = b.length === 0 ? 'lost' : a.length === 0 ? 'added' : 'changed';
  return [{ outcome: 'changed', message: `${subject} ${change}` }];
}

function profiles(source: Page, target: Page): Observation[] {
  const [a, b] = [source, target].map(({ object }) => textsOf(object, 'ICCProfileDigest').join());
  const [before, after] = [source, target].map(({ object }, n) =>
    [a, b][n] ? (textsOf(object, 'ICCProfileName')[0] ?? 'an ICC profile') : 'none',
  );
  const [wasSrgb, isSrgb] = [source, target].map(
    (page) =>
      statesSrgb((name) => textsOf(page.object, name)) &&
      (states(page.object, 'ICCProfileDigest') || isPlain(page)),
  );
  if (!a && (!b || (isSrgb && isPlain(source)))) return [];
  if (wasSrgb && isSrgb) return [observed('colour profile', before, b ? after : 'sRGB', true)];
  const other = a !== b && before === after ? 'another of that name' : after;
  return [observed('colour profile', before, other, a === b)];
}

function gammaOf(page: Page): number[] {
  const stated = statedBy(page, ['gammaValueRGB']);
  // Exif states the exponent for decoding, and PNG that for encoding.
  return stated.length > 0 ? stated : tagNumbersOf(page, 'Gamma').map((value) => 1 / value);
}

function chromaticitiesOf(page: Page): number[][] {
  return [
    [statedBy(page, ['whitePointX', 'whitePointY']), tagNumbersOf(page, 'WhitePoint')],
    [statedBy(page, PRIMARIES), tagNumbersOf(page, 'PrimaryChromaticities')],
  ].map(([own, exif]) => (own.length > 0 ? own : exif));
}

function meaningOf(page: Page, tag: string): number[] {
  const numbers = tagNumbersOf(page, tag);
  const wholeRange = page.raster?.colour !== 'YCbCr' && numbers.join() === '0,255,0,255,0,255';
  return wholeRange ? [] : numbers;
}

/** A colour space that is named and not described. Cameras name Adobe RGB in Exif. */
function encodingOf(page: Page): string[] {
  const named = textsOf(page.object, 'colourEncoding').filter((each) => !USUAL_ENCODING.test(each));
  const adobe =
    tagOf(page, 'InteroperabilityIndex').includes('R03') || tagOf(page, 'ColorSpace').includes('2');
  const overruled = states(page.object, 'ICCProfileDigest');
  return adobe && !overruled ? [...named, 'Adobe RGB'] : named;
}

function isPlain(page: Page): boolean {
  const usual = [SRGB_GAMMA, SRGB_WHITE, SRGB_PRIMARIES];
  return (
    encodingOf(page).length === 0 &&
    [gammaOf(page), ...chromaticitiesOf(page)].every(
      (values, n) => values.length === 0 || near(values, usual[n], SRGB_ROUNDING),
    )
  );
}

export const sameColourProfile = onEachPage((source, target) => {
  const both = <T>(read: (page: Page) => T): [T, T] => [read(source), read(target)];
  const [[whiteA, primariesA], [whiteB, primariesB]] = both(chromaticitiesOf);
  const intents = both(({ object }) => textsOf(object, 'renderingIntent')[0] ?? 'perceptual');
  const [unreadA, unreadB] = both(({ object }) =>
    [...digestsOf(object, 'otherData'), ...entriesOf(object, 'metadataField')].filter(({ name }) =>
      UNREAD.test(name),
    ),
  );
  return [
    ...profiles(source, target),
    ...compared('colour profile (white point)', whiteA, whiteB, SRGB_WHITE),
    ...compared('colour profile (primaries)', primariesA, primariesB, SRGB_PRIMARIES),
    ...(intents[0] === intents[1]
      ? []
      : [observed('colour profile (rendering intent)', ...intents)]),
    ...comparedTexts('colour profile (encoding)', ...both(encodingOf)),
    ...MEANINGS.flatMap(([subject, tag, usual]) =>
      compared(`colour profile (${subject})`, ...both((page) => meaningOf(page, tag)), usual),
    ),
    ...unreadB
      .filter((each) => !unreadA.some((own) => spelling(own) === spelling(each)))
      .map((each): Observation => ({
        outcome: 'unknown',
        message: `colour profile: the target has colour data that is not interpreted (${each.name})`,
      })),
  ];
});

export const sameGamma = onEachPage((source, target) => {
  const both = (read: (page: Page) => string[]): [string[], string[]] => [
    read(source),
    read(target),
  ];
  return [
    ...compared('gamma', gammaOf(source), gammaOf(target), SRGB_GAMMA),
    ...comparedTexts(
      'gamma (transfer function)',
      ...both((page) => ['TransferFunction', 'TransferRange'].flatMap((tag) => tagOf(page, tag))),
    ),
    ...comparedTexts(
      'gamma (grey response curve)',
      ...both((page) =>
        textsOf(page.object, 'grayResponseCurve').flatMap((curve) => [
          curve,
          ...tagOf(page, 'GrayResponseUnit'),
        ]),
      ),
    ),
  ];
});

/** As red, green and blue up to 255. */
function backgroundOf({ object, file }: Page): string {
  const of = (name: string): number[] => numbersOf(object, name);
  let colour = of('BackgroundColourRGB');
  if (colour.length > 0 && file.conventions.backgroundAsPixel) {
    colour = textsOf(object, 'colourSpaceName').includes('palette')
      ? of('colourPalette').slice(3 * colour[0], 3 * colour[0] + 3)
      : [0, 1, 2].map((n) => (colour[n % colour.length] * 255) / (2 ** of('bitsPerSample')[0] - 1));
  }
  return colour.map(inWords).join(' ') || 'none';
}

export const sameBackground = onEachPage((source, target) => {
  const before = backgroundOf(source);
  return before === 'none' ? [] : observed('background colour', before, backgroundOf(target));
});

export const sameSignificantBits = onEachPage((source, target) => {
  const [before, after] = [source, target].map(
    ({ object }) => textsOf(object, 'significantBits').join(' ') || 'none',
  );
  return before === 'none' ? [] : observed('significant bits', before, after);
});
