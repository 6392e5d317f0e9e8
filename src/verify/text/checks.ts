import { readingContent, type Check, type Checks } from '../check';
import { isMarkedUp } from '../part-values';
import { sameAnnotations, sameBookmarks } from './annotations';
import { sameFonts, sameHiddenText, sameMarking } from './appearance';
import { sameBreaks } from './breaks';
import { compareLinks, sameReferences } from './links';
import { sameDrawings, samePagination } from './pages';
import {
  pictureLikeness,
  pictureScale,
  samePictures,
  samePictureSamples,
  samePictureValues,
} from './pictures';
import { notStated, overWords } from './stated';
import { movedTabs, sameParagraphs, sameTables } from './structure';
import { compareBodies, compareSides, compareTexts } from './words';

function sameSides(...roles: readonly string[]): Check {
  return overWords((alignment) => roles.flatMap((role) => compareSides(alignment, role)));
}

export const CHECKS: Checks = {
  sameWords: readingContent(({ source, target }) => {
    const words = compareTexts(source.objects[0], target.objects[0], compareBodies);
    const kept = words.every(({ outcome }) => outcome === 'same');
    return kept ? [...words, ...movedTabs(source.objects[0], target.objects[0])] : words;
  }),
  sameNotes: sameSides('footnote', 'endnote'),
  sameHeadersAndFooters: sameSides('header', 'footer'),
  sameTextBoxes: sameSides('textBox'),
  sameComments: sameSides('comment'),
  sameDeletions: sameSides('deletion'),
  sameFormValues: sameSides('formField'),
  sameAlternativeText: overWords((alignment, { target }) => {
    const observations = compareSides(alignment, 'altText');
    // A PDF has it only in its tags, and plain text has no pictures to describe.
    const stated = alignment.target.paged
      ? alignment.target.sides.some(({ value }) => value === 'altText')
      : isMarkedUp(target.objects[0]);
    return stated || observations.length === 0 ? observations : [notStated('alternative text')];
  }),
  sameHiddenText,
  sameLinks: overWords((_, { source, target }) =>
    compareLinks(source.objects[0], target.objects[0]),
  ),
  sameReferences,
  samePictures,
  samePictureSamples,
  samePictureValues,
  pictureLikeness,
  pictureScale,
  sameTables,
  sameParagraphs: async (pair, properties) => [
    ...(await sameParagraphs(pair, properties)),
    ...(await sameBreaks(pair, properties)),
  ],
  sameMarking,
  sameFonts,
  samePagination,
  sameDrawings,
  sameBookmarks,
  sameAnnotations,
};
