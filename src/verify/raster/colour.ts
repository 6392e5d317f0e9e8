import { INTENTS } from '../../extractor/formats/png/ancillary';
import { spelling } from '../../extractor/values';
import { inWords } from '../../io/table';
import { USUAL_COEFFICIENTS } from '../../samples/raster/ycbcr';
import { sameFraction, SRGB_GAMMA, SRGB_PRIMARIES, SRGB_WHITE } from '../../xcl/colour-space';
import { hasSrgbProfile, SRGB_ROUNDING, statesSrgb } from '../../xcl/srgb';
import { changed, type Observation } from '../check';
import { digestsOf, entriesOf, numbersOf, states, textsOf } from '../part-values';
import { observed, onEachPage, tagNumbersOf, tagOf } from './page-checks';
import type { Page } from './pages';
import { coloursOf, type Colours, type StatedColours } from './stated-colours';
import { isDefaultTransfer } from './transfer-function';

type Numbers = readonly number[];

/** TIFF's fields that say what a sample means, each with the values that its absence stands for. */
const MEANINGS: readonly (readonly [subject: string, tag: string, usual: number[]])[] = [
  ['YCbCr coefficients', 'YCbCrCoefficients', USUAL_COEFFICIENTS],
  ['reference black and white', 'ReferenceBlackWhite', [0, 255, 128, 255, 128, 255]],
  ['dot range', 'DotRange', [0, 255]],
];

/** Statements about colour that no reader interprets. */
const UNREAD = /^(cICP|iCCP|gAMA|cHRM|calibration|ColorSpace|damaged ICC profile|linkedProfile)$/;

function isUsual(values: Numbers, usual: Numbers): boolean {
  const near = (value: number, n: number): boolean => Math.abs(value - usual[n]) <= SRGB_ROUNDING;
  return values.length === 0 || (values.length === usual.length && values.every(near));
}

function compared(subject: string, a: Numbers, b: Numbers, usual: Numbers): Observation[] {
  if (a.length === 0 && isUsual(b, usual)) return [];
  const [source, target] = [a, b].map((values) => values.map(inWords).join(' ') || 'none');
  const same =
    (a.length === b.length && a.every((value, n) => sameFraction(value, b[n]))) ||
    (isUsual(a, usual) && isUsual(b, usual));
  return [
    observed(subject, source, same && b.length === 0 ? 'the same, by default' : target, same),
  ];
}

function comparedTexts(subject: string, a: string[], b: string[]): Observation[] {
  if (a.length + b.length === 0) return [];
  if (a.join() === b.join()) return [{ outcome: 'same' }];
  const change = b.length === 0 ? 'lost' : a.length === 0 ? 'added' : 'changed';
  return [changed(`${subject} ${change}`)];
}

function profiles(source: Page, target: Page, { stated, restated }: Colours): Observation[] {
  const [a, b] = [source, target].map(({ object }) => textsOf(object, 'ICCProfileDigest').join());
  const [before, after] = [source, target].map(({ object }, n) =>
    [a, b][n] ? (textsOf(object, 'ICCProfileName')[0] ?? 'an ICC profile') : 'none',
  );
  const [wasSrgb, isSrgb] = [source, target].map(
    (page, n) =>
      statesSrgb((name) => textsOf(page.object, name)) &&
      (states(page.object, 'ICCProfileDigest') || isPlain(stated[n])),
  );
  if (!a && (!b || (isSrgb && isPlain(stated[0])))) return [];
  if (wasSrgb && isSrgb) return [observed('colour profile', before, b ? after : 'sRGB', true)];
  if (restated) {
    const [from, to] = [before, after].map((name, n) => ([a, b][n] ? name : 'the same colours'));
    return [observed('colour profile', from, to, true)];
  }
  const other = a !== b && before === after ? 'another of that name' : after;
  return [observed('colour profile', before, other, a === b)];
}

/**
 * An intent that only one page states is no change if it is the usual one or that of the other's
 * profile. Plain sRGB may gain any, since JPEG XL cannot leave it unsaid.
 */
function intents(source: Page, target: Page, { stated, restated }: Colours): Observation[] {
  const both = [source, target].map(({ object }) => textsOf(object, 'renderingIntent').at(0));
  const [before = 'none', after = 'none'] = both;
  const unsaid = ['perceptual', ...(restated ? [INTENTS[restated.intent]] : [])];
  if (before === after) return [];
  if (both.includes(undefined) && unsaid.some((intent) => both.includes(intent))) return [];
  const srgb = stated.every(isPlain) && ![source, target].some(hasOtherProfile);
  if (before === 'none' && srgb) return [];
  return [observed('colour profile (rendering intent)', before, after)];
}

function hasOtherProfile({ object }: Page): boolean {
  return states(object, 'ICCProfileDigest') && !hasSrgbProfile((name) => textsOf(object, name));
}

function encodings([a, b]: Colours['stated']): Observation[] {
  const [before, after] = [a, b].map((each) => each.encodings.join(' and ') || 'none');
  if (before === 'none' && after === 'none') return [];
  return [observed('colour profile (encoding)', before, after)];
}

function meaningOf(page: Page, tag: string): number[] {
  const numbers = tagNumbersOf(page, tag);
  const wholeRange = page.raster?.colour !== 'YCbCr' && numbers.join() === '0,255,0,255,0,255';
  return wholeRange ? [] : numbers;
}

/** A conversion to RGB has used up the source's. Coefficients mean nothing there, but a range does. */
function meanings(source: Page, target: Page): Observation[] {
  return MEANINGS.flatMap(([subject, tag, usual]) => {
    if (source.converted && tag === 'YCbCrCoefficients') return [];
    const before = source.converted ? [] : meaningOf(source, tag);
    return compared(`colour profile (${subject})`, before, meaningOf(target, tag), usual);
  });
}

function isPlain({ white, primaries, gamma, encodings }: StatedColours): boolean {
  return (
    encodings.length === 0 &&
    isUsual(white, SRGB_WHITE) &&
    isUsual(primaries, SRGB_PRIMARIES) &&
    isUsual(gamma, [SRGB_GAMMA])
  );
}

export const sameColourProfile = onEachPage((source, target) => {
  const colours = coloursOf(source, target);
  const [a, b] = colours.stated;
  const [unreadA, unreadB] = [source, target].map(({ object }) =>
    [...digestsOf(object, 'otherData'), ...entriesOf(object, 'metadataField')].filter(({ name }) =>
      UNREAD.test(name),
    ),
  );
  return [
    ...profiles(source, target, colours),
    ...compared('colour profile (white point)', a.white, b.white, SRGB_WHITE),
    ...compared('colour profile (primaries)', a.primaries, b.primaries, SRGB_PRIMARIES),
    ...intents(source, target, colours),
    ...encodings(colours.stated),
    ...meanings(source, target),
    ...unreadB
      .filter((each) => !unreadA.some((own) => spelling(own) === spelling(each)))
      .map((each): Observation => ({
        outcome: 'unknown',
        message: `colour profile: the target has colour data that is not interpreted (${each.name})`,
      })),
  ];
});

function transferOf(page: Page): string[] {
  const tables = tagOf(page, 'TransferFunction');
  return [
    ...tables.filter((table) => !isDefaultTransfer(table, page.object)),
    ...tagOf(page, 'TransferRange'),
  ];
}

export const sameGamma = onEachPage((source, target) => {
  const both = (read: (page: Page) => string[]): [string[], string[]] => [
    read(source),
    read(target),
  ];
  const [a, b] = coloursOf(source, target).stated;
  return [
    ...compared('gamma', a.gamma, b.gamma, [SRGB_GAMMA]),
    ...comparedTexts('gamma (transfer function)', ...both(transferOf)),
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
