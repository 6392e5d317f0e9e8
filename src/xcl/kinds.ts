/** The kinds of file. Each has its own profile and checks. */
export const KINDS = ['raster', 'audio', 'text', 'email'] as const;

export type Kind = (typeof KINDS)[number];
