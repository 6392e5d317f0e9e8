import type { Report } from './report';

export const REPORT: Report = {
  single: (verification) => `${JSON.stringify(verification, null, 2)}\n`,

  /** One pair a line, for tools that cannot hold the whole. */
  *collection(pairs, { verdict, ...summary }) {
    yield `{\n  "verdict": "${verdict}",\n  "summary": ${JSON.stringify(summary)},\n  "pairs": [`;
    let separator = '';
    for (const pair of pairs()) {
      yield `${separator}\n    ${JSON.stringify(pair)}`;
      separator = ',';
    }
    yield '\n  ]\n}\n';
  },
};
