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
