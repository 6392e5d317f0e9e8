import type { Checks } from '../check';
import { compareTexts } from './words';

export const CHECKS: Checks = {
  sameWords: ({ source, target }) => compareTexts(source.objects[0], target.objects[0]),
};
