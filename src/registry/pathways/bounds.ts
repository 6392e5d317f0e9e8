/** The default and the greatest value of each bound on a pathway search. */
export const PATHWAY_BOUNDS = {
  limit: { fallback: 10, most: 1000 },
  maxSteps: { fallback: 5, most: 50 },
} as const;
