import { SAVED_RUN_VERSION as version } from '../../verify/saved-run';
import { keepNotice } from './keep-notice';
import type { Report } from './report';

export const REPORT: Report = {
  single(verification) {
    const [note] = keepNotice(verification.community, verification.basis?.community);
    return `${JSON.stringify({ version, ...verification, note }, null, 2)}\n`;
  },

  /** One pair a line, for tools that cannot hold the whole. */
  *collection(pairs, { verdict, ...summary }) {
    const [note] = keepNotice(summary.basis?.community);
    yield `{\n  "version": ${version},\n  "verdict": "${verdict}",\n  "summary": ${JSON.stringify({ ...summary, note })},\n  "pairs": [`;
    let separator = '';
    for (const pair of pairs()) {
      yield `${separator}\n    ${JSON.stringify(pair)}`;
      separator = ',';
    }
    yield '\n  ]\n}\n';
  },
};
