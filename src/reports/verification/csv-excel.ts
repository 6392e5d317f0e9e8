import { REPORT as CSV } from './csv';
import type { Report } from './report';

/** Excel takes a CSV file for UTF-8 only after this mark, which other programs take for text. */
const BYTE_ORDER_MARK = '\ufeff';

export const REPORT: Report = {
  single: (verification) => BYTE_ORDER_MARK + CSV.single(verification),

  *collection(pairs, summary) {
    yield BYTE_ORDER_MARK;
    yield* CSV.collection(pairs, summary);
  },
};
