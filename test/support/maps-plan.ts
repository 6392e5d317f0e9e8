import { readFileSync } from 'node:fs';
import { example } from './command';

/**
 * The plan inside the sample message. Same pixels (weight 0.6) gives PNG 5 and JPEG 0. Relative
 * size (0.4) gives PNG 3.5 and JPEG 5. So PNG sums to 4.4, and JPEG to 2 and is knocked out; the
 * ranges are 0.6 · 5 = 3 and 0.4 · 1.5 = 0.6.
 */
export const MAPS_PLAN = /<plans[^]*<\/plans>/.exec(
  readFileSync(example('evaluate-plan.soap.xml'), 'utf8'),
)[0];
