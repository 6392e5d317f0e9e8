/** Comparator 0.9's code for each cause. Those with a P are ours: it had none. */
const CODES = {
  noLabValue: 'B_25',
  types: 'B_26',
  severalValueSets: 'B_28',
  unknown: 'B_29',
  unfit: 'B_30',
  zeroDivisor: 'B_33',
  lengths: 'B_50',
  valueSetCounts: 'S_10',
  noRanges: 'S_21',
  workLimit: 'P_1',
  param: 'P_2',
  units: 'P_3',
  tooLarge: 'P_4',
} as const;

type Cause = keyof typeof CODES;

const FIRST_VALUE_SET_ID = 101;
const LEVENSHTEIN_ID = 15;
const LENGTH_CODES_022: Readonly<Record<number, number>> = { 11: 110, 12: 111, 17: 112, 20: 150 };

/** A metric cannot run on a pair. `measure` turns this into a MetricError. */
export class Refusal extends Error {
  constructor(
    readonly why: Cause,
    reason: string,
  ) {
    super(reason);
  }
}

export interface MetricError {
  /** `code022` where there is one, else `code09`. */
  readonly code: string;
  readonly code022?: string;
  readonly code09: string;
  readonly reason: string;
}

/** What the metric was asked of: the historic codes tell these apart. */
export type Subject = 'normData' | 'text' | 'other';

function codesOf(why: Cause, subject: Subject, id: number): [string, number?] {
  if (why === 'lengths') return [CODES.lengths, LENGTH_CODES_022[id]];
  if (why === 'noLabValue' && id >= FIRST_VALUE_SET_ID) return ['S_11'];
  if (why === 'types' && id >= FIRST_VALUE_SET_ID) return ['S_12'];
  if (why !== 'unfit' && why !== 'unknown') return [CODES[why]];
  if (subject === 'normData') return ['B_37', 301];
  return [id === LEVENSHTEIN_ID ? 'B_32' : CODES[why], subject === 'text' ? 300 : undefined];
}

export function errorOf(refusal: Refusal, subject: Subject, metricId = 0): MetricError {
  const [suffix, number022] = codesOf(refusal.why, subject, metricId);
  const code09 = `code_${suffix}`;
  if (number022 === undefined) return { code: code09, code09, reason: refusal.message };
  const code022 = `ERRORCODE_${number022}`;
  return { code: code022, code022, code09, reason: refusal.message };
}

/** A typed array whose length the input decides. */
export function allocate<T>(Kind: new (length: number) => T, length: number): T {
  try {
    return new Kind(length);
  } catch {
    throw new Refusal('tooLarge', `there is no room in memory for ${length} items`);
  }
}
