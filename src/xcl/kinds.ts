/** The kinds of file. `verify/kinds.ts` gives each its profile, checks and view. */
export const KINDS = ['raster', 'audio', 'text', 'email', 'video'] as const;

export type Kind = (typeof KINDS)[number];
