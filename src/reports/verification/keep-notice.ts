import { KEEP_THE_ORIGINAL } from '../../verify/groups';

/** What a report must say if any of these communities judges copies for use: one line, or none. */
export function keepNotice(...communities: readonly (string | undefined)[]): string[] {
  // A run whose profiles differ in their communities names them all.
  const names = communities.flatMap((each) => each?.split(', ') ?? []);
  return names.includes('dissemination') ? [KEEP_THE_ORIGINAL] : [];
}
