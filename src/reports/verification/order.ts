import type { Finding, Verification } from '../../verify/verification';

const OUTCOMES: readonly Finding['outcome'][] = ['changed', 'undetermined', 'tolerated'];

/**
 * The findings as people are told them: losses, doubts and what is allowed. Within each, the content
 * comes first, then the groups of fields, and then the rest in the profile's order.
 */
export function inReadingOrder({ findings, content }: Verification): Finding[] {
  const rank = ({ cause, group }: Finding): number =>
    content?.causes.includes(cause) ? 0 : group ? 1 : 2;
  return findings.toSorted(
    (a, b) => OUTCOMES.indexOf(a.outcome) - OUTCOMES.indexOf(b.outcome) || rank(a) - rank(b),
  );
}
