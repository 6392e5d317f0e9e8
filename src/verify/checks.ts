import type { Check, Checks } from './check';

/** In the order in which they are searched. Each is loaded only when those before it lack a name. */
const TABLES: readonly (() => Promise<{ readonly CHECKS: Checks }>)[] = [
  () => import('./raster/checks.js'),
  () => import('./metadata/checks.js'),
  () => import('./audio/checks.js'),
  () => import('./text/checks.js'),
  () => import('./email/checks.js'),
];

export async function findCheck(metric: string): Promise<Check | undefined> {
  for (const load of TABLES) {
    const { CHECKS } = await load();
    const name = Object.keys(CHECKS).find((each) => each.toLowerCase() === metric.toLowerCase());
    if (name !== undefined) return CHECKS[name];
  }
  return undefined;
}

/** The checks that look at all of a file's content. Without one, nothing can be called preserved. */
const CONTENT_CHECKS =
  /^(samePixels|imagePsnr|imageSsim|imageRmse|worstBlockPsnr|largestPixelError|sameSound|soundAboveError|soundAboveWorstError|sameWords|sameBodies)$/i;

/** Whether a metric that is given normData compares it. The comparator's own all do. */
export async function readsContent(metric: string | undefined): Promise<boolean> {
  return metric === undefined || CONTENT_CHECKS.test(metric) || !(await findCheck(metric));
}
