import { readingContent, type Check, type Checks } from '../check';
import { seenOnPages } from './page/survey';
import { sameAnnotations, sameBookmarks } from './annotations';
import { sameAlternativeText } from './alternative-text';
import { sameFonts, sameHiddenText, sameMarking } from './appearance';
import { sameBreaks } from './breaks';
import { compareLinks, sameReferences } from './links';
import { sameAppearance, sameLetterShapes } from './looks/checks';
import { onlyUnmappedGlyphsDiffer } from './looks/unmapped';
import { sameDrawings, samePagination } from './pages';
import { OFFICE_CHECKS } from './office/checks';
import {
  pictureLikeness,
  pictureScale,
  samePictures,
  samePictureSamples,
  samePictureValues,
} from './pictures';
import { keptPlainTables } from './plain-tables';
import { overWords, SAME } from './stated';
import { movedTabs, sameParagraphs, sameTables } from './structure';
import { compareBodies, compareSides, compareTexts } from './words';

function sameSides(...roles: readonly string[]): Check {
  return overWords((alignment) => roles.flatMap((role) => compareSides(alignment, role)));
}

export const CHECKS: Checks = {
  sameWords: readingContent(async (pair) => {
    const { source, target } = pair;
    const words = compareTexts(source.objects[0], target.objects[0], compareBodies);
    const kept = words.every(({ outcome }) => outcome === 'same');
    if (!kept && (await onlyUnmappedGlyphsDiffer(pair))) return [SAME];
    if (!kept) return words;
    const tables = await keptPlainTables(pair);
    return [...words, ...tables, ...movedTabs(source.objects[0], target.objects[0])];
  }),
  sameNotes: sameSides('footnote', 'endnote'),
  legibleWords: (pair) => seenOnPages(pair, 'legibility'),
  sameHeadersAndFooters: async (pair, properties) => [
    ...(await sameSides('header', 'footer')(pair, properties)),
    ...(await seenOnPages(pair, 'running')),
  ],
  sameTextBoxes: sameSides('textBox'),
  sameComments: sameSides('comment'),
  sameDeletions: sameSides('deletion'),
  sameFormValues: sameSides('formField'),
  sameAlternativeText,
  sameHiddenText,
  sameLinks: overWords((_, { source, target }) =>
    compareLinks(source.objects[0], target.objects[0]),
  ),
  sameReferences,
  ...OFFICE_CHECKS,
  samePictures,
  samePictureSamples,
  samePictureValues,
  pictureLikeness,
  pictureScale,
  sameTables,
  shadingOnPages: (pair) => seenOnPages(pair, 'shading'),
  sameParagraphs: async (pair, properties) => [
    ...(await sameParagraphs(pair, properties)),
    ...(await sameBreaks(pair, properties)),
  ],
  sameMarking,
  sameFonts,
  sameAppearance,
  sameLetterShapes,
  samePagination,
  sameDrawings,
  sameBookmarks,
  sameAnnotations,
};
