import type { Checks } from '../check';
import { sameBackground, sameColourProfile, sameGamma, sameSignificantBits } from './colour';
import { sameOrientation } from './orientation';
import { sameAnimation, samePages, sameReducedImages } from './page-checks';
import { sameResolution } from './resolution';
import * as sampleChecks from './sample-checks';

export const CHECKS: Checks = {
  ...sampleChecks,
  samePages,
  sameReducedImages,
  sameAnimation,
  sameResolution,
  sameOrientation,
  sameColourProfile,
  sameGamma,
  sameBackground,
  sameSignificantBits,
};
