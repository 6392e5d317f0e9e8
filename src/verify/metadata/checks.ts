import type { Checks } from '../check';
import { sameCreationDate, sameMetadata } from './descriptive';
import { sameOtherData } from './other-data';

export const CHECKS: Checks = { sameMetadata, sameCreationDate, sameOtherData };
