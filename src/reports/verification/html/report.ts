import { packageVersion } from '../../../io/package-files';
import type { Report } from '../report';
import type { Verification } from '../../../verify/verification';
import { standalone } from '../../html/document';
import { html, type Html } from '../../html/html';
import { collectionView, type Picture } from './collection';
import { verificationView } from './verification';

const TITLE = 'Verification report';

/** One self-contained file, to keep as evidence. */
export function htmlReport(pictures: readonly Picture[]): Report {
  return {
    single: (verification) => pairReport(verification),
    collection: (pairs, summary) =>
      standalone(TITLE, headed(collectionView(pairs, summary, pictures)), 'pairs'),
  };
}

export const REPORT = htmlReport([]);

export function pairReport(verification: Verification, difference?: Html): string {
  return [...standalone(TITLE, headed([verificationView(verification, difference)]))].join('');
}

function* headed(body: Iterable<Html>): Iterable<Html> {
  const time = new Date().toISOString().slice(0, 19).replace('T', ' ');
  yield html`
    <h1>${TITLE}</h1>
    <p class="muted">Written by planets-comparator ${packageVersion()} on ${time} UTC.</p>
  `;
  yield* body;
}
