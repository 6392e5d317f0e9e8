import { KEEP_THE_ORIGINAL } from '../../verify/groups';

/** What a report must say if any of these communities judges copies for use: one line, or none. */
export function keepNotice(...communities: readonly (string | undefined)[]): string[] {
  return communities.includes('dissemination') ? [KEEP_THE_ORIGINAL] : [];
}
