import type { Checks } from '../../check';
import { sameEquations } from './equations';
import { sameFraming } from './framing';
import { sameMergedCells, sameShading } from './grounds';
import { sameRunningPages } from './running-pages';
import { wordsInSight } from './sight';

/** What a reader sees of a DOCX or an ODT, judged from what it declares, since it has no pages. */
export const OFFICE_CHECKS: Checks = {
  sameEquations,
  sameFraming,
  sameMergedCells,
  sameRunningPages,
  sameShading,
  wordsInSight,
};
